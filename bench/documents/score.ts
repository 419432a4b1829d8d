import * as z from 'zod';
import type { Span } from '../../scripts/schema/position.ts';
import { Cost } from './cost.ts';
import type { Answer } from './flags.ts';
import type { Document, PlantedFault } from './plant.ts';
import { occurrences } from './quotes.ts';
import { overlaps, unitsOf } from './units.ts';

const Flagged = z.object({ sentence: z.string(), messages: z.array(z.string()) });
type Flagged = z.infer<typeof Flagged>;

export const Score = z.object({
  name: z.string(),
  /** A fault with messages was found. */
  faults: z.array(Flagged.extend({ id: z.string(), kind: z.string(), why: z.string() })),
  falseAlarms: z.array(Flagged),
  /** Flagged, not planted, and adjudicated to be wrong. */
  realFaults: z.array(Flagged),
  /** The messages of flags that stand on no sentence. */
  unplaced: z.array(z.string()),
  allClear: z.boolean(),
  unchecked: z.number(),
  unverifiable: z.number(),
  cost: Cost.optional(),
});
export type Score = z.infer<typeof Score>;

/** Unplanted sentences that a fresh model found to be wrong. One file serves both checkers. */
export const Adjudication = z.array(z.object({ case: z.string(), quote: z.string(), why: z.string() }));

const shared = (a: Span, b: Span): number => Math.min(a.end, b.end) - Math.max(a.start, b.start);

/** The fault that a flag on this sentence finds: its own, or else one that names it under `also`. */
function faultAt(unit: Span, faults: PlantedFault[]): PlantedFault | undefined {
  return (
    faults.find(({ span }) => overlaps(span, unit)) ??
    faults.find(({ alsoSpans }) => alsoSpans.some((span) => overlaps(span, unit)))
  );
}

/** A flag counts for one sentence: one whose planted words it covers, or else the one that holds most of it. */
function unitAt(place: Span, units: Span[], faults: PlantedFault[]): Span | undefined {
  const touched = units.filter((unit) => overlaps(unit, place)).sort((a, b) => shared(b, place) - shared(a, place));
  const covered = faults.filter(({ span }) => overlaps(span, place));
  return touched.find((unit) => covered.some(({ span }) => overlaps(span, unit))) ?? touched[0];
}

export function score(name: string, { text, faults }: Document, answer: Answer, realQuotes: string[] = []): Score {
  const units = unitsOf(text);
  const messagesAt = new Map<Span, string[]>();
  const unplaced: string[] = [];
  for (const { places, message } of answer.flags) {
    const candidates = places.flatMap((place) => unitAt(place, units, faults) ?? []);
    // A quote that occurs twice gets the benefit of the doubt.
    const unit = candidates.find((candidate) => faultAt(candidate, faults)) ?? candidates[0];
    if (unit) messagesAt.set(unit, [...(messagesAt.get(unit) ?? []), message]);
    else unplaced.push(message);
  }

  const flagged = units.filter((unit) => messagesAt.has(unit));
  const describe = (unit: Span): Flagged => ({
    sentence: text.slice(unit.start, unit.end),
    messages: messagesAt.get(unit) ?? [],
  });
  const unplanted = flagged.filter((unit) => !faultAt(unit, faults));
  const realSpans = realQuotes.flatMap((quote) => occurrences(text, quote));
  const isReal = (unit: Span): boolean => realSpans.some((span) => overlaps(span, unit));
  const { allClear, unchecked, unverifiable } = answer;
  return {
    name,
    faults: faults.map((fault) => ({
      id: fault.id,
      kind: fault.kind,
      why: fault.why,
      sentence: describe(units.find((unit) => overlaps(unit, fault.span)) ?? fault.span).sentence,
      messages: flagged.filter((unit) => faultAt(unit, faults) === fault).flatMap((unit) => describe(unit).messages),
    })),
    falseAlarms: unplanted.filter((unit) => !isReal(unit)).map(describe),
    realFaults: unplanted.filter(isReal).map(describe),
    unplaced,
    allClear,
    unchecked,
    unverifiable,
  };
}
