import { Parser } from 'htmlparser2';
import type { Span } from '../../schema/position.ts';
import type { Draft, DraftBlock } from '../draft.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { HARD_BREAK, type Mark, type Markup, outerSpan, type Prose, ProseBuilder, verbatimProse } from '../prose.ts';
import { isHidden, markOfTag } from './html-tags.ts';
import { joinCells } from './rows.ts';

const UNREAD = /^(?:script|style|title|template|noscript|svg|nav|button|select|textarea|iframe)$/;
const BLOCK =
  /^(?:p|div|h[1-6]|li|ul|ol|dl|dt|dd|blockquote|pre|table|caption|tr|section|article|aside|header|footer|main|figure|figcaption|details|summary|address|hr|body|form)$/;
const NOTE_ID = /^(?:user-content-)?(?:fn|footnote|endnote|_ftn|_edn|ftn|edn)[-:_]?(?!ref)\w+$/i;
const LABEL = /^\[[\w-]{1,30}\]$/;
const BACK_LINK = /^(?:[↑↩^]|[\ufe0e\ufe0f\s])+$/u;

/** An open element, with what it takes over from those around it. */
interface Frame {
  name: string;
  start: number;
  unread: boolean;
  depth: number;
  heading?: number;
  code?: { text: string; language?: string };
  quotation?: number;
  /** The marks that a browser puts around the innermost `<q>`. */
  quotationMarks?: string;
  caption?: boolean;
  /** A `<blockquote cite>`, as a link with no words. */
  cited?: Mark;
  list?: { next?: number };
  item?: { label?: string; note: boolean; written: boolean };
  row?: { cells: Prose[]; header: boolean };
  inCell?: boolean;
  mark?: { markup: Markup; prose: ProseBuilder; from: number };
}

class HtmlReader {
  readonly blocks: DraftBlock[] = [];
  readonly comments: Span[] = [];
  base: string | undefined;
  private readonly frames: Frame[] = [];
  private frame: Frame = { name: '', start: 0, unread: false, depth: 0 };
  private prose = new ProseBuilder();
  private anchors: string[] = [];
  /** A `<dt>` held only a label such as `[2]`, and its `<dd>` is the rest of that entry. */
  private labelWaits = false;
  private readonly parser: Parser;

  constructor(html: string, offset: number, file: string) {
    const here = (): Span => ({ start: offset + this.parser.startIndex, end: offset + this.parser.endIndex + 1 });
    this.parser = new Parser(
      {
        onopentag: (name, attributes) => {
          if (this.frames.length > LIMITS.htmlDepth) throw pastLimit(file, `nests over ${LIMITS.htmlDepth} elements`);
          this.open(name, attributes, html.slice(this.parser.startIndex, this.parser.endIndex + 1), here());
        },
        onclosetag: (_name, implied) => this.close(implied ? undefined : here().end),
        ontext: (text) => this.text(text, here()),
        oncomment: (text) => this.comments.push({ start: here().start + 4, end: here().start + 4 + text.length }),
        onend: () => this.flush(),
      },
      { recognizeSelfClosing: true },
    );
    this.parser.end(html);
  }

  private open(name: string, attributes: Record<string, string>, tag: string, span: Span): void {
    const parent = this.frame;
    if (name === 'dd' && this.labelWaits) this.prose.add(' ', span.start, span.end);
    else if (BLOCK.test(name)) this.breakBlock(span);
    this.labelWaits = false;
    if (name === 'br') this.prose.add(HARD_BREAK, span.start, span.end);
    const frame: Frame = { ...parent, name, start: span.start, mark: undefined, cited: undefined };
    this.frames.push(parent);
    this.frame = frame;
    frame.unread ||= UNREAD.test(name) || (BLOCK.test(name) && isHidden(name, attributes));
    if (name === 'base' || attributes.rel === 'canonical') this.base ??= attributes.href;
    const id = attributes.id ?? (name === 'a' ? attributes.name : undefined);
    if (id && !frame.unread) this.anchors.push(id);

    if (/^h[1-6]$/.test(name)) frame.heading = Number(name.charAt(1));
    else if (name === 'blockquote') {
      frame.quotation ??= span.start;
      if (attributes.cite) frame.cited = { kind: 'link', start: 0, end: 0, outer: span, target: attributes.cite };
    } else if (name === 'figcaption' || name === 'footer') frame.caption = true;
    else if (name === 'pre') frame.code = { text: '' };
    else if (name === 'ol') frame.list = { next: Number.parseInt(attributes.start ?? '', 10) || 1 };
    else if (name === 'ul') frame.list = {};
    else if (name === 'li') this.openItem(attributes);
    else if (name === 'tr' && !frame.inCell) frame.row = { cells: [], header: true };
    else if ((name === 'td' || name === 'th') && frame.row) {
      frame.inCell = true;
      frame.row.header &&= name === 'th';
    } else if (frame.code) frame.code.language ??= /language-(\S+)/.exec(attributes.class ?? '')?.[1];
    else {
      const markup = markOfTag(name, attributes, tag, span.start);
      if (markup) frame.mark = { markup, prose: this.prose, from: this.prose.next };
      if (name === 'q') {
        frame.quotationMarks = parent.quotationMarks === '“”' ? '‘’' : '“”';
        this.text(frame.quotationMarks.charAt(0), span);
      }
    }
  }

  private openItem(attributes: Record<string, string>): void {
    const { frame } = this;
    const number = frame.list?.next && (Number.parseInt(attributes.value ?? '', 10) || frame.list.next);
    if (frame.list && number) frame.list.next = number + 1;
    frame.depth++;
    frame.item = { label: number?.toString(), note: NOTE_ID.test(attributes.id ?? ''), written: false };
  }

  private text(text: string, { start, end }: Span): void {
    const { unread, code, mark } = this.frame;
    if (unread || (mark?.markup.target?.startsWith('#') && BACK_LINK.test(text))) return;
    if (code) code.text += text;
    else this.prose.add(text, start, end);
  }

  /** `end` is absent when the page left the closing tag out. */
  private close(end: number | undefined): void {
    const { name, start, mark, row, code, unread, cited, quotation, quotationMarks } = this.frame;
    const parent = this.frames.pop() ?? this.frame;
    const span = { start, end: end ?? Math.max(start, this.prose.end) };
    if (name === 'q' && quotationMarks) this.text(quotationMarks.charAt(1), { start: this.prose.end, end: span.end });
    if (mark?.prose === this.prose) this.prose.mark(mark.from, mark.markup, span);
    this.labelWaits = name === 'dt' && LABEL.test(this.prose.build().text);
    if (BLOCK.test(name) && !this.labelWaits) this.breakBlock({ start: span.end, end: span.end });
    if (this.frame.inCell && !parent.inCell) row?.cells.push(this.takeProse());
    else if (row && row !== parent.row && row.cells.some(({ text }) => text !== '')) {
      this.push({ kind: 'row', header: row.header, ...joinCells(row.cells) });
    } else if (code && name === 'pre' && !unread) {
      const prose = verbatimProse(code.text.replace(/\r\n?/g, '\n'), start);
      this.blocks.push({ kind: 'code', span, language: code.language, prose });
    }
    if (cited && !unread) {
      const prose = verbatimProse('', span.end, [cited]);
      this.blocks.push({ kind: 'quote', span: { start: span.end, end: span.end }, quotation, prose });
    }
    this.frame = parent;
  }

  private breakBlock({ start, end }: Span): void {
    if (this.frame.inCell) this.prose.add(HARD_BREAK, start, end);
    else this.flush();
  }

  private takeProse(): Prose {
    const prose = this.prose.build();
    this.prose = new ProseBuilder();
    return prose;
  }

  private flush(): void {
    if (this.prose.next === 0) {
      this.takeProse();
      return;
    }
    const prose = this.takeProse();
    const { heading, item, depth, quotation } = this.frame;
    if (heading) this.push({ kind: 'heading', level: heading, prose });
    else if (item) {
      const kind = item.note ? 'note' : 'item';
      this.push({ kind, level: depth, label: item.written ? undefined : item.label, continues: item.written, prose });
      item.written = true;
    } else this.push({ kind: quotation === undefined ? 'paragraph' : 'quote', prose });
  }

  private push(block: Omit<DraftBlock, 'span'>): void {
    const span = outerSpan(block.prose, { start: 0, end: block.prose.text.length });
    this.blocks.push({
      ...block,
      span,
      quotation: this.frame.quotation,
      attributes: this.frame.caption,
      anchors: this.anchors,
    });
    this.anchors = [];
  }
}

/** Reads a page, or a piece of HTML that stands at `offset` in another document. */
export function readHtml(html: string, file: string, offset = 0): Draft {
  const { blocks, comments, base } = new HtmlReader(html, offset, file);
  return { text: html, blocks, comments, base };
}
