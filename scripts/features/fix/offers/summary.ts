import { summarize } from '../../../report/build.ts';
import { countsOf } from '../../../report/digest.ts';
import { blockAt } from '../../../report/layout.ts';
import type { Span } from '../../../schema/position.ts';
import type { Claim, Finding, Report } from '../../../schema/report.ts';
import { oneLine, plural } from '../../../schema/text.ts';
import type { Edit } from './edits.ts';
import { endOfBody, escapeFor, newlineOf } from './markup.ts';
import type { FixableText } from './reword.ts';

// The same comments keep a later run from finding fault with the summary.
const OPENING = 'corroborate-disable -- verification summary';
const CLOSING = 'corroborate-enable -- end of verification summary';
const MAX_LISTED = 20;

/** What is known of one document as it now stands. */
export interface DocumentStatus extends Pick<Report, 'createdAt' | 'sources'> {
  claims: Claim[];
  findings: Finding[];
}

export function isDoubted({ verdict }: Claim): boolean {
  return verdict !== 'supported' && verdict !== 'skipped';
}

const commented = ({ markup }: FixableText, words: string): string =>
  markup === 'mdx' ? `{/* ${words} */}` : `<!-- ${words} -->`;

/** Where an earlier summary stands. One that a code block merely shows is left alone. */
export function findSummary(doc: FixableText): Span | undefined {
  const { text, blocks } = doc;
  const [opening, closing] = [commented(doc, OPENING), commented(doc, CLOSING)];
  const start = text.lastIndexOf(opening);
  const end = start === -1 ? -1 : text.indexOf(closing, start);
  const isExample = blockAt(blocks, { start, end: start })?.kind === 'code' || text[start - 1] === '`';
  return end === -1 || isExample ? undefined : { start, end: end + closing.length };
}

function sentencesOf({ claims, findings, sources, createdAt }: DocumentStatus): string {
  const used = new Set(claims.flatMap((claim) => [...claim.sources, ...claim.evidence.map(({ source }) => source)]));
  const [expiry] = claims.flatMap(({ expiresAt }) => expiresAt ?? []).sort();
  const open = findings.filter(({ severity }) => severity !== 'info').length;
  return [
    `Checked with Corroborate on ${createdAt.slice(0, 10)}.`,
    countsOf({ summary: summarize(claims), sources: sources.filter(({ id }) => used.has(id)) }),
    open > 0 && `${plural(open, 'finding is', 'findings are')} open.`,
    expiry && `Check again by ${expiry.slice(0, 10)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Adds the verification summary at the document's end, or rewrites the one that it has. */
export function summaryEdit(doc: FixableText, status: DocumentStatus): Edit {
  const { text, markup = 'markdown' } = doc;
  const doubted = status.claims.filter(isDoubted);
  // An address would become a link, and so a claim of its own.
  const wordsOf = (claim: Claim): string => oneLine(claim.text.replace(/(?:https?:\/\/|www\.)\S+/gi, '…'), 160);
  const items = [
    ...doubted.slice(0, MAX_LISTED).map((claim) => `${claim.verdict}: ${escapeFor(markup, wordsOf(claim))}`),
    ...(doubted.length > MAX_LISTED ? [`and ${doubted.length - MAX_LISTED} more`] : []),
  ];
  const list =
    markup === 'html'
      ? `<ul>\n${items.map((item) => `<li>${item}</li>\n`).join('')}</ul>`
      : items.map((item) => `- ${item}`).join('\n');
  const body =
    markup === 'html'
      ? ['<h2>Verification</h2>', `<p>${sentencesOf(status)}</p>`]
      : ['## Verification', sentencesOf(status)];
  const parts = [commented(doc, OPENING), ...body, ...(items.length > 0 ? [list] : []), commented(doc, CLOSING)];
  const block = parts.join(markup === 'html' ? '\n' : '\n\n');

  const earlier = findSummary(doc);
  const { at, lead } = endOfBody(text, markup);
  return {
    span: earlier ?? { start: at, end: at },
    replacement: (earlier ? block : `${lead}${block}\n`).replaceAll('\n', newlineOf(text)),
  };
}
