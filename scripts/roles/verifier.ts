import * as z from 'zod';
import { indexText } from '../evidence/source-text.ts';
import { isVolatile } from '../evidence/volatility.ts';
import type { Board } from '../run/board.ts';
import { evidenceAt, findEvidence } from '../run/evidence.ts';
import { readWithin } from '../run/reach.ts';
import type { CheckContext, Checked, Role } from '../run/role.ts';
import { recordOf } from '../run/sources.ts';
import type { TaskOutcome } from '../run/tasks.ts';
import type { Evidence, ReportSource } from '../schema/report.ts';
import { oneLine } from '../schema/text.ts';
import type { Hidden } from '../sources/code/hidden.ts';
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
}

export interface Verification {
  answer: string;
  proofs: Proof[];
}

interface Question {
  question: string;
  today: string;
  hidden?: Hidden[];
}

const CALC = 'calc:';

export const isCalculation = ({ source }: Pick<Proof, 'source'>): boolean => source.path?.startsWith(CALC) ?? false;

/** A calculation shows something only when its numbers come from the question, a quote or an earlier calculation. */
async function calculationProblems(proofs: Proof[], { question, today }: Question): Promise<string[]> {
  const calculations = proofs.filter(isCalculation);
  if (calculations.length === 0) return [];
  const { inputProblem } = await import('../evidence/calc/inputs.ts');
  const known = [
    question,
    today,
    ...proofs.flatMap((proof) => (isCalculation(proof) ? [] : (proof.experiment?.computed ?? proof.evidence.quote))),
  ];
  return calculations.flatMap(({ source: { path = '' }, evidence }) => {
    const problem = inputProblem(path.slice(CALC.length), known.join('\n'));
    known.push(evidence.quote);
    return problem ? `"${oneLine(path, 100)}" ${problem}. Quote a source for each of its numbers.` : [];
  });
}

async function prove(
  { source: location, quote }: Answer['evidence'][number],
  { reach, sources }: CheckContext<Verification>,
): Promise<Proof | { problem: string }> {
  if (namesExperiment(location)) return proveByExperiment(location, quote, { reach, sources });
  const source = await readWithin(reach, location, sources);
  if ('problem' in source) return source;
  const found = findEvidence(source, indexText(source.text), quote);
  if ('problem' in found) return found;
  const isCalculated = isCalculation({ source });
  if (!isCalculated && !/\d|\S\s+\S|\S{12}|[^\0-\u024f]{4}/.test(found.quote))
    return { problem: `"${quote}" is too short to show anything. Quote the sentence.` };
  const evidence = isCalculated ? evidenceAt(source, { start: 0, end: source.text.length }) : found;
  const at = source.text.indexOf(evidence.quote);
  const surrounding = source.text.slice(
    Math.max(0, at - SURROUNDING_CHARACTERS),
    at + evidence.quote.length + SURROUNDING_CHARACTERS,
  );
  return { evidence, source: recordOf(source), surrounding };
}

async function check(
  { answer, evidence }: Answer,
  input: Question,
  context: CheckContext<Verification>,
): Promise<Checked<Verification>> {
  const results = await Promise.all(evidence.map((entry) => prove(entry, context)));
  const problems = results.flatMap((result) => ('problem' in result ? result.problem : []));
  const proofs = results.flatMap((result) => ('problem' in result ? [] : result));
  if (problems.length === 0) problems.push(...(await calculationProblems(proofs, input)));
  // An answer that rests in part on what is not there may be wrong in just that part, so none of it is kept.
  return problems.length > 0 ? { problems } : { problems, value: { answer, proofs } };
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

/** Its answer is reused until a file that it rests on changes. */
export const codeVerifier = blindRole(
  'code-verifier',
  ({ hidden }) => ({ code: true, hidden, experiments: true }),
  ({ proofs }) => proofs.map(({ source }) => source.hash),
);

export const Scope = z.enum(['web', 'code']);
export type Scope = z.infer<typeof Scope>;

const ABOUT_THE_PROJECT =
  /\b(?:this|our|the) (?:repo|repository|codebase)\b|\b(?:this|our) (?:project|code)\b|(?:^|[\s`(])[\w.-]+\/[\w./-]+\.[a-z]{1,4}\b/i;

/** Asks a fresh verifier, which sees the question and the date and nothing else. */
export function askBlind(
  board: Board,
  { question, today, hidden, scope }: Question & { scope?: Scope },
  round = 0,
): TaskOutcome<Verification> {
  const asked = question.replace(/\s+/g, ' ').trim();
  const isCode = scope ? scope === 'code' : ABOUT_THE_PROJECT.test(asked);
  return isCode
    ? board.ask(codeVerifier, { question: asked, today, hidden }, round)
    : board.ask(verifier, { question: asked, today }, round);
}
