import { createHash } from 'node:crypto';
import type { Atom, Report } from '../../schema/report.ts';
import { footerOf, type RenderContext } from '../digest.ts';
import { groupBy } from '../group.ts';
import { type PageContext, renderCard } from './card.ts';
import { renderDocument } from './document.ts';
import { experimentsSection } from './experiments.ts';
import { renderGraph } from './graph.ts';
import { type Content, Html, html } from './html.ts';
import { SCRIPT } from './script.ts';
import { claimList, findingsSection, panelSection, renderHeader, section, sourcesSection } from './sections.ts';
import { type Spot, spotsOf } from './spots.ts';
import { STYLE } from './style.ts';

const hashOf = (code: string): string => `'sha256-${createHash('sha256').update(code).digest('base64')}'`;

/** Our own script and style, and nothing else: even markup that slipped in could neither run nor request anything. */
const POLICY = `default-src 'none'; script-src ${hashOf(SCRIPT)}; style-src ${hashOf(STYLE)}; base-uri 'none'; form-action 'none'`;

/** Every claim is shown once: in its document, or else in its atom's trace, or else in a list. */
function renderSubject(report: Report, spots: Spot[], context: PageContext): Content {
  const byFile = groupBy(spots, ({ file }) => file);
  const left = new Set(spots);
  const documents = report.documents.map((document) => {
    const own = byFile.get(document.file) ?? [];
    // Of many documents, those with nothing to show would bury the rest.
    if (own.length === 0 && report.documents.length > 1) return undefined;
    const { article, unplaced } = renderDocument(document, own, context);
    for (const spot of own) left.delete(spot);
    for (const spot of unplaced) left.add(spot);
    return article && section(context.displayPath(document.file), article);
  });

  const byClaim = new Map(spots.map((spot) => [spot.claim?.id, spot]));
  const spotsOfAtom = ({ id, claims }: Atom): Spot[] => [
    ...claims.flatMap((claim) => byClaim.get(claim) ?? []),
    ...(byFile.get(id) ?? []).filter(({ claim }) => !claim),
  ];
  const atoms = report.atoms ?? [];
  for (const spot of atoms.flatMap(spotsOfAtom)) left.delete(spot);
  const rest = spots.filter((spot) => spot.claim && left.has(spot));
  return [
    report.answer && section('Answer', html`<article class="lines" dir="auto">${report.answer}</article>`),
    documents,
    atoms.length > 0 && section('Reasoning', renderGraph(atoms, spotsOfAtom)),
    rest.length > 0 && section(rest.length < report.claims.length ? 'Other claims' : 'Claims', claimList(rest)),
  ];
}

function renderAside(spots: Spot[], context: PageContext): Html {
  return html`<aside aria-label="Evidence"><div class="toolbar"><h2>Evidence</h2><div class="tools">
<button type="button" data-step="-1">Previous</button><button type="button" data-step="1">Next</button><button type="button">Close</button></div></div>
<p class="hint">Choose a claim to see what its source says.</p>
<div aria-live="polite">${spots.map((spot) => renderCard(spot, context))}</div>
<p class="key"><mark class="same">matches</mark> <mark class="differs">differs</mark><span class="keys"> · <kbd>j</kbd> next, <kbd>k</kbd> previous, <kbd>Esc</kbd> close</span></p></aside>`;
}

/** The report as one page that needs nothing else. Without its script, and in print, every card follows the text. */
export function renderPage(report: Report, base: RenderContext): string {
  const documents = new Set(report.documents.map(({ file }) => file));
  const context: PageContext = {
    ...base,
    sources: new Map(report.sources.map((source) => [source.id, source])),
    placeOf: ({ file, line }) => [documents.has(file) ? base.displayPath(file) : file, line].filter(Boolean).join(':'),
  };
  const spots = spotsOf(report);
  const [only] = documents.size === 1 ? documents : [];
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Html(POLICY)}">
<meta http-equiv="x-dns-prefetch-control" content="off">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${report.headline}${only && `: ${base.displayPath(only)}`} · Corroborate</title>
<style>${new Html(STYLE)}</style></head>
<body>${renderHeader(report, spots)}
<div class="columns"><main>${renderSubject(report, spots, context)}${findingsSection(spots, context)}
${report.panels.map((panel) => panelSection(panel, context.full))}${experimentsSection(report)}${sourcesSection(report)}</main>
${spots.length > 0 && renderAside(spots, context)}</div>
<footer>${footerOf(report)}</footer>
<script>${new Html(SCRIPT)}</script></body></html>`.source;
}
