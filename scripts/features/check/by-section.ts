import type { JudgedClaim } from '../../claims/claim.ts';
import { readSections } from '../../roles/section/checker.ts';
import { saveOutline } from '../../roles/section/outline.ts';
import { type PlannedSentence, planSections } from '../../roles/section/plan.ts';
import { judgeReadings, type ReadSentence } from '../../roles/section/verdicts.ts';
import type { Board } from '../../run/board.ts';
import type { RunSources } from '../../run/sources.ts';
import type { ParsedDocument } from '../../schema/document.ts';
import { digest } from '../../system/hash.ts';
import { withFault } from './against-given.ts';
import { wholeCandidate } from './extract.ts';
import type { CheckState, Given } from './state.ts';

/** Shares the text out among section checkers. Each sentence comes with passages from its closest documents. */
export function planReading(
  document: ParsedDocument,
  { sentences, findings }: CheckState,
  { briefs }: Given,
  saved: RunSources,
): Given['reading'] {
  const outline = saveOutline(document, saved);
  const sentenceIds: Record<string, string> = {};
  const planned = sentences.flatMap(({ id, text, context, span, block, passages }): PlannedSentence[] => {
    const known = outline.sentences.get(span.start);
    if (!known) return [];
    sentenceIds[id] = known.id;
    const sources = [...new Set(passages.map(({ source }) => source))];
    const found = findings.flatMap(({ claim, message }) => (claim === id ? message : []));
    return [
      { ...known, text, context, block, sources, citation: 'own', findings: found.length > 0 ? found : undefined },
    ];
  });
  const sources = briefs.map(({ id, hash }) => ({ id, hash }));
  return { tasks: planSections({ outline: outline.source, given: digest(sources) }, planned, sources), sentenceIds };
}

/** The section checkers' verdicts, by the sentence's id. */
export function readAgainstGiven(
  board: Board,
  { file, sentences }: CheckState,
  { reading: plan, sources }: Given,
): { judged: Map<string, JudgedClaim>; pending: boolean } {
  const { readings, pending } = readSections(board, plan?.tasks ?? []);
  const missing = sources.find(({ status }) => status !== 'ok');
  const unread = missing && `${missing.path} is ${missing.status}.`;
  const read = sentences.flatMap((sentence): ReadSentence[] => {
    const reading = readings[plan?.sentenceIds[sentence.id] ?? ''];
    const { claim } = wholeCandidate(file, sentence);
    return reading ? [{ claim, reading, citation: 'own', leadIn: sentence.leadIn, unread }] : [];
  });
  const judged = [...judgeReadings(read, [])].map(([{ claim, reading }, sentence]): [string, JudgedClaim] => [
    claim.id,
    withFault(sentence, reading.fault === 'merged'),
  ]);
  return { judged: new Map(judged), pending };
}
