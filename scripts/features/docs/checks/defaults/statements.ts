import { around, groupOf, type Page, type Passage, type Piece } from '../../page.ts';
import { literalOf } from '../../values.ts';

/** The text says that a setting starts with a value. */
export interface StatedDefault {
  subject: string;
  value: Piece;
  /** The headings and words around it, which may name the function that it belongs to. */
  context: string;
}

const UNIT = '(?: ?(?:ms|milliseconds?|seconds?|secs?|s|minutes?|hours?|days?|bytes|[kmg]i?b|percent)\\b| ?%)?';
const VALUE = `(\`{1,3}[^\`\\n]{1,60}\`{1,3}${UNIT}|"[^"\\n]{0,60}"|'[^'\\n]{0,60}'|0[xo][\\da-f]+\\b|-?\\d(?:[\\d_]|[.,]\\d)*k?${UNIT}(?![\\w^]|[.,]\\d)|true\\b|false\\b)`;
export const DEFAULT = new RegExp(
  `\\bdefault(?:s|ing)?(?: (?!results?\\b)[\\w\`]+){0,3}?(?:(?: (?:to|is|of)|[*_]{0,2} ?[:=])?[*_]{0,2}\\s{1,9}|[:=])[*_]{0,2}${VALUE}|${VALUE} by default`,
  'dgi',
);
const STATED = new RegExp(`^(?: constant)?(?: is(?: set to)?| =|:| \\() ?${VALUE}`, 'di');
const SUBJECT = /^(?:-\w,? )?(?:--|(?:\w+\.)+|\.)?([A-Za-z_][\w-]*)\??(?:[ =][<[]?\w+[>\]]?|: .*|\(\w*\))?$/;
/** `name : type` at the start of a line, as docstrings list parameters; or a bold or bare name that opens an item. */
const ENTRY =
  /^[\s*-]*\*\*(?:\w+\.)*(\w+)|^[\s-]*\*(\w+)\*|^\|? *(\w+) +\||^[\s*-]*([a-z]\w*) {0,2}(?::|\(\w+\)| - |`?[<{]|`[A-Z]\w+` )/;
/** What an entry says of its setting, and no setting itself. */
const ATTRIBUTE =
  /^(?:defaults?|type|required|optional|bool(?:ean)?|string|number|int(?:eger)?|float|str|object|function)$/i;
const COMMENTED_KEY =
  /^((?:[ \t]*(?:\/\/|#) .*\r?\n){0,8})[ \t]*(?:\w+\.)?['"]?(\w+)['"]?\?? ?[:=] (?:.*? (?:\/\/|#|\/\*\*?) (.*))?/dgm;
const HELP_ENTRY = /^[ \t]{0,8}(?:-\w,? +)?--(?!no-)([a-z][\w-]+)(.*(?:\r?\n[ \t]{9,}\S.*){0,12})/dgm;
/** A setting that is named without markup: "the recursive flag defaults". */
const WORDED = /\b(?!th(?:e|is|at) )(\w+) (?:flag|option|parameter|argument|setting) $/i;
const TAG_ENTRY = /@(?:param|prop|property) (?:\{.*\} )?\[?(?:\w+\.)?(\w+)(.*)/dg;
const MAX_ENTRY_BLOCKS = 6;
const CONDITION =
  /^(?: (?:if|when(?:ever)?|unless|on|for|while|only|times|\*)|`?,? (?:except|otherwise)) |^ in (?:\w+ (?:mode|env)|prod|dev|test|the browser|browsers|node)/i;

function subjectIn(text = ''): string | undefined {
  const name = literalOf(text) ? undefined : SUBJECT.exec(text.replace(/^\[([\w.]+)\]$/, '$1'))?.[1];
  return name && !ATTRIBUTE.test(name) ? name : undefined;
}

function headingSubject({ section }: Passage): string | undefined {
  const heading = section.split(' > ').at(-1) ?? '';
  return /^[a-z.-]/.test(heading) ? subjectIn(heading.replace(/ ?[(:].*/, '').replaceAll(' ', '-')) : undefined;
}

function entryOf(passage: Passage, { mentions }: Page): string | undefined {
  const label = mentions.find(({ block, leads }) => leads && block === passage.block);
  return subjectIn(label?.text ?? ENTRY.exec(passage.text)?.slice(1).find(Boolean));
}

/** The entry that a passage belongs to: the one that it is indented under, or a name that stands alone above it. */
function parentSubject(passage: Passage, page: Page): string | undefined {
  const { text } = page.document;
  const indentOf = ({ start }: Passage): number =>
    text.slice(text.lastIndexOf('\n', start) + 1, start + 1).search(/\S/);
  const at = page.prose.indexOf(passage);
  for (const above of page.prose.slice(Math.max(0, at - MAX_ENTRY_BLOCKS), at).reverse()) {
    if (above.block.kind === 'heading') break;
    const isLabel = above.block.kind === 'paragraph' && !above.block.text.includes(' ');
    if (isLabel || indentOf(above) < indentOf(passage)) return entryOf(above, page);
  }
  return undefined;
}

/** The name that a "default" speaks of: the one just before its bracket, the item's, the sentence's or the heading's. */
function subjectOf(match: RegExpExecArray, passage: Passage, page: Page): string | undefined {
  const mentions = page.mentions.filter(({ block }) => block === passage.block);
  const at = passage.start + match.index;
  const valueAt = at + match[0].length - (match[1]?.length ?? 0);
  const named = mentions.filter(({ text, start }) => start < valueAt && subjectIn(text));
  const adjacent = named.findLast(({ start, text }) => start + text.length + 14 > at);
  const bracketed = adjacent && /^\W{0,3}\(default/i.test(adjacent.after) ? adjacent : undefined;
  const opening = named.find(({ leads, before }) => leads || /^(?:\W|&#?\w+;)*$/.test(before));
  const isLabel = opening && (opening.leads || /^\s*(?:<br|[:\n–—-])/.test(opening.after));
  // The one default that ends an entry is the entry's, whatever name stands before it.
  const isClosing =
    /^\W*$/.test(passage.text.slice(match.index + match[0].length)) && passage.text.match(DEFAULT)?.length === 1;
  const mention = (isLabel && isClosing ? undefined : bracketed) ?? (isLabel ? opening : (adjacent ?? opening));
  const described = /default ((?:\w+ ){1,3})(?:is|of)\b/i.exec(match[0])?.[1]?.trim();
  if (described && described !== 'value' && !mention?.leads) return described.replaceAll(' ', '_');
  // Under a setting's own heading, the one default that ends the first paragraph is that setting's.
  const follows = page.prose[page.prose.indexOf(passage) - 1];
  const titled = page.mentions.some(
    ({ block, leads }) => leads && block === follows?.block && block.kind === 'heading',
  );
  if (titled && isClosing && !isLabel && headingSubject(passage)) return headingSubject(passage);
  if (mention) return subjectIn(mention.text);
  const worded = WORDED.exec(passage.text.slice(Math.max(0, match.index - 60), match.index))?.[1];
  const entry = entryOf(passage, page) ?? worded;
  if (entry && !/^default/i.test(entry)) return entry;
  const above = parentSubject(passage, page) ?? headingSubject(passage);
  const lone = named.length === 1 ? subjectIn(named[0]?.text) : undefined;
  return /^\W*default/i.test(passage.text) ? above : (lone ?? above);
}

export function isUnconditional(passage: Piece, match: RegExpExecArray): boolean {
  return !CONDITION.test(around(passage, match).after);
}

function inSentences(page: Page): StatedDefault[] {
  return page.prose.flatMap((passage) =>
    [...passage.text.matchAll(DEFAULT)].flatMap((match) => {
      const subject = isUnconditional(passage, match) ? subjectOf(match, passage, page) : undefined;
      const value = groupOf(passage, match, match[1] ? 1 : 2);
      return subject ? { subject, value, context: `${passage.section} ${passage.text}` } : [];
    }),
  );
}

/** Tables with a column headed "Default". */
function inTables({ prose }: Page): StatedDefault[] {
  let column = -1;
  return prose.flatMap(({ block: { cells = [], kind }, text, start, section }) => {
    const header = cells.findIndex((cell) => /^default(?: value)?$/i.test(cell.trim()));
    if (kind !== 'row' || header >= 0) column = header;
    const [name = '', cell = ''] = [cells[0]?.trim(), cells[column]?.trim()];
    const subject = subjectIn(name);
    if (header >= 0 || !subject || !cell || !(literalOf(cell) || text.includes(`\`${cell}\``))) return [];
    const earlier = cells.slice(0, column).reduce((end, own) => Math.max(end, text.indexOf(own, end) + own.length), 0);
    const index = text.indexOf(cell, earlier);
    return index < 0 ? [] : { subject, value: { text: cell, start: start + index }, context: section };
  });
}

/** A comment in an example gives the default of the key on its line, or on the line after it. */
function inExamples({ examples }: Page): StatedDefault[] {
  return examples.flatMap((example) =>
    [...example.text.matchAll(COMMENTED_KEY)].flatMap((match) => {
      const subject = match[2] ?? '';
      return [groupOf(example, match, 1), groupOf(example, match, 3)].flatMap((comment) => {
        const [stated, second] = comment.text.matchAll(DEFAULT);
        if (!stated || second || !isUnconditional(comment, stated)) return [];
        return { subject, value: groupOf(comment, stated, stated[1] ? 1 : 2), context: example.section };
      });
    }),
  );
}

/** A pasted `--help`, in which a flag's words run on to the next flag, or a pasted doc comment. */
function inListings({ examples }: Page): StatedDefault[] {
  return examples.flatMap((example) =>
    [...example.text.matchAll(example.language ? TAG_ENTRY : HELP_ENTRY)].flatMap((match) => {
      const words = groupOf(example, match, 2);
      const [stated, second] = words.text.matchAll(DEFAULT);
      if (!stated || second || !isUnconditional(words, stated)) return [];
      return { subject: match[1] ?? '', value: groupOf(words, stated, stated[1] ? 1 : 2), context: '' };
    }),
  );
}

/** "`MAX_SIZE` is 20". */
function ofConstants({ mentions }: Page): StatedDefault[] {
  return mentions.flatMap(({ text, start, after, sentence }) => {
    const isConstant = /^[A-Z]+_[A-Z_]+$/.test(text) && !/\b(?:if|when|set)\b/i.test(sentence);
    const match = isConstant ? STATED.exec(after) : null;
    const rest = { text: after, start: start + text.length + 1 };
    return match ? { subject: text, value: groupOf(rest, match, 1), context: '' } : [];
  });
}

export function statementsIn(page: Page): StatedDefault[] {
  const tabled = inTables(page);
  // A row's words may gloss the value in its "Default" column.
  const isGloss = ({ subject, value }: StatedDefault): boolean =>
    tabled.some(
      (own) =>
        own.subject === subject &&
        value.start > own.value.start &&
        !page.document.text.slice(own.value.start, value.start).includes('\n'),
    );
  const worded = inSentences(page).filter((own) => !isGloss(own));
  return [...tabled, ...worded, ...inExamples(page), ...inListings(page), ...ofConstants(page)];
}
