import { languageOf } from '../../code/languages/index.ts';
import { isAuxiliary, type Repository } from '../../code/repository.ts';
import { findInCode } from '../../code/search.ts';
import { hint, lookalikes, partsOf } from '../../likeness.ts';
import { candidate, fails, holds, type Result } from '../../outcome.ts';
import type { Page, Piece } from '../../page.ts';
import { isPlaceholder } from '../../wording.ts';
import { type ValueSet, valueSetsIn } from './sets.ts';
import { writtenLists } from './written.ts';

const MAX_FILES = 4;
/** A value this close to one that the list lacks is likely a slip for it. */
const CLOSE = 0.7;
const MAX_LISTED = 12;
/** A value that the text gives this near a list is not left out. */
const NEARBY = 400;

interface Match {
  set: ValueSet;
  /** The list's values that the set lacks, and the set's that the list lacks. */
  extra: Piece[];
  omitted: string[];
  shared: number;
}

const keyOf = (value: string): string => partsOf(value).join('');

function matchOf(list: Piece[], set: ValueSet): Match {
  const [written, coded] = [new Set(list.map(({ text }) => keyOf(text))), new Set(set.members.flat().map(keyOf))];
  const omitted = set.members.filter((spellings) => !spellings.some((own) => written.has(keyOf(own))));
  return {
    set,
    extra: list.filter(({ text }) => !coded.has(keyOf(text))),
    omitted: omitted.map(([value = '']) => value),
    shared: set.members.length - omitted.length,
  };
}

/** The source files that hold most of the values. */
function filesFor(list: Piece[], { words }: Repository): string[] {
  const scores = new Map<string, number>();
  for (const { text } of list) {
    const pascal = partsOf(text).map((part) => part.charAt(0).toUpperCase() + part.slice(1));
    const spellings = [text, text.split('-').at(-1) ?? '', pascal.join(''), pascal.join('_').toUpperCase()];
    const files = new Set(spellings.flatMap((spelling) => words.get(spelling) ?? []));
    for (const file of files) scores.set(file, (scores.get(file) ?? 0) + 1 + 1 / files.size);
  }
  const own = [...scores].filter(([file, score]) => languageOf(file) && !isAuxiliary(file) && score >= list.length / 2);
  return own
    .sort((a, b) => b[1] - a[1])
    .slice(0, MAX_FILES)
    .map(([file]) => file);
}

async function bestMatch(list: Piece[], repository: Repository): Promise<Match | undefined> {
  const matches: Match[] = [];
  for (const file of filesFor(list, repository))
    matches.push(...(await valueSetsIn(file, repository)).map((set) => matchOf(list, set)));
  return matches.sort((a, b) => b.shared - a.shared || a.omitted.length - b.omitted.length)[0];
}

async function checkList(list: Piece[], { document }: Page, repository: Repository): Promise<Result[]> {
  const match = await bestMatch(list, repository);
  if (!match || match.shared === 0) return [];
  const { set, extra, omitted, shared } = match;
  const ground = { file: set.file, span: set.span };
  const values = set.members.map(([value = '']) => value);
  const coded = values.slice(0, MAX_LISTED).join(', ') + (values.length > MAX_LISTED ? ' and more' : '');
  const [first] = list as [Piece];
  if (extra.length + omitted.length === 0) {
    const isExact = set.isLiteral && shared > 2 && list.every(({ text }) => values.includes(text));
    return isExact ? [holds(first, 'unknown-value', ground, `The code lists ${coded} together.`)] : [];
  }
  // The list and the set are the same thing only when each is mostly the other.
  const isSame = shared >= 2 && shared >= 2 * extra.length && shared >= omitted.length;
  const results: Result[] = [];
  for (const at of extra.filter(({ text }) => !isPlaceholder(text))) {
    const [closest] = lookalikes(at.text, omitted, CLOSE);
    if (!isSame && !(closest && shared >= extra.length && shared >= omitted.length)) continue;
    const isElsewhere = Boolean(await findInCode(at.text, repository, { within: (file) => !isAuxiliary(file) }));
    const reason = `The code's list lacks \`${at.text}\`: it has ${coded}.${hint(closest)}`;
    const replacement = set.isLiteral ? closest : undefined;
    const fault = fails(at, 'unknown-value', reason, { ground, replacement });
    results.push(candidate(fault, isElsewhere || !closest ? 'quiet' : 'warning'));
  }
  const last = list.at(-1) ?? first;
  const around = keyOf(document.text.slice(Math.max(0, first.start - NEARBY), last.start + NEARBY));
  const isNearlyAll = extra.length === 0 && shared >= 3 && shared >= 2 * omitted.length;
  if (!isNearlyAll || omitted.some((value) => around.includes(keyOf(value)))) return results;
  const reason = `The list lacks ${omitted.map((value) => `\`${value}\``).join(', ')}, which the code lists with its values.`;
  return [candidate(fails(last, 'incomplete-list', reason, { ground, verdict: 'partial' }), 'quiet')];
}

/** Whether a list means one of the code's, and means all of it, is a matter of prose. So each fault is a candidate. */
export async function checkValues(page: Page, repository: Repository): Promise<Result[]> {
  const results: Result[] = [];
  for (const list of writtenLists(page)) results.push(...(await checkList(list, page, repository)));
  return results;
}
