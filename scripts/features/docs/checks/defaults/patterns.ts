import { languageOf } from '../../code/languages/index.ts';
import type { Repository } from '../../code/repository.ts';
import { isProduct } from '../../code/search.ts';
import { type Ground, lineIn } from '../../outcome.ts';
import { perRepository } from '../project.ts';

export interface Match {
  match: RegExpExecArray;
  ground: Ground;
}

/** What code calls the object that holds its options. */
export const OPTIONS = String.raw`\w*(?:[oO]pts?|[oO]ptions?|[cC]onfig|[sS]ettings|[pP]arams)\??`;

const MAX_FILES = 200;
const BUILT = /(?:^|\/)dist\//;
const COMMENT_LINE = /^\s*(?:\/\/|\/?\*|#(?!\[))/;

const hasSource = perRepository(({ sourceFiles }) =>
  sourceFiles.some((file) => isProduct(file) && !BUILT.test(file) && /(?:^|\/)(?:src|source|lib)\//.test(file)),
);

/** Built files may be stale, and count only in a package that ships nothing else. */
export const tellsDefaults = (file: string, repository: Repository): boolean =>
  !BUILT.test(file) || !hasSource(repository);

/** Where the project's own files match a pattern about a name, outside their comments. */
export function matchesOf(name: string, pattern: RegExp, repository: Repository): Match[] {
  const files = repository.words.get(name.split('-').at(-1) ?? '') ?? [];
  return files
    .filter((file) => languageOf(file) && isProduct(file) && tellsDefaults(file, repository))
    .slice(0, MAX_FILES)
    .flatMap((file) => {
      const text = repository.read(file) ?? '';
      const leadOf = (index: number): string => text.slice(Math.max(0, index - 200), index).replace(/^[\s\S]*\n/, '');
      const isInBlock = (index: number): boolean =>
        text.lastIndexOf('\n/*', index) > text.lastIndexOf('*/', index) ||
        (text.startsWith('/*') && index < text.indexOf('*/'));
      return [...text.matchAll(pattern)]
        .filter(({ index }) => !(COMMENT_LINE.test(leadOf(index)) || isInBlock(index)))
        .map((match) => ({ match, ground: lineIn(repository, file, match.index) }));
    });
}
