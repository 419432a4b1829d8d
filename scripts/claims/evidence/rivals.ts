import type { Figure } from '../../evidence/figures.ts';
import { countsSameThing, holds } from '../../evidence/numbers/compare.ts';
import { scanFigures } from '../../evidence/numbers/scan.ts';
import { isMoney } from '../../evidence/numbers/units.ts';
import { statedFigures } from './figures.ts';
import { type Quoted, textOf, widened } from './stretch.ts';

/** A quoted figure that may be the source's version of one that the claim gives and the quotes lack. */
export interface Rival {
  figure: Figure;
  quoted: Quoted;
  /** `same`: of one kind. `bare`: it has no unit, as in a table's cell. `count`: it counts something by another name. */
  likeness: 'same' | 'bare' | 'count';
}

/** The figures among the quoted words, read as their whole sentence writes them. */
function quotedFigures(quoted: Quoted): Figure[] {
  const [start, end] = [quoted.span.start - quoted.whole.start, quoted.span.end - quoted.whole.start];
  return scanFigures(textOf(widened(quoted))).filter(({ span }) => span.start < end && span.end > start);
}

function likenessOf(figure: Figure, other: Figure): Rival['likeness'] | undefined {
  if (figure.kind === 'date' && other.kind === 'date') {
    const [[a], [b]] = [figure.readings, other.readings];
    const differs = (['year', 'month', 'day'] as const).some((part) => a[part] && b[part] && a[part] !== b[part]);
    return differs ? 'same' : undefined;
  }
  if (figure.kind !== 'number' || other.kind !== 'number' || other.role === 'name') return undefined;
  const [[a], [b]] = [figure.readings, other.readings];
  if (b.unit)
    return a.unit?.dimension === b.unit.dimension || (isMoney(a.unit) && isMoney(b.unit)) ? 'same' : undefined;
  if (countsSameThing(figure, other)) return 'same';
  if (other.role === 'minor') return undefined;
  if (a.unit) return other.noun ? undefined : 'bare';
  return figure.noun && other.noun ? 'count' : 'same';
}

/** A figure that the claim gives too is no rival. */
export function findRivals(claim: string, figure: Figure, quotes: Quoted[]): Rival[] {
  const stated = statedFigures(claim);
  return quotes.flatMap((quoted) =>
    quotedFigures(quoted).flatMap((other) => {
      const likeness = likenessOf(figure, other);
      return likeness && !stated.some((own) => holds(own, other)) ? { figure: other, quoted, likeness } : [];
    }),
  );
}
