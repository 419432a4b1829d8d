import { finding } from '../report/findings.ts';
import { evidenceAt, findQuote } from '../run/evidence.ts';
import type { RunSource } from '../run/sources.ts';
import {
  type Calculation,
  type Claim,
  type Evidence,
  type Finding,
  NEEDS_EVIDENCE,
  type Verdict,
} from '../schema/report.ts';
import { oneLine } from '../schema/text.ts';
import { declaredScales } from './evidence/amounts.ts';
import { asideCaution, asidesAt } from './evidence/asides.ts';
import { bearingProblem, type ClaimText } from './evidence/bearing.ts';
import { runCalculations, unusedResults, type Worked } from './evidence/calculations.ts';
import { lackingFigures, statedFigures } from './evidence/figures.ts';
import { denialCaution, frameProblem } from './evidence/frames.ts';
import { distinct, indexOf, type Quoted, type Stretch, textOf, wholeSentences, widened } from './evidence/stretch.ts';
import { supportFigures } from './evidence/support.ts';
import { scaleNote, tableHead } from './evidence/surroundings.ts';

/** Part of a cached verdict's key. Raise it when the rules change what they accept. */
export const RULES_VERSION = 1;

/** A model's verdict on one claim, with what it rests on. */
export interface Offer {
  verdict: Verdict;
  quotes: { source: RunSource; quote: string }[];
  /** In `calc`'s language. */
  calculations: string[];
  /** Other sentences of the document, themselves checked, whose figures the claim may repeat or calculate with. */
  given?: string[];
}

/** What code found again of an offer. */
export interface Grounds {
  evidence: Evidence[];
  calculations?: Calculation[];
  /** Why a reader should look at the evidence before trusting it. */
  caution?: string;
}

function locate(claim: string, { source, quote }: Offer['quotes'][number]): Quoted | string {
  const index = indexOf(source);
  const found = findQuote(source, index, quote, claim);
  if ('problem' in found) return found.problem;
  // Deleted text and comments often repeat words that the page has elsewhere as its own.
  const words = textOf({ source, span: found });
  const repeats = [index.text.indexOf(words), index.text.lastIndexOf(words)];
  const places = [found, ...repeats.map((start) => ({ start, end: start + words.length }))];
  const span = places.find((place) => asidesAt({ source, span: place }).length === 0) ?? found;
  return { source, span, whole: wholeSentences(source, span) };
}

/** The line that gives a quoted table's scale. */
function scaleOf(quoted: Quoted): Stretch[] {
  const candidates = [widened(quoted), ...tableHead(quoted), ...scaleNote(quoted)];
  return candidates.filter((line) => declaredScales(textOf(line)).length > 0).slice(0, 1);
}

function unquotedProblem(claim: string, { verdict, given = [] }: Offer, worked: Worked[]): string | undefined {
  if (given.length > 0) return undefined;
  if (verdict !== 'contradicted' || worked.length === 0) return 'needs a quote from the source that shows it.';
  return unusedResults(worked, statedFigures(claim), claim).length > 0
    ? undefined
    : 'needs a quote or a calculation that differs from the claim, and these calculations agree with it.';
}

/** The evidence rules: what a verdict may rest on, whichever checker gives it. All problems come at once. */
export function checkOffer(claim: ClaimText, offer: Offer): Grounds | { problems: string[] } {
  const { text } = claim;
  const { verdict, given = [] } = offer;
  const located = offer.quotes.map((quote) => locate(text, quote));
  const quotes = located.filter((entry) => typeof entry !== 'string');
  const problems = located.filter((entry) => typeof entry === 'string');
  const isSupported = verdict === 'supported';
  const isAffirmed = isSupported || verdict === 'partial';
  if (isAffirmed) problems.push(...quotes.flatMap((quoted) => frameProblem(text, quoted) ?? []));

  const scales = offer.calculations.length > 0 ? quotes.flatMap(scaleOf) : [];
  // A claim's own figures can show that it is wrong, but never that it is right.
  const inputs = [...quotes.map(widened).map(textOf), ...given, ...(isSupported ? [] : [text])];
  const calculated = runCalculations(offer.calculations, inputs, scales.map(textOf));
  problems.push(...calculated.problems);

  if (NEEDS_EVIDENCE.includes(verdict) && quotes.length === offer.quotes.length) {
    const problem =
      quotes.length > 0
        ? bearingProblem(claim, quotes, calculated.worked.length > 0)
        : unquotedProblem(text, offer, calculated.worked);
    if (problem) problems.push(`"${verdict}" ${problem}`);
  }

  // The figures that would seem to be lacking are likely in the quote that was not found.
  const isJudgeable = isSupported && quotes.length === offer.quotes.length;
  const support = isJudgeable ? supportFigures(text, quotes, given, calculated.worked) : undefined;
  problems.push(...(support?.problems ?? []));
  if (problems.length > 0) {
    const notes = calculated.restated.map(
      (one) => `The calculation "${oneLine(one, 100)}" only restates a number, so it shows nothing.`,
    );
    return { problems: [...new Set([...problems, ...notes])] };
  }

  const shown = distinct([...quotes.map(widened), ...scales, ...(support?.added ?? [])]);
  const calculations = (support ?? calculated).worked.map(({ expression, result }) => ({ expression, result }));
  const cautions = quotes.flatMap(
    (quoted) => asideCaution(text, quoted) ?? (isSupported ? denialCaution(text, quoted) : undefined) ?? [],
  );
  return {
    evidence: shown.map(({ source, span }) => evidenceAt(source, span)),
    ...(calculations.length > 0 && { calculations }),
    ...(cautions.length > 0 && NEEDS_EVIDENCE.includes(verdict) && { caution: [...new Set(cautions)].join(' ') }),
  };
}

/** The warning that a claim's `caution` calls for, if it has one. */
export function cautionFindings(claim: Claim): Finding[] {
  if (!claim.caution) return [];
  return [finding('doubtful-evidence', claim, `Check the evidence: ${claim.caution}`, { claim: claim.id })];
}

/**
 * `findings` without the claim's figure warnings that its checked quotes and calculations settle.
 * `given` is what the claim's offer was given.
 */
export function withoutSettledFigures(claim: Claim, findings: Finding[], given: string[] = []): Finding[] {
  const isWarning = ({ rule, claim: id }: Finding): boolean => rule === 'figure-not-in-source' && id === claim.id;
  if ((claim.verdict !== 'supported' && claim.verdict !== 'partial') || !findings.some(isWarning)) return findings;
  const texts = [...claim.evidence.map(({ quote }) => quote), ...given];
  const expressions = (claim.calculations ?? []).map(({ expression }) => expression);
  const lacking = lackingFigures(claim.text, texts, runCalculations(expressions, texts).worked);
  const settled = statedFigures(claim.text).filter((figure) => !lacking.some(({ text }) => text === figure.text));
  const isSettled = ({ message }: Finding): boolean => settled.some(({ text }) => message.startsWith(`"${text}"`));
  return findings.filter((one) => !isWarning(one) || !isSettled(one));
}
