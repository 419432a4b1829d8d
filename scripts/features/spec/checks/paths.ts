import picomatch from 'picomatch';

/** Every rendered test file begins with this, in a comment. Such a file spells out what the checks seek. */
export const RENDERED_MARK = 'Rendered by corroborate';

/** Folders that a folder or a glob does not reach into. */
export const UNSEARCHED = ['.git', '.corroborate', 'node_modules', '.venv', '__pycache__'];

/** What a check's path selects: `base` and all below it, or of those only the files whose path matches `filter`. */
export interface Selection {
  base: string;
  filter?: string;
}

/** Brackets and parentheses are plain, since web frameworks name files with them. */
export function selectionOf(path: string): Selection {
  const parts = path.split('/');
  const first = parts.findIndex((part) => /[*?{]/.test(part));
  if (first === -1) return { base: path };
  const glob = path.replace(/[[\]()!+@|]/g, '\\$&');
  return {
    base: parts.slice(0, first).join('/') || '.',
    filter: picomatch.makeRe(glob, { dot: true, windows: false }).source,
  };
}

/** A test of whether a path from the root is among those that a check's path selects. */
export function selects(path: string): (file: string) => boolean {
  const { base, filter } = selectionOf(path);
  const matcher = filter && new RegExp(filter);
  return (file) => (matcher ? matcher.test(file) : base === '' || file === base || file.startsWith(`${base}/`));
}
