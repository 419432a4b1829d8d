/** Some lines of a file. */
export interface Lines {
  file: string;
  first: number;
  last: number;
}

/** A place that a text names. For a bare "line 8", `file` is empty. */
export interface LineReference extends Lines {
  text: string;
}

const FILE = String.raw`(?<![\w@./-])(?<file>[\w@./-]{1,200}\.\w{1,10})`;
const NUMBERS = String.raw`(?<first>\d{1,7})(?:[-–]L?(?<last>\d{1,7})|:\d+)?`;
const FORMS = [
  `${FILE}(?::|#L|\`?,? \\(?(?:at |on )?lines? )${NUMBERS}`,
  `\\blines? ${NUMBERS} (?:of|in) \`?${FILE}`,
  `\\blines? ${NUMBERS}`,
].map((form) => new RegExp(form, 'gi'));

export function findLineReferences(text: string): LineReference[] {
  const found: LineReference[] = [];
  let rest = text;
  for (const form of FORMS) {
    for (const { 0: written, groups: { file = '', first, last = first } = {} } of rest.matchAll(form))
      found.push({ text: written, file: file.replace(/^\.\//, ''), first: Number(first), last: Number(last) });
    rest = rest.replace(form, ' ');
  }
  return found;
}

/** A text may name a file by the end of its path. */
export function isSameFile(named: Lines, { file }: Lines): boolean {
  return `/${file}`.endsWith(`/${named.file}`);
}

export function pointsAt(named: Lines, lines: Lines): boolean {
  return (!named.file || isSameFile(named, lines)) && named.first <= lines.last && lines.first <= named.last;
}

export const numbersOf = ({ first, last }: Omit<Lines, 'file'>): string =>
  first === last ? `${first}` : `${first}-${last}`;
