import type { Work } from '../../../schema/document.ts';
import { mentions } from './compare/names.ts';
import { isSameTitle, termsOf } from './compare/titles.ts';
import { unmarked, wordsOf } from './compare/words.ts';
import { type Comparison, closest, compareWork } from './compare/work.ts';
import type { Indexes } from './indexes.ts';
import { type Answer, joinUnknowns, type Unknown, type WorkRecord } from './record.ts';

export type Search = { kind: 'found'; match: Comparison } | { kind: 'absent'; asked: string[] } | Unknown;

const MAX_QUERY = 500;
const NEAR_TITLES = 0.7;
/** With fewer words than this, other people's work may well have the same title. */
const DISTINCT_TERMS = 4;
/** These repeat a paper's title, often with its authors, and carry none of its notices. */
const ABOUT_ANOTHER =
  /^(?:(?:author |publisher )?correction|corrigendum|erratum|addendum|retraction(?: note| notice)?|(?:editorial )?expression of concern|comments?|reply|response|review|faculty opinions recommendation)(?::| (?:to|for|of|on):| (?:to|for|of|on) ["“‘'])/i;

/** Some styles give no title: "J. Doe, Phys. Rev. 47, 777 (1935)". */
function hasCoordinates({ raw }: Work, { volume, firstPage, years }: WorkRecord): boolean {
  const words = wordsOf(raw);
  return (
    [volume, firstPage].every((part) => part && words.includes(part.toLowerCase())) &&
    years.some((year) => words.includes(`${year}`))
  );
}

/** A search always returns something, so a result counts only when it is plainly the work that was meant. */
function isMeant(work: Work, { title, likeness, authors, record, differences }: Comparison): boolean {
  const isAbout = (text = ''): boolean => ABOUT_ANOTHER.test(text);
  if (isAbout(record.titles[0]) && !isAbout(work.title)) return false;
  const isNamed = record.authors.slice(0, 3).some((author) => mentions(work.raw, author));
  if (authors === 'same' && title === 'close') return likeness >= NEAR_TITLES;
  if (title !== 'same')
    return (
      (authors === 'same' || (authors === 'unknown' && isNamed)) && title !== 'close' && hasCoordinates(work, record)
    );
  if (authors === 'same' || authors === 'partly' || (authors === 'unknown' && isNamed)) return true;
  // No author bears it out, so the title has to be the very same.
  const isTitled = record.titles.some((listed) => isSameTitle(work.title ?? '', listed));
  const isDistinct = termsOf(work.title ?? '').size >= DISTINCT_TERMS;
  return (
    isTitled && (authors === 'other' ? isDistinct : isDistinct || (work.year !== undefined && differences.length === 0))
  );
}

/** Asks one index after another, until one lists the work as it is cited. `known` is a preprint that is already in hand. */
export async function searchFor(work: Work, indexes: Indexes, known?: Comparison): Promise<Search> {
  const { crossref, openAlex, arxiv } = indexes;
  const words = unmarked(work.title ?? '')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, ' ')
    .trim()
    .slice(0, MAX_QUERY);
  const described = work.title
    ? [work.title, ...(work.authors ?? []).slice(0, 3), work.venue, work.year].join(' ')
    : work.raw;
  const reference = unmarked(work.raw.length > MAX_QUERY ? described : work.raw)
    .replace(/https?:\S+/g, '')
    .slice(0, MAX_QUERY);

  let match = known;
  const asked: string[] = [];
  const unknowns: Unknown[] = [];
  const ask = async (
    index: { name: string; search(query: string): Promise<Answer<WorkRecord[]>> },
    query: string,
  ): Promise<void> => {
    if (!query.trim() || match?.differences.length === 0) return;
    const answer = await index.search(query);
    if (answer.kind === 'unknown') unknowns.push(answer);
    if (answer.kind !== 'found') return;
    asked.push(index.name);
    const meant = answer.value.map((record) => compareWork(work, record)).filter((result) => isMeant(work, result));
    match = closest([...(match ? [match] : []), ...meant]);
  };
  await ask(crossref, reference);
  await ask(openAlex, words);
  // Last, since it takes one request in three seconds.
  if (known?.record.index !== arxiv.name) await ask(arxiv, words);

  const hasFailed = asked.length === 0 || unknowns.some(({ skipped }) => !skipped);
  // The index that did not answer may list the very work, where the others have only its like or its preprint.
  const isSettled =
    match &&
    (match.differences.length === 0 ||
      (match.title === 'same' && match.authors !== 'other' && match.record.form !== 'preprint'));
  if (match && (isSettled || !hasFailed)) return { kind: 'found', match };
  if (!hasFailed) return { kind: 'absent', asked };
  return unknowns.length > 0 ? joinUnknowns(unknowns) : { kind: 'unknown', reason: 'it has no words to search for' };
}
