import type { Item, Role } from '../../../run/role.ts';
import type { RunSources } from '../../../run/sources.ts';
import { DAY, HOUR } from '../../../system/cache.ts';
import { digest } from '../../../system/hash.ts';
import { unchangedIn } from '../quotes.ts';
import { checkerPacket } from './packet.ts';
import { CheckerAnswer } from './schema.ts';
import { type CheckerTask, partsOf, type Reading, type Readings, SEARCH, type Search } from './task.ts';

const LIFETIME = 182 * DAY;

/** A part's meaning depends on its section, and a list is complete or not as a whole. So the section is in its key. */
function itemsOf({ sections, change, search, depth, clarity }: CheckerTask): Item[] {
  const digests = new Map(sections.map((section) => [section, digest([section.file, section.headings, section.text])]));
  const items = partsOf(sections).map(({ id, section, within, isDue, unknown, found }) => ({
    id,
    key: [digests.get(section), within, isDue, unknown, found, change?.hash, depth, clarity],
    lifetimeMs: LIFETIME,
  }));
  return search
    ? [...items, { id: SEARCH, key: [search.hash, change?.hash, change?.diff], lifetimeMs: LIFETIME }]
    : items;
}

/** A verdict lasts while the files that it quotes are unchanged. "Could not tell" quotes none, and is soon asked again. */
function stillHolding(readings: Readings, _task: CheckerTask, sources: RunSources): Readings {
  const areUnchanged = unchangedIn(sources);
  const holds = (entry: Reading | Search): boolean => {
    if ('finds' in entry) return entry.isWhole && entry.finds.every(({ reading }) => holds(reading));
    if (entry.verdict === 'unverifiable') return Date.now() - Date.parse(entry.checkedAt) < HOUR;
    return areUnchanged(entry.sources) && (entry.more ?? []).every(holds);
  };
  return Object.fromEntries(Object.entries(readings).filter(([, entry]) => holds(entry)));
}

export const docsChecker: Role<CheckerTask, CheckerAnswer, Readings> = {
  name: 'docs-checker',
  answer: CheckerAnswer,
  hasFallback: true,
  timeFactor: 4,
  reach: ({ change }) => ({ code: true, experiments: true, sources: change && [change.source] }),
  items: itemsOf,
  stillHolding,
  packet: checkerPacket,
  // The calculator loads only to check an answer.
  check: async (answer, task, context) => (await import('./answer.ts')).checkAnswer(answer, task, context),
};
