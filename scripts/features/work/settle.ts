// Has the reader list each sentence's claims, and the checker judge those that code cannot settle.
import { groupBy } from '../../report/group.ts';
import { batches } from '../../roles/results.ts';
import { type Board, NO_MODEL } from '../../run/board.ts';
import { judged, type WorkJudgement } from './judge/judgement.ts';
import { CHECK_KINDS, FILE_KINDS, isAmong } from './kinds.ts';
import { clip } from './log.ts';
import { readPlainly } from './messages/plain.ts';
import type { Said } from './messages/said.ts';
import type { SavedRecord } from './record.ts';
import type { WorkClaim } from './review.ts';
import { type CheckerClaim, CLAIMS_PER_CHECKER, workChecker } from './roles/checker.ts';
import { workReader } from './roles/reader.ts';
import type { Settled, WorkState } from './state.ts';

const SENTENCES_PER_READER = 250;
const CHARACTERS_PER_READER = 30_000;
const MAX_SENTENCE_CHARACTERS = 4000;
/** How many sentences of its message stand before and after a claim that the checker is shown. */
const CONTEXT = { before: 4, after: 2, characters: 900 };

interface Candidate {
  claim: WorkClaim;
  /** Whether code found it in a plain form, and if so whether the reader listed it too. */
  form: 'read' | 'agreed' | 'disputed';
}

const sizeOf = (sentences: Said[]): number =>
  sentences.reduce((sum, { text }) => sum + Math.min(text.length, MAX_SENTENCE_CHARACTERS), 0);

/** Whole messages where they fit. Batches fill from the start, so those of a session that has grown stay the same. */
function readerBatches(said: Said[]): Said[][] {
  const all: Said[][] = [[]];
  const add = (sentences: Said[]): void => {
    const joined = [...(all.at(-1) ?? []), ...sentences];
    if (joined.length <= SENTENCES_PER_READER && sizeOf(joined) <= CHARACTERS_PER_READER) all[all.length - 1] = joined;
    else if (sentences.length <= SENTENCES_PER_READER && sizeOf(sentences) <= CHARACTERS_PER_READER)
      all.push(sentences);
    else for (const sentence of sentences) add([sentence]);
  };
  for (const message of groupBy(said, ({ order }) => order).values()) add(message);
  return all.filter(({ length }) => length > 0);
}

/** Whether a claim that the reader listed is a plain one, perhaps under another kind. */
function isSame(read: WorkClaim, plain: WorkClaim): boolean {
  if (isAmong(FILE_KINDS, plain.kind) || plain.kind === 'package-installed') return read.subject === plain.subject;
  if (plain.kind === 'checks' && isAmong(CHECK_KINDS, read.kind)) return true;
  if (read.kind !== 'result') return read.kind === plain.kind;
  const kinds = readPlainly(read.text).flatMap((sentence) => sentence.plain.map(({ kind }) => kind));
  return read.othersKind === plain.kind || kinds.includes(plain.kind);
}

/** The reader's claims, and each plain one that it left out or took for a plan. */
function candidatesOf(read: WorkClaim[], plain: WorkClaim[]): Candidate[] {
  const done = read.filter(({ verdict }) => verdict !== 'skipped');
  const left = plain.filter((own) => !done.some((claim) => isSame(claim, own)));
  const kept = read.filter((claim) => done.includes(claim) || !left.some((own) => isSame(claim, own)));
  const isAgreed = (claim: WorkClaim): boolean =>
    plain.some((own) => own.verdict === claim.verdict && isSame(claim, own));
  return [
    ...kept.map((claim): Candidate => ({ claim, form: isAgreed(claim) ? 'agreed' : 'read' })),
    ...left.map((claim): Candidate => ({ claim, form: 'disputed' })),
  ];
}

const isFault = ({ verdict }: WorkJudgement): boolean => verdict === 'contradicted' || verdict === 'unsupported';

/** A plain claim that the reader listed too, and that the evidence contradicts, leaves nothing to judge. */
function needsChecker({ claim: { verdict }, form }: Candidate): boolean {
  return verdict !== 'supported' && verdict !== 'skipped' && !(verdict === 'contradicted' && form === 'agreed');
}

function briefOf({ claim, form }: Candidate, id: string, said: Said[], { pasts }: SavedRecord): CheckerClaim {
  const { text, kind, order, sentence, verdict, reason, exhibits } = claim;
  const around = said.slice(Math.max(0, sentence - 1 - CONTEXT.before), sentence + CONTEXT.after);
  const context = around.filter((one) => one.order === order).map((one) => clip(one.text, CONTEXT.characters / 3));
  return {
    ...{ id, text: clip(text, MAX_SENTENCE_CHARACTERS), kind, order },
    context: clip(context.join('\n'), CONTEXT.characters),
    past: pasts[order] ?? '',
    codeFound: verdict === 'unchecked' ? undefined : `${verdict}: ${reason}`,
    isFaulted: isFault(claim),
    lines: exhibits.flatMap(({ line }) => line ?? []),
    isDisputed: form === 'disputed' || undefined,
  };
}

/** Code's verdict stands where the checker gives none. */
function withChecker(candidates: Candidate[], said: Said[], record: SavedRecord, board: Board): WorkClaim[] {
  const { data, log } = record;
  const checked = new Map<Candidate, WorkClaim>();
  for (const batch of batches(candidates.filter(needsChecker), CLAIMS_PER_CHECKER)) {
    const claims = batch.map((candidate, index) => briefOf(candidate, `w${index + 1}`, said, record));
    const outcome = board.ask(workChecker, { record: { data, log }, claims });
    const why = outcome.status === 'failed' ? outcome.reason : 'The work-checker has not answered yet.';
    for (const [index, candidate] of batch.entries()) {
      const { claim } = candidate;
      const waits = outcome.status === 'pending' || claim.verdict === 'unchecked';
      const judgement = outcome.value?.[`w${index + 1}`] ?? (waits ? judged('unchecked', why) : undefined);
      // A fault that the checker confirms keeps code's evidence, which may be from the project.
      const isConfirmed = judgement && isFault(judgement) && isFault(claim);
      if (!isConfirmed) checked.set(candidate, { ...claim, ...judgement });
    }
  }
  return candidates.map((candidate) => checked.get(candidate) ?? candidate.claim);
}

export function settle({ said, plain, record }: WorkState, board: Board): Settled[] {
  const plainOf = groupBy(plain, ({ sentence }) => sentence);
  const byCodeAlone = (sentence: Said, unread: string): Settled => ({
    sentence,
    claims: plainOf.get(sentence.number) ?? [],
    unread,
  });
  if (!record) return said.map((sentence) => byCodeAlone(sentence, NO_MODEL));

  return readerBatches(said).flatMap((batch) => {
    const sentences = batch.map(({ plain, isWhole, text, ...rest }) => ({
      ...rest,
      text: clip(text, MAX_SENTENCE_CHARACTERS),
    }));
    const outcome = board.ask(workReader, { record: record.data, sentences });
    const reading = outcome.value ?? {};
    const why = outcome.status === 'failed' ? outcome.reason : 'The work-reader has not answered yet.';
    const candidates = batch.flatMap(({ number }) => {
      const read = reading[number];
      return read ? candidatesOf(read, plainOf.get(number) ?? []) : [];
    });
    const claims = groupBy(withChecker(candidates, said, record, board), ({ sentence }) => sentence);
    return batch.map((sentence): Settled => {
      if (!(sentence.number in reading)) return byCodeAlone(sentence, why);
      const isCut = sentence.form !== 'code' && sentence.text.length > MAX_SENTENCE_CHARACTERS;
      const unread = isCut ? 'It is too long to be read whole.' : undefined;
      return { sentence, claims: claims.get(sentence.number) ?? [], unread };
    });
  });
}
