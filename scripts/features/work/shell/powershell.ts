// Most PowerShell lines read as Bash. This rewrites the rest, only so far that the same commands stand in them.

const HERE_STRING = /@(["'])\n[\s\S]*?\n\1@/;
const STRING = /"(?:[^"`]|`[\s\S])*"|'[^']*'/;
const COMMENT = /(?<!\S)#.*/;
const TEXT = new RegExp([HERE_STRING, STRING, COMMENT].map(({ source }) => source).join('|'), 'g');
const MASK = /\0(\d+)\0/g;
/** What may stand before a command: a keyword, the call operator, or the variable that takes the result. */
const LEAD = /^(?:(?:if|elseif|else|for|foreach|in|while|do|until|try|catch|finally|function|&)(?: +|$))+/i;
const CAPTURE = /^\$[\w:]+ *= *(?:& *|(?=[a-z]))/i;
/** What is left of an expression after its brackets: `.Hash`, `[0..9]`, `-not`, `2>&1`. */
const REMAINDER = /^(?:[-+,\d]|\[-?\d|\.[A-Z]\w*(?![\w\\/]))[^|]*/;

function quoted(text: string): string {
  const content = text.startsWith('@') ? text.slice(3, -3) : text.slice(1, -1);
  return `'${content.replaceAll("'", "'\\''")}'`;
}

function statement(text: string): string {
  return text.trim().replace(LEAD, '').replace(REMAINDER, '').replace(CAPTURE, '>/dev/null ');
}

/** Each block and each bracketed expression becomes a statement of its own. */
export function powerShellAsBash(line: string): string {
  const strings: string[] = [];
  const masked = line
    .replaceAll('\0', '')
    .replace(TEXT, (text) => (text.startsWith('#') ? '' : `\0${strings.push(quoted(text)) - 1}\0`))
    .replaceAll('`\n', ' ')
    .replace(/[`<]/g, '');
  const statements = masked
    .split(/[$@]?[({]|[)};\n]/)
    .map(statement)
    .filter(Boolean);
  return statements
    .join('\n')
    .replace(/\n(?=[|&])/g, ' ')
    .replace(MASK, (_, index) => strings[index] ?? '');
}
