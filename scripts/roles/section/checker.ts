import { RULES_VERSION } from '../../claims/evidence-rules.ts';
import { lifetimeMs } from '../../evidence/volatility.ts';
import type { Board } from '../../run/board.ts';
import type { Item, Role } from '../../run/role.ts';
import type { RunSources } from '../../run/sources.ts';
import { checkSectionAnswer, SectionAnswer } from './answer.ts';
import { readOutline } from './outline.ts';
import { sectionPacket } from './packet.ts';
import { evidenceSources, type SectionReadings, type SectionTask } from './task.ts';

function itemsOf({ sentences, entries, sources, given }: SectionTask): Item[] {
  const hashes = new Map(sources.map(({ id, hash }) => [id, hash]));
  const withHash = (id: string): unknown => [id, hashes.get(id)];
  return [
    ...sentences.map(({ id, sources: cited, ...sentence }) => ({
      id,
      key: [RULES_VERSION, sentence, cited.map(withHash), given],
      lifetimeMs: lifetimeMs(sentence.text),
    })),
    ...entries.map(({ id, text, source }) => ({ id, key: [text, withHash(source)], lifetimeMs: lifetimeMs('') })),
  ];
}

/** A verdict that leans on other sentences, or on a source that is not cited, lasts only while they do. */
function stillHolding(readings: SectionReadings, task: SectionTask, saved: RunSources): SectionReadings {
  const leans = Object.values(readings).some(({ from }) => from);
  const outline = readOutline(leans ? (saved.get(task.outline)?.text ?? '') : '');
  const texts = new Set([...outline.values()].map(({ text }) => text));
  const isSame = ([id, hash]: [string, string | undefined]): boolean =>
    evidenceSources(task).includes(id) && saved.get(id)?.hash === hash;
  const holding = Object.entries(readings).filter(
    ([, { from = [], elsewhere = {} }]) =>
      from.every((text) => texts.has(text)) && Object.entries(elsewhere).every(isSame),
  );
  return Object.fromEntries(holding);
}

export const sectionChecker: Role<SectionTask, SectionAnswer, SectionReadings> = {
  name: 'section-checker',
  answer: SectionAnswer,
  hasFallback: true,
  timeFactor: 3,
  reach: (task) => ({ sources: [...evidenceSources(task), task.outline] }),
  items: itemsOf,
  stillHolding,
  packet: sectionPacket,
  check: (answer, task, { kept, sources }) => checkSectionAnswer(answer, task, kept, sources),
};

/** What the checkers of one document have said so far, and whether any is still at work. */
export function readSections(board: Board, tasks: SectionTask[]): { readings: SectionReadings; pending: boolean } {
  const outcomes = tasks.map((task) => board.ask(sectionChecker, task));
  return {
    readings: Object.fromEntries(outcomes.flatMap(({ value = {} }) => Object.entries(value))),
    pending: outcomes.some(({ status }) => status === 'pending'),
  };
}
