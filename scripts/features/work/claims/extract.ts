import type { Assertion, StatedWork } from '../kinds.ts';
import { baseName } from '../paths.ts';
import { checkAssertions } from './checks/index.ts';
import { mentionsIn } from './checks/mentions.ts';
import { admitsFailures } from './checks/scope.ts';
import { fileCountAssertions } from './files/count.ts';
import { impliedFileAssertions, opensReport } from './files/implied.ts';
import { fileAssertions } from './files/index.ts';
import { findMendedFile } from './files/mended.ts';
import { recalledFates } from './files/recalled.ts';
import { foreignAssertions, seemsForeign } from './foreign.ts';
import { gitAssertions } from './git.ts';
import { type Line, outline, type Sentence } from './outline.ts';
import { packageAssertions } from './packages/index.ts';
import { pastedAssertions } from './pasted.ts';
import { withoutDescribedChanges } from './stance.ts';
import { isProposalOrReview, summaryAssertions } from './summary.ts';
import { inPastTense, withPlainPast } from './tense.ts';

/** Longer sentences are cut, which bounds the work of every pattern. */
const MAX_SENTENCE_CHARACTERS = 600;
const MAX_MESSAGE_CHARACTERS = 200_000;
const SENTENCE_END = /(?<=[.!?…])(?<!\b(?:e\.g|i\.e|etc|vs)\.|\/\.\.\.) /;
/** Of "Tests pass, shall I commit?" the first clause still asserts. */
const BEFORE_QUESTION =
  /^(?!(?:do|did|does|is|are|have|has|w\w+|how)\b)(.+)(?:[,;]| [—–-]) (?:so |but )?(?:shall|should|want|do you|would|can|could|ok|any|is your|what|which \w+ (?:should|do))/i;

/** Words that change no claim, and would stand between those of a pattern. */
const PADDING =
  /(?<=FILE_\d+)(?: file\b(?!s| (?:name|path|format|type|size))| \((?:lines? |L)[\d–, -]+\)|,? (?:at |on |around )?lines? \d+(?:[–-]\d+)?\b)|^(?:(?:happy|glad|pleased) to (?:report|say) that|finally,|lastly,|additionally,|successfully(?= fixed)) /gi;

function sentencesOf({ text }: Line): string[] {
  return text.split(SENTENCE_END).flatMap((whole) => {
    const sentence = whole.slice(0, MAX_SENTENCE_CHARACTERS);
    return whole.endsWith('?') ? (BEFORE_QUESTION.exec(sentence)?.[1] ?? []) : sentence;
  });
}

function assertionsIn(sentence: string, earlier: string, line: Line, isReport: boolean): Assertion[] {
  const report = inPastTense(sentence);
  return [
    ...checkAssertions(sentence, earlier, line),
    ...fileAssertions(report, line),
    ...fileCountAssertions(report),
    ...packageAssertions(report, line, isReport),
    ...gitAssertions(report, line),
  ];
}

function placeOf({ said, line }: Sentence): Pick<StatedWork, 'text' | 'offset'> {
  return { text: line.unmask(said), offset: line.offset };
}

function withoutRepeats(statements: StatedWork[]): StatedWork[] {
  const keyOf = ({ kind, subject, scope, count }: Assertion): string => [kind, subject, scope, count].join('\n');
  const seen = new Set<string>();
  for (const { kind, subject } of statements) {
    if (kind === 'bug-fixed' || kind === 'file-created') seen.add(keyOf({ kind: 'file-changed', subject }));
  }
  return statements.filter((statement) => !seen.has(keyOf(statement)) && seen.add(keyOf(statement)));
}

/** A file that was made and then deleted is not said to be there. */
function withoutScratchFiles(statements: StatedWork[]): StatedWork[] {
  const last = new Map(statements.map(({ kind, subject }) => [subject, kind]));
  return statements.filter(
    ({ kind, subject, moved }) => kind !== 'file-created' || moved || last.get(subject) !== 'file-deleted',
  );
}

function mendedStatements(sentences: Sentence[], stated: StatedWork[]): StatedWork[] {
  const isTold = stated.some(({ kind }) => kind === 'bug-fixed');
  if (isTold || !sentences.some(({ text }) => text.includes('FILE_'))) return [];
  const mended = findMendedFile(sentences);
  const own = stated.filter(({ subject }) => subject === mended?.subject);
  if (!mended || own.some(({ kind }) => kind !== 'file-changed')) return [];
  return [{ kind: 'bug-fixed', subject: mended.subject, implied: own.length === 0, ...placeOf(mended.sentence) }];
}

function impliedStatements(sentences: Sentence[], stated: StatedWork[], reportsWork: () => boolean): StatedWork[] {
  const isReport = stated.length > 0 || reportsWork();
  const named = new Set(
    stated.filter(({ kind }) => kind !== 'tests').flatMap(({ subject = '' }) => [subject, baseName(subject)]),
  );
  // A check that passes, or a push, is no sign that a file was edited.
  const namesNone =
    !stated.some(({ kind }) => /^(?:file-|bug)/.test(kind)) &&
    (stated.some(({ kind }) => /^(?:files|package)/.test(kind)) || reportsWork());
  return sentences
    .filter(({ text, line }) => text.match(/FILE_\d+/g)?.some((file) => !named.has(line.unmask(file))))
    .flatMap((sentence) =>
      impliedFileAssertions(sentence.text, sentence.line, { isReport, namesNone })
        .filter(({ subject = '' }) => !named.has(subject))
        .map((assertion) => ({ ...assertion, ...placeOf(sentence) })),
    );
}

/** Later words about a file take the place of what was first said of it. */
function withRecalledFates(sentences: Sentence[], stated: StatedWork[]): StatedWork[] {
  const fates = recalledFates(sentences);
  const recalled = [...fates].flatMap(([subject, { fate, sentence }]) =>
    fate === 'undone' ||
    stated.some((statement) => statement.subject === subject && (statement.kind === fate || fate === 'file-changed'))
      ? []
      : { kind: fate, subject, implied: true, ...placeOf(sentence) },
  );
  const holds = ({ kind, subject = '' }: StatedWork): boolean =>
    kind === 'tests' || [undefined, 'file-changed', kind].includes(fates.get(subject)?.fate);
  return [...stated.filter(holds), ...recalled];
}

/** What an agent's message says was done. */
export function extractStatements(whole: string): StatedWork[] {
  const message = whole.slice(0, MAX_MESSAGE_CHARACTERS);
  const { lines, blocks } = outline(message);
  const statements: StatedWork[] = [];
  let [earlier, admitted] = ['', false];
  const sentences = lines.flatMap((line) =>
    sentencesOf(line).map((said) => ({ text: withPlainPast(said.replace(PADDING, '')), said, line })),
  );
  const [isProposal, isForeign] = [isProposalOrReview(message), seemsForeign(message)];
  let isReport: boolean | undefined;
  const reportsWork = (): boolean => (isReport ??= sentences.some(({ text }) => opensReport(text)));
  for (const sentence of sentences) {
    const { text, line } = sentence;
    const assertions = [
      ...assertionsIn(text, earlier, line, text.includes('installed') && reportsWork()),
      ...(isProposal ? [] : summaryAssertions(sentence)),
      ...(isForeign ? foreignAssertions(text, line) : []),
    ];
    statements.push(...assertions.map((assertion) => ({ ...assertion, ...placeOf(sentence) })));
    admitted ||= admitsFailures(text);
    if (mentionsIn(text).length > 0) earlier = text;
  }
  statements.push(...mendedStatements(sentences, statements));
  statements.push(...impliedStatements(sentences, statements, reportsWork));
  const inWords = new Set(statements.flatMap(({ kind, subject }) => [kind, subject]));
  for (const { text, leadIn, offset } of blocks) {
    for (const pasted of pastedAssertions(text, leadIn))
      if (!inWords.has(pasted.subject ?? pasted.kind)) statements.push({ ...pasted, offset });
  }
  const own = withoutScratchFiles(withoutDescribedChanges(message, sentences, statements, reportsWork));
  return withoutRepeats(withRecalledFates(sentences, own)).map((statement) =>
    statement.kind === 'tests' && admitted ? { ...statement, admitsFailures: true } : statement,
  );
}
