import { byNobody, makeClaim, setAside } from '../../claims/claim.ts';
import { matchQuote } from '../../evidence/quote.ts';
import { figuresBeyond } from '../../evidence/revision.ts';
import { indexText } from '../../evidence/source-text.ts';
import { isVolatile, saysAsOf } from '../../evidence/volatility.ts';
import { stretchesOf } from '../../roles/prose.ts';
import type { Board } from '../../run/board.ts';
import type { Place } from '../../schema/position.ts';
import type { Claim } from '../../schema/report.ts';
import { claimExtractor, type Extracted, type ShownCode } from './claim-extractor.ts';
import { isShell } from './routes/pieces.ts';
import type { CheckState, CodePiece, TextSentence } from './state.ts';

const SET_ASIDE = { opinion: "It is the author's opinion.", 'no-claim': 'It makes no claim.' };
const NOT_YET = 'It has not been checked yet.';
const OWN_WORK = "Only a session's transcript can show that.";
const MAX_CODE_CHARACTERS = 12_000;

/** A claim on its way to a verdict. */
export interface Candidate extends Extracted {
  claim: Claim;
  sentence: string;
  volatile: boolean;
}

function placeOf({ raw, span, line, column }: TextSentence, quote: string): Place {
  const at = raw.indexOf(quote);
  const match = at === -1 ? matchQuote(quote, indexText(raw)) : { span: { start: at, end: at + quote.length } };
  if (!('span' in match)) return { span, line, column };
  const { start, end } = match.span;
  const before = raw.slice(0, start).split(/\r\n?|\n/);
  return {
    span: { start: span.start + start, end: span.start + end },
    line: line + before.length - 1,
    column: (before.length === 1 ? column : 1) + (before.at(-1)?.length ?? 0),
  };
}

function wholeOf({ text, raw, passages }: TextSentence): Extracted {
  return { quote: raw, text, kind: 'fact', impact: 2, question: '', expected: '', passages };
}

/** A figure that none of a sentence's claims has, which must not pass as checked. */
function leftOutOf({ text, raw, span, examined }: TextSentence, entries: Extracted[]): string | undefined {
  const settled = examined && !examined.hasWork ? examined.claims.flatMap((claim) => claim.span ?? []) : [];
  const taken = [
    ...entries.flatMap((entry) => (entry.kind === 'fact' ? entry.text : [entry.text, entry.quote])),
    ...settled.map(({ start, end }) => raw.slice(start - span.start, end - span.start)),
  ];
  return figuresBeyond(text, taken).find(({ figure }) => figure.role === 'figure')?.figure.text;
}

/** `reason` is given when the last entry is the whole sentence, since no model split all of it. */
function candidatesOf(file: string, sentence: TextSentence, entries: Extracted[], reason?: string): Candidate[] {
  return entries.map((entry, index) => {
    const why = entry.kind === 'fact' ? undefined : SET_ASIDE[entry.kind];
    const open = { ...byNobody(), reason: index === entries.length - 1 ? reason : undefined };
    const claim: Claim = makeClaim({
      id: entries.length > 1 ? `${sentence.id}.${index + 1}` : sentence.id,
      ...{ file, ...placeOf(sentence, entry.quote), text: entry.text, section: sentence.section },
      sources: [...new Set(entry.passages.map(({ source }) => source))],
      ...(why ? setAside(why, 'model') : open),
      evidence: [],
      passages: why ? [] : entry.passages,
    });
    const volatile = !saysAsOf(sentence.text) && (entry.volatile ?? isVolatile(entry.text));
    return { ...entry, claim, sentence: sentence.id, volatile };
  });
}

/** The sentence as one claim. */
export function wholeCandidate(file: string, sentence: TextSentence): Candidate {
  return candidatesOf(file, sentence, [wholeOf(sentence)], NOT_YET)[0] as Candidate;
}

/** A claim of the author's own work gets no question, and so goes to no verifier. */
function holdingBackWork(candidate: Candidate, { examined }: TextSentence, reason: string): Candidate {
  // An extractor that does not know the field would send a plain claim of work to the web.
  const isWork = candidate.kind === 'fact' && (candidate.ownWork ?? examined?.hasWork);
  if (!isWork) return candidate;
  const claim = { ...candidate.claim, ...byNobody('unverifiable'), category: 'work', reason };
  return { ...candidate, question: '', claim };
}

function settledIn({ examined }: TextSentence): string[] | undefined {
  return examined?.claims.map(({ text, verdict, category, reason }) =>
    examined.hasWork ? `The claim of kind "${category}" is ${verdict}. ${reason}` : text,
  );
}

const isPiece = (unit: TextSentence): unit is CodePiece => 'standing' in unit;

/** It stays open unless a model reads it. */
function needsReading({ standing, examined }: CodePiece): boolean {
  return standing === 'open' && !examined?.isSettled;
}

function shownCodeOf(piece: CodePiece): ShownCode {
  const { id, language, text, context, reason, ifOffered, examined } = piece;
  const isWhole = text.length <= MAX_CODE_CHARACTERS;
  const isAsked = isWhole && (needsReading(piece) || piece.isOfProject || (isShell(piece) && !examined?.isSettled));
  return {
    ...{ id, language, code: text.slice(0, MAX_CODE_CHARACTERS), near: context },
    codeFound: [...(isShell(piece) ? [] : [reason]), ...(settledIn(piece) ?? [])].join(' '),
    task: isAsked ? (ifOffered ? 'use' : 'claims') : undefined,
  };
}

function candidatesOfPiece(file: string, piece: CodePiece, entries: Extracted[]): Candidate[] {
  // The lookup has the verdict on a name that is certainly missing, so no verifier is asked.
  const asked = entries.map((entry) => ({ ...entry, question: piece.ifOffered ? '' : entry.question }));
  return candidatesOf(
    file,
    piece,
    asked.map((entry) => ({ ...entry, scope: entry.scope ?? 'code', volatile: false })),
  );
}

/** The claims of the sentences and of the code, and whether the extractor is still at work on any. */
export function extract(
  board: Board,
  { file, given, routes }: CheckState,
  sentences: TextSentence[],
  pieces: CodePiece[] = [],
): { candidates: Candidate[]; pending: boolean } {
  const against = given?.briefs.map(({ id, hash }) => ({ id, hash }));
  const installed = routes?.installed.length ? routes.installed : undefined;
  const units = pieces.length > 0 ? [...sentences, ...pieces].sort((a, b) => a.span.start - b.span.start) : sentences;
  let pending = false;
  const candidates = stretchesOf(units).flatMap((stretch) => {
    const prose = stretch.filter((unit) => !isPiece(unit));
    const code = stretch.filter(isPiece);
    if (prose.length === 0 && !code.some(needsReading)) return [];
    const outcome = board.ask(claimExtractor, {
      sentences: prose.map((sentence) => {
        const { id, text, block, section, context } = sentence;
        return { id, text, block, section, context, settled: settledIn(sentence) };
      }),
      against,
      code: code.length > 0 ? code.map(shownCodeOf) : undefined,
      installed,
    });
    pending ||= outcome.status === 'pending';
    return stretch.flatMap((unit) => {
      const entries = outcome.value?.[unit.id];
      if (isPiece(unit)) return candidatesOfPiece(file, unit, entries ?? []);
      if (!entries)
        return candidatesOf(file, unit, [wholeOf(unit)], outcome.status === 'failed' ? outcome.reason : NOT_YET);
      const figure = leftOutOf(unit, entries);
      const own = figure
        ? candidatesOf(file, unit, [...entries, wholeOf(unit)], `No claim was extracted for its "${figure}".`)
        : candidatesOf(file, unit, entries);
      return given ? own : own.map((candidate) => holdingBackWork(candidate, unit, routes?.noWorkCheck ?? OWN_WORK));
    });
  });
  return { candidates, pending };
}

/** The claims worth a model's work, volatile and high-impact ones first, and otherwise in the text's order. */
export function byPriority(candidates: Candidate[]): Candidate[] {
  const weight = ({ impact, volatile }: Candidate): number => impact + (volatile ? 1.5 : 0);
  return candidates.filter(({ kind }) => kind === 'fact').sort((a, b) => weight(b) - weight(a));
}
