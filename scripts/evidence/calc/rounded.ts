import type { Amount } from '../numbers/figure.ts';
import { scanFigures } from '../numbers/scan.ts';

/** However few digits are kept, a figure further than this share from the result is another figure. */
const MAX_ROUNDING = 0.1;
const DECIMAL = /^(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)(?![\d/-])/;

/** What follows the last "=" or "≈". */
const resultIn = (text: string): string => (text.split(/[=≈]/).at(-1) ?? '').trim();

function amountsIn(text: string): Amount[] {
  const [figure] = scanFigures(text);
  return figure?.kind === 'number' ? figure.readings : [];
}

/** The worth of the last digit that counts: the zeros that end a whole number may be padding. */
function precisionOf({ value, step }: Amount): number {
  const zeros = step >= 1 ? (/0*$/.exec(Math.round(value / step).toFixed())?.[0].length ?? 0) : 0;
  return step * 10 ** zeros;
}

/** Whether `quote` gives the result of `calculation`, which is "EXPRESSION = RESULT", rounded or cut short. */
export function isRoundedResult(quote: string, calculation: string): boolean {
  const result = resultIn(calculation);
  const exact = Number(DECIMAL.exec(result)?.[1]);
  const unit = amountsIn(result)[0]?.unit;
  return amountsIn(resultIn(quote)).some((amount) => {
    const isShare = !unit && amount.unit?.dimension === 'percent';
    if (amount.unit && amount.unit !== unit && !isShare) return false;
    const value = isShare ? 100 * exact : exact;
    const gap = Math.abs(value - amount.value);
    const isCutShort = amount.step < 1 && Math.abs(amount.value) < Math.abs(value);
    const allowed = Math.max(precisionOf(amount) / (isCutShort ? 1 : 2), 1e-14 * Math.abs(value));
    return gap <= allowed && gap <= MAX_ROUNDING * Math.abs(value);
  });
}
