import { posix } from 'node:path';
import type { Entry } from '../../../documents/citations/catalog.ts';
import { isListTitle } from '../../../documents/citations/list-titles.ts';
import { countLeading } from '../../../documents/positions.ts';
import { outerSpan } from '../../../documents/prose.ts';
import { UserError } from '../../../schema/errors.ts';
import type { Span } from '../../../schema/position.ts';
import { oneLine } from '../../../schema/text.ts';
import type { Edit } from './edits.ts';
import { elementAround, endOfBody, escapeFor, newlineOf, wholeLines, withLineEnding } from './markup.ts';
import type { FixableText } from './reword.ts';
import { findSummary } from './summary.ts';

export interface Address {
  url?: string;
  path?: string;
  title?: string;
}

const percent = (sign: string): string => `%${sign.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;

/** A new entry. Its title and address come from outside, so neither can end the link. */
export function writeEntry({ file, markup }: FixableText, { url, path, title }: Address): string {
  const relative = path && posix.relative(posix.dirname(file), path);
  const address = (url ?? relative?.replace(/[%#?:]/g, percent))?.replace(/[\0- "<>()\\`{}]/g, percent);
  const name = oneLine(title || relative || url || '', 200);
  if (!address) return escapeFor(markup, name);
  if (markup === 'html') return `<a href="${escapeFor(markup, address)}">${escapeFor(markup, name)}</a>`;
  if (markup !== 'text') return `[${escapeFor(markup, name)}](${address})`;
  const caption = title
    ? `${name
        .replace(/[[\]<>/]|www\./g, ' ')
        .replace(/ +/g, ' ')
        .trim()}. `
    : '';
  return `${caption}${url || address.includes('/') ? address : `./${address}`}`;
}

/** An entry as its author wrote it, on one line; undefined when its address stands apart from its words. */
export function keptEntry({ text, markup }: FixableText, { kind, prose, span, block }: Entry): string | undefined {
  const linksOnLabel = prose.marks.some((mark) => mark.kind === 'link' && mark.start === mark.end);
  if (kind !== 'listed' || !prose.text || linksOnLabel || (markup === 'html' && span.end > block.span.end))
    return undefined;
  const { start, end } = outerSpan(prose, { start: 0, end: prose.text.length });
  const lines = text.slice(start, end).split(/[\r\n]+/);
  return lines.map((line, index) => (index > 0 ? line.trim().replace(/^[-*+] /, '') : line.trim())).join(' ');
}

function joinNeighbours(text: string, spans: Span[]): Span[] {
  const joined: Span[] = [];
  for (const span of spans) {
    const last = joined.at(-1);
    if (last && /^(?:\s|<br ?\/?>)*$/.test(text.slice(last.end, span.start))) last.end = Math.max(last.end, span.end);
    else joined.push({ ...span });
  }
  return joined;
}

/** The stretches that the old entries take up, with their bullets or tags. */
function regionsOf({ text, file, markup }: FixableText, entries: Entry[]): Span[] {
  if (entries.some(({ block }) => block.kind === 'row')) {
    throw new UserError(`The sources of ${file} are in a table, which --cite cannot renumber. Make them a list first.`);
  }
  const spans = joinNeighbours(
    text,
    entries.map(({ span }) => span),
  );
  const widened = (within: Span[], names: string): Span[] =>
    joinNeighbours(
      text,
      within.map((span) => elementAround(text, span, names) ?? span),
    );
  const regions = widened(widened(widened(spans, 'p|div'), 'li'), 'ol|ul');
  if (markup !== 'html')
    return joinNeighbours(
      text,
      regions.map((span) => wholeLines(text, span) ?? span),
    );
  if (regions.every(({ start }) => /^<(?:[ou]l|p|div)\b/i.test(text.slice(start, start + 5)))) return regions;
  throw new UserError(
    `--cite cannot rewrite the source list of ${file}. Make it one <ol> with an <li> for each source.`,
  );
}

/** The "Sources" heading that stands just before a region. */
function titleOf({ text, blocks }: FixableText, region: Span): Span | undefined {
  const block = blocks[countLeading(blocks, ({ span }) => span.start < region.start) - 1];
  if (!block || !isListTitle(block.prose.text.split('\n')[0] ?? '') || block.span.end > region.start) return undefined;
  const hashes = /#{1,6} +$/.exec(text.slice(Math.max(block.span.start - 10, 0), block.span.start))?.[0].length ?? 0;
  return elementAround(text, block.span, 'h[1-6]|p') ?? { start: block.span.start - hashes, end: block.span.end };
}

/** Replaces the old entries with one numbered list, where the last of them stood or else in a new section. */
export function listEdits(doc: FixableText, old: Entry[], entries: string[]): Edit[] {
  const { text, markup = 'markdown' } = doc;
  const regions = regionsOf(doc, old);
  const home = regions.pop();
  const edits = regions.map((region) => {
    const span = { start: titleOf(doc, region)?.start ?? region.start, end: region.end };
    return { span: withLineEnding(text, span), replacement: '' };
  });

  const lines = entries.map((entry, index) => {
    if (markup === 'html') return `<li>${entry}</li>`;
    return markup === 'text' ? `[${index + 1}] ${entry}` : `${index + 1}. ${entry}`;
  });
  const list = (markup === 'html' ? ['<ol>', ...lines, '</ol>'] : lines).join('\n');
  const heading = {
    html: '<h2>Sources</h2>\n',
    text: 'Sources\n\n',
    markdown: '## Sources\n\n',
    mdx: '## Sources\n\n',
  }[markup];
  const write = (span: Span, words: string): Edit[] => [
    ...edits,
    { span, replacement: words.replaceAll('\n', newlineOf(text)) },
  ];
  if (home) {
    const isTitled =
      titleOf(doc, home) ||
      isListTitle(
        text
          .slice(0, home.start)
          .slice(-100)
          .trimEnd()
          .split(/[\r\n]/)
          .at(-1) ?? '',
      );
    const lead =
      markup === 'html' || /(?:^|[\r\n])$/.test(text.slice(Math.max(home.start - 1, 0), home.start)) ? '' : '\n\n';
    return write(home, `${lead}${isTitled ? '' : heading}${list}`);
  }
  const summary = findSummary(doc)?.start;
  if (summary !== undefined) return write({ start: summary, end: summary }, `${heading}${list}\n\n`);
  const { at, lead } = endOfBody(text, markup);
  return write({ start: at, end: at }, `${lead}${heading}${list}\n`);
}
