import { byNobody, makeClaim, setAside } from '../../claims/claim.ts';
import { matchQuote } from '../../evidence/quote.ts';
import { figuresBeyond } from '../../evidence/revision.ts';
import { indexText } from '../../evidence/source-text.ts';
import { isVolatile, saysAsOf } from '../../evidence/volatility.ts';
import { stretchesOf } from '../../roles/prose.ts';
import type { Board } from '../../run/board.ts';
import type { Place } from '../../schema/position.ts';
import type { Claim } from '../../schema/report.ts';
import { claimExtractor, type Extracted } from './claim-extractor.ts';
import type { CheckState, TextSentence } from './state.ts';

const SET_ASIDE = { opinion: "It is the author's opinion.", 'no-claim': 'It makes no claim.' };
const NOT_YET = 'It has not been checked yet.';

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
function leftOutOf({ text }: TextSentence, entries: Extracted[]): string | undefined {
  const taken = entries.flatMap((entry) => (entry.kind === 'fact' ? entry.text : [entry.text, entry.quote]));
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

/** The sentences' claims, and whether the extractor is still at work on any. */
export function extract(
  board: Board,
  { file, given }: CheckState,
  sentences: TextSentence[],
): { candidates: Candidate[]; pending: boolean } {
  const against = given?.briefs.map(({ id, hash }) => ({ id, hash }));
  let pending = false;
  const candidates = stretchesOf(sentences).flatMap((stretch) => {
    const shown = stretch.map(({ id, text, block, section, context }) => ({ id, text, block, section, context }));
    const outcome = board.ask(claimExtractor, { sentences: shown, against });
    pending ||= outcome.status === 'pending';
    return stretch.flatMap((sentence) => {
      const entries = outcome.value?.[sentence.id];
      if (!entries) {
        const reason = outcome.status === 'failed' ? outcome.reason : NOT_YET;
        return candidatesOf(file, sentence, [wholeOf(sentence)], reason);
      }
      const figure = leftOutOf(sentence, entries);
      return figure
        ? candidatesOf(file, sentence, [...entries, wholeOf(sentence)], `No claim was extracted for its "${figure}".`)
        : candidatesOf(file, sentence, entries);
    });
  });
  return { candidates, pending };
}

/** The claims worth a model's work, volatile and high-impact ones first, and otherwise in the text's order. */
export function byPriority(candidates: Candidate[]): Candidate[] {
  const weight = ({ impact, volatile }: Candidate): number => impact + (volatile ? 1.5 : 0);
  return candidates.filter(({ kind }) => kind === 'fact').sort((a, b) => weight(b) - weight(a));
}
