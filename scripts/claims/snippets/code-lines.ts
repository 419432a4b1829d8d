/** A line of code, and the offset in the document at which it starts. */
export interface CodeLine {
  text: string;
  start: number;
}

const DIFF_HEADER = /^(?:\+\+\+ |--- |@@|diff |index |\\ No newline)/;
const PYTHON_PROMPT = /^\s*(?:>>>|In \[\d+\]:)(?: |$)/;
const PYTHON_CONTINUATION = /^\s*\.\.\.:?(?: |$)/;
const NODE_PROMPT = /^> /;
const NODE_CONTINUATION = /^(?:\.\.\.|\|) /;
const NOTEBOOK_COMMAND = /^\s*[%!]\w|^%%/;

function cut({ text, start }: CodeLine, length: number): CodeLine {
  return { text: text.slice(length), start: start + length };
}

const dropped = (line: CodeLine): CodeLine => cut(line, line.text.length);

function isDiff(lines: CodeLine[], label: string): boolean {
  if (label === 'diff' || label === 'patch') return true;
  const marked = (sign: string): boolean => lines.some(({ text }) => text.startsWith(sign));
  return marked('+') && (marked('-') || lines.every(({ text }) => /^(?:[+ ]|$)/.test(text)));
}

/** The code as it stands after the change. */
function applyDiff(lines: CodeLine[]): CodeLine[] {
  return lines.map((line) => {
    if (DIFF_HEADER.test(line.text) || line.text.startsWith('-')) return dropped(line);
    return /^[+ ]/.test(line.text) ? cut(line, 1) : line;
  });
}

/** What was typed in a session, without the prompts and the output. */
function typedLines(lines: CodeLine[], prompt: RegExp, continuation: RegExp): CodeLine[] {
  let isTyping = false;
  return lines.map((line) => {
    const mark = prompt.exec(line.text) ?? (isTyping ? continuation.exec(line.text) : null);
    isTyping = mark !== null;
    return mark ? cut(line, mark[0].length) : dropped(line);
  });
}

function withoutPrompts(lines: CodeLine[], language: string): CodeLine[] {
  if (language !== 'python') {
    const first = lines.find(({ text }) => text.trim() !== '' && !text.startsWith('$ '));
    return first && NODE_PROMPT.test(first.text) ? typedLines(lines, NODE_PROMPT, NODE_CONTINUATION) : lines;
  }
  const first = lines.findIndex(({ text }) => PYTHON_PROMPT.test(text));
  const isInDocstring = lines.slice(0, Math.max(first, 0)).some(({ text }) => /"""|'''/.test(text));
  if (first !== -1 && !isInDocstring) return typedLines(lines, PYTHON_PROMPT, PYTHON_CONTINUATION);
  return lines.map((line) => (NOTEBOOK_COMMAND.test(line.text) ? dropped(line) : line));
}

function dedent(lines: CodeLine[]): CodeLine[] {
  const indents = lines.map(({ text }) => text.search(/\S/)).filter((indent) => indent !== -1);
  const least = indents.reduce((a, b) => Math.min(a, b), indents[0] ?? 0);
  return lines.map((line) => cut(line, Math.min(least, line.text.length)));
}

/** A block's lines as a parser needs them. Each stays the end of its line in the document, so positions can be traced. */
export function programLines(lines: CodeLine[], label: string, language: string): CodeLine[] {
  return dedent(withoutPrompts(isDiff(lines, label) ? applyDiff(lines) : lines, language));
}
