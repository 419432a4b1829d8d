import { type Figure, findFigures, missingFigures } from '../../evidence/figures.ts';
import { countsSameThing, holds } from '../../evidence/numbers/compare.ts';
import { scanFigures } from '../../evidence/numbers/scan.ts';
import { indexText } from '../../evidence/source-text.ts';
import { meetsBound, withBorrowedScale } from './amounts.ts';
import { type Worked, yields } from './calculations.ts';

const NEXT_IN_LIST = /^(?:,|,? and)(?: \p{Lu}\S*)+ $/u;
const YEAR_IN_PATH = /(?<=\/)(?:19|20)\d\d(?=\/?[01]\d)/g;
const COMPARES = /^ times (?:as|the|that|more|higher|larger|greater|bigger|faster|longer)\b/;

/** "Three times as much" is a figure to check, though "three times" alone is the writer's own count. */
export function isMultiple(figure: Figure, claim: string): boolean {
  return figure.kind === 'number' && COMPARES.test(claim.slice(figure.span.end));
}

/** The 13.7 of "Acme paid 4.8 billion and Bolt 13.7", which by itself reads as a version of Bolt. */
function elidedFigures(claim: string): Figure[] {
  return scanFigures(claim).flatMap((figure, at, all) => {
    if (figure.kind !== 'number' || figure.role !== 'name' || !figure.label) return [];
    const between = claim.slice(all[at - 1]?.span.end, figure.span.start);
    const plain: Figure = { ...figure, role: 'figure', label: undefined };
    return at > 0 && NEXT_IN_LIST.test(between) && withBorrowedScale(plain, all) !== plain ? plain : [];
  });
}

/** The claim's figures, each with the scale that it may take from the one before it. */
export function statedFigures(claim: string): Figure[] {
  return [...findFigures(claim), ...elidedFigures(claim)]
    .sort((a, b) => a.span.start - b.span.start)
    .map((figure, _, all) => withBorrowedScale(figure, all));
}

/** Where the texts count the very thing, only that count decides a bound. */
function isBoundMet(claim: string, bound: Figure, held: Figure[]): boolean {
  const alike = held.filter((one) => bound.kind === 'number' && one.kind === 'number' && countsSameThing(bound, one));
  return (alike.length > 0 ? alike : held).some((other) => meetsBound(claim, bound, other));
}

/** An archive's address, or an article's, often holds the only date of its page: "/web/20171101…", "/2017/11/". */
function yearsInAddresses(text: string): string[] {
  const addresses = text.match(/https?:\/\/\S+/g) ?? [];
  return addresses.flatMap((address) => address.match(YEAR_IN_PATH) ?? []).map((year) => `In ${year}.`);
}

/** The claim's figures that neither the texts nor the calculations give. A number in a name is none. */
export function lackingFigures(claim: string, texts: string[], worked: Worked[] = []): Figure[] {
  const stated = statedFigures(claim);
  if (stated.length === 0) return [];
  const joined = [...texts, ...texts.flatMap(yearsInAddresses)].join('\n\n');
  const unheld = missingFigures(claim, [indexText(joined)]).map(({ figure }) => figure);
  const missing = [...unheld, ...elidedFigures(claim)].map(({ span }) => span.start);
  const held = scanFigures(joined);
  return stated.filter((figure) => {
    const isMissing = missing.includes(figure.span.start);
    if (!isMissing && !isMultiple(figure, claim)) return false;
    const isBorrowed = figure.kind === 'number' && figure.readings[0].step > 1 && /\d$/.test(figure.text);
    if ((isBorrowed || !isMissing) && held.some((other) => holds(figure, other))) return false;
    return !isBoundMet(claim, figure, held) && !worked.some((one) => yields(one, figure, claim));
  });
}
