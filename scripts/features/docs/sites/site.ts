import { posix } from 'node:path';
import type { Repository } from '../code/repository.ts';

/** How a site generator turns some of the repository's files into addresses. */
export interface Site {
  /** The folders that hold its pages. */
  folders: string[];
  /** More folders whose files it serves from its root. */
  assets?: string[];
  /** What may stand before every address, such as `/shop/`. */
  bases?: string[];
  /** A page's addresses, the main one first; by default its path from its folder. */
  addressesOf?(page: string, file: string): string[];
  /** A link to a page's file may also be read from the top of its folder. */
  readsFromTop?: boolean;
  /** Addresses that the generator fills by itself. */
  builtIn?: RegExp;
  /** It has pages or addresses that the files do not show, so that no link to one is certainly dead. */
  isOpen: boolean;
  /** A heading's id, where that is not GitHub's. */
  slug?(heading: string): string;
  /** Its rule for those ids is not known. */
  hasOwnIds?: boolean;
  /** A link may name a label of any page, or an object of the code. */
  hasLabels?: boolean;
  /** The text of its configuration, which may list redirects. */
  config: string;
}

export interface SiteGenerator {
  /** Matches a configuration file. Its first group is the site's own folder, with a closing slash unless empty. */
  config: RegExp;
  read(home: string, config: string, repository: Repository): Site;
}

export const PAGE = /\.(?:mdx?|markdown|rst|ipynb)$/i;

export const isInside = (folder: string, path: string): boolean => folder === '.' || path.startsWith(`${folder}/`);

export const folderAt = (...parts: string[]): string => posix.join('.', ...parts).replace(/\/$/, '');

/** The strings that a JavaScript configuration gives to a key. It is read, and never run. */
export function stringsOf(key: string, config: string): string[] {
  const lines = [...config.matchAll(new RegExp(`^(?!\\s*//).*?\\b${key}["']?:(\\s*\\[[^\\]]*|.*)`, 'gm'))];
  return lines.flatMap(([, value = '']) => {
    const own = /^\s*\[/.test(value) ? value : (value.split(/[,}]/)[0] ?? '');
    return [...own.matchAll(/["'`]([^"'`]*)["'`]/g)].map(([, text = '']) => text);
  });
}

export const withoutMarks = (text: string): string => text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '');

/** `README` stands for its folder, as `index` does. */
export const withReadmeAsIndex = (page: string): string[] => [page.replace(/(^|\/)readme$/i, '$1index'), page];
