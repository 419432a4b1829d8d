import * as z from 'zod';
import { numbersOf } from '../evidence/line-references.ts';
import { indexText } from '../evidence/source-text.ts';
import { isVolatile } from '../evidence/volatility.ts';
import type { Board } from '../run/board.ts';
import { evidenceAt, findEvidence } from '../run/evidence.ts';
import { readWithin } from '../run/reach.ts';
import type { CheckContext, Checked, Role } from '../run/role.ts';
import { type RunSource, recordOf } from '../run/sources.ts';
import type { TaskOutcome } from '../run/tasks.ts';
import type { Evidence, ReportSource } from '../schema/report.ts';
import { oneLine } from '../schema/text.ts';
import type { Hidden } from '../sources/code/hidden.ts';
import { isSearchLocation, matchesOfRecord } from '../sources/code/recorded-search.ts';
import { DAY, HOUR } from '../system/cache.ts';
import { namesExperiment, proveByExperiment, type QuotedExperiment } from './experiment-proof.ts';
import { textual } from './results.ts';

/** How much text on each side of a quote is kept, to tell a page that copies another. */
const SURROUNDING_CHARACTERS = 300;

const Answer = z.object({
  answer: textual(z.string()),
  evidence: z
    .array(z.object({ source: z.string(), quote: textual(z.string()) }))
    .max(10)
    .default([]),
});
type Answer = z.infer<typeof Answer>;

/** A quote that code found again, with its source. */
export interface Proof {
  evidence: Evidence;
  source: ReportSource;
  surrounding: string;
  experiment?: QuotedExperiment;
  /** The lines of its file that the quote stands on, as "8" or "8-10". */
  lines?: string;
}

export interface Verification {
  answer: string;
  proofs: Proof[];
}

interface Question {
  question: string;
  today: string;
  hidden?: Hidden[];
  /** The user's own words, where a model wrote `question`. They are for code to check with, and in no packet. */
  given?: string;
}

const CALC = 'calc:';

export const isCalculation = ({ source }: Pick<Proof, 'source'>): boolean => source.path?.startsWith(CALC) ?? false;

export const isSearch = ({ source }: Pick<Proof, 'source'>): boolean => isSearchLocation(source.path);

type Entry = Answer['evidence'][number];
type Problem = { problem: string };

/** The words of some evidence that a calculation may take numbers from. What was searched for is the verifier's own. */
function inputsOf(entry: Entry, result: Proof | Problem): string {
  // A refused quote is reported once, and not again as a number from nowhere.
  if ('problem' in result) return entry.quote;
  if (result.experiment) return result.experiment.computed.join('\n');
  if (!isSearch(result)) return result.evidence.quote;
  const matches = matchesOfRecord(result.evidence.quote);
  return [matches.length, ...matches.map((match) => match.replace(/^.*?:\d+: /, ''))].join('\n');
}

/** A calculation shows something only when its numbers come from `premises`, a quote or an earlier calculation. */
async function calculationProblems(
  entries: Entry[],
  results: (Proof | Problem)[],
  premises: string[],
): Promise<string[]> {
  const all = entries.map((entry, at) => ({
    path: entry.source.trim(),
    words: inputsOf(entry, results[at] as Proof | Problem),
  }));
  const calculations = all.filter(({ path }) => path.startsWith(CALC));
  if (calculations.length === 0) return [];
  const { inputProblem } = await import('../evidence/calc/inputs.ts');
  const known = [...premises, ...all.filter((each) => !calculations.includes(each)).map(({ words }) => words)];
  return calculations.flatMap(({ path, words }) => {
    const problem = inputProblem(path.slice(CALC.length), known.join('\n'));
    known.push(words);
    return problem ? `"${oneLine(path, 100)}" ${problem}. Quote a source for each of its numbers.` : [];
  });
}

const wholeOf = (source: RunSource): Evidence => evidenceAt(source, { start: 0, end: source.text.length });

/** Code made the search itself, so the quote need only not be at odds with its count. */
function searchEvidence(source: RunSource, quote: string): Evidence | Problem {
  const [, stated] = /^(\d+|no|nothing)(?: match\w*)?\.?$/i.exec(quote.trim()) ?? [];
  const count = matchesOfRecord(source.text).length;
  if (stated === undefined || (Number(stated) || 0) === count) return wholeOf(source);
  return { problem: `The search does not give "${quote}". ${oneLine(source.text, 600)}` };
}

async function calculationEvidence(source: RunSource, quote: string): Promise<Evidence | Problem> {
  const { isRoundedResult } = await import('../evidence/calc/rounded.ts');
  const isQuoted =
    isRoundedResult(quote, source.text) || !('problem' in findEvidence(source, indexText(source.text), quote));
  return isQuoted
    ? wholeOf(source)
    : { problem: `"${oneLine(quote, 100)}" is not in ${source.path}. Its result: ${oneLine(source.text, 300)}` };
}

/** Where a file has the same words twice, the line that `location` names says which are meant. */
function quotedEvidence(source: RunSource, { source: location, quote }: Entry): Evidence | Problem {
  const found = findEvidence(source, indexText(source.text), quote);
  if ('problem' in found) return found;
  if (!/\d|\S\s+\S|\S{12}|[^\0-\u024f]{4}/.test(found.quote))
    return { problem: `"${quote}" is too short to show anything. Quote the sentence.` };
  const line = Number(/(?::|#L)(\d+)[-:L\d]*$/.exec(location.trim())?.[1]);
  if (!found.line || !line || line === found.line) return found;
  const lineStart = source.text.split('\n', line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  const start = source.text.indexOf(found.quote, lineStart);
  const later = start === -1 ? undefined : evidenceAt(source, { start, end: start + found.quote.length });
  return later?.line === line ? later : found;
}

function evidenceIn(source: RunSource, entry: Entry): Promise<Evidence | Problem> | Evidence | Problem {
  if (isSearch({ source })) return searchEvidence(source, entry.quote);
  return isCalculation({ source }) ? calculationEvidence(source, entry.quote) : quotedEvidence(source, entry);
}

async function prove(entry: Entry, { reach, sources }: CheckContext<Verification>): Promise<Proof | Problem> {
  if (namesExperiment(entry.source)) return proveByExperiment(entry.source, entry.quote, { reach, sources });
  const source = await readWithin(reach, entry.source, sources);
  if ('problem' in source) return source;
  const evidence = await evidenceIn(source, entry);
  if ('problem' in evidence) return evidence;
  const { quote, line } = evidence;
  const at = source.text.indexOf(quote);
  const surrounding = source.text.slice(
    Math.max(0, at - SURROUNDING_CHARACTERS),
    at + quote.length + SURROUNDING_CHARACTERS,
  );
  const lines = line ? numbersOf({ first: line, last: line + quote.trimEnd().split('\n').length - 1 }) : undefined;
  return { evidence, source: recordOf(source), surrounding, lines };
}

const UNSOURCED =
  'A calculation takes its numbers from the question, which nobody has verified. Quote a source for each, or give no evidence.';

async function check(
  { answer, evidence }: Answer,
  { question, today, given }: Question,
  context: CheckContext<Verification>,
): Promise<Checked<Verification>> {
  const results = await Promise.all(evidence.map((entry) => prove(entry, context)));
  const proofs = results.flatMap((result) => ('problem' in result ? [] : result));
  const problemsWith = (...premises: string[]): Promise<string[]> =>
    calculationProblems(evidence, results, [...premises, today]);
  const invented = await problemsWith(question, given ?? '');
  const problems = [...results.flatMap((result) => ('problem' in result ? result.problem : [])), ...invented];
  const isUnsourced = given !== undefined && (await problemsWith(given)).length > invented.length;
  // An answer that rests in part on what is not there may be wrong in just that part, so none of it is kept.
  if (problems.length > 0) return { problems: isUnsourced ? [...problems, UNSOURCED] : problems };
  if (!isUnsourced) return { problems, value: { answer, proofs } };
  // The verifier cannot know whose numbers they are. It is asked for sources once, and then its answer has no evidence.
  return { problems: context.kept ? [] : [UNSOURCED], value: { answer, proofs: [] } };
}

function blindRole(
  name: string,
  reach: Role<Question>['reach'],
  basis?: (value: Verification) => unknown,
): Role<Question, Answer, Verification> {
  return {
    name,
    answer: Answer,
    packet: ({ question, today }) => ({ question, today }),
    reach,
    check,
    memory: {
      key: ({ question }) => question,
      lifetimeMs: ({ question }, { proofs }) => (proofs.length === 0 ? HOUR : isVolatile(question) ? DAY : 182 * DAY),
      basis,
    },
  };
}

export const verifier = blindRole('verifier', () => ({ web: true }));

/** Its answer is reused until a file, a package's version or the result of a search that it rests on changes. */
export const codeVerifier = blindRole(
  'code-verifier',
  ({ hidden }) => ({ code: true, hidden, experiments: true }),
  ({ proofs }) => proofs.map(({ source: { hash, dependency } }) => (dependency ? [hash, dependency] : hash)),
);

export const Scope = z.enum(['web', 'code']);
export type Scope = z.infer<typeof Scope>;

const ABOUT_THE_PROJECT =
  /\b(?:this|our|the) (?:repo|repository|codebase)\b|\b(?:this|our) (?:project|code)\b|(?:^|[\s`(])[\w.-]+\/[\w./-]+\.[a-z]{1,4}\b/i;

export const isAboutTheProject = (text: string): boolean => ABOUT_THE_PROJECT.test(text);

/** Asks a fresh verifier, which sees the question and the date and nothing else. */
export function askBlind(
  board: Board,
  { question, today, hidden, given, scope }: Question & { scope?: Scope },
  round = 0,
): TaskOutcome<Verification> {
  const asked = question.replace(/\s+/g, ' ').trim();
  const isCode = scope ? scope === 'code' : isAboutTheProject(asked);
  return isCode
    ? board.ask(codeVerifier, { question: asked, today, hidden, given }, round)
    : board.ask(verifier, { question: asked, today, given }, round);
}
