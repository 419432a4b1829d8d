// A message's lines, each with the heading or lead-in that it stands under.
import { type Masked, mask } from './mask.ts';
import { FILE_STATUS } from './pasted.ts';

export interface Line extends Masked {
  offset: number;
  /** The words that introduce the line's list or table. */
  leadIn: string;
  isItem: boolean;
}

export interface Sentence {
  /** In plain wording, for the patterns. */
  text: string;
  /** In the agent's wording. */
  said: string;
  line: Line;
}

/** A code block. */
interface Block {
  text: string;
  offset: number;
  leadIn: string;
}

const MAX_LINE_CHARACTERS = 20_000;
const BULLET = /^(?:[-*+•–◦▪]|\d{1,3}[.)])\s+/;
const HEADING = /^#{1,6} |^\P{L}{0,4}\*\*[^*]{1,60}\*\*:?$/u;
const LISTED_PATH = /^\w[\w./-]{2,200}(?:$| +(?:[#(←—]|\/\/|<-))/;
const RULE = /^[-=|: ]+$/;
const ORNAMENT = /^(?![✅✔☑🟢])\p{Extended_Pictographic}\ufe0f?/u;
const PLANNED_COLUMN = /criteri|planned|^latest$|^risk$|propos|expected (?:outcome|result)|^\W*(?:goal|to ?do)/i;
const TAGS: Record<string, string> = { NEW: 'New: ', ADD: 'Added: ', MOD: 'Modified: ', DEL: 'Deleted: ' };
const NOT_DONE = /^(?:\[ \]|[❌✗✘✖⬜☐⏳⏭🔲🚧🔜⛔🔴])/u;
const NOT_A_REPORT =
  /^\W*(?:not|didn't|did not|no changes?|left|skipped|blocked|deferred|in progress|out of scope)\b|^(?:(?:my|the|here's \w+|here is \w+|proposed|implementation) ){0,2}(?:plan|to-?dos?|goals?|options?|before|previously|baseline|example|usage|steps|draft|to repro\w*|repro\w* steps)\b|\b(?:next steps?|next up|remaining|not (?:yet )?done|still to|to (?:do|change|create|update|modify|delete|remove|add|fix|be \w+):?$|left to|follow-ups?|(?:possible|potential|future|further|optional) (?:improvements?|enhancements?|work|changes|fixes|solutions?|causes?)|suggest\w*|propos\w+|recommend\w*|criteria|definition of done|requirements:|requires? that|must|mergeable|expected|how to|going to|i'll|i will|i would|i'd|i plan|you (?:can|could|should|need|asked(?!.*\b(?:done|finished|complete|in place)))|would|will|should|please|make sure|ensure|verify that|check that|confirm that|says|review (?:notes|of)|ruled out|(?:draft|suggested) (?:commit|PR|release)|(?:recent|git|commit) history|you (?:pasted|sent|shared)|changed (?:between|upstream)|needs? to|planned|pending|outstanding|unchanged|untouched|(?:reviewed|read|inspected|examined):?$)(?!\w)/i;

function cellsOf(row: string): string[] {
  return row
    .replace(/^\||\|$/g, '')
    .split('|')
    .map((cell) => cell.trim());
}

/** A row as "label: value". Of a before and an after, only the after is said to hold. */
function rowAsText(row: string, header: string[]): string {
  const cells = cellsOf(row).filter(
    (cell, index) =>
      cell !== '' && !/^\W*(?:#|before|was|previous\w*|baseline|expected|main)\W*$/i.test(header[index] ?? ''),
  );
  return cells.join(': ');
}

/** Follows the headings and lead-ins of a message, line by line. */
class Context {
  #heading = '';
  #leadIn = '';
  #parent: { indent: number; text: string } | undefined;

  /** Takes in a line, and gives the words that introduce it, or undefined if they make it a plan or a quotation. */
  enter(text: string, role: 'heading' | 'item' | 'prose', indent: number): string | undefined {
    if (role !== 'item' || indent <= (this.#parent?.indent ?? 0)) this.#parent = undefined;
    if (role === 'heading') this.#heading = text;
    if (role !== 'item') {
      this.#leadIn =
        role === 'prose' && /:$|^\w+(?: [a-z]+){0,2}$/i.test(text) ? (text.split(/[.!?] /).at(-1) ?? '') : '';
      return '';
    }
    const leadIn = this.#parent?.text ?? (this.#leadIn || this.#heading);
    if (!this.#parent && (text.endsWith(':') || /^\w+(?: \w+)?$/.test(text))) this.#parent = { indent, text };
    return NOT_A_REPORT.test(leadIn) || NOT_A_REPORT.test(this.#heading) ? undefined : leadIn;
  }
}

/** A sign that opens a line either says something, or is an ornament. */
function withoutSigns(words: string): string {
  return words
    .replace(/^\[[xX]\]/, '✓')
    .replace(/^(?:\[|\*\*)([A-Z]{3,8})(?:\]|\*\*) /, (whole, tag: string) => TAGS[tag.slice(0, 3)] ?? whole)
    .replace(/^🆕 ?(?=`)/u, 'New: ')
    .replace(/^🗑\ufe0f? ?(?=`[^`]+`$)/u, 'Deleted: ')
    .replace(ORNAMENT, '');
}

function roleOf(row: string, text: string): 'heading' | 'item' | 'prose' {
  if (BULLET.test(row)) return 'item';
  if (HEADING.test(row)) return 'heading';
  return /^[^\p{L}\d#*`_"[(]/u.test(row) || /^FILE_\d+$/.test(text) ? 'item' : 'prose';
}

export function outline(message: string): { lines: Line[]; blocks: Block[] } {
  const [lines, blocks]: [Line[], Block[]] = [[], []];
  const rows = message.split('\n');
  const context = new Context();
  let open: (Block & { fence: string }) | undefined;
  let header: string[] = [];
  for (const [offset, whole] of rows.entries()) {
    const row = whole.slice(0, MAX_LINE_CHARACTERS).trim();
    const fence = /^(?:```|~~~)/.exec(row)?.[0];
    if (open) {
      if (fence === open.fence) open = undefined;
      else open.text += `${row}\n`;
      // A block may be no more than a list of files.
      const entry = row.replace(/^[│├└─ ]+/, '');
      const listed = LISTED_PATH.test(entry) ? mask(entry.replace(/ +(?:#|\/\/|<-|←) /, ': ')) : undefined;
      const leadIn = listed?.text.startsWith('FILE_') ? context.enter(listed.text, 'item', 0) : undefined;
      if (listed && leadIn) lines.push({ ...listed, offset, isItem: true, leadIn });
      continue;
    }
    if (fence) {
      open = {
        fence,
        offset: offset + 1,
        text: '',
        leadIn:
          lines
            .at(-1)
            ?.text.split(/[.!?] /)
            .at(-1) ?? '',
      };
      blocks.push(open);
    }
    if (!fence && FILE_STATUS.test(row)) {
      blocks.push({ text: row, offset, leadIn: '' });
      continue;
    }
    if (fence || row === '' || row.startsWith('>') || RULE.test(row)) continue;

    const isRow = row.startsWith('|');
    const isHeader = isRow && RULE.test(rows[offset + 1]?.trim() ?? '');
    if (!isRow || isHeader) header = isHeader ? cellsOf(row) : [];
    // A table with no first heading sets options side by side.
    if (isHeader && /^\| *\|/.test(row) && !/before|after|result|status/i.test(row)) header.push('planned');
    const words = isRow ? rowAsText(row, header) : row.replace(/^#+ /, '').replace(BULLET, '');
    if (isHeader || NOT_DONE.test(words) || header.some((column) => PLANNED_COLUMN.test(column))) continue;
    const masked = mask(withoutSigns(words));
    const role = roleOf(row, masked.text);
    const leadIn = context.enter(masked.text, role, whole.length - whole.trimStart().length);
    if (leadIn !== undefined)
      lines.push({ ...masked, offset, isItem: role === 'item', leadIn: [leadIn, ...header].join(' ') });
  }
  return { lines, blocks };
}
