import type { Piece } from '../../page.ts';

/** One name of a chain, with its arguments when it is called. */
export interface Link {
  at: Piece;
  list?: Piece;
}

/** `shop.cart(id).total()`, or a name alone, with the code of its line before and after it. */
export interface Chain {
  head: Link;
  links: Link[];
  before: string;
  after: string;
}

const HEAD = /(?<![\w$]|(?<!\.)\.\s{0,40}|::)[A-Za-z_$][\w$]*/g;
const NEXT = /(?:\?|!|::<[\w\s,()]*>)?\s*(?:\.|::)\s*([A-Za-z_$][\w$]*)/dy;
const OPENING = /(?:(?:::)?<[\w\s,.?[\]]*>)?\(/y;
const MAX_LIST = 5000;

function closingOf(text: string, from: number): number | undefined {
  let depth = 1;
  for (let at = from; at < Math.min(text.length, from + MAX_LIST); at++) {
    if (text[at] === '(') depth++;
    if (text[at] === ')' && --depth === 0) return at;
  }
  return undefined;
}

function linkAt({ text, start }: Piece, name: string, index: number): { link: Link; end: number } {
  const at = { text: name, start: start + index };
  OPENING.lastIndex = index + name.length;
  if (!OPENING.test(text)) return { link: { at }, end: index + name.length };
  const from = OPENING.lastIndex;
  const to = closingOf(text, from);
  // An unclosed list reads as one that is cut short.
  const list = { text: to === undefined ? '...' : text.slice(from, to), start: start + from };
  return { link: { at, list }, end: to === undefined ? from : to + 1 };
}

/** Every chain of code without strings and comments, those inside arguments included, in the order of their starts. */
export function chainsIn(code: Piece): Chain[] {
  return [...code.text.matchAll(HEAD)].map(({ 0: name, index }) => {
    let { link: head, end } = linkAt(code, name, index);
    const links: Link[] = [];
    for (;;) {
      NEXT.lastIndex = end;
      const member = NEXT.exec(code.text)?.[1];
      if (!member) break;
      const next = linkAt(code, member, NEXT.lastIndex - member.length);
      links.push(next.link);
      end = next.end;
    }
    const before = code.text.slice(Math.max(0, index - 120), index).replace(/^[\s\S]*\n/, '');
    return { head, links, before, after: code.text.slice(end, end + 120).split('\n')[0] ?? '' };
  });
}
