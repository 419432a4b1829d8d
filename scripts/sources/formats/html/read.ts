import type { Aside, SourceContent } from '../../../schema/source.ts';
import { CommentFinder } from './comments.ts';
import { BLOCKS, FURNITURE, HEADINGS, PREFORMATTED, TABLE_PARTS, UNREAD } from './elements.ts';
import { Metadata, type Region, regionOf } from './metadata.ts';
import { type Attributes, NO_ATTRIBUTES } from './scan.ts';
import { Stylesheet } from './stylesheet.ts';
import { nameByRole, Tables } from './tables.ts';
import { type TreeVisitor, walkHtml } from './tree.ts';
import { hasZeroFont, isHidden, isStruck } from './visibility.ts';
import { TextWriter } from './writer.ts';

/** What tells a real page from a wall, an error page or an empty shell. */
export interface PageTraits {
  headings: string[];
  /** How much of the visible text lies outside links, navigation and controls. */
  ownLength: number;
  /** The start of that text, one block a line. */
  ownText: string;
  hasScript: boolean;
  hasPasswordField: boolean;
  /** Whether an element that scripts usually fill, such as `#root`, is empty. */
  hasEmptyMount: boolean;
  /** Whether it loads a bot check of a kind that never comes with the real page. */
  hasChallenge: boolean;
  /** Whether it shows another document in a frame. */
  hasEmbed: boolean;
  paywalled: boolean;
  refresh?: string;
}

export interface HtmlContent extends SourceContent {
  title?: string;
  publishedAt?: string;
  traits: PageTraits;
}

export interface ReadingOptions {
  /** That no table is page layout, as in a Word file. */
  tablesHoldData?: boolean;
}

interface Frame {
  name: string;
  attributes: Attributes;
  /** Where the element's text goes; nowhere when it is never shown. */
  writer: TextWriter | undefined;
  mark: number;
  /** The writer's length as the element opened. */
  start: number;
  depth: number;
  /** The margin's mark, if the element is struck out. */
  struckAt: number | undefined;
  region: Region;
  preformatted: boolean;
  furniture: boolean;
  zeroFont: boolean;
  setApart: boolean;
}

const MOUNT_ID = /^(?:root|app|__next|__nuxt|___gatsby|app-root|react-root|main|content|svelte|swagger-ui)$/;
const CHALLENGE_SCRIPT =
  /\/orchestrate\/(?:chl_page|managed|jsch)|captcha-delivery\.com|\/captcha\/captcha\.js|_Incapsula_Resource\?[CS]WUDNSAI/;
const BLOCK_STYLE = /display\s*:\s*(?:block|flex)/;
const BLOCK_CLASS = /(?:^| )(?:d-)?block(?: |$)/;
/** Shorter `<noscript>` text is a notice; longer text on an otherwise bare page is the page itself, as on forums. */
const MIN_FALLBACK_PAGE = 400;
const OWN_TEXT_KEPT = 2500;
const MAX_ANCESTORS = 4;

/** The text that a reader sees, apart from the text that the page hides. Throws a UserError past the nesting limit. */
export function readHtml(html: string, options: ReadingOptions = {}): HtmlContent {
  const reader = new PageReader(options);
  walkHtml(html, reader);
  return reader.finish();
}

class PageReader implements TreeVisitor {
  private readonly visible = new TextWriter();
  private readonly hidden = new TextWriter();
  private readonly noscript = new TextWriter();
  /** Words that are seen, and are no part of the sentence that they stand in. They follow the page's text. */
  private readonly margin = new TextWriter();
  private readonly stylesheet = new Stylesheet(() => this.ancestors());
  private readonly metadata = new Metadata();
  private readonly comments = new CommentFinder(this.visible, this.margin);
  private readonly tables: Map<TextWriter, Tables>;
  private readonly anchors = new Set<string>();
  private readonly traits = {
    headings: [] as string[],
    ownLength: 0,
    ownText: '',
    hasScript: false,
    hasPasswordField: false,
    hasEmptyMount: false,
    hasChallenge: false,
    hasEmbed: false,
  };
  private readonly parents: Frame[] = [];
  private title: string | undefined;
  private openDrawings = 0;
  private frame: Frame = {
    name: '',
    attributes: NO_ATTRIBUTES,
    writer: this.visible,
    mark: 0,
    start: 0,
    depth: 0,
    struckAt: undefined,
    region: 'page',
    preformatted: false,
    furniture: false,
    zeroFont: false,
    setApart: false,
  };

  constructor({ tablesHoldData = false }: ReadingOptions) {
    const writers = [this.visible, this.hidden, this.noscript, this.margin];
    this.tables = new Map(writers.map((writer) => [writer, new Tables(writer, tablesHoldData)]));
  }

  enter(tag: string, attributes: Attributes): void {
    const name = nameByRole(tag, attributes);
    const parent = this.frame;
    const writer = this.writerFor(tag, attributes);
    this.parents.push(parent);
    this.frame = {
      name,
      attributes,
      writer,
      mark: writer?.mark() ?? 0,
      start: writer?.length ?? 0,
      depth: parent.depth + 1,
      struckAt: isStruck(name, attributes, this.stylesheet) ? this.margin.mark() : undefined,
      region: regionOf(name, parent.region),
      preformatted: parent.preformatted || PREFORMATTED.has(name),
      furniture: parent.furniture || FURNITURE.has(name),
      zeroFont: attributes.size === 0 ? parent.zeroFont : hasZeroFont(attributes),
      setApart: isSetApart(name, attributes),
    };
    this.note(name, attributes);
    if (!writer) return;
    if (writer === this.visible) this.comments.enter(name, attributes, this.frame);
    if (TABLE_PARTS.has(name)) this.tables.get(writer)?.enter(name);
    else if (writer !== parent.writer || BLOCKS.has(name)) writer.breakLine();
    else if (name === 'q') writer.write('“');
    else if (this.frame.setApart) writer.space();
    // Cells that reach down from earlier rows have just been written, and are no part of this one.
    if (name === 'td' || name === 'th') this.frame.mark = writer.mark();
  }

  leave(): void {
    const { frame } = this;
    const { name, attributes, writer, mark, start, struckAt, setApart } = frame;
    this.frame = this.parents.pop() as Frame;
    if (name === 'svg') this.openDrawings--;
    if (!writer) return;
    if (struckAt !== undefined) {
      writer.label('deleted', mark, writer.mark());
      if (writer === this.visible) this.margin.label('deleted', struckAt, this.margin.mark());
    }
    if (TABLE_PARTS.has(name)) this.tables.get(writer)?.leave(name, attributes);
    else if (BLOCKS.has(name)) writer.breakLine();
    else if (name === 'sup') writer.raise(mark);
    else if (name === 'q') writer.write('”');
    else if (setApart) writer.space();
    if (BLOCKS.has(name)) this.tables.get(writer)?.leaveBlock(name, mark, start, this.frame.mark);
    if (writer !== this.visible) return;
    const mayBeDate = name === 'time' || attributes.has('itemprop');
    if (mayBeDate && !this.comments.isInComment) this.metadata.addDated(frame, () => writer.since(mark));
    this.comments.leave(name, frame);
    if (this.traits.ownLength < OWN_TEXT_KEPT && BLOCKS.has(name)) this.traits.ownText += '\n';
    if (HEADINGS.has(name)) this.traits.headings.push(tidy(writer.since(mark)));
    else if (writer.mark() === mark && MOUNT_ID.test(attributes.get('id') ?? name)) this.traits.hasEmptyMount = true;
  }

  text(text: string): void {
    const { name, attributes, writer, preformatted, furniture, zeroFont } = this.frame;
    if (!writer) {
      if (name === 'style' && this.stylesApply()) this.stylesheet.add(text);
      else if (name === 'title' && this.openDrawings === 0) this.title ??= tidy(text);
      else if (attributes.get('type') === 'application/ld+json') this.metadata.addJsonLd(text);
      return;
    }
    const before = this.visible.length;
    if (zeroFont && text.trim() !== '') this.hidden.write(`${text} `);
    else if (preformatted) writer.writePreformatted(text);
    else writer.write(text);
    if (furniture || writer !== this.visible) return;
    this.comments.text(text, this.visible.length - before);
    if (this.traits.ownLength < OWN_TEXT_KEPT) this.traits.ownText += withPlainSpaces(text.slice(0, OWN_TEXT_KEPT));
    this.traits.ownLength += this.visible.length - before;
  }

  finish(): HtmlContent {
    const { visible, margin, hidden, noscript, metadata, traits } = this;
    const isFallback = traits.ownLength < MIN_FALLBACK_PAGE && noscript.length >= MIN_FALLBACK_PAGE;
    if (isFallback) {
      traits.ownLength += noscript.length;
      traits.ownText += `\n${noscript}`;
    }
    const title = this.title || tidy(metadata.socialTitle ?? '') || traits.headings[0] || undefined;
    const { paywalled, refresh } = metadata;
    for (const tables of this.tables.values()) tables.finish();
    this.comments.finish(metadata.kind);
    const shown = isFallback ? [visible, margin, noscript] : [visible, margin];
    const join = (writers: TextWriter[]): string => writers.map(String).filter(Boolean).join('\n');
    return {
      ...textOf(shown),
      hiddenText: join(isFallback ? [hidden] : [hidden, noscript]) || undefined,
      ...metadata.dates,
      // Copied, because a slice of a string keeps the whole page in memory.
      ...JSON.parse(JSON.stringify({ anchors: [...this.anchors], title, traits: { ...traits, paywalled, refresh } })),
    };
  }

  /** Styles for print, for readers without scripts or inside a template say nothing of the page as it is seen. */
  private stylesApply(): boolean {
    const media = this.frame.attributes.get('media') ?? 'all';
    return this.parents.at(-1)?.writer === this.visible && (media === 'all' || media === 'screen');
  }

  private writerFor(name: string, attributes: Attributes): TextWriter | undefined {
    const { writer } = this.frame;
    if (!writer || UNREAD.has(name)) return undefined;
    if (writer === this.hidden || isHidden(name, attributes, this.stylesheet)) return this.hidden;
    if (name === 'del' && writer === this.visible) return this.margin;
    const classes = name === 'span' && writer === this.visible ? attributes.get('class') : undefined;
    // KaTeX writes each formula twice, and the other copy is MathML.
    if (classes === 'katex-html' && this.frame.attributes.get('class') === 'katex' && writer.mark() > this.frame.mark)
      return undefined;
    if (classes === 'sidenote' || classes === 'marginnote') return this.margin;
    return name === 'noscript' ? this.noscript : writer;
  }

  /** The nearest open elements, apart from the two whose classes scripts change as the page loads. */
  private ancestors(): Attributes[] {
    const frames = [...this.parents.slice(-MAX_ANCESTORS), this.frame];
    return frames.filter(({ name }) => name !== 'html' && name !== 'body').map(({ attributes }) => attributes);
  }

  private note(name: string, attributes: Attributes): void {
    if (name === 'svg') this.openDrawings++;
    else if (name === 'script' && !attributes.get('type')?.includes('json')) this.traits.hasScript = true;
    if (attributes.size === 0) return;
    const id = attributes.get('id');
    const anchorName = name === 'a' ? attributes.get('name') : undefined;
    if (id) this.anchors.add(id);
    this.metadata.addType(attributes.get('itemtype'));
    if (anchorName) this.anchors.add(anchorName);
    if ((name === 'script' || name === 'iframe') && CHALLENGE_SCRIPT.test(attributes.get('src') ?? ''))
      this.traits.hasChallenge = true;
    if (name === 'iframe' || name === 'frame' || name === 'embed' || name === 'object')
      this.traits.hasEmbed ||= this.parents.at(-1)?.writer === this.visible;
    else if (name === 'meta' && !this.comments.isInComment) this.metadata.addMeta(attributes);
    else if (name === 'input' && attributes.get('type') === 'password') this.traits.hasPasswordField = true;
  }
}

/** The writers' texts, one after another. */
function textOf(writers: TextWriter[]): Pick<SourceContent, 'text' | 'asides'> {
  let text = '';
  let asides: Aside[] = [];
  for (const writer of writers.filter(({ length }) => length > 0)) {
    if (text !== '') text += '\n';
    asides = asides.concat(writer.asides(text.length));
    text += writer.toString();
  }
  return asides.length > 0 ? { text, asides } : { text };
}

/** An inline element that is laid out as a box, so that its words do not run into its neighbours'. */
function isSetApart(name: string, attributes: Attributes): boolean {
  if (name !== 'span' || attributes.size === 0) return name === 'button';
  const style = attributes.get('style');
  const classes = attributes.get('class');
  return (
    (style !== undefined && BLOCK_STYLE.test(style)) ||
    (classes?.includes('block') === true && BLOCK_CLASS.test(classes))
  );
}

/** Each run of white space as one space. The pattern passes over those that already are, which are nearly all. */
function withPlainSpaces(text: string): string {
  return text.replace(/\s{2,}|[^\S ]/g, ' ');
}

function tidy(text: string): string {
  return withPlainSpaces(text.slice(0, 1000)).trim().slice(0, 300);
}
