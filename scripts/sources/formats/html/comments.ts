import { commentMarkup, isSignOfComment } from './comment-markup.ts';
import { BLOCKS, HEADINGS } from './elements.ts';
import type { Metadata } from './metadata.ts';
import type { Attributes } from './scan.ts';
import type { TextWriter } from './writer.ts';

/** An element whose markup suggests readers' comments. */
interface Candidate {
  depth: number;
  isClear: boolean;
  /** Its marks in the page's text, and in the margin. */
  visible: [from: number, to: number];
  margin: [from: number, to: number];
  /** The page's counts when it opened. */
  before: Counts;
  /** The page's counts when it closed. */
  after: Counts;
}

interface Counts {
  /** Characters outside links and navigation. */
  characters: number;
  signs: number;
  code: number;
  headings: number;
  /** The page's first `<h1>` and its `<main>`, which no comment holds. */
  landmarks: number;
}

/** Where an element stands in the page. */
interface Setting {
  depth: number;
  furniture: boolean;
  preformatted: boolean;
}

const SENTENCE_END = /[.!?。！？।؟]["'”’»)\]]{0,3}$/;
const FORUM_CLASS = /(?:^|\s)(?:forums?|discussion)(?:\s|$)/i;
const MIN_SENTENCE = 15;
const KEPT_OF_BLOCK = 200;
/** Their sentences are prompts to sign in. */
const PROMPTS = new Set(['details', 'dialog']);

/** Finds readers' comments among a page's visible elements. */
export class CommentFinder {
  private readonly visible: TextWriter;
  private readonly margin: TextWriter;
  private readonly open: Candidate[] = [];
  private readonly closed: Candidate[] = [];
  private readonly counts: Counts = { characters: 0, signs: 0, code: 0, headings: 0, landmarks: 0 };
  private hasTitle = false;
  private isForum = false;
  /** The mark of the first sentence that the page says itself, after its title if it has one. */
  private firstSentence = Number.POSITIVE_INFINITY;
  private block = '';
  private openPrompts = 0;

  constructor(visible: TextWriter, margin: TextWriter) {
    this.visible = visible;
    this.margin = margin;
  }

  get isInComment(): boolean {
    return this.open.length > 0;
  }

  enter(name: string, attributes: Attributes, { depth, furniture, preformatted }: Setting): void {
    if (BLOCKS.has(name)) this.endBlock();
    if (PROMPTS.has(name)) this.openPrompts++;
    if (name === 'body') this.isForum ||= FORUM_CLASS.test(attributes.get('class') ?? '');
    this.count(name, furniture);
    if (preformatted && name !== 'textarea') return;
    if (this.isInComment && isSignOfComment(name, attributes)) this.counts.signs++;
    const markup = commentMarkup(name, attributes);
    if (!markup) return;
    const counts = { ...this.counts };
    this.open.push({
      depth,
      isClear: markup === 'clear',
      visible: [this.visible.mark(), 0],
      margin: [this.margin.mark(), 0],
      before: counts,
      after: counts,
    });
  }

  /** Takes the page's own words, without its navigation, and how many characters they were written as. */
  text(text: string, characters: number): void {
    this.counts.characters += characters;
    if (this.firstSentence !== Number.POSITIVE_INFINITY || this.openPrompts > 0) return;
    this.block = (this.block + text.replace(/\s+/g, ' ')).slice(-KEPT_OF_BLOCK);
  }

  leave(name: string, { depth }: Setting): void {
    if (HEADINGS.has(name)) this.block = '';
    if (BLOCKS.has(name)) this.endBlock();
    if (PROMPTS.has(name)) this.openPrompts--;
    const candidate = this.open.at(-1);
    if (candidate?.depth !== depth) return;
    this.open.pop();
    candidate.visible[1] = this.visible.mark();
    candidate.margin[1] = this.margin.mark();
    candidate.after = { ...this.counts };
    const isEmpty = candidate.visible[0] === candidate.visible[1];
    if (isEmpty || candidate.after.landmarks > candidate.before.landmarks) return;
    this.closed.push(candidate);
  }

  /** Labels the comments in the text. A thread, whose posts are all that it says, has none. */
  finish(kind: Metadata['kind']): void {
    const comments = this.closed.filter((candidate) => this.holdsComments(candidate));
    if (this.isForum || kind === 'forum' || (kind !== 'article' && this.opensWithOneOf(comments))) return;
    for (const { visible, margin } of comments) {
      this.visible.label('comment', ...visible);
      this.margin.label('comment', ...margin);
    }
  }

  private opensWithOneOf(comments: Candidate[]): boolean {
    // A count of comments often stands above an article, and is no post.
    const posts = comments.filter(({ before, after }) => after.characters - before.characters >= MIN_SENTENCE);
    return posts.some(({ visible: [from] }) => from <= this.firstSentence);
  }

  private holdsComments({ isClear, before, after }: Candidate): boolean {
    if (isClear || after.signs > before.signs) return true;
    const isLastSection = after.headings === this.counts.headings;
    return isLastSection && after.code === before.code;
  }

  private count(name: string, furniture: boolean): void {
    if (name === 'pre' || name === 'code') this.counts.code++;
    else if (name === 'main') this.counts.landmarks++;
    else if (HEADINGS.has(name) && !furniture) this.counts.headings++;
    if (name !== 'h1' || this.hasTitle) return;
    this.hasTitle = true;
    this.counts.landmarks++;
    // What stands above the title is a banner.
    if (this.closed.length === 0) this.firstSentence = Number.POSITIVE_INFINITY;
  }

  private endBlock(): void {
    if (this.block === '') return;
    const block = this.block.trim();
    if (block.length >= MIN_SENTENCE && SENTENCE_END.test(block)) this.firstSentence = this.visible.mark() - 1;
    this.block = '';
  }
}
