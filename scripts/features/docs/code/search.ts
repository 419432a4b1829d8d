import type { Span } from '../../../schema/position.ts';
import { languageOf } from './languages/index.ts';
import { isAuxiliary, type Repository } from './repository.ts';

/** What a word is part of, from the firmest to the weakest. A `message` is a string of several words. */
const STANDINGS = ['code', 'string', 'message', 'comment'] as const;
export type Standing = (typeof STANDINGS)[number];

export interface Hit {
  file: string;
  start: number;
  standing: Standing;
}

export interface Search {
  /** Which files count; by default all but prose. */
  within?(file: string): boolean;
  /** The weakest standing that counts; by default `string`. */
  atLeast?: Standing;
}

const COMMENT_LINE = /^\s*(?:#(?!define|\[)|\/\/|\/?\*)/;
/** Code in a language that is not parsed. Any other file is data, whose words count as strings. */
const OTHER_CODE =
  /\.(?:[ch]|[ch]pp|cc|cs|kts?|scala|groovy|rb|php|swift|dart|lua|pyx|pxd|vue|svelte|astro|coffee|vim|proto|graphql|sql|\w*sh)$|(?:^|\/)bin\/[\w-]+$/;
/** JSDoc declares types, and names options and events, that the code itself may never spell. */
const TYPE_TAG = /@(?:typedef|callback)\b(?: \{(?! ?import\().*\})? $/;
const MEMBER_TAG = /@(?:event|template|prop|property)\b(?: \{.*\})? \[?[\w.#~]*$|@param .*\w\.$/;
/** A list of names in one string, as in `'get put'.split(' ')` and `namedtuple('Point', 'x y')`. */
const TAKES_NAMES = /(?:tuple|Enum)\([^()]*$/;

export const isProduct = (file: string): boolean => !isAuxiliary(file);
/** The project's own program text: no test, example, data file or page. */
export const isCode = (file: string): boolean =>
  isProduct(file) && (Boolean(languageOf(file)) || OTHER_CODE.test(file));
export const escapeForPattern = (text: string): string => text.replace(/[^\w\s]/g, '\\$&');

const rankOf = (standing: Standing): number => STANDINGS.indexOf(standing);
const spanAt = (spans: Span[], at: number): Span | undefined => spans.find(({ start, end }) => start <= at && at < end);

function isMessage({ start, end }: Span, text: string): boolean {
  const isList = text.startsWith('.split', end + 1) || TAKES_NAMES.test(text.slice(Math.max(0, start - 60), start));
  return !isList && /\S\s+\S/.test(text.slice(start, end));
}

async function standingAt(file: string, start: number, repository: Repository): Promise<Standing> {
  const text = repository.read(file) ?? '';
  const lines = text.slice(Math.max(0, start - 200), start).split('\n');
  const before = lines.at(-1) ?? '';
  if (!languageOf(file)) {
    if (COMMENT_LINE.test(before)) return 'comment';
    return OTHER_CODE.test(file) ? 'code' : 'string';
  }
  const { comments, strings } = await repository.outlineOf(file);
  if (spanAt(comments, start)) {
    if (TYPE_TAG.test(before)) return 'code';
    return MEMBER_TAG.test(before) ? 'string' : 'comment';
  }
  const quoted = spanAt(strings, start);
  if (!quoted) return 'code';
  return isMessage(quoted, text) ? 'message' : 'string';
}

/** The files that may hold the text, the project's own code first. */
function candidatesFor(text: string, repository: Repository): string[] {
  const lists = (text.match(/[A-Za-z_]\w*/g) ?? []).map((word) => repository.words.get(word) ?? []);
  const fewest = lists.sort((a, b) => a.length - b.length)[0] ?? [];
  return [...fewest.filter(isProduct), ...fewest.filter(isAuxiliary)];
}

/** The first place that holds the whole word and stands firmly enough; failing that, the firmest of the others. */
export async function locate(text: string, repository: Repository, search: Search = {}): Promise<Hit | undefined> {
  const edge = text.includes('-') ? '[\\w-]' : '\\w';
  const pattern = new RegExp(`(?<!${edge})${escapeForPattern(text)}(?!${edge})`, 'g');
  let best: Hit | undefined;
  for (const file of candidatesFor(text, repository)) {
    if (search.within?.(file) === false) continue;
    for (const { index: start } of (repository.read(file) ?? '').matchAll(pattern)) {
      const hit = { file, start, standing: await standingAt(file, start, repository) };
      if (counts(hit, search)) return hit;
      if (!best || rankOf(hit.standing) < rankOf(best.standing)) best = hit;
    }
  }
  return best;
}

function counts({ standing }: Hit, { atLeast = 'string' }: Search): boolean {
  return rankOf(standing) <= rankOf(atLeast);
}

/** The first place at which the code itself, and not a comment, holds the text with no word going on around it. */
export async function findInCode(text: string, repository: Repository, search: Search = {}): Promise<Hit | undefined> {
  const hit = await locate(text, repository, search);
  return hit && counts(hit, search) ? hit : undefined;
}
