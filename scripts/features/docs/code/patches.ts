/** What a patch shows of a name that it takes out of the code. */
export interface RemovedName {
  /** The line that went declared it, and did not only use it. */
  wasDeclared: boolean;
  successor?: string;
}

interface Hunk {
  removed: string[];
  added: string[];
}

const MAX_LINE = 400;
const MAX_LINES_COMPARED = 20;
const COMMENT_LINE = /^\s*(?:\/\/|\/?\*|#(?![[!\w]))/;
const KEYWORDS =
  'function\\*?|def|func(?: \\([^()]*\\))?|fn|class|struct|enum|type|interface|trait|record|const|static|macro_rules!';

/** Words, of which those joined by `-` or `:` are one when the name is so joined. */
function tokensOf(line: string, name: string): string[] {
  return (
    line.match(/[-:]/.test(name) || /^\s*"[\w:-]+":|^[\w-]+:|--\w/.test(line) ? /[\w$]+(?:[-:][\w$]+)*/g : /[\w$]+/g) ??
    []
  );
}

function declares(line: string, name: string): boolean {
  const asMember = `^\\s*(?!return|await|new|if)(?:[\\w<>\\[\\],.]+ )*(?:\\w+\\.)*${name}(?:\\(.*\\).*\\{\\s*$|\\??: | = )`;
  return new RegExp(`\\b(?:${KEYWORDS}) ${name}\\b|${asMember}`).test(line);
}

/** The hunks of a patch without context lines, with only their lines of code. */
export function readHunks(patch: string, counts: (file: string) => boolean): Hunk[] {
  return patch.split(/^diff --git /m).flatMap((section) => {
    const [header = '', ...hunks] = section.split(/^@@ .*/m);
    const file = /^--- (?:a\/)?([^\t\n]+)/m.exec(header)?.[1];
    return (file && counts(file) ? hunks : []).map((hunk) => {
      const lines = hunk.split('\n').filter((line) => line.length < MAX_LINE && !COMMENT_LINE.test(line.slice(1)));
      const signed = (sign: string): string[] => lines.filter((line) => line[0] === sign).map((line) => line.slice(1));
      return { removed: signed('-'), added: signed('+') };
    });
  });
}

/** The new word that stands, between the same neighbours, where the name stood in a line that is otherwise alike. */
function standIn(line: string, name: string, { removed, added }: Hunk): string | undefined {
  const old = tokensOf(line, name);
  const index = old.indexOf(name);
  const known = new Set(removed.flatMap((own) => tokensOf(own, name)));
  const fits = (words: string[]): boolean =>
    !known.has(words[index] ?? name) &&
    words[index - 1] === old[index - 1] &&
    (words[index + 1] === old[index + 1] || (index > 0 && removed.length === 1 && added.length === 1));
  // Only a declaration may change in more than its name.
  const isAlike = (words: string[]): boolean =>
    declares(line, name) ||
    (words.length === old.length && words.every((word, at) => at === index || word === old[at]));
  const lines = added.map((own) => tokensOf(own, name));
  // A word alone, as in a list, has no neighbours to tell by; a make target has its colon.
  const isPlaced = old.length > 1 || line.startsWith(`${name}:`);
  return lines.find((words) => isPlaced && fits(words) && isAlike(words))?.[index];
}

export function removalIn(name: string, hunks: Hunk[]): RemovedName | undefined {
  const lines = hunks.flatMap((hunk) =>
    hunk.removed
      .filter((line) => line.includes(name) && tokensOf(line, name).includes(name))
      .map((line) => ({ line, hunk })),
  );
  if (lines.length === 0) return undefined;
  const declaring = lines.filter(({ line }) => declares(line, name));
  // A caller may have turned to another function, so a declaration tells best what the name became.
  const telling = (declaring.length > 0 ? declaring : lines).slice(0, MAX_LINES_COMPARED);
  const successor = telling.map(({ line, hunk }) => standIn(line, name, hunk)).find(Boolean);
  return { wasDeclared: declaring.length > 0, successor };
}
