import type { RunSources } from '../../run/sources.ts';
import type { CheckedSnippets } from './snippet.ts';

export type { CheckedSnippets, Snippet, Standing } from './snippet.ts';

export interface SnippetInput {
  root: string;
  /** Markdown. */
  text: string;
  /** The text's name in claims and findings. Packages and relative imports are looked for from its folder. */
  file: string;
  sources: Pick<RunSources, 'save'>;
  /** Claims are numbered after it: `code1`, `code2` and so on by default. */
  idPrefix?: string;
}

const MAY_HOLD_CODE = /`|~~~| {4}|\t|<pre/i;

/** Looks up the names in a text's code in the installed packages. It asks no model, and runs none of the project's code. */
export async function checkSnippets(input: SnippetInput): Promise<CheckedSnippets> {
  const { root, text, file, sources, idPrefix = 'code' } = input;
  if (!MAY_HOLD_CODE.test(text)) return { snippets: [], claims: [], findings: [], sources: [] };
  const [{ findPieces }, { readPieces }, { Recorder }] = await Promise.all([
    import('./pieces.ts'),
    import('./read.ts'),
    import('./results.ts'),
  ]);
  const pieces = findPieces(text, file);
  return new Recorder(file, text, pieces, sources).record(await readPieces(pieces, root, file), idPrefix);
}
