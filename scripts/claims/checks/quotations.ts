import { findBrokenSpeech, findQuotations } from '../../evidence/quotations.ts';
import { describeChanges, matchQuote } from '../../evidence/quote.ts';
import { indexText, type SourceText } from '../../evidence/source-text.ts';
import { finding } from '../../report/findings.ts';
import { evidenceAt } from '../../run/evidence.ts';
import type { RunSource } from '../../run/sources.ts';
import type { Claim, Finding } from '../../schema/report.ts';
import { locationOf } from '../../schema/source.ts';
import { oneLine } from '../../schema/text.ts';

/** More would make the message a list. */
const MAX_NAMED_SOURCES = 3;

export interface IndexedSource {
  source: RunSource;
  text: SourceText;
}

/** With the sources, all that the checks in code depend on. */
export interface CitingText {
  text: string;
  context?: string;
  /** The language of its document. */
  language?: string;
  /** The sources are only its neighbours', so nothing that code finds in them is more than a warning. */
  inherited?: boolean;
  /** It is to agree with the sources but does not cite them, so a quotation that they lack may come from elsewhere. */
  uncited?: boolean;
  /** The whole of it is a quotation. */
  quoted?: boolean;
  /** None of its sources is unread. */
  allRead: boolean;
}

function quotationsOf({ text, quoted }: CitingText): string[] {
  if (quoted) return [text.replace(/^["“„«「]\s*|\s*["”“»」]$/g, '')];
  return findQuotations(text).flatMap((quotation) => (quotation.kind === 'quotation' ? quotation.text : []));
}

/** A `quote-mismatch` for each quotation that the sources do not hold. */
export function checkQuotations(
  claim: CitingText & Pick<Claim, 'id' | 'file' | 'line'>,
  sources: IndexedSource[],
): Finding[] {
  const check = (quote: string): Finding | [] => {
    const matches = sources.map(({ source, text }) => ({ source, match: matchQuote(quote, text, claim.text) }));
    if (matches.some(({ match }) => 'span' in match)) return [];
    const mismatch = (message: string, more: Partial<Finding>): Finding =>
      finding('quote-mismatch', claim, message, {
        claim: claim.id,
        ...(claim.inherited && { severity: 'warning' }),
        ...more,
      });
    const shown = `"${oneLine(quote, 120)}"`;

    const hiding = sources.find(
      ({ source }) => source.hiddenText && 'span' in matchQuote(quote, indexText(source.hiddenText)),
    )?.source;
    if (hiding) {
      return mismatch(`The quotation ${shown} is only in hidden text of ${locationOf(hiding)}, which is no evidence`, {
        severity: 'warning',
        source: hiding.id,
      });
    }
    for (const { source, match } of matches) {
      if (match.kind !== 'altered') continue;
      const evidence = evidenceAt(source, match.closest);
      return mismatch(describeChanges(match.changes), {
        source: source.id,
        evidence: [evidence],
        change: { found: quote, expected: evidence.quote },
      });
    }
    const names =
      sources.length > MAX_NAMED_SOURCES
        ? 'any of the sources'
        : sources.map(({ source }) => locationOf(source)).join(' or ');
    return mismatch(`The quotation ${shown} is not in ${names}`, claim.uncited ? { severity: 'warning' } : {});
  };
  const quotations = quotationsOf(claim);
  const findings = quotations.flatMap(check);
  if (findings.length > 0 || quotations.length === 0 || claim.quoted) return findings;
  // Both halves of "A," she said, "b" may be in the source and not belong together. No one edit mends that.
  return findBrokenSpeech(claim.text)
    .flatMap(check)
    .map(({ change: _, ...found }) => found);
}
