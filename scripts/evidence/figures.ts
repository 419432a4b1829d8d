import type { Span } from '../schema/position.ts';
import { countsSameThing, holds, isInOtherUnit, lacksUnit } from './numbers/compare.ts';
import { datesTheWork, isAsOf, isVisit } from './numbers/date-roles.ts';
import { isDerived } from './numbers/derived.ts';
import type { Figure, NumberFigure } from './numbers/figure.ts';
import { isImpliedDate, isSameCentury } from './numbers/implied-dates.ts';
import { findNearest, type Nearest } from './numbers/nearest.ts';
import { type Notation, notationOf } from './numbers/notation.ts';
import { findReferences } from './numbers/references.ts';
import { scanFigures } from './numbers/scan.ts';
import { isCell, isHeldAsCell, isHeldInTable, withCellsApart } from './numbers/tables.ts';
import { isCount, isSameUnit } from './numbers/units.ts';
import { rivalVersions, unheldVersions } from './numbers/versions.ts';
import { sentencesOf, spanIndexAt } from './sentences.ts';
import { perSource, type SourceText } from './source-text.ts';
import { overlapOf, termsOf } from './terms.ts';

export type { Figure };

export interface MissingFigure {
  figure: Figure;
  /** `source` is an index into the sources that were searched. */
  nearest?: { figure: Figure; source: number; sentence: Span };
}

const MAX_CHECKED = 100;
const MAX_FIGURES_READ = 100_000;
const GLANCES = 6;
const GLANCE_MARGIN = 60;
/** The score that a source's other count must reach before it speaks against a minor figure. */
const RIVAL_SCORE = 2;
/** "As of 2019 it had" dates a fact, where "as of 2026 it has" dates the writing. */
const SPEAKS_OF_PAST = /\b(?:was|were|had|stood)\b/;

const notationOfSource = perSource((text) => notationOf(text));
const readingOf = perSource((text: string) => {
  const figures = scanFigures(withCellsApart(text), notationOf(text), MAX_FIGURES_READ);
  return { figures, spans: figures.map(({ span }) => span) };
});
const figuresOf = (source: SourceText): Figure[] => readingOf(source).figures;

/** Which source the writer read, and on what day, is no part of the claim. */
function scanClaim(text: string, notation: Notation): Figure[] {
  const references = findReferences(text);
  return scanFigures(text, notation)
    .filter(({ span }) => !references.some(({ start, end }) => span.start >= start && span.end <= end))
    .filter((figure) => figure.kind !== 'date' || !isVisit(figure, text));
}

/**
 * The numbers and dates that a text states. Digits in names, addresses and citation markers are not among them.
 * `language` is that of its document, for a text too short to show its own.
 */
export function findFigures(text: string, language?: string): Figure[] {
  return scanClaim(text, notationOf(text, language)).filter((figure) => figure.role !== 'name');
}

/** Whether a text states a number or date that matters, and not only a small count of the writer's own. */
export function hasMajorFigure(text: string): boolean {
  return findFigures(text).some(({ role }) => role === 'figure');
}

/** Whether either figure is the other respelled, converted or rounded. */
export function sameFigure(a: Figure, b: Figure): boolean {
  return holds(a, b) || holds(b, a);
}

/** Most figures stand in their source as the claim writes them, which spares reading all its others. */
function isHeldVerbatim(figure: Figure, ofClaim: Notation, source: SourceText): boolean {
  const { text } = source;
  const ofSource = notationOfSource(source);
  // The same characters mean the same, unless both texts show how they write numbers.
  const notation = ofClaim.decimalMark && ofSource.decimalMark ? ofSource : ofClaim;
  for (let [glance, at] = [0, text.indexOf(figure.text)]; glance < GLANCES && at >= 0; glance++) {
    const start = Math.max(0, at - GLANCE_MARGIN);
    const end = at + figure.text.length;
    const isThere = (other: Figure): boolean => start + other.span.start < end && start + other.span.end > at;
    const there = scanFigures(text.slice(start, end + GLANCE_MARGIN), notation).filter(isThere);
    if (there.some((other) => holds(figure, other) && !lacksUnit(figure, other))) return true;
    at = text.indexOf(figure.text, end);
  }
  return false;
}

/** A stray "5" does not bear out "5 g" in a source that says "5 mg", though a table's cell may. */
function isHeldOutright(figure: Figure, held: Figure[], { text }: SourceText): boolean {
  let isHeldByDigits = false;
  for (const other of held) {
    if (!holds(figure, other)) continue;
    if (!lacksUnit(figure, other) || isCell(other, text)) return true;
    isHeldByDigits = true;
  }
  return isHeldByDigits && !held.some((other) => figure.kind === 'number' && isInOtherUnit(figure, other));
}

function isHeld(figure: Figure, claim: string, source: SourceText): boolean {
  const held = figuresOf(source);
  // A source with more figures than are read may hold this one further on.
  if (held.length === MAX_FIGURES_READ || isHeldOutright(figure, held, source)) return true;
  if (held.some((other) => isSameCentury(figure, other))) return true;
  if (figure.kind === 'date') return isImpliedDate(figure, held, source.text);
  return isHeldInTable(figure, source, held) || (isCell(figure, claim) && isHeldAsCell(figure, held));
}

/** The 1K of "$3 per 1K tokens" is compared as part of the price, when a source gives its own per some count. */
function isComparedAsRate({ span }: Figure, stated: Figure[], sources: SourceText[]): boolean {
  const countRate = (figure: Figure): NumberFigure['rate'] =>
    figure.kind === 'number' && figure.rate && isCount(figure.rate.unit) ? figure.rate : undefined;
  const isDivisor = stated.some((other) => other.span.end <= span.start && span.start < (countRate(other)?.end ?? 0));
  return isDivisor && sources.some((source) => figuresOf(source).some(countRate));
}

function isRival(minor: Figure, other: Figure): boolean {
  if (minor.kind !== 'number' || other.kind !== 'number') return false;
  const { unit } = minor.readings[0];
  return unit ? unit === other.readings[0].unit : countsSameThing(minor, other);
}

/** A number in a name is checked only against a source that gives that name another: "Node 18" against "Node 20". */
function findRenumbered(figure: NumberFigure, sources: SourceText[]): MissingFigure[] {
  for (const [index, source] of sources.entries()) {
    const other = figuresOf(source).find((held) => held.kind === 'number' && held.label === figure.label);
    // "Python 3" is not at odds with "Python 3.12".
    if (!other || source.text.includes(`${figure.label} ${figure.text}.`)) continue;
    const sentences = sentencesOf(source);
    const sentence = sentences[spanIndexAt(sentences, other.span.start)] as Span;
    return [{ figure, nearest: { figure: other, source: index, sentence } }];
  }
  return [];
}

/** A claim beside one of its sources. */
interface Pairing {
  source: SourceText;
  /** For each of the source's sentences, how much of the claim it has. */
  overlap: Float32Array;
}

function pair(claim: string, source: SourceText): Pairing {
  return { source, overlap: overlapOf(termsOf(claim, source), sentencesOf(source).length) };
}

function withRate(figure: NumberFigure, text: string): NumberFigure {
  const span = { start: figure.span.start, end: figure.rate?.end ?? figure.span.end };
  return { ...figure, span, text: text.slice(span.start, span.end) };
}

/** "$10" is at odds with "$10" only in the rate, which must then be shown on both sides. */
function sideBySide(figure: Figure, claim: string, nearest: Figure, source: string): [Figure, Figure] {
  if (figure.kind !== 'number' || nearest.kind !== 'number' || !figure.rate || !nearest.rate) return [figure, nearest];
  if (isSameUnit(figure.rate.unit, nearest.rate.unit)) return [figure, nearest];
  return [withRate(figure, claim), withRate(nearest, source)];
}

/** The writer's own count or date is missing only where a source speaks against it. */
function isOwn(figure: Figure, claim: string, sources: SourceText[], best?: Nearest & { source: number }): boolean {
  const rival = best && best.score >= RIVAL_SCORE ? best.figure : undefined;
  if (figure.kind === 'number') return figure.role === 'minor' && !(rival && isRival(figure, rival));
  if (datesTheWork(figure, claim)) return best === undefined;
  if (!isAsOf(figure, claim) || SPEAKS_OF_PAST.test(claim)) return false;
  return !(best && rival?.kind === 'date' && isAsOf(rival, sources[best.source]?.text ?? ''));
}

function explain(figure: Figure, claim: string, stated: Figure[], pairings: Pairing[]): MissingFigure[] {
  const sources = pairings.map(({ source }) => source);
  if (figure.kind === 'number') {
    if (figure.label) return findRenumbered(figure, sources);
    if (pairings.some(({ source, overlap }) => isDerived(figure, claim, source, readingOf(source), overlap))) return [];
  }
  const [best] = pairings
    .flatMap(({ source, overlap }, index) => {
      const nearest = findNearest(figure, stated, figuresOf(source), sentencesOf(source), overlap);
      return nearest ? { ...nearest, source: index } : [];
    })
    .sort((a, b) => b.score - a.score);
  if (isOwn(figure, claim, sources, best)) return [];
  if (!best) return [{ figure }];
  const [ours, theirs] = sideBySide(figure, claim, best.figure, sources[best.source]?.text ?? '');
  return [{ figure: ours, nearest: { figure: theirs, source: best.source, sentence: best.sentence } }];
}

/** A version is missing when a source gives another of the same line in its place. */
function explainVersion(figure: NumberFigure, claim: string, pairings: Pairing[]): MissingFigure[] {
  for (const [index, { source, overlap }] of pairings.entries()) {
    const rivals = rivalVersions(figure, source).filter(({ text }) => !claim.includes(text));
    const asFigures = rivals.map((rival): Figure => ({ ...rival, role: 'figure' }));
    const nearest = findNearest(figure, [], asFigures, sentencesOf(source), overlap);
    if (nearest) return [{ figure, nearest: { figure: nearest.figure, source: index, sentence: nearest.sentence } }];
  }
  return [];
}

/** The claim's figures that none of its sources holds, each with the nearest figure that one does. */
export function missingFigures(claim: string, sources: SourceText[], language?: string): MissingFigure[] {
  const notation = notationOf(claim, language);
  const stated = scanClaim(claim, notation)
    .filter((figure) => figure.role !== 'name' || (figure.kind === 'number' && figure.label))
    .slice(0, MAX_CHECKED);
  const unheld = stated
    .filter((figure, at) => stated.findIndex(({ text }) => text === figure.text) === at)
    .filter((figure) => !sources.some((source) => isHeldVerbatim(figure, notation, source)))
    .filter((figure) => !sources.some((source) => isHeld(figure, claim, source)))
    .filter((figure) => !isComparedAsRate(figure, stated, sources));
  const versions = unheldVersions(claim, sources).slice(0, MAX_CHECKED);
  if (unheld.length + versions.length === 0) return [];
  const pairings = sources.map((source) => pair(claim, source));
  return [
    ...unheld.flatMap((figure) => explain(figure, claim, stated, pairings)),
    ...versions.flatMap((version) => explainVersion(version, claim, pairings)),
  ];
}
