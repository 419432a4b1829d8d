const INLINE_CODE = /`([^`\n]+)`|<code>([^<\n]+)<\/code>/g;
const WORD = /[A-Za-z_]\w*(?:-\w+)*/g;
/** One name, perhaps dotted, called or with dashes before it; or several, with commas or bars between them. */
const ONLY_NAMES = /^['"]?[-.]{0,2}[\w.:,|-]+(?:\(.*\))?['"]?$/;
const COMPOUND = /[a-z\d][A-Z]|[A-Za-z\d]_[A-Za-z]/;
/** In an example: a flag, a method that is called, or a key. */
const USED = /(?<=\s--)[a-z][\w-]+|(?<=\.)\w+(?=\()|(?<=^\s{0,20}"?)[A-Za-z][\w-]+(?="? ?[:=])/gm;
const ADDRESS = /\]\([^()\s]*\)|\bhttps?:\S+/g;
const MIN_LENGTH = 3;

/** The same for `dryRun`, `dry_run` and `dry-run`. */
export const keyOf = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();

export const wordsIn = (text: string): string[] => text.match(WORD) ?? [];

export const isCompound = (word: string): boolean => COMPOUND.test(word);

export const withoutAddresses = (text: string): string => text.replace(ADDRESS, ' ');

const distinct = (names: string[]): string[] => [...new Set(names)].filter(({ length }) => length >= MIN_LENGTH);

export function inlineCode(written: string): string[] {
  return [...written.matchAll(INLINE_CODE)].map(([, ticked, tagged]) => (ticked ?? tagged ?? '').trim());
}

/** The names that prose sets as code by themselves. A call's arguments are left out. */
export function namesSetAsCode(written: string): string[] {
  const names = inlineCode(written).filter((code) => ONLY_NAMES.test(code));
  return distinct(names.flatMap((code) => wordsIn(code.replace(/\(.*/, ''))));
}

/** All that may be a name of the code, the likeliest first. */
export function namesIn(written: string, isExample: boolean): string[] {
  const text = withoutAddresses(written);
  const used = (isExample ? [text] : inlineCode(text)).flatMap((code) => ` ${code}`.match(USED) ?? []);
  return distinct([...(isExample ? [] : namesSetAsCode(text)), ...used, ...wordsIn(text).filter(isCompound)]);
}
