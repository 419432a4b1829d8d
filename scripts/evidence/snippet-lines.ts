// Whether a script holds a snippet, line by line.
import type { Script } from '../schema/experiment.ts';
import { hasWhole } from './script-output.ts';

const COMMENT = /^(?:\/\/|\/\*|\*(?: |\/|$)|#(?: |$))/;
const TRAILING_COMMENT = /\s+(?:\/\/|#) .*$/;
const BLOCK_COMMENT = /^[ \t]*\/\*.*?\*\//gms;
const ELISION = /^(?:\.\.\.|…)$/;
const PROMPT = /^(?:\$|>>>) /;
const DIFF_HEADER = /^(?:\+\+\+|---) /;

type Files = Pick<Script, 'files' | 'command'>;

const tidy = (line: string): string => line.trim().replace(TRAILING_COMMENT, '').replace(/\s+/g, ' ');

function codeLines(lines: string[]): string[] {
  return lines.map(tidy).filter((line) => line && !COMMENT.test(line) && !ELISION.test(line));
}

function changedLines(diff: string[], sign: '+' | '-'): string[] {
  return codeLines(
    diff.filter((line) => line.startsWith(sign) && !DIFF_HEADER.test(line)).map((line) => line.slice(1)),
  );
}

/** Of a session with prompts, only what was typed is code. */
function typedLines(lines: string[]): string[] {
  const typed = lines.filter((line) => PROMPT.test(line));
  return codeLines(typed.length > 0 ? typed.map((line) => line.replace(PROMPT, '')) : lines);
}

function absentFrom(texts: string[], wanted: string[]): string[] {
  const lines = codeLines(texts.flatMap((text) => text.replace(BLOCK_COMMENT, '').split('\n')));
  return wanted.filter((line) => !lines.some((candidate) => hasWhole(candidate, line)));
}

/** The snippet's lines that the script lacks. Spacing and comments do not count, and a line that is commented out is lacking. */
export function missingLines(code: string, language: string, { files, command }: Files): string[] {
  const lines = code.replace(BLOCK_COMMENT, '').split('\n');
  const written = [...files.map(({ content }) => content), command];
  const isDiff = /^(?:diff|patch)$/i.test(language) || lines.some((line) => line.startsWith('@@ '));
  if (!isDiff) return absentFrom(written, typedLines(lines));
  const added = changedLines(lines, '+');
  if (added.length > 0) return absentFrom(written, added);
  return absentFrom(
    files.flatMap(({ replaces }) => replaces ?? []),
    changedLines(lines, '-'),
  );
}
