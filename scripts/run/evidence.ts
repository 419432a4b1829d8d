import { linkToText } from '../evidence/fragments.ts';
import { describeChanges, matchQuote } from '../evidence/quote.ts';
import { gluedStarts } from '../evidence/quoting/glued.ts';
import { indexText, type SourceText } from '../evidence/source-text.ts';
import type { Span } from '../schema/position.ts';
import type { Evidence } from '../schema/report.ts';
import { locationOf } from '../schema/source.ts';
import { oneLine } from '../schema/text.ts';
import type { RunSource } from './sources.ts';

/** Room for the link targets and footnote markers among the quoted words. */
const MARKUP_ALLOWANCE = 300;

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** The saved text of these formats is not the file's own lines. */
const REFLOWED = /\.(?:html?|xhtml|mdx?|markdown|pdf|docx)$|^(?:git|calc|search):/i;

/** A stretch of a saved source as evidence: always the source's own words, never the model's copy of them. */
export function evidenceAt(source: RunSource, span: Span): Evidence {
  const quote = source.text.slice(span.start, span.end);
  const page = source.pages?.findLastIndex((start) => start <= span.start);
  const address = source.finalUrl ?? source.url;
  const evidence: Evidence = { source: source.id, quote, origin: source.origin };
  if (page !== undefined)
    return { ...evidence, page: page + 1, link: address && `${address.replace(/#.*/s, '')}#page=${page + 1}` };
  if (address) return { ...evidence, link: linkToText(address, quote) };
  return REFLOWED.test(source.path ?? '') ? evidence : { ...evidence, line: lineAt(source.text, span.start) };
}

function findGlued(quote: string, { text }: SourceText): Span | undefined {
  for (const start of gluedStarts(quote, text)) {
    const match = matchQuote(quote, indexText(text.slice(start, start + 2 * quote.length + MARKUP_ALLOWANCE)));
    if ('span' in match && match.span.start === 0) return { start, end: start + match.span.end };
  }
  return undefined;
}

/** Finds a model's quote again in the source, or says why it is not there. `claim` may supply a "not" that the quote cuts off. */
export function findQuote(source: RunSource, text: SourceText, quote: string, claim = ''): Span | { problem: string } {
  const match = matchQuote(quote, text, claim);
  const span = 'span' in match ? match.span : findGlued(quote, text);
  if (span) return span;
  const hint = match.kind === 'altered' ? ` ${describeChanges(match.changes)}.` : '';
  return {
    problem: `"${oneLine(quote, 100)}" is not in ${locationOf(source)}.${hint} Copy the source's words exactly.`,
  };
}

export function findEvidence(source: RunSource, text: SourceText, quote: string): Evidence | { problem: string } {
  const found = findQuote(source, text, quote);
  return 'problem' in found ? found : evidenceAt(source, found);
}
