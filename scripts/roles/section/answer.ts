import * as z from 'zod';
import { indexOf } from '../../claims/evidence/stretch.ts';
import { checkOffer, type Offer } from '../../claims/evidence-rules.ts';
import { findEvidence } from '../../run/evidence.ts';
import type { Checked } from '../../run/role.ts';
import type { RunSources } from '../../run/sources.ts';
import { oneLine } from '../../schema/text.ts';
import { checkResults, unsettled, type Vetted } from '../results.ts';
import { type OutlineSentence, readOutline } from './outline.ts';
import { QuoteFinder } from './quotes.ts';
import {
  evidenceSources,
  isSetAside,
  type SectionEntry,
  type SectionReading,
  type SectionReadings,
  type SectionSentence,
  type SectionTask,
} from './task.ts';

const strings = z.array(z.string()).max(24).default([]);

const Result = z.object({
  id: z.string(),
  verdict: z.enum([
    ...['supported', 'partial', 'contradicted', 'outdated', 'conflicting', 'unsupported', 'unverifiable'],
    ...['wrong-source', 'uncited', 'overclaim', 'no-claim'],
  ] as const),
  quotes: strings.describe('Words of any of the sources, copied exactly'),
  calculations: strings.describe('Expressions on quoted figures, such as "1200 / 80"'),
  from: strings.describe("Ids of the document's sentences that it repeats, is calculated from, or disagrees with"),
  reason: z.string().default(''),
  fault: z.enum(['overstated', 'merged']).optional().describe('For partial'),
  correction: z.string().optional().describe('The sentence, changed as little as it takes to be right'),
});
type Result = z.infer<typeof Result>;

const EntryFault = z.object({ id: z.string(), quote: z.string(), reason: z.string() });

export const SectionAnswer = z.object({
  sentences: z.array(Result),
  references: z.array(EntryFault).default([]).describe('Only the entries that their source shows to be wrong'),
});
export type SectionAnswer = z.infer<typeof SectionAnswer>;

interface Means {
  task: SectionTask;
  outline: Map<string, OutlineSentence>;
  finder: QuoteFinder;
}

function placeQuotes(
  result: Result,
  { sources }: SectionSentence,
  { task, finder }: Means,
): (Offer['quotes'][0] | string)[] {
  const others = evidenceSources(task).filter((id) => !sources.includes(id));
  return result.quotes.map((quote) => {
    const source = finder.sourceOf(quote, sources, others);
    if (source) return { source, quote };
    return `"${oneLine(quote, 100)}" is in none of the sources. Copy their words exactly; name the document's own sentences in "from".`;
  });
}

function formProblems({ id, verdict, reason, from }: Result, { citation }: SectionSentence, means: Means): string[] {
  const problems = from
    .filter((other) => other === id || !means.outline.has(other))
    .map((other) => `"from" takes ids of the document's other sentences, and "${oneLine(other, 40)}" is none.`);
  if (verdict !== 'supported' && !reason.trim()) problems.push(`"${verdict}" needs a reason.`);
  if (verdict === 'uncited' && citation === 'own')
    problems.push('It has a citation, so judge it against that: "unsupported" if the source does not say it.');
  return problems;
}

/** An uncited sentence that leans on others needs no quotes, so needless ones do not count against it. */
function checkLeaning(sentence: SectionSentence, offer: Offer): ReturnType<typeof checkOffer> {
  const quoted = checkOffer(sentence, offer);
  if (!('problems' in quoted) || sentence.citation !== 'none') return quoted;
  const unquoted = checkOffer(sentence, { ...offer, quotes: [] });
  return 'problems' in unquoted ? quoted : unquoted;
}

function readResult(result: Result, sentence: SectionSentence, means: Means): Vetted<SectionReading> {
  const { verdict, reason, calculations, fault, correction } = result;
  const said = { verdict, reason, fault, correction, checkedAt: new Date().toISOString() };
  const problems = formProblems(result, sentence, means);
  if (isSetAside(result)) return problems.length > 0 ? { problems } : { value: { ...said, evidence: [] } };

  const placed = placeQuotes(result, sentence, means);
  problems.push(...placed.filter((each) => typeof each === 'string'));
  if (problems.length > 0) return { problems };
  const quotes = placed.filter((each) => typeof each !== 'string');
  const uncited = quotes.map(({ source }) => source).filter(({ id }) => !sentence.sources.includes(id));
  if (verdict === 'wrong-source' && uncited.length === 0)
    return {
      problems: ['"wrong-source" needs a quote from the source that it should cite. These are not from another.'],
    };
  if (verdict === 'supported' && sentence.citation === 'own' && quotes.length + calculations.length === 0)
    return { problems: ['It has a citation of its own, so "supported" needs a quote from that source.'] };

  const leanedOn = result.from.flatMap((id) => means.outline.get(id) ?? []);
  const from = leanedOn.map(({ text }) => text);
  const given = [...new Set(leanedOn.flatMap(({ headings }) => headings ?? [])), ...from];
  const offer = {
    verdict: (verdict === 'wrong-source' ? 'supported' : verdict) as Offer['verdict'],
    quotes,
    calculations,
  };
  const alone = checkOffer(sentence, offer);
  const grounds = 'problems' in alone && from.length > 0 ? checkLeaning(sentence, { ...offer, given }) : alone;
  if ('problems' in grounds) return grounds;
  return {
    value: {
      ...said,
      ...grounds,
      ...(from.length > 0 && { from, standsAlone: grounds === alone && quotes.length > 0 }),
      ...(uncited.length > 0 && { elsewhere: Object.fromEntries(uncited.map(({ id, hash }) => [id, hash])) }),
    },
  };
}

/** An entry that the answer does not fault is fine. */
function readEntry(entry: SectionEntry, answer: SectionAnswer, saved: RunSources): Vetted<SectionReading> {
  const fault = answer.references.find(({ id }) => id === entry.id);
  const source = fault && saved.get(entry.source);
  const checkedAt = new Date().toISOString();
  if (!fault || !source) return { value: { verdict: 'no-claim', reason: '', evidence: [], checkedAt } };
  const evidence = findEvidence(source, indexOf(source), fault.quote);
  if ('problem' in evidence) return { problems: [`${entry.id}: ${evidence.problem}`] };
  return { value: { verdict: 'contradicted', reason: fault.reason, evidence: [evidence], checkedAt } };
}

/** Keeps each result that the evidence rules accept. A sentence with none stays open, and is asked for again. */
export function checkSectionAnswer(
  answer: SectionAnswer,
  task: SectionTask,
  kept: SectionReadings | undefined,
  saved: RunSources,
): Checked<SectionReadings> {
  const means = { task, outline: readOutline(saved.get(task.outline)?.text ?? ''), finder: new QuoteFinder(saved) };
  // Another checker answers for the document's other sentences.
  const isOthers = ({ id }: Result): boolean => means.outline.has(id) && !task.sentences.some((own) => own.id === id);
  const results = answer.sentences
    .filter((result) => !isOthers(result))
    .map((result) => ({ ...result, claim: result.id }));
  const { problems, value } = checkResults(task.sentences, results, kept, (result, sentence) =>
    readResult(result, sentence, means),
  );
  for (const entry of unsettled(task.entries, kept)) {
    const read = readEntry(entry, answer, saved);
    if ('value' in read) value[entry.id] = read.value;
    else problems.push(...read.problems);
  }
  return { problems, value };
}
