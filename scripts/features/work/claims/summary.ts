// Work that is told as in a pull request: "add x", "this change adds x". A plan reads alike, so these only imply.
import type { Assertion } from '../kinds.ts';
import { fileAssertions } from './files/index.ts';
import type { Sentence } from './outline.ts';
import { packageAssertions } from './packages/index.ts';
import { inPastTense, withDescriptionInPast } from './tense.ts';

const SUMMARY =
  /^\W*(?:summary(?: of changes)?|changes (?:made|in this (?:PR|commit|branch))|what (?:I )?(?:changed|did))\W*$/i;
const PROPOSES_OR_REVIEWS =
  /\b(?:plan|propos\w+|proceed|go ahead|approve|shall I|sound good|LGTM|nit|author|looks good)\b/i;

export const isProposalOrReview = (message: string): boolean => PROPOSES_OR_REVIEWS.test(message);

export function summaryAssertions({ text, line }: Sentence): Assertion[] {
  const isSummary = line.isItem && SUMMARY.test(line.leadIn);
  if (!/FILE_|CODE_/.test(text) || (line.leadIn !== '' && !isSummary)) return [];
  const described = withDescriptionInPast(text);
  const report = isSummary ? inPastTense(described, true) : described;
  if (report === text) return [];
  return [...fileAssertions(report, line), ...packageAssertions(report, line, true)].map((assertion) => ({
    ...assertion,
    implied: true,
  }));
}
