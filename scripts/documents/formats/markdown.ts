import type { Token } from 'markdown-it';
import type { Span } from '../../schema/position.ts';
import { findFrontMatter } from '../../system/front-matter.ts';
import { isMoreThanName } from '../claims/cues.ts';
import type { Draft, DraftBlock } from '../draft.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { Lines } from '../positions.ts';
import { type Prose, verbatimProse } from '../prose.ts';
import { readHtml } from './html.ts';
import { type Dialect, MAX_TOKEN_LEVEL, tokenizeBlocks } from './markdown-blocks.ts';
import { type InlineContext, readInline } from './markdown-inline.ts';
import { normalizeLabel, readDestination } from './markdown-links.ts';
import { joinCells } from './rows.ts';

const MDX_STATEMENT = /^(?:import|export) .*(?:\r?\n.*\S.*){0,200}/gm;
const MDX_TAG_LINE = /^[ \t]*<\/?[A-Z][^<>]{0,2000}>[ \t]*$/gm;
const TASK_BOX = /^\[[ xX]\]\s+/;
const FIGURE = /^!\[((?:[^[\]]|\[[^[\]]{0,200}\]){1,2000})\]\(/;
const ADMONITION = /^(?:\[![A-Za-z]+\]|!!! .*|:{3,}.*(?:\s+:{3,}.*){0,9})\s*/;

/** Blanks keep every offset and line where it was. */
function blank(text: string): string {
  return text.replace(/[^\r\n]+/g, (line) => ' '.repeat(line.length));
}

class MarkdownReader {
  readonly blocks: DraftBlock[] = [];
  readonly context: InlineContext = { labels: new Set(), headings: new Set(), comments: [] };
  private readonly lists: { last?: number; written?: string }[] = [];
  private readonly quotations: number[] = [];
  private item: { label?: string } | undefined;
  private readonly text: string;
  private readonly file: string;
  private readonly lines: Lines;

  constructor(text: string, file: string, tokens: Token[]) {
    this.text = text;
    this.file = file;
    this.lines = new Lines(text);
    for (const [index, { type, info }] of tokens.entries()) {
      if (type === 'definition') this.context.labels.add(normalizeLabel(info));
      if (type === 'heading_open') this.context.headings.add(normalizeLabel(tokens[index + 1]?.content ?? ''));
    }
    for (const [index, token] of tokens.entries()) {
      if (token.level > MAX_TOKEN_LEVEL)
        throw pastLimit(file, `nests lists or quotations over ${LIMITS.markdownDepth} deep`);
      this.read(token, tokens[index - 1]);
    }
  }

  private read(token: Token, previous: Token | undefined): void {
    const { type } = token;
    if (type === 'inline' && previous?.type === 'heading_open') this.heading(token, Number(previous.tag.charAt(1)));
    else if (type === 'inline' && previous?.type === 'paragraph_open') this.paragraph(token);
    else if (type === 'tr_open') this.row(token, previous?.type === 'thead_open');
    else if (type === 'fence' || type === 'code_block') this.code(token);
    else if (type === 'html_block') this.html(token);
    else if (type === 'note' || type === 'definition') this.definition(token, type);
    else if (type === 'list_item_open') this.item = { label: this.numberOf(token.info) };
    else if (type === 'blockquote_open') this.quotations.push(this.spanOf(token).start);
    else if (type === 'blockquote_close') this.quotations.pop();
    else if (type.endsWith('_list_open')) this.lists.push({});
    else if (type.endsWith('_list_close')) this.lists.pop();
  }

  /** An item has the number written before it, unless the writer gave every item the same. */
  private numberOf(written: string): string | undefined {
    const list = this.lists.at(-1);
    if (!list || written === '') return undefined;
    list.last = written === list.written ? (list.last ?? 0) + 1 : Number(written);
    list.written = written;
    return String(list.last);
  }

  private spanOf({ map }: Token): Span {
    const [from, to] = map ?? [0, 1];
    return { start: this.lines.at(from).start, end: this.lines.at(to - 1).end };
  }

  /** A token's content where it stands, with the `>` of the block quotations around it blanked. */
  private locate(token: Token): { source: string; start: number } {
    let source = '';
    let start: number | undefined;
    for (const [index, content] of token.content.split('\n').entries()) {
      const words = content.trim();
      if (words === '') continue;
      const line = this.lines.at((token.map?.[0] ?? 0) + index);
      const at = line.start + Math.max(this.text.slice(line.start, line.end).lastIndexOf(words), 0);
      start ??= at;
      source += blank(this.text.slice(start + source.length, at)) + words;
    }
    return { source, start: start ?? this.spanOf(token).start };
  }

  private inline(source: string, start: number): { span: Span; prose: Prose } {
    return { span: { start, end: start + source.length }, prose: readInline(source, start, this.context) };
  }

  private heading(token: Token, level: number): void {
    const { source, start } = this.locate(token);
    this.blocks.push({ kind: 'heading', level, ...this.inline(source.replace(/ \{[#.-][^{}]*\}$/, ''), start) });
  }

  private paragraph(token: Token): void {
    const { source, start } = this.locate(token);
    const level = this.lists.length;
    const skipped = (ADMONITION.exec(source) ?? (this.item ? TASK_BOX.exec(source) : null))?.[0].length ?? 0;
    const content = this.inline(source.slice(skipped).replace(/(?:\s+:{3,9}){1,9}$/, ''), start + skipped);
    content.prose = this.captionOf(source, start, content.prose) ?? content.prose;
    // An alert (`> [!NOTE]`) borrows the syntax of a quotation, but is the author's own voice.
    if (source.startsWith('[!') && skipped > 0) this.quotations.fill(-1);
    const quotation = this.quotations[0] === -1 ? undefined : this.quotations[0];
    const place = level > 0 ? { level, label: this.item?.label, continues: !this.item } : {};
    const kind = level > 0 ? 'item' : quotation === undefined ? 'paragraph' : 'quote';
    const anchors =
      source.includes('<') || source.startsWith(':::')
        ? [...source.matchAll(/ (?:id|name)="([^"]+)"|\{#([^\s}]+)/g)].map(([, id, fenced = '']) => id ?? fenced)
        : undefined;
    if (content.prose.text !== '' || content.prose.marks.length > 0) {
      this.blocks.push({ kind, quotation, anchors, ...place, ...content });
    }
    this.item = undefined;
  }

  /** Pandoc prints the description of an image that is alone in its paragraph as a caption. */
  private captionOf(source: string, start: number, { text, marks }: Prose): Prose | undefined {
    const description = text === '' ? FIGURE.exec(source)?.[1] : undefined;
    if (!description || !isMoreThanName(description)) return undefined;
    const caption = readInline(description, start + 2, this.context);
    return { ...caption, marks: [...marks, ...caption.marks] };
  }

  private row(token: Token, header: boolean): void {
    const line = this.spanOf(token);
    const written = this.text.slice(line.start, line.end).trimEnd();
    const start = line.start + written.search(/[^\s>]|$/);
    const cells: Prose[] = [];
    let from = start - line.start;
    for (const { index } of `${written}|`.matchAll(/(?<!\\)\|/g)) {
      const isEdge = index === from && (index === start - line.start || index === written.length);
      if (!isEdge) cells.push(readInline(written.slice(from, index), line.start + from, this.context));
      from = index + 1;
    }
    this.blocks.push({ kind: 'row', header, span: { start, end: line.start + written.length }, ...joinCells(cells) });
  }

  private code(token: Token): void {
    const span = this.spanOf(token);
    const language = /[\w+#-]+/.exec(token.info)?.[0];
    this.blocks.push({ kind: 'code', span, language, prose: verbatimProse(token.content, span.start) });
  }

  private html(token: Token): void {
    const { source, start } = this.locate(token);
    // Writers put Markdown inside `<details>` and after comments, whether or not it renders there.
    if (!/^<(?:pre|script|style|table)/i.test(source) && /\]\(|\[\^|^<!--/.test(source)) {
      this.paragraph(token);
      return;
    }
    const { blocks, comments } = readHtml(source, this.file, start);
    for (const block of blocks) this.blocks.push(block);
    for (const comment of comments) this.context.comments.push(comment);
  }

  private definition(token: Token, kind: 'note' | 'definition'): void {
    const whole = this.spanOf(token);
    const written = this.text.slice(whole.start, whole.end).replace(/^[ \t>]+/gm, blank);
    const opening = Math.max(written.indexOf(`[${token.info}]:`), 0);
    const span = { start: whole.start + opening, end: whole.start + written.trimEnd().length };
    const start = span.start + token.info.length + 3;
    const body = written.slice(start - whole.start);
    const destination = kind === 'definition' ? readDestination(body, start) : undefined;
    const prose = destination ? verbatimProse('', start) : readInline(body, start, this.context);
    if (destination) {
      const { target, title, span: addressSpan } = destination;
      prose.marks.push({ kind: 'link', start: 0, end: 0, outer: span, target, title, addressSpan });
    }
    this.blocks.push({ kind, span, prose, label: normalizeLabel(token.info) });
  }
}

export function readMarkdown(text: string, file: string, dialect: Dialect): Draft {
  const front = findFrontMatter(text);
  let body = (front ? blank(text.slice(0, front.end)) + text.slice(front.end) : text).replaceAll('\0', '\ufffd');
  if (dialect === 'mdx') body = blankOutsideFences(body);
  const { blocks, context } = new MarkdownReader(body, file, tokenizeBlocks(body, dialect));
  const frontMatter = front?.language === 'yaml' ? front.fields : undefined;
  return { text, blocks, comments: context.comments, frontMatter };
}

/** MDX's statements and component tags are code, and the Markdown between the tags is prose. */
function blankOutsideFences(text: string): string {
  const parts = text.split(/(?=^[ \t]*```)/m);
  const fenced = /^[ \t]*```/.test(text) ? 0 : 1;
  const blanked = (part: string): string => part.replace(MDX_STATEMENT, blank).replace(MDX_TAG_LINE, blank);
  return parts.map((part, index) => (index % 2 === fenced ? part : blanked(part))).join('');
}
