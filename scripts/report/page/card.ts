import {
  type Claim,
  type Confidence,
  type Evidence,
  type Finding,
  type ReportSource,
  Severity,
} from '../../schema/report.ts';
import { locationOf } from '../../schema/source.ts';
import { oneLine } from '../../schema/text.ts';
import { calculationText, confidenceOf, marksOf, type RenderContext } from '../digest.ts';
import { compare } from './highlight.ts';
import { type Content, facts, type Html, html, link } from './html.ts';
import { chip, filterable, type Spot, toneOf } from './spots.ts';

export interface PageContext extends RenderContext {
  sources: Map<string, ReportSource>;
  placeOf(where: Pick<Spot, 'file' | 'line'>): string;
}

const SURROUNDING_CHARACTERS = 160;

export function sourceName(source: ReportSource): string {
  return oneLine(source.title || locationOf(source), 120);
}

export function confidenceFact(confidence: Confidence | undefined): [string, Content] {
  return ['Confidence', confidence && confidenceOf(confidence)];
}

/** The source's words on either side of a quote, as far as its paragraph goes. */
function surroundings(text: string | undefined, quote: string): [before: string, after: string] {
  const at = text?.indexOf(quote) ?? -1;
  if (!text || at === -1) return ['', ''];
  const end = at + quote.length;
  const before =
    text
      .slice(Math.max(at - SURROUNDING_CHARACTERS, 0), at)
      .split('\n')
      .at(-1) ?? '';
  const after = text.slice(end, end + SURROUNDING_CHARACTERS).split('\n')[0] ?? '';
  return [
    before.length < SURROUNDING_CHARACTERS ? before : `…${before.slice(before.indexOf(' ') + 1)}`,
    after.length < SURROUNDING_CHARACTERS ? after : `${after.slice(0, after.lastIndexOf(' '))}…`,
  ];
}

function excerpt(evidence: Evidence, marked: Content, context: PageContext): Html {
  const source = context.sources.get(evidence.source);
  const [before, after] = surroundings(context.sourceText(evidence.source), evidence.quote);
  const marks = [evidence.line && `line ${evidence.line}`, source?.dependency, ...marksOf(evidence)].filter(Boolean);
  const name = link(evidence.link ?? source?.url, source ? sourceName(source) : evidence.source);
  return html`<figure><blockquote dir="auto"${evidence.line && html` class="lines"`}><span class="around">${before}</span>${marked}<span class="around">${after}</span></blockquote>
<figcaption>${name}${marks.map((mark) => ` · ${mark}`)}</figcaption></figure>`;
}

/** Without the quotes that are, or are part of, another. */
function distinct(evidence: Evidence[]): Evidence[] {
  const covers = (a: Evidence, b: Evidence): boolean => a.source === b.source && a.quote.includes(b.quote);
  return evidence.filter(
    (entry, at) => !evidence.some((other, index) => covers(other, entry) && (index < at || !covers(entry, other))),
  );
}

function findingLine({ severity, message, rule }: Finding): Html {
  return html`<li>${chip(severity)} ${message} <span class="rule">${rule}</span></li>`;
}

function claimFacts(claim: Claim, findings: Finding[], { sources }: PageContext): Content {
  const { reason, decidedBy, checkedAt, expiresAt } = claim;
  const cited = claim.sources.flatMap((id) => sources.get(id) ?? []);
  const checked = checkedAt && `${checkedAt.slice(0, 10)}${expiresAt ? `, good until ${expiresAt.slice(0, 10)}` : ''}`;
  return facts([
    ['Kind', claim.category],
    ['Why', reason && !findings.some(({ message }) => message.includes(reason)) && reason],
    ['Calculated', claim.calculations?.map((one) => html`<div>${calculationText(one)}</div>`)],
    ['Better', claim.correction],
    ['Asked blind', claim.question],
    ['Answered', claim.independentAnswer],
    confidenceFact(claim.confidence),
    [
      'Sources',
      cited.length > 0 &&
        cited.map(
          (source) =>
            html`<div>${link(source.url, sourceName(source))}${source.status !== 'ok' && ` (${source.status})`}</div>`,
        ),
    ],
    ['Decided by', decidedBy && (decidedBy === 'code' ? 'Code' : 'A model')],
    ['Checked', checked],
  ]);
}

/** All that is known of one spot. */
export function renderCard(spot: Spot, context: PageContext): Html {
  const { claim, findings, number } = spot;
  const evidence = distinct([...(claim?.evidence ?? []), ...findings.flatMap((finding) => finding.evidence ?? [])]);
  const passages =
    evidence.length > 0 ? [] : (claim?.passages ?? []).map(({ source, text }) => ({ source, quote: text }));
  const shown = [...evidence, ...passages];
  const quotes = shown.map(({ quote }) => quote);
  const comparison = compare(claim ?? { text: '' }, quotes, findings);
  const title = evidence.length > 0 ? 'The source says' : 'Closest passages, not judged';

  return html`<section class="card" id="card-${number}" tabindex="-1" aria-labelledby="title-${number}" ${filterable(spot)}>
<h3 id="title-${number}">${chip(toneOf(spot))} <span>${claim ? 'Claim' : 'Finding'} ${number}</span> <span class="place">${context.placeOf(spot)}</span></h3>
${claim && html`<p class="claim" dir="auto">${comparison.claim}</p>`}
${findings.length > 0 && html`<ul class="problems">${Severity.options.map((level) => findings.filter(({ severity }) => severity === level).map(findingLine))}</ul>`}
${shown.length > 0 && html`<h4>${title}</h4>${shown.map((entry) => excerpt(entry, comparison.passage(entry.quote), context))}`}
${claim && claimFacts(claim, findings, context)}
</section>\n`;
}
