// A transcript that is one JSON value: an array of messages, or an object that has one under `messages`.

export interface Item {
  /** The line on which it starts. */
  line: number;
  /** Undefined for a part that was too long to read. */
  text: string | undefined;
}

const MESSAGES_KEY = /"messages"\s*:\s*$/;
const KEY_CHARACTERS = 40;
const MAX_HEAD_CHARACTERS = 10_000;

/** The brackets and braces of a line that stand outside its strings. No JSON string goes on past a line. */
function* brackets(line: string): Generator<[sign: string, at: number]> {
  let inString = false;
  for (let at = 0; at < line.length; at++) {
    const sign = line.charAt(at);
    if (sign === '"') inString = !inString;
    else if (inString && sign === '\\') at++;
    else if (!inString && '[]{}'.includes(sign)) yield [sign, at];
  }
}

/**
 * The text of each message in the list, a line at a time, after an object of the fields that stand before the list.
 * A file of another shape is left after its first value.
 */
export function* listedItems(lines: Iterable<string | undefined>): Generator<Item> {
  let [number, depth, found] = [0, 0, false];
  let head = '';
  let listDepth: number | undefined;
  let open: { line: number; text: string } | undefined;
  for (const line of lines) {
    number++;
    if (line === undefined) {
      yield { line: number, text: undefined };
      continue;
    }
    if (depth === 0 && !/^\s*(?:[[{]|$)/.test(line)) return;
    let start = 0;
    for (const [sign, at] of brackets(line)) {
      if (sign === '[' || sign === '{') {
        if (sign === '{' && depth === listDepth) [open, start] = [{ line: number, text: '' }, at];
        const underKey = depth === 1 && MESSAGES_KEY.test(line.slice(Math.max(0, at - KEY_CHARACTERS), at));
        if (sign === '[' && (depth === 0 || underKey)) listDepth = depth + 1;
        if (sign === '[' && underKey && head.length < MAX_HEAD_CHARACTERS)
          yield { line: 1, text: `${head}${line.slice(0, at)}[]}` };
        depth++;
        continue;
      }
      if (depth === listDepth) listDepth = undefined;
      depth--;
      if (depth === 0 && !found) return;
      if (open && depth === listDepth) {
        yield { line: open.line, text: open.text + line.slice(start, at + 1) };
        [open, found] = [undefined, true];
      }
    }
    if (open) open.text += line.slice(start);
    else if (head.length < MAX_HEAD_CHARACTERS) head += line;
  }
  if (open) yield { line: open.line, text: undefined };
}
