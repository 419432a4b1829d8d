import { confidenceOf, sentenceConfidence } from '../../../claims/confidence.ts';
import type { Account } from '../../../claims/ledger.ts';
import type { CheckedSnippets } from '../../../claims/snippets/index.ts';
import { finding } from '../../../report/findings.ts';
import type { Confidence } from '../../../schema/report.ts';
import { oneLine } from '../../../schema/text.ts';
import type { AtomClaim } from '../atom-claim.ts';
import { FINAL } from '../graph.ts';
import type { Revision } from '../maintainer.ts';
import { type BlockRun, blocksOf, type CodeBlock, isPlainOutput } from './code.ts';
import { type AnswerSentence, unreadSentences } from './sentences.ts';

/** Code whose names exist may still be wrong. */
const RESOLVED_WORTH = 0.8;
const JUDGEMENT = 'It is judgement. The facts that it rests on were checked.';

/** What became of each sentence and code block of the final answer. */
export interface AnswerLedger {
  accounts: Account[];
  confidence: Confidence;
  /** The claims that its sentences rest on, in the order of the answer. */
  grounds: AtomClaim[];
  judgement: string[];
  isDerived: boolean;
  hasUnrunCode: boolean;
  code: Omit<CheckedSnippets, 'snippets'>;
  /** What a further attempt should mend. */
  problems: string[];
}

/** One that is set aside with no claim behind it has no worth. */
type Weighed = Account & { worth?: number };
type WeighedBlock = Weighed & { isUnrun?: boolean; isFaulted?: boolean };

function weighSentence({ text, line, kind, restsOn, problem }: AnswerSentence, claims: AtomClaim[]): Weighed {
  const sentence = { file: FINAL, line, text };
  if (kind === 'unverified') return { sentence, standing: 'open', reason: problem ?? 'It was not verified.', worth: 0 };
  if (kind === 'no-claim') return { sentence, standing: 'setAside', reason: 'It claims nothing.' };
  const worth = Math.min(...restsOn.map((id) => claims.find((claim) => claim.id === id)?.worth ?? 0));
  return kind === 'fact'
    ? { sentence, standing: 'checked', worth }
    : { sentence, standing: 'setAside', reason: JUDGEMENT, worth };
}

const squeezed = (code: string): string => code.replace(/\s+/g, '');

function weighBlock(
  block: CodeBlock,
  claims: AtomClaim[],
  run: BlockRun | undefined,
  names?: CheckedSnippets,
): WeighedBlock {
  const sentence = { file: FINAL, line: block.line, text: block.code };
  const quoting = claims.find(
    ({ backing, judgement }) =>
      judgement.category !== 'experiment' &&
      backing.some(({ evidence }) => squeezed(evidence.quote).includes(squeezed(block.code))),
  );
  if (run?.outcome === 'works') return { sentence, standing: 'checked', worth: 1 };
  const snippet = names?.snippets.find(({ line }) => line === block.line);
  if (run?.outcome === 'fails' || snippet?.standing === 'faulted')
    return { sentence, standing: 'checked', reason: run?.reason ?? snippet?.reason, worth: 0, isFaulted: true };
  if (quoting) return { sentence, standing: 'checked', worth: 1 };
  if (snippet?.standing === 'resolved') return { sentence, standing: 'checked', worth: RESOLVED_WORTH, isUnrun: true };
  if (isPlainOutput(block)) return { sentence, standing: 'open', reason: 'No evidence holds this output.', worth: 0 };
  return { sentence, standing: 'open', reason: run?.reason ?? 'This code was not run.', worth: 0, isUnrun: true };
}

/** What code found of the names, and the runs that failed. A run that works outweighs a name that was not found. */
function codeResults(blocks: CodeBlock[], runs: BlockRun[], names?: CheckedSnippets): AnswerLedger['code'] {
  const runAt = (line: number): BlockRun | undefined =>
    runs.find(({ code }) => blocks.some((block) => block.line === line && block.code === code));
  const decided = (names?.snippets ?? []).filter(
    ({ standing, line }) => ['resolved', 'faulted'].includes(standing) && runAt(line)?.outcome !== 'works',
  );
  const isDecided = (id?: string): boolean => decided.some(({ claim }) => claim === id);
  const failures = blocks.flatMap(({ line }) => {
    const run = runAt(line);
    if (run?.outcome !== 'fails') return [];
    const message = `The answer's code fails: ${run.reason}`;
    return finding('claim-contradicted', { file: FINAL, line }, message, { claim: `${FINAL}.${run.id}` });
  });
  return {
    claims: names?.claims.filter(({ id }) => isDecided(id)) ?? [],
    findings: [...failures, ...(names?.findings.filter(({ claim }) => isDecided(claim)) ?? [])],
    sources: names?.sources ?? [],
  };
}

/** With no account from a maintainer, every sentence is open. */
export function ledgerOf(
  answer: string,
  revision: Revision | undefined,
  runs: BlockRun[],
  claims: AtomClaim[],
): AnswerLedger {
  const sentences = revision?.sentences ?? unreadSentences(answer);
  const blocks = blocksOf(answer);
  const weighedBlocks = blocks.map((block) =>
    weighBlock(
      block,
      claims,
      runs.find(({ code }) => code === block.code),
      revision?.names,
    ),
  );
  const weighed = [...sentences.map((sentence) => weighSentence(sentence, claims)), ...weighedBlocks];
  const restsOn = new Set(
    sentences.flatMap(({ kind, restsOn }) => (kind === 'fact' || kind === 'judgement' ? restsOn : [])),
  );
  const grounds = [...restsOn].flatMap((id) => claims.find((claim) => claim.id === id) ?? []);
  const faulted = weighedBlocks.filter(({ isFaulted }) => isFaulted);
  return {
    accounts: weighed
      .map(({ sentence, standing, reason }) => ({ sentence, standing, reason }))
      .sort((a, b) => a.sentence.line - b.sentence.line),
    confidence: faulted.length > 0 ? confidenceOf(0) : sentenceConfidence(weighed.flatMap(({ worth }) => worth ?? [])),
    grounds,
    judgement: sentences.flatMap(({ kind, text }) => (kind === 'judgement' ? text : [])),
    isDerived: grounds.some(({ judgement }) => judgement.category === 'derivation'),
    hasUnrunCode: weighedBlocks.some(({ isUnrun }) => isUnrun),
    code: codeResults(blocks, runs, revision?.names),
    problems: [
      ...faulted.map(({ sentence, reason }) => `faulty code: ${oneLine(sentence.text, 200)} (${reason})`),
      ...weighed.flatMap(({ sentence, standing }) =>
        standing === 'open' ? `no verified claim covers: ${oneLine(sentence.text, 200)}` : [],
      ),
    ],
  };
}
