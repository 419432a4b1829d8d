import { blank, type Example, type Piece } from '../../page.ts';

const STRING = String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`;
const QUIET_PARTS: Record<string, RegExp> = {
  python: new RegExp(String.raw`"""[\s\S]*?"""|'{3}[\s\S]*?'{3}|${STRING}|#.*`, 'g'),
  rust: /r#+"[\s\S]*?"#+|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\\n])'|\/\/.*|\/\*[\s\S]*?\*\//g,
};
const USUAL_QUIET_PARTS = new RegExp(String.raw`${STRING}|\x60[^\x60]*\x60|\/\/.*|\/\*[\s\S]*?\*\/`, 'g');

/** In a Python session, only the lines after a prompt are code, and any that come before the first. */
function withoutOutput(text: string): string {
  const first = text.search(/^[ \t]*>>> /m);
  if (first < 0) return text;
  const session = text.slice(first).replace(/^[ \t]*(?:>>>|\.\.\.)(?= )|^(?![ \t]*(?:>>>|\.\.\.) ).*/gm, blank);
  return text.slice(0, first) + session;
}

/** The code with its comments and the insides of its strings blanked, so that offsets stay true. */
export function bareCode({ text, start, language }: Example): Piece {
  const pattern = QUIET_PARTS[language?.name ?? ''] ?? USUAL_QUIET_PARTS;
  const hush = (found: string): string => (/^[#/]/.test(found) ? blank(found) : `"${blank(found.slice(1, -1))}"`);
  return { text: withoutOutput(text).replace(pattern, hush), start };
}
