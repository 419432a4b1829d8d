import { findFigures } from '../../../evidence/figures.ts';
import { findQuotations } from '../../../evidence/quotations.ts';
import { finding } from '../../../report/findings.ts';
import type { Reference } from '../../../schema/document.ts';
import type { Claim, Finding, Panel } from '../../../schema/report.ts';
import { locationOf } from '../../../schema/source.ts';
import { oneLine } from '../../../schema/text.ts';
import type { CheckedDocument, CheckedReference } from '../check-document.ts';
import { placeOf, table, tally } from './table.ts';

type Target =
  'passage' | 'section' | 'page' | 'work' | 'long document' | 'home page' | 'listing' | 'search' | 'no address';

/** What these show changes from day to day, and a reader has to hunt through it. */
const VAGUE: Target[] = ['home page', 'listing', 'search'];
const HOME =
  /^(?:\/(?:en|de|fr|es|pt|ja|zh|ko|ru|nl|us|uk)(?:[-_][a-z]{2})?)?(?:\/(?:home|(?:index|default|home)\.\w{3,4}))?\/?$/i;
const LISTING =
  /^(?:\/[a-z]{2})?\/(?:blog|news|newsroom|press|articles|publications|research|reports|insights|resources|docs)\/?$|\/(?:tags?|category|categories)\/[^/]+\/?$/i;
const TRACKING = /^(?:utm_|ref$|source$|fbclid$|gclid$|lang$|hl$)/;
const PAGE_NUMBER = /\b(?:pp?\.|pages?|ch(?:ap)?\.|sec\.|table|fig(?:ure|\.)) ?\d|§/i;
const LONG = { pages: 30, characters: 150_000 };

function webTarget({ pathname, searchParams }: URL): Target | undefined {
  const names = [...searchParams.keys()].filter((name) => !TRACKING.test(name));
  const isSearch = /\/(?:search|scholar|results)\/?$/.test(pathname) || HOME.test(pathname);
  if (isSearch && names.some((name) => /^(?:q|s|query|term|search\w*)$/.test(name))) return 'search';
  // A query such as ?p=123 names a page.
  if (names.length > 0) return undefined;
  return HOME.test(pathname) ? 'home page' : LISTING.test(pathname) ? 'listing' : undefined;
}

function fragmentOf({ fragment, url = '' }: Reference): string {
  return fragment ?? /#(.*)/s.exec(url)?.[1] ?? '';
}

function targetOf({ reference, located }: CheckedReference, marker: string): Target {
  const { url, path } = reference;
  const fragment = fragmentOf(reference);
  if (fragment.includes(':~:text=') || /^L\d/.test(fragment)) return 'passage';
  if (/\w/.test(fragment) || (!marker.includes('://') && PAGE_NUMBER.test(marker))) return 'section';
  const vague = url && URL.canParse(url) ? webTarget(new URL(url)) : undefined;
  if (vague) return vague;
  const source = located.evidence?.source;
  if (source && (source.pages ? source.pages.length > LONG.pages : source.text.length > LONG.characters))
    return 'long document';
  return located.work ? 'work' : (url ?? path) ? 'page' : 'no address';
}

/** The part of a claim that a reader will want to find in its source. */
function detailOf({ text }: Claim): string | undefined {
  const quotation = findQuotations(text).find(({ kind }) => kind === 'quotation');
  const figures = findFigures(text).filter(({ role }) => role === 'figure');
  const detail = (figures.find(({ kind }) => kind === 'number') ?? quotation ?? figures[0])?.text;
  return detail && `"${oneLine(detail, 60)}"`;
}

export function checkPrecision(documents: CheckedDocument[]): { panel: Panel; findings: Finding[] } {
  const rows: { cells: string[]; target: Target }[] = [];
  const findings: Finding[] = [];
  for (const { claim, cited } of documents.flatMap(({ claims }) => claims)) {
    const detail = detailOf(claim);
    const uses = cited.map((use) => {
      const { evidence, work } = use.located;
      const name = evidence ? locationOf(evidence.source) : (work?.name ?? use.citation.marker);
      return { name, target: targetOf(use, use.citation.marker), source: evidence?.source.id };
    });
    for (const { name, target } of uses) rows.push({ target, cells: [placeOf(claim), name, target, detail ?? ''] });
    const [first] = uses;
    if (!first || !detail || claim.inherited || !uses.every(({ target }) => VAGUE.includes(target))) continue;
    const message = `${first.name} is a ${first.target}, and is cited for ${detail}. Link to the page that states it`;
    findings.push(finding('imprecise-citation', claim, message, { claim: claim.id, source: first.source }));
  }
  const text =
    rows.length > 0
      ? `What the citations point to: ${tally(rows.map(({ target }) => target))}.`
      : 'No claim has a citation.';
  const columns = ['Where', 'Source', 'Points to', 'Cited for'];
  return {
    panel: table(
      'Citation precision',
      text,
      columns,
      rows.map(({ cells }) => cells),
    ),
    findings,
  };
}
