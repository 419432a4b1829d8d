import type { Node } from 'web-tree-sitter';
import type { Span } from '../../../schema/position.ts';
import { withTree } from '../../../sources/code/syntax.ts';
import { type Declaration, declarationsIn } from './declarations.ts';
import { extensionOf, languageOf } from './languages/index.ts';

/** What one parse tells of a source file. Each list is in the file's order. */
export interface Outline {
  declarations: Declaration[];
  /** Comments and docstrings. Line comments that follow one another count as one. */
  comments: Span[];
  /** The text of strings, without the code that a template holds. */
  strings: Span[];
}

const COMMENTS = ['comment', 'line_comment', 'block_comment'];
const STRING_TEXT = ['string_fragment', 'string_content', 'interpreted_string_literal', 'raw_string_literal'];

const spanOf = (node: Node): Span => ({ start: node.startIndex, end: node.endIndex });

function commentsIn(root: Node, grammar: string, text: string): Span[] {
  const spans: Span[] = [];
  for (const node of root.descendantsOfType(grammar === 'python' ? [...COMMENTS, 'string'] : COMMENTS)) {
    if (node.type === 'string' && node.parent?.type !== 'expression_statement') continue;
    const last = spans.at(-1);
    if (last && /^\r?\n?[ \t]*$/.test(text.slice(last.end, node.startIndex))) last.end = node.endIndex;
    else spans.push(spanOf(node));
  }
  return spans;
}

/** Empty for a file in another language, and for one that takes too long to parse. */
export async function readOutline(file: string, text: string): Promise<Outline> {
  const language = languageOf(file);
  const grammar = language?.grammars[extensionOf(file)];
  const empty = { declarations: [], comments: [], strings: [] };
  if (!language || !grammar) return empty;
  const outline = await withTree(grammar, text, (root) => ({
    declarations: declarationsIn(root, language, file, text),
    comments: commentsIn(root, grammar, text),
    strings: root.descendantsOfType(STRING_TEXT).map(spanOf),
  }));
  return outline ?? empty;
}
