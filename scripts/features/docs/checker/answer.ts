import { runCalculations } from '../../../claims/evidence/calculations.ts';
import { groupBy } from '../../../report/group.ts';
import type { Vetted } from '../../../roles/results.ts';
import type { CheckContext, Checked } from '../../../run/role.ts';
import type { Span } from '../../../schema/position.ts';
import { oneLine } from '../../../schema/text.ts';
import { placer } from '../places.ts';
import { CodeQuotes, placesOf, type Quoted, standingProblem } from '../quotes.ts';
import { readNumbers, writeNumbers } from './numbers.ts';
import type { CheckerAnswer, Elsewhere, Result } from './schema.ts';
import { bearsOn, unshownIn } from './support.ts';
import {
  type CheckerTask,
  type Find,
  isFault,
  type NumberedPart,
  partsOf,
  type Reading,
  type Readings,
  SEARCH,
  searchIn,
} from './task.ts';

/** A result with its evidence found again, and how many parts it answers for. */
interface Offer {
  result: Result;
  quoted: Quoted[];
  problems: string[];
  count: number;
}

/** How many of a group's quotes stand with each of its parts. */
const QUOTES_A_PART = 3;

function groundsOf(quoted: Quoted[]): Pick<Reading, 'evidence' | 'sources' | 'isIndirect' | 'checkedAt'> {
  const standings = new Set(quoted.map(({ standing }) => standing));
  return {
    evidence: quoted.map(({ evidence }) => evidence),
    sources: [...new Map(quoted.map(({ source }) => [source.id, source])).values()],
    isIndirect: (standings.has('test') && !standings.has('code') && !standings.has('absence')) || undefined,
    checkedAt: new Date().toISOString(),
  };
}

/** Where a part has the words at fault. A model may leave out the backticks. */
function wordsIn(written: string, words: string): Span | undefined {
  return placesOf(words, written)[0] ?? placesOf(words.replaceAll('`', ' '), written.replaceAll('`', ' '))[0];
}

function readFault({ result, quoted }: Offer, part: NumberedPart): Vetted<Reading> {
  const { verdict, reason, correction, flaw } = result;
  const words = wordsIn(part.written, result.words ?? '');
  if (!words && verdict !== 'incomplete')
    return { problems: ['A fault needs `words`: the wrong words, copied exactly from that part. Give it alone.'] };
  const problem = standingProblem(quoted, true);
  if (problem) return { problems: [problem] };
  return { value: { verdict, reason, words, correction: words && correction, flaw, ...groundsOf(quoted) } };
}

function readSupport({ result, quoted, count }: Offer, part: NumberedPart): Vetted<Reading> {
  const { verdict, reason, unquoted, flaw } = result;
  const standing = standingProblem(quoted, false);
  if (standing) return { problems: [standing] };
  const counting = quoted.filter((one) => !standingProblem([one], false));
  if (!bearsOn(part, counting) && !(count === 1 && reason.trim()))
    return {
      problems: ['The lines share no word with it. Quote its own, or give it alone with a reason that links them.'],
    };
  const { worked, problems } = runCalculations(
    result.calculations,
    counting.map(({ code }) => code),
  );
  if (problems.length > 0) return { problems };
  const results = worked.map((calculation) => calculation.result);
  const excused = unquoted.flatMap((entry) => [entry, ...(entry.match(/\w[\w-]*/g) ?? [])]);
  const lacking = unshownIn(part, counting, results).filter((words) => !excused.includes(words));
  if (lacking.length > 0)
    return {
      problems: [
        `The lines do not show ${[...new Set(lacking)].join(', ')}. Quote where the code has it, or fault the part. List it in \`unquoted\` only if it is an example, a count or another project's.`,
      ],
    };
  // A group's quotes are shared out, so that each part is shown with its own lines.
  const own = counting.filter((one) => bearsOn({ ...part, section: { ...part.section, headings: [] } }, [one]));
  const isEnough = (some: Quoted[]): boolean =>
    unshownIn(part, some, results).every((words) => excused.includes(words));
  const shown =
    count > 1 && own.length > 0 && isEnough(own.slice(0, QUOTES_A_PART)) ? own.slice(0, QUOTES_A_PART) : quoted;
  const calculations = worked.map(({ expression, result: outcome }) => ({ expression, result: outcome }));
  // The verdict lasts only while every file of the group is unchanged.
  const { sources } = groundsOf(quoted);
  return { value: { verdict, reason, flaw, ...groundsOf(shown), sources, ...(worked.length > 0 && { calculations }) } };
}

function readPart(offer: Offer, part: NumberedPart): Vetted<Reading> {
  const { verdict, reason, flaw } = offer.result;
  if (verdict === 'unaffected' && part.isDue)
    return { problems: ['It is not in `mayBeUnaffected`, so judge it against the code.'] };
  if (!reason.trim() && verdict !== 'supported' && verdict !== 'unaffected')
    return { problems: [`"${verdict}" needs a reason.`] };
  if (verdict !== 'supported' && !isFault(verdict)) return { value: { verdict, reason, flaw, ...groundsOf([]) } };
  if (offer.problems.length > 0) return { problems: offer.problems };
  return verdict === 'supported' ? readSupport(offer, part) : readFault(offer, part);
}

/** A result that names a part alone stands over a range that holds it, and its faults over any other verdict. */
function readOffers(offers: Offer[], part: NumberedPart): Vetted<Reading> {
  const narrowest = offers.toSorted((a, b) => a.count - b.count);
  const faults = narrowest.filter(({ result }) => isFault(result.verdict));
  const read = (faults.length > 0 ? faults : narrowest.slice(0, 1)).map((offer) => readPart(offer, part));
  const [first, ...more] = read.flatMap((own) => ('value' in own ? own.value : []));
  if (first) return { value: more.length > 0 ? { ...first, more } : first };
  return read[0] ?? { problems: ['There is no result for it.'] };
}

async function readFind(entry: Elsewhere, files: string[], quotes: CodeQuotes): Promise<Vetted<Find>> {
  const { verdict, reason, correction } = entry;
  const [, file = '', line = '0'] = /^(.*?)(?::(\d+))?$/s.exec(entry.at.trim()) ?? [];
  const document = files.includes(file) ? await quotes.read(file) : { problem: 'It is none of the docs in scope.' };
  if ('problem' in document) return { problems: [document.problem] };
  const places = placesOf(entry.words, document.text).map(placer(document.text));
  const [place] = places.sort((a, b) => Math.abs(a.line - Number(line)) - Math.abs(b.line - Number(line)));
  if (!place) return { problems: [`"${oneLine(entry.words, 100)}" is not in that file. Copy its words exactly.`] };
  const { quoted, problems } = await quotes.findAll(entry.evidence, file);
  const problem = problems[0] ?? standingProblem(quoted, true);
  if (problem) return { problems: [problem] };
  const text = document.text.slice(place.span.start, place.span.end);
  const reading = { verdict, reason, correction, words: { start: 0, end: text.length }, ...groundsOf(quoted) };
  return { value: { file, ...place, text, reading } };
}

/** Keeps each result that passes. A part with none stays open, and is asked for again. */
export async function checkAnswer(
  answer: CheckerAnswer,
  task: CheckerTask,
  { kept, reach, sources }: CheckContext<Readings>,
): Promise<Checked<Readings>> {
  const parts = partsOf(task.sections);
  const quotes = new CodeQuotes(reach, sources);
  const problems: string[] = [];
  const offers: { number: number; offer: Offer }[] = [];
  for (const result of answer.results) {
    const numbers = readNumbers(result.parts)?.filter((number) => parts[number - 1]) ?? [];
    if (numbers.length === 0)
      problems.push(`"${oneLine(result.parts, 40)}" names no part. Write as in "3" or "1-4, 7".`);
    const byFile = groupBy(numbers, (number) => parts[number - 1]?.section.file ?? '');
    for (const [file, own] of byFile) {
      const offer = { result, count: numbers.length, ...(await quotes.findAll(result.evidence, file)) };
      offers.push(...own.map((number) => ({ number, offer })));
    }
  }

  const value: Readings = {};
  const refused: { number: number; problem: string }[] = [];
  const byNumber = groupBy(offers, ({ number }) => number);
  for (const part of parts.filter(({ id }) => !kept?.[id])) {
    const read = readOffers(byNumber.get(part.number)?.map(({ offer }) => offer) ?? [], part);
    if ('value' in read) value[part.id] = read.value;
    else refused.push(...read.problems.map((problem) => ({ number: part.number, problem })));
  }
  for (const [problem, own] of groupBy(refused, (entry) => entry.problem))
    problems.push(`${writeNumbers(own.map(({ number }) => number))}: ${problem}`);

  const earlier = searchIn(kept);
  if (!task.search || earlier?.isWhole) return { problems, value };
  const finds = [...(earlier?.finds ?? [])];
  const before = problems.length;
  if (!answer.elsewhere) problems.push('Search the docs, and give `elsewhere`, even when it is empty.');
  for (const entry of answer.elsewhere ?? []) {
    const read = await readFind(entry, task.search.files, quotes);
    if ('value' in read) finds.push(read.value);
    else problems.push(...read.problems.map((problem) => `${oneLine(entry.at, 100)}: ${problem}`));
  }
  return { problems, value: { ...value, [SEARCH]: { finds, isWhole: problems.length === before } } };
}
