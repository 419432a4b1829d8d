import type { Markup } from '../../../report/layout.ts';
import type { Span } from '../../../schema/position.ts';

const ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' };
const MAX_TAG_LENGTH = 500;

/** Words from a source or a model, written so that they stay words. Entities hold inside Markdown's HTML blocks too. */
export function escapeFor(markup: Markup | undefined, words: string): string {
  if (markup === undefined || markup === 'text') return words;
  if (markup === 'html') return words.replace(/[<>&]/g, (sign) => ENTITIES[sign] ?? sign);
  const signs = markup === 'mdx' ? /[\\`*_[\]|~{}]/g : /[\\`*_[\]|~]/g;
  return words.replace(/[<>]|&(?=#?\w{1,32};)/g, (sign) => ENTITIES[sign] ?? sign).replace(signs, '\\$&');
}

/** The line ending that the text uses. */
export function newlineOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

const isLineEnd = (character: string): boolean => character === '' || character === '\n' || character === '\r';

/** The lines that a span stands on, without the last one's ending, and at most `reach` characters to either side. */
export function linesAround(text: string, span: Span, reach = 2000): Span {
  let { start, end } = span;
  while (span.start - start < reach && !isLineEnd(text.charAt(start - 1))) start--;
  while (end - span.end < reach && !isLineEnd(text.charAt(end))) end++;
  return { start, end };
}

/** The span's whole lines, if nothing else is on them but a list's, quotation's or table's own signs. */
export function wholeLines(text: string, span: Span): Span | undefined {
  const lines = linesAround(text, span, 100);
  const isAlone =
    /^(?:[\s>|•*+-]|\d{1,4}[.)]|\[[ xX]\])*$/.test(text.slice(lines.start, span.start)) &&
    /^[\s|]*$/.test(text.slice(span.end, lines.end));
  return isAlone ? lines : undefined;
}

/** The element that holds the span and nothing else, if its name is one of `names`. */
export function elementAround(text: string, { start, end }: Span, names: string): Span | undefined {
  const before = text.slice(Math.max(start - MAX_TAG_LENGTH, 0), start);
  const opening = new RegExp(`<(${names})(?:\\s[^<>]*)?>\\s*$`, 'i').exec(before);
  const closing = opening && new RegExp(`^\\s*</${opening[1]}>`, 'i').exec(text.slice(end, end + MAX_TAG_LENGTH));
  return closing ? { start: start - opening[0].length, end: end + closing[0].length } : undefined;
}

/** Whole lines with their ending, and with a blank line beside them where two would otherwise meet. */
export function withLineEnding(text: string, { start, end }: Span): Span {
  const before = /(\r\n?|\n)?(?:\r\n?|\n)$/.exec(text.slice(Math.max(start - 4, 0), start).replaceAll('\r\n', '\n'));
  const [, ending = '', blank = ''] = /^(\r\n?|\n)?(\r\n?|\n)?/.exec(text.slice(end, end + 4)) ?? [];
  const standsApart = start === 0 || before?.[1] !== undefined;
  if (start > 0 && standsApart && end + ending.length === text.length) {
    return { start: start - newlineOf(text).length, end: text.length };
  }
  return { start, end: end + ending.length + (standsApart ? blank.length : 0) };
}

/** Where a new last section goes, and what sets it off from the text before. */
export function endOfBody(text: string, markup: Markup): { at: number; lead: string } {
  const closing = markup === 'html' ? [...text.matchAll(/<\/body\s*>/gi)].at(-1) : undefined;
  const at = closing?.index ?? text.length;
  const endings = /\n*$/.exec(text.slice(Math.max(at - 4, 0), at).replace(/\r\n?/g, '\n'))?.[0].length ?? 0;
  return { at, lead: '\n'.repeat(Math.max((markup === 'html' ? 1 : 2) - endings, 0)) };
}
