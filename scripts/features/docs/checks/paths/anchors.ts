import { slug } from 'github-slugger';
import type { Repository } from '../../code/repository.ts';
import { hint, lookalikes } from '../../likeness.ts';
import { fails, holds, lineIn, type Settlement } from '../../outcome.ts';
import type { Piece } from '../../page.ts';

/** A heading in either style, an element's id or name, `{#id}`, or an HTML heading. */
const ANCHOR = /^[ >]{0,6}#{1,6}(.+)|^(.+)\r?\n[=-]{2}|\b(?:id|name)=["']?([^"'\s>]+)|\{#([\w-]+)|<h\d[^<>]*>(.+)/gm;
const ID = /\b(?:id|name)=["']?([^"'\s>]+)|\{#([\w-]+)/g;
/** The viewer supplies these. */
const ALWAYS_THERE = /^(?:top|readme|L\d.*|line\d+|:~:.*|[/!].*)?$/;

/** Renderers differ in punctuation. */
function loosely(name: string): string {
  return name.toLowerCase().replace(/^user-content-|[^\p{L}\p{N}]/gu, '');
}

export function checkAnchor(at: Piece, file: string, fragment: string, repository: Repository): Settlement[] {
  const text = repository.read(file);
  if (!text || !/\.(?:md|markdown|html?)$/i.test(file) || ALWAYS_THERE.test(fragment)) return [];
  // They also differ in how they number repeated headings.
  const wanted = [loosely(fragment), loosely(fragment.replace(/[-_]\d+$/, ''))];
  const anchors: string[] = [];
  for (const match of [...text.matchAll(ANCHOR), ...text.matchAll(ID)]) {
    const title = match
      .slice(1)
      .join('')
      .replace(/\]\([^()]*\)|&\w+;/g, '');
    const plain = title.replace(/<[^<>]*>/g, '');
    if ([plain, title, title.replace(/\]\[[^\]]*\]/g, '')].some((own) => wanted.includes(loosely(own))))
      return [holds(at, 'missing-heading', lineIn(repository, file, match.index))];
    anchors.push(slug(plain.trim()));
  }
  const closest = lookalikes(fragment, anchors)[0];
  return [fails(at, 'missing-heading', `${file} has no heading or anchor #${fragment}.${hint(closest)}`)];
}
