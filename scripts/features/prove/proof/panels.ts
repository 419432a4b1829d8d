import type { Calculation } from '../../../evidence/calc/index.ts';
import { CONSTANTS } from '../../../evidence/calc/reviewed.ts';
import { isUserGenerated, TIER_NAMES, type Tier } from '../../../evidence/tiers.ts';
import type { Panel } from '../../../schema/report.ts';
import { locationOf } from '../../../schema/source.ts';
import { oneLine } from '../../../schema/text.ts';
import type { Examination, FactResult } from './examine.ts';
import type { Fact } from './schema.ts';

const MAX_FORM_LENGTH = 500;
const INTERPRETED =
  "Code found each quote and counted the sources. That the quotes mean what the claim says is the author's reading.";

function workOf({ symbolic, substituted, result }: Calculation): string {
  return [...new Set([symbolic, substituted, result])].map((form) => oneLine(form, MAX_FORM_LENGTH)).join(' → ');
}

function factLine({ id, value, verified, evidence, calculation }: FactResult, fact: Fact | undefined): string {
  const name = fact?.about ? `${id} (${fact.about})` : id;
  if (!verified) return `${name}: unverified`;
  if (calculation) return `${name}: ${workOf(calculation)}`;
  const searches = fact?.searches?.map(({ source, terms }) => `no "${terms.join('" or "')}" at ${source}`);
  if (searches) return `${name}: ${searches.join('; ')}`;
  const column = fact?.cell ? `column "${fact.cell.column}" of ` : '';
  return `${name}: ${value ? `${value}, from ` : ''}${column}"${evidence[0]?.quote}" (${fact?.source})`;
}

export function headlineOf({ whole: { verdict }, faults }: Examination): string {
  const isMarked = faults.some(({ rule }) => rule === 'proof-citation-unverified');
  return `${verdict.charAt(0).toUpperCase()}${verdict.slice(1)}${isMarked ? ', with unverified citations' : ''}`;
}

/** The proof as a reader follows it. The report, the summary and the audit all show these; `detail` is for the audit. */
export function panelsOf({ proof, today, whole, subClaims, facts, crossChecks, sources }: Examination): Panel[] {
  const stated = new Map<string, Fact>([...proof.facts, ...proof.computations].map((fact) => [fact.id, fact]));
  const thresholds = [proof, ...proof.subClaims].flatMap(({ threshold, thresholdBecause }) =>
    threshold ? `Threshold: ${threshold}${thresholdBecause ? `. The author chose it: ${thresholdBecause}` : ''}` : [],
  );
  const forms = [whole, ...subClaims, ...facts].map(({ calculation }) => calculation?.symbolic ?? '');
  const names = new Set(forms.join(' ').match(/\w+/g));
  const constants = [...CONSTANTS].filter(([name]) => names.has(name));
  const lists: [title: string, items: string[], detail?: boolean][] = [
    ['Verdict', [`Claim: ${proof.claim}`, `Read as: ${proof.reading}`, ...thresholds, `Why: ${whole.reason}`]],
    ['Sub-claims', subClaims.map(({ id, claim, verdict, reason }) => `${id}, "${claim}", is ${verdict}: ${reason}`)],
    ['Facts', facts.map((fact) => factLine(fact, stated.get(fact.id)))],
    ['Cross-checks', crossChecks.map(({ text, outcome }) => `${text}: they ${outcome}`)],
    [
      'Counter-evidence, as the author reports it',
      proof.counterEvidence.map(({ searched, found, rebuttal }) =>
        [`Searched: ${searched}`, `Found: ${found}`, rebuttal && `Rebuttal: ${rebuttal}`].filter(Boolean).join(' '),
      ),
    ],
    [
      `Conclusions, calculated on ${today}`,
      [whole, ...subClaims].flatMap(({ id, calculation }) => (calculation ? `${id}: ${workOf(calculation)}` : [])),
      true,
    ],
    ['Constants', constants.map(([name, { definition, authority }]) => `${name}: ${definition} (${authority})`), true],
    [
      'Sources',
      sources
        .filter(({ path }) => !path?.startsWith('calc:'))
        .map(
          (source) =>
            `${locationOf(source)}${source.dependency ? ` (${source.dependency})` : ''}: ${source.status}; tier ${source.tier} (${TIER_NAMES[source.tier as Tier]}); SHA-256 ${source.hash ?? 'none'}`,
        ),
      true,
    ],
  ];
  return lists.filter(([, items]) => items.length > 0).map(([title, items, detail]) => ({ title, items, detail }));
}

export function notesOf({ whole, facts, sources }: Examination): string[] {
  const doubtful = new Set(sources.flatMap(({ id, tier }) => (tier && isUserGenerated(tier) ? id : [])));
  const ids = facts.flatMap(({ id, value, evidence }) =>
    value && evidence.some(({ source }) => doubtful.has(source)) ? id : [],
  );
  return [
    ...(whole.isInterpreted ? [INTERPRETED] : []),
    ...(ids.length > 0 ? [`These values come from user-generated content: ${ids.join(', ')}.`] : []),
  ];
}
