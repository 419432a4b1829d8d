/** A case-insensitive pattern from a template, so that vocabularies can be named once and combined. */
export function pattern(strings: TemplateStringsArray, ...parts: string[]): RegExp {
  return new RegExp(String.raw(strings, ...parts.map((part) => `(?:${part})`)), 'i');
}

export function everywhere({ source }: RegExp): RegExp {
  return new RegExp(source, 'gi');
}

const NUMBER_WORDS =
  'one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty'.split(
    ' ',
  );

export const NUMBER = `\\d{1,3}(?:,\\d{3})+|\\d{1,9}|${NUMBER_WORDS.join('|')}`;

export function numberOf(word: string | undefined): number | undefined {
  if (word === undefined) return undefined;
  return NUMBER_WORDS.indexOf(word.toLowerCase()) + 1 || Number(word.replaceAll(',', ''));
}

/** The auxiliaries and adverbs of "has now also been". */
export const BE =
  "(?:(?:is|are|was|were|has|have|been|got|now|also|both|all|successfully|fully|just|then|since|already|completely)[ ]|'s ){0,5}";

/** A verb in the past tense. */
export const DID =
  '(?!need )[a-z]{2,}ed|(?:re|over)?(?:wrote|ran|built|made|did|rode|set)|put|took|gave|threw|broke|cut|split|taught|brought|got|went|swept|hid';

/** What may stand between the items of a list. */
export const AND = ',? (?:and|&|plus|as well as|along with) |, ?| ?[/+] ?';

/** Alternatives that are written as a list with commas. */
export function anyOf(list: string): string {
  return list.trim().replace(/,\s+/g, '|');
}
