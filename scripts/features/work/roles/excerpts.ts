// Chooses the calls that a checker is shown. It can search the rest.
import { oneLine } from '../../../schema/text.ts';
import { clip, entriesBefore, type LogEntry, textOf } from '../log.ts';

const ROOM_CHARACTERS = 44_000;
const INPUT_CHARACTERS = 1500;
const OUTPUT_CHARACTERS = 2100;
/** How many calls before a claim are compared with its words. */
const COMPARED = 400;
const LISTED = 100;

interface Asked {
  text: string;
  order: number;
  /** The file lines of the calls that code's finding rests on. */
  lines?: number[];
}

function excerptOf({ title, input, output, offset }: LogEntry): string {
  const [head, tail] = [clip(input, INPUT_CHARACTERS), clip(output, OUTPUT_CHARACTERS)];
  return textOf({ title: `${title}, at offset ${offset}`, input: head, output: tail });
}

/** The entries that share the rarest of a claim's words, best first, and of equals the latest. */
function closest(claim: string, entries: LogEntry[]): LogEntry[] {
  const words = [...new Set(claim.toLowerCase().match(/[\p{L}\d_]{2,}/gu))];
  const scored = entries.map((entry) => ({ entry, text: textOf(entry).toLowerCase(), score: 0 }));
  for (const word of words) {
    const holders = scored.filter(({ text }) => text.includes(word));
    // A long file has most words by chance.
    for (const one of holders)
      one.score += Math.log(1 + scored.length / holders.length) / Math.log(50 + one.text.length);
  }
  const hits = scored.filter(({ score }) => score > 0).reverse();
  return hits.sort((a, b) => b.score - a.score).map(({ entry }) => entry);
}

/** What matters most to a claim comes first: code's evidence, then in turn the latest commands, the closest and the latest. */
function rankedFor({ text, order, lines = [] }: Asked, all: LogEntry[]): LogEntry[] {
  const before = entriesBefore(all, order);
  const latest = before.slice(-COMPARED).reverse();
  const commands = latest.filter(({ event }) => event.kind === 'call' && event.command !== undefined);
  const close = closest(text, before.slice(-COMPARED));
  const cited = before.filter(({ event }) => lines.includes(event.line));
  const inTurn = latest.flatMap((entry, rank) => [commands[rank], close[rank], entry]);
  return [...new Set([...cited, ...inTurn.filter((entry) => entry !== undefined)])];
}

/** The calls that bear most on the claims, and a line for each of the latest others. */
export function excerptsFor(claims: Asked[], all: LogEntry[]): { calls: string; otherCalls: string[] } {
  const rankings = claims.map((claim) => rankedFor(claim, all));
  const chosen = new Set<LogEntry>();
  let room = ROOM_CHARACTERS;
  for (let rank = 0; rank < COMPARED && room > 0; rank++) {
    for (const entry of rankings.map((ranking) => ranking[rank])) {
      if (!entry || chosen.has(entry) || room <= 0) continue;
      chosen.add(entry);
      room -= excerptOf(entry).length;
    }
  }
  const before = entriesBefore(all, Math.max(...claims.map(({ order }) => order)));
  const others = before.filter((entry) => !chosen.has(entry)).slice(-LISTED);
  return {
    calls: before.flatMap((entry) => (chosen.has(entry) ? excerptOf(entry) : [])).join(''),
    otherCalls: others.map(
      ({ number, offset, input }) => `${number} at ${offset}: ${oneLine(input.slice(0, 200), 90)}`,
    ),
  };
}
