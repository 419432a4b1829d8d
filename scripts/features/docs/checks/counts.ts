import { posix } from 'node:path';
import { isAuxiliary, type Repository } from '../code/repository.ts';
import { type Check, candidate, fails, holds, type Settlement } from '../outcome.ts';
import { around, groupOf, type Piece } from '../page.ts';
import { lineCount } from './paths/files.ts';

const COUNT =
  /(?<![\w.,-])(about |around |roughly |nearly |~|over |more than |at least |under |fewer than |less than |at most |up to )?(\d[\d,]{0,12})(\+)? (?:(source|test|unit) )?(files|lines|tests)\b/dgi;
const PATH_BEFORE =
  /`([\w./-]+)`(?: (?:file|folder|directory|module))?(?: (?:has|holds|contains|is)(?: only| just)? | \(|: )$/;
const PATH_AFTER = /^ (?:in|under) `([\w./-]+)`/;
const WHOLE = /\b(?:project|repo|repository|codebase|suite) (?:has|holds|contains|includes) $/i;
const TEST = /^[ \t]*(?:(?:it|test)\(|(?:async )?def test|func Test|#\[(?:\w+::)?test\b|@Test\b)/gm;

function fits(stated: number, actual: number, hedge = ''): boolean {
  if (/over|more|least|\+/i.test(hedge)) return actual >= stated;
  if (/under|fewer|less|most|up to/i.test(hedge)) return actual <= stated;
  return Math.abs(actual - stated) <= (hedge ? actual * 0.2 : 0);
}

function filesOf(path: string, kind: string | undefined, repository: Repository): string[] {
  const all = kind ? repository.sourceFiles : [...repository.files];
  const inside = all.filter((file) => path === '.' || file === path || file.startsWith(`${path}/`));
  return kind === 'test' ? inside.filter(isAuxiliary) : inside;
}

/** The ways in which it may have been counted, the plainest first. */
function countsOf(noun: string, path: string, files: string[], texts: string[]): number[] {
  if (noun === 'files') return [files.length, files.filter((file) => posix.dirname(file) === path).length];
  const count = noun === 'tests' ? (text: string) => text.match(TEST)?.length ?? 0 : lineCount;
  return [texts.reduce((sum, text) => sum + count(text), 0)];
}

function checkCount(piece: Piece, match: RegExpExecArray, repository: Repository): Settlement[] {
  const [, lead, figure = '', plus, kind, noun = ''] = match;
  const { before, after } = around(piece, match);
  const named = (PATH_BEFORE.exec(before) ?? PATH_AFTER.exec(after))?.[1];
  const path = named ? posix.normalize(named).replace(/\/$/, '') : '.';
  const isWhole =
    WHOLE.test(before) || (noun === 'tests' && before === 'There are ' && /^(?: in (?:all|total))?\.?$/.test(after));
  if (!(named || isWhole) || !repository.has(path)) return [];
  const files = filesOf(path, noun === 'files' ? kind : named ? undefined : 'source', repository);
  const texts = noun === 'files' ? [] : files.map((file) => repository.read(file) ?? '');
  const counts = countsOf(noun, path, files, texts);
  const hedge = lead ?? plus;
  const actual = counts.find((count) => fits(Number(figure.replaceAll(',', '')), count, hedge));
  const at = groupOf(piece, match, 2);
  const record = `${named ?? 'The repository'} has ${actual ?? counts[0]} ${noun}.`;
  if (actual !== undefined) return [holds(at, 'wrong-count', { record })];
  // Tests and lines of code can be counted in several ways, and "the project" may be another.
  const isExact = named !== undefined && noun !== 'tests' && !after.startsWith(' of code');
  const fault = fails(at, 'wrong-count', record, { replacement: hedge ? undefined : String(counts[0]) });
  return [isExact ? fault : candidate(fault)];
}

export const checkCounts: Check = ({ prose }, { repository }) =>
  prose.flatMap((piece) => [...piece.text.matchAll(COUNT)].flatMap((match) => checkCount(piece, match, repository)));
