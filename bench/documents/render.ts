import type { Cost } from './cost.ts';
import type { Score } from './score.ts';

type Faults = Score['faults'];

const found = (faults: Faults): Faults => faults.filter(({ messages }) => messages.length > 0);
const share = (faults: Faults): string => `${found(faults).length} of ${faults.length}`;

export function renderTotals(scores: Score[]): string {
  const sum = (count: (score: Score) => number): number => scores.reduce((total, score) => total + count(score), 0);
  const cost = (part: keyof Cost): number => sum((score) => score.cost?.[part] ?? 0);
  const faults = scores.flatMap((score) => score.faults);
  const kinds = [...new Set(faults.map(({ kind }) => kind))].sort();
  const cleared = scores.filter(({ allClear }) => allClear);
  const wronglyCleared = cleared.filter((score) => score.faults.length > 0);
  const costed = scores.filter((score) => score.cost).length;
  return [
    scores.map(({ name }) => name).join(', '),
    `Faults found: ${share(faults)}`,
    ...kinds.map((kind) => `  ${kind}: ${share(faults.filter((fault) => fault.kind === kind))}`),
    `False alarms: ${sum((score) => score.falseAlarms.length)}`,
    `Real faults that were not planted: ${sum((score) => score.realFaults.length)}`,
    `Flags on no sentence: ${sum((score) => score.unplaced.length)}`,
    `Claims unchecked: ${sum((score) => score.unchecked)}, unverifiable: ${sum((score) => score.unverifiable)}`,
    `All-clears: ${cleared.length} of ${scores.length}, ${wronglyCleared.length} with a planted fault`,
    ...(costed > 0
      ? [
          `Cost of ${costed} of ${scores.length}: ${cost('agents')} agents, ${cost('rounds')} rounds, ${cost('tries')} tries`,
          `Characters: ${cost('packetCharacters')} in packets, ${cost('answerCharacters')} in answers`,
        ]
      : []),
  ].join('\n');
}

const entry = (sentence: string, notes: string[]): string => [`- ${sentence}`, ...notes].join('\n    ');

export function renderDetails({ faults, falseAlarms, realFaults, unplaced }: Score): string {
  const missed = faults.filter(({ messages }) => messages.length === 0);
  const sections = {
    Missed: missed.map(({ id, kind, sentence, why }) => entry(`${id} (${kind}) ${sentence}`, [why])),
    'False alarms': falseAlarms.map(({ sentence, messages }) => entry(sentence, messages)),
    'Real faults that were not planted': realFaults.map(({ sentence, messages }) => entry(sentence, messages)),
    'Flags on no sentence': unplaced.map((message) => entry(message, [])),
    Found: found(faults).map(({ id, kind, why, messages }) => entry(`${id} (${kind}) ${why}`, messages)),
  };
  return Object.entries(sections)
    .filter(([, entries]) => entries.length > 0)
    .map(([title, entries]) => `\n\n${title}\n${entries.join('\n')}`)
    .join('');
}
