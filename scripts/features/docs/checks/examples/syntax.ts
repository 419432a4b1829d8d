import type { Node } from 'web-tree-sitter';
import { withTree } from '../../../../sources/code/syntax.ts';
import type { Language } from '../../code/languages/language.ts';
import { type Settlement, unverifiable } from '../../outcome.ts';
import type { Example } from '../../page.ts';

/** Ellipses, placeholders, prompts, diffs and optional parameters show that it is not meant to parse. */
const SKETCH =
  /\.\.\.(?![\w[({])|…|<[a-z][\w -]*>|\{\{|^\s*(?:>>>|[$>] |[+-] |In \[)|=> *$|\[, |[=(,] ?\/\*.*\*\/ ?[;,)]/m;
const PROGRAM_START = /^\s*(?:import|from|const|let|def|class|package|use) /;

const firstError = (root: Node): number | undefined =>
  root.hasError ? (root.descendantsOfType('ERROR')[0]?.startIndex ?? 0) : undefined;

/** Where the code fails to parse as it stands; undefined when it parses in any of the language's surroundings. */
async function errorIn(code: string, language: Language): Promise<number | undefined> {
  const grammars = language.name === 'javascript' ? ['javascript', 'tsx'] : new Set(Object.values(language.grammars));
  let offset: number | undefined;
  for (const grammar of grammars) {
    for (const wrapper of ['$', ...language.wrappers]) {
      const error = await withTree(grammar, wrapper.split('$').join(`${code}\n`), firstError);
      if (error === undefined) return undefined;
      offset ??= error;
    }
  }
  return offset;
}

export async function checkSyntax(example: Example): Promise<Settlement[]> {
  const { language, text, start, label } = example;
  if (!language || !label || SKETCH.test(text) || /ignore|compile_fail/.test(label)) return [];
  // Docs show fragments, bare signatures and results.
  if (!PROGRAM_START.test(text)) return [];
  const offset = await errorIn(language.name === 'rust' ? text.replace(/^#(?= |$)/gm, ' ') : text, language);
  if (offset === undefined) return [];
  const at = { text: text.slice(offset).split('\n')[0] ?? '', start: start + offset };
  const reason = `The example does not parse as ${language.name}.`;
  return [{ ...unverifiable(at, 'example-syntax', reason), severity: 'warning' }];
}
