import { describeChanges, matchQuote } from '../../../evidence/quote.ts';
import { indexText, type SourceText } from '../../../evidence/source-text.ts';
import { evidenceAt } from '../../../run/evidence.ts';
import type { RunSource } from '../../../run/sources.ts';
import type { Span } from '../../../schema/position.ts';
import type { Evidence } from '../../../schema/report.ts';
import { locationOf } from '../../../schema/source.ts';
import { oneLine } from '../../../schema/text.ts';
import { isSearchLocation, matchesOfRecord, parseSearchLocation } from '../../../sources/code/recorded-search.ts';
import { findCell } from './cells.ts';
import { BrokenRule } from './faults.ts';
import type { Fact, Search } from './schema.ts';
import { isAffirmative, sharesWords } from './wording.ts';

/** A cited fact, found again. `span` is its quote or its cell. */
export interface Citation {
  source: RunSource;
  span: Span;
  evidence: Evidence;
}

const SHOWN_OF_SEARCHED = 200;
const indexes = new WeakMap<RunSource, SourceText>();

function indexOf(source: RunSource): SourceText {
  const index = indexes.get(source) ?? indexText(source.text);
  indexes.set(source, index);
  return index;
}

function readable(source: RunSource): RunSource {
  if (source.status === 'ok') return source;
  const reason = source.reason ? ` (${source.reason})` : '';
  throw new BrokenRule(
    'proof-citation-unverified',
    `${locationOf(source)} is ${source.status}${reason}, so the citation is unverified.`,
  );
}

function findQuote(quote: string, source: RunSource): Span {
  const match = matchQuote(quote, indexOf(source));
  if ('span' in match) return match.span;
  const hint = match.kind === 'altered' ? ` ${describeChanges(match.changes)}.` : '';
  throw new BrokenRule('proof-quote-missing', `"${oneLine(quote, 100)}" is not in ${locationOf(source)}.${hint}`);
}

export function cite(fact: Fact, source: RunSource): Citation {
  const { text } = readable(source);
  // Its record repeats what was searched for, so a quote of it could say anything.
  if (isSearchLocation(source.path))
    throw new BrokenRule('proof-malformed', 'A search cannot be quoted. List it under "searches", or quote a file.');
  const found = fact.cell && findCell(text, fact.cell);
  const span = found?.cell ?? findQuote(fact.quote ?? '', source);
  return { source, span, evidence: evidenceAt(source, found?.row ?? span) };
}

function recordedAbsence(terms: string[], source: RunSource): Evidence {
  const searched = parseSearchLocation(source.path ?? '')
    .text.toLowerCase()
    .split('|');
  const skipped = terms.flatMap((term) => term.split('|')).find((term) => !searched.includes(term.toLowerCase()));
  if (skipped) throw new BrokenRule('proof-not-absent', `${source.path} does not look for "${skipped}".`);
  const [match] = matchesOfRecord(source.text);
  if (match) throw new BrokenRule('proof-not-absent', `${source.path} does find ${oneLine(match, 200)}`);
  return evidenceAt(source, { start: 0, end: source.text.length });
}

/** Repeats a search for absence. Its evidence is the page's word that nothing was found, or else how the page begins. */
export function repeatSearch({ terms, quote }: Search, source: RunSource, topic: string): Evidence {
  const { text, hiddenText = '' } = readable(source);
  if (!sharesWords(topic, terms.join(' ')))
    throw new BrokenRule(
      'proof-ungrounded',
      'No term of the search is in the claim or its reading. Search for what the claim denies.',
    );
  if (isSearchLocation(source.path)) return recordedAbsence(terms, source);
  if (quote && isAffirmative(quote))
    throw new BrokenRule(
      'proof-not-absent',
      `"${oneLine(quote, 100)}" does not say that nothing was found. Quote the words that do, or leave "quote" out.`,
    );
  if (quote) return evidenceAt(source, findQuote(quote, source));
  const fold = (words: string): string => words.toLowerCase().replace(/[\s\p{Pd}]+/gu, ' ');
  const whole = fold(`${text} ${hiddenText}`);
  const present = terms.find((term) => whole.includes(fold(term)));
  if (present) throw new BrokenRule('proof-not-absent', `${locationOf(source)} does hold "${present}".`);
  const lineEnd = text.indexOf('\n', 1);
  return evidenceAt(source, { start: 0, end: Math.min(lineEnd < 0 ? text.length : lineEnd, SHOWN_OF_SEARCHED) });
}
