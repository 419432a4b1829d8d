// A sentence cut at its punctuation and conjunctions, with code and paths as single words.

/** Stands for a piece of code or a path: `§0` is the first. */
export const CODE = String.raw`§\d+`;

export interface Clause {
  /** In lower case, without emphasis. */
  words: string;
  /** What stands before it: a `stop` such as a semicolon, a `label`'s colon, or a comma or "and". */
  joint: 'stop' | 'label' | 'list';
  /** What follows it in brackets. */
  aside: string;
  /** A tick stands before it. */
  isTicked: boolean;
}

export interface Clauses {
  clauses: Clause[];
  /** What each `§N` among the words stands for. */
  codeIn(words: string): string[];
}

const LINK = /\[([^[\]]+)\]\([^()\s]+\)/g;
const SPAN = /`([^`]+)`|"[^"]*"|“[^“”]*”|~~[^~]+~~|(?<!\w)'[^']+'(?!\w)/g;
const BARE_PATH = /(?<![\w./@-])[\w./-]*\w\.[a-z]{1,5}(?![\w/])/g;
const TICK = /[✅✔✓☑]|^\[[xX]\]/gu;
const ORNAMENT = /\*|\ufe0f|\p{Extended_Pictographic}/gu;
/** Words that vouch for what follows them. */
const OPENER = /^(?:now that|(?:i(?:'ve| have)? )?(?:verified|confirmed)(?! with| via)(?: that)?|and|but|so) /;
const ASIDE = /\s*\(([^()]*)\)/g;
/** A runner's tally is read as words, in backticks or not. */
const QUOTED_TALLY = /`(\d+ passed[\w ,.]*)`/g;
/** A slash between commands, or between the names of checks, makes a list. */
const SLASH = /(?<=§\d+|\b(?:build|lint|tests?|fmt|vet|typecheck))\/(?=§|(?:build|lint|tests?|vet|typecheck)\b)/g;
const JOINT = /(;| [—–] |—|, (?:so|but) | but |: | - | → | -> |\|)|(?:,? and |, | [+&/] )/;

function jointOf(mark: string | undefined): Clause['joint'] {
  if (mark === undefined) return 'list';
  return /[;—–]|so|but/.test(mark) ? 'stop' : 'label';
}

export function clausesOf(sentence: string): Clauses {
  const code: string[] = [];
  const asides: string[] = [];
  const hide = (text: string): string => `§${code.push(text.trim()) - 1}`;
  const text = sentence
    .replace(/[§¶]/g, '')
    .replace(LINK, '$1')
    .replace(QUOTED_TALLY, '$1')
    .replace(SPAN, (_, own?: string) => (own ? hide(own) : 'quotation'))
    .replace(BARE_PATH, hide)
    .replace(TICK, ' ✓ ')
    .replace(ORNAMENT, '')
    .replaceAll('’', "'")
    .replace(/\s+/g, ' ')
    .replace(/[.!:](?= ✓)/g, ':')
    .replace(/[.!: ]+$/, '')
    .toLowerCase()
    .replace(SLASH, ', ')
    .replace(ASIDE, (_, aside: string) => `¶${asides.push(aside) - 1}¶`);
  const parts: (string | undefined)[] = text.split(JOINT);
  const clauses = parts.flatMap((part = '', index): Clause[] => {
    if (index % 2 === 1) return [];
    const aside = [...part.matchAll(/¶(\d+)¶/g)].map(([, at]) => asides[Number(at)]).join(', ');
    const all = part.replace(/¶\d+¶/g, '').trim();
    const words = all.replace(/^✓ /, '').replace(OPENER, '');
    const joint = index === 0 ? 'stop' : jointOf(parts[index - 1]);
    return words ? [{ words, aside, joint, isTicked: all.startsWith('✓ ') }] : [];
  });
  const codeIn = (words: string): string[] => [...words.matchAll(/§(\d+)/g)].map(([, at]) => code[Number(at)] ?? '');
  return { clauses, codeIn };
}

/** Any one of some phrases, which commas separate. */
export function anyOf(phrases: string): string {
  return `(?:${phrases.trim().split(/,\s+/).join('|')})`;
}

/** A pattern for the whole of a clause. */
export function whole(parts: TemplateStringsArray, ...values: string[]): RegExp {
  return new RegExp(`^(?:${String.raw(parts, ...values)})$`, 'u');
}
