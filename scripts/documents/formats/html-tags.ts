import { decodeHTMLAttribute } from 'entities/decode';
import { hidesItself } from '../../sources/formats/html/visibility.ts';
import type { Markup } from '../prose.ts';

type Attributes = Record<string, string>;

const ATTRIBUTE = /\s([\w-]{1,40})\s?=\s?(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/dg;

export function readAttributes(tag: string): Attributes {
  const pairs = [...tag.matchAll(ATTRIBUTE)].map(([, name = '', double, single, bare]) => [
    name.toLowerCase(),
    decodeHTMLAttribute(double ?? single ?? bare ?? ''),
  ]);
  return Object.fromEntries(pairs);
}

export function isHidden(name: string, attributes: Attributes): boolean {
  return hidesItself(name, new Map(Object.entries(attributes))) === true;
}

/** What an inline element means for the words in it. `tag` is its opening tag, which stands at `offset`. */
export function markOfTag(name: string, attributes: Attributes, tag: string, offset: number): Markup | undefined {
  // Words that are struck out are no more claimed than those that cannot be seen.
  if (isHidden(name, attributes) || /^(?:del|s|strike)$/.test(name)) return { kind: 'hidden' };
  if (name === 'sup') return { kind: 'superscript' };
  if (/^(?:code|kbd|samp|tt|var|math)$/.test(name)) return { kind: 'code' };
  if (name === 'q' && attributes.cite) return { kind: 'link', target: attributes.cite.trim() };
  if (name !== 'a' || attributes.href === undefined) {
    return /^(?:em|i|b|strong|cite|u|mark|span|q|small|sub)$/.test(name) ? { kind: 'emphasis' } : undefined;
  }
  const href = [...tag.matchAll(ATTRIBUTE)].find((match) => match[1]?.toLowerCase() === 'href');
  const value = href?.indices?.slice(2).find((range) => range !== undefined);
  const addressSpan = value && { start: offset + value[0], end: offset + value[1] };
  return { kind: 'link', target: attributes.href.trim(), title: attributes.title, addressSpan };
}
