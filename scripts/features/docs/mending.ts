import type { Span } from '../../schema/position.ts';
import type { Evidence, Finding } from '../../schema/report.ts';
import { oneLine, printable } from '../../schema/text.ts';

/** What would make a link, a tag or a new block of the words, or change what a shell runs. */
const ACTIVE = /\w+:\/\/[^\s)]*|\]\(|<\/?\w+|\n|```|\$\(|[|;&]/g;
const MAX_GROWTH = 300;

const ticksIn = (text: string): number => text.split('`').length;

/** A model's words for those at fault. They are a fix only when they bring no markup that neither text nor code has. */
export function mendingOf(
  found: string,
  correction: string | undefined,
  span: Span,
  evidence: Evidence[],
): Pick<Finding, 'change' | 'fix'> {
  if (!correction || correction === found) return {};
  const quotes = evidence.map(({ quote }) => quote).join(' ');
  const isKnown = (piece: string): boolean =>
    found.includes(piece) || (piece.includes('://') && quotes.includes(piece));
  const isPlain =
    (correction.match(ACTIVE) ?? []).every(isKnown) &&
    printable(correction) === correction &&
    (ticksIn(correction) - ticksIn(found)) % 2 === 0 &&
    correction.length <= found.length + MAX_GROWTH;
  if (!isPlain) return {};
  const title = `Write ${oneLine(correction, 60)}`;
  return { change: { found, expected: correction }, fix: { span, replacement: correction, title } };
}
