// Hides a comment from an experiment without changing what its file does.
import { extname } from 'node:path';
import type { Node } from 'web-tree-sitter';
import { conceal, type Hidden } from '../code/hidden.ts';
import { withTree } from '../code/syntax.ts';

const GRAMMARS: [extension: RegExp, grammar: string][] = [
  [/^\.[cm]?jsx?$/, 'javascript'],
  [/^\.[cm]?ts$/, 'typescript'],
  [/^\.tsx$/, 'tsx'],
  [/^\.pyi?$/, 'python'],
  [/^\.go$/, 'go'],
  [/^\.rs$/, 'rust'],
  [/^\.java$/, 'java'],
];

/** A docstring keeps its quotes, since it may be all of a function's body. */
function commentsIn(root: Node, grammar: string): Node[] {
  const comments = root.descendantsOfType(['comment', 'line_comment', 'block_comment']);
  const strings = grammar === 'python' ? root.descendantsOfType('string_content') : [];
  return [...comments, ...strings.filter((node) => node.parent?.parent?.type === 'expression_statement')];
}

/** The text with the comments on its hidden lines turned to spaces. In an unknown language, those lines go whole. */
export async function withoutHiddenComments(file: string, text: string, hidden: Hidden[]): Promise<string> {
  const ranges = hidden.flatMap((entry) => (entry.file === file && entry.lines ? [entry.lines] : []));
  const isHidden = ({ startPosition, endPosition }: Node): boolean =>
    ranges.some(([from, to]) => startPosition.row < to && endPosition.row + 1 >= from);
  const [, grammar] = GRAMMARS.find(([extension]) => extension.test(extname(file))) ?? [];
  if (!grammar) return conceal(file, text, hidden);
  const blanked = await withTree(grammar, text, (root) => {
    let result = text;
    for (const { startIndex, endIndex } of commentsIn(root, grammar).filter(isHidden)) {
      const spaces = text.slice(startIndex, endIndex).replace(/[^\r\n]/g, ' ');
      result = result.slice(0, startIndex) + spaces + result.slice(endIndex);
    }
    return result;
  });
  return blanked ?? conceal(file, text, hidden);
}
