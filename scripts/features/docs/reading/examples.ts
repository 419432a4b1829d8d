import type { Block, ParsedDocument } from '../../../schema/document.ts';
import { languageOfFence } from '../code/languages/index.ts';
import { around, blank, type Command, type Example, groupOf, type Passage, type Piece } from '../page.ts';
import { LITERAL_BLOCK } from './rst.ts';

const SHELL = /^(?:|sh|bash|zsh|shell|console|shell-?session|terminal|text|cmd|powershell)$/;
const STARTS_PROJECT = /^(?:(?:npm|yarn|pnpm|bun) (?:init|create)\b|npx create-|cargo new\b|cd (?:my|your|\/tmp))/;
const SIMPLE_COMMAND = /(?<![^\n&|;])[ \t]{0,40}(?:[$>%→❯➜] )?([^\s&|;#](?:\\\r?\n|[^\r\n&|;#])*)/dg;

function guessLabel(code: string): string {
  if (/^[ \t]*(?:>>> |from [\w.]+ import |import [\w.]+\r?$)/m.test(code)) return 'python';
  return /= require\(|^import .* from ['"]/m.test(code) ? 'js' : '';
}

/** A fenced, indented or `<pre>` block. */
export function exampleOf(raw: Piece, block: Block, lead: string, section: string): Example {
  const opening = /^[ \t]*(?:```|~~~).*\r?\n/.exec(raw.text)?.[0].length ?? 0;
  const body = raw.text.slice(opening).replace(/(?:`{3,9}|~{3,9})\s?$/, '');
  const text = raw.text.startsWith('<') ? body.replace(/<[^<>]*>/g, blank) : body;
  const label = block.language?.toLowerCase() ?? '';
  const language = languageOfFence(label || guessLabel(text));
  return { text, start: raw.start + opening, label, language, lead, section };
}

/** The literal blocks of reStructuredText. */
export function literalBlocks({ text }: ParsedDocument): Example[] {
  return [...text.matchAll(LITERAL_BLOCK)].map((match) => {
    const [, , named = '', lead = ''] = match;
    const body = groupOf({ text, start: 0 }, match, 4);
    const language = languageOfFence(named.trim() || guessLabel(body.text));
    return { ...body, label: language ? '' : named.trim(), language, lead, section: '' };
  });
}

export const isShell = ({ label, language }: Example): boolean => !language && SHELL.test(label);

/** A script's command in bold, or in quotation marks: run "npm test". */
export function quotedCommands(passage: Passage): (Piece & { context: string; section: string })[] {
  return [
    ...passage.text.matchAll(/(?:\brun ["“']|\*\*(?=npm run))((?:npm|yarn|pnpm|make) [\w: -]{1,60})["”'*]/dgi),
  ].map((match) => {
    const { before, after } = around(passage, match);
    return { ...groupOf(passage, match, 1), context: before + match[0] + after, section: passage.section };
  });
}

/** The commands of blocks and mentions, which are given in the document's order. */
export function commandsIn(pieces: (Piece & { context: string; section: string })[]): Command[] {
  const movedIn = new Set<string>();
  return pieces.flatMap((piece) => {
    let hasLeft = false;
    return [...piece.text.matchAll(SIMPLE_COMMAND)].map((match) => {
      const command = groupOf(piece, match, 1);
      hasLeft ||= command.text.startsWith('cd ');
      if (STARTS_PROJECT.test(command.text)) movedIn.add(piece.section);
      return { ...command, context: piece.context, moved: hasLeft || movedIn.has(piece.section) };
    });
  });
}
