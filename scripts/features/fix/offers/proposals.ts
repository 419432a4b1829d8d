import { findFigures } from '../../../evidence/figures.ts';
import { matchQuote } from '../../../evidence/quote.ts';
import { indexText, type SourceText } from '../../../evidence/source-text.ts';
import { blockAt } from '../../../report/layout.ts';
import type { ParsedDocument } from '../../../schema/document.ts';
import type { Span } from '../../../schema/position.ts';
import type { Claim, Finding } from '../../../schema/report.ts';
import { oneLine } from '../../../schema/text.ts';
import type { Edit } from './edits.ts';
import { type Removal, removeSentence } from './removal.ts';
import { type FixableText, plainText, reword } from './reword.ts';
import { isBorneOut, isCounterpart, isQuotedIn } from './vetting.ts';
import { withoutMarkers } from './words.ts';

export interface Case {
  finding: Finding;
  claim: Claim | undefined;
  doc: FixableText;
  /** The document's sentences, read on first use; none for extracted text. */
  parsed(): Pick<ParsedDocument, 'sentences' | 'references'> | undefined;
  /** The saved sources of the claim and the finding. */
  sources(): SourceText[];
  /** Whether another claim, which is not unsupported, stands within a span. */
  isShared(span: Span): boolean;
}

export interface Proposal {
  title: string;
  /** Absent when the wording is known and cannot be placed safely, so that it is made by hand. */
  edits?: Edit[];
  removal?: Removal;
  wording?: { before: string; after: string };
}

const cleaned = (words: string): string => oneLine(withoutMarkers(words));

function rewording({ doc }: Case, span: Span, title: string, before: string, after: string): Proposal | undefined {
  return before === after ? undefined : { title, edits: reword(doc, span, before, after), wording: { before, after } };
}

function exact({ finding: { fix }, doc }: Case): Proposal | undefined {
  if (!fix || fix.span.start < 0 || fix.span.start > fix.span.end || fix.span.end > doc.text.length) return undefined;
  return { title: fix.title, edits: [{ span: fix.span, replacement: fix.replacement }] };
}

function corrected(subject: Case): Proposal | undefined {
  const { claim, finding, sources } = subject;
  if (!claim?.correction || !claim.span || claim.evidence.length === 0 || finding.rule !== `claim-${claim.verdict}`)
    return undefined;
  const wording = cleaned(claim.correction);
  const quotes = claim.evidence.map(({ quote }) => quote);
  if (!/\p{L}/u.test(wording) || !isBorneOut(claim.text, wording, quotes, sources())) return undefined;
  const title = claim.verdict === 'partial' ? 'Say only what the source supports' : 'Correct the claim';
  return rewording(subject, claim.span, title, claim.text, wording);
}

/** The one place where the words stand; undefined when they stand in several, since either may be meant. */
function find(words: string, text: string, isFigure: boolean): Span | undefined {
  if (isFigure) {
    const [first, second] = findFigures(text).filter((figure) => figure.text === words);
    return second ? undefined : first?.span;
  }
  const start = text.indexOf(words);
  if (start >= 0 && !text.includes(words, start + 1)) return { start, end: start + words.length };
  const match = matchQuote(words, indexText(text));
  return 'span' in match && !('span' in matchQuote(words, indexText(text.slice(match.span.end))))
    ? match.span
    : undefined;
}

/** The source's words with the writer's own first letter and closing stop, which belong to the writer's sentence. */
function fitted(found: string, expected: string): string {
  const first = found.charAt(0);
  const opened = first.toLowerCase() === expected.charAt(0).toLowerCase() ? first + expected.slice(1) : expected;
  return opened.replace(/[.,;:]$/, '') + (/[.,;:]$/.exec(found)?.[0] ?? '');
}

function changed(subject: Case): Proposal | undefined {
  const { finding, claim, doc, sources } = subject;
  const { change, span, rule } = finding;
  if (!change || !span) return undefined;
  const before = plainText(doc, span);
  const place = find(change.found, before, rule === 'figure-not-in-source');
  if (!place) return undefined;
  const expected = cleaned(change.expected);
  const offer = (title: string, words: string): Proposal | undefined =>
    rewording(subject, span, title, before, before.slice(0, place.start) + words + before.slice(place.end));

  if (rule === 'figure-not-in-source') {
    const isSettled = claim?.verdict === 'supported' || claim?.verdict === 'skipped';
    const sentence = finding.evidence?.[0]?.quote ?? '';
    const isPlain = !isSettled && isCounterpart(claim?.text ?? before, change.found, sentence, change.expected);
    return isPlain && isQuotedIn(sentence, sources()) ? offer('Correct the figure', expected) : undefined;
  }
  if (rule === 'quote-mismatch') {
    const words = fitted(change.found, expected);
    const isSmall = words.length < 2 * change.found.length + 80;
    return isSmall && isQuotedIn(words, sources()) ? offer("Quote the source's own words", words) : undefined;
  }
  const proposal = offer(rule === 'overclaim' ? 'Soften the overclaim' : `Write "${oneLine(expected, 60)}"`, expected);
  const quotes = (finding.evidence ?? claim?.evidence ?? []).map(({ quote }) => quote);
  return proposal?.wording && isBorneOut(before, proposal.wording.after, quotes, []) ? proposal : undefined;
}

function removed({ finding, claim, doc, parsed, isShared }: Case): Proposal | undefined {
  const isUnsupported =
    claim?.verdict === 'unsupported' && ['claim-unsupported', 'quote-mismatch'].includes(finding.rule);
  const span = isUnsupported ? claim.span : finding.rule === 'undefined-citation' ? finding.span : undefined;
  if (!span || finding.severity !== 'error') return undefined;
  const title = isUnsupported ? 'Remove the unsupported sentence' : 'Remove the sentence, whose source is not listed';
  const byHand = claim && { title, wording: { before: claim.text, after: '' } };
  const document = parsed();
  if (!document) return isUnsupported ? byHand : undefined;

  const sentence = blockAt(document.sentences, span);
  if (!sentence || isShared(sentence.span)) return undefined;
  // With no source list at all, the list is what is missing, and the sentences are not at fault.
  if (!isUnsupported && (sentence.citations.length > 0 || !document.references.some(({ listed }) => listed)))
    return undefined;
  const neighbours = document.sentences.filter((other) => other.block === sentence.block && other !== sentence);
  const cited = neighbours.filter(({ citations }) => citations.some(({ purpose }) => purpose === 'support'));
  // Without it, the sentences that inherit its citation would have none.
  const lendsCitation = sentence.citations.length > 0 && cited.length > 0 && cited.every(({ inherited }) => inherited);
  const edits = lendsCitation ? undefined : removeSentence(doc, sentence.span);
  return edits ? { title, edits, removal: { doc, span: sentence.span } } : byHand;
}

/** The ways to settle a finding. Where two would change the same words, the earlier wins. */
export const PROPOSERS: ((subject: Case) => Proposal | undefined)[] = [exact, corrected, changed, removed];
