import type { Suppression } from '../schema/document.ts';
import { type Claim, type Finding, type Outcome, type Report, type Summary, Verdict } from '../schema/report.ts';
import { RULES } from '../schema/rules/index.ts';
import type { Settings } from '../schema/settings.ts';
import { plural } from '../schema/text.ts';

/** What a workflow found. The tally, the settings and the bottom line are applied to it here, alike for all. */
export interface Results
  extends Pick<Report, 'claims' | 'sources' | 'findings'>,
    Partial<Pick<Report, 'answer' | 'coverage' | 'notes' | 'panels' | 'atoms' | 'details'>> {
  /** The workflow's own words for the bottom line: one text, or one for each outcome that it words differently. */
  headline?: string | Partial<Record<Outcome, string>>;
  /** Something other than a claim was left undone, so the outcome cannot be clean. */
  incomplete?: boolean;
  /** Whether nothing could be checked; by default, whether no claim has a verdict. */
  nothingChecked?: boolean;
}

interface RunFacts extends Pick<Report, 'workflow' | 'createdAt' | 'documents' | 'notes'> {
  id: string;
  settings: Settings;
  suppressions: Suppression[];
}

const HEADLINES: Record<Outcome, string> = {
  clean: 'Safe to publish',
  'needs-fixes': 'Needs fixes',
  'not-fully-checked': 'Not fully checked',
  'nothing-checked': 'Not fully checked: nothing could be checked',
};

const REFUTED: Verdict[] = ['contradicted', 'unsupported', 'outdated', 'conflicting'];

export function isUndecided(claim: Pick<Claim, 'verdict'>): boolean {
  return claim.verdict === 'unchecked' || claim.verdict === 'unverifiable';
}

export function summarize(claims: Claim[]): Summary {
  const summary = {
    claims: claims.length,
    ...Object.fromEntries(Verdict.options.map((verdict) => [verdict, 0])),
  } as Summary;
  for (const claim of claims) summary[claim.verdict]++;
  return summary;
}

function applySettings(findings: Finding[], { settings, suppressions }: RunFacts): Finding[] {
  return findings.flatMap((finding) => {
    const level = settings.rules[finding.rule];
    const silenced = suppressions.some(
      ({ file, fromLine, toLine, rules }) =>
        file === finding.file &&
        fromLine <= finding.line &&
        finding.line <= toLine &&
        (rules.length === 0 || rules.includes(finding.rule)),
    );
    if (silenced || level === 'off' || level === false) return [];
    return typeof level === 'string' ? { ...finding, severity: level } : finding;
  });
}

function outcomeOf(results: Results, claims: Claim[], findings: Finding[]): Outcome {
  const faults = findings.filter((finding) => !RULES[finding.rule]?.doubt);
  if (faults.some((finding) => finding.severity === 'error')) return 'needs-fixes';
  if (results.nothingChecked ?? claims.every((claim) => isUndecided(claim) || claim.verdict === 'skipped'))
    return 'nothing-checked';
  if (results.incomplete || results.coverage?.open || claims.some(isUndecided)) return 'not-fully-checked';
  if (faults.some((finding) => finding.severity === 'warning')) return 'needs-fixes';
  return findings.some((finding) => finding.severity !== 'info') ? 'not-fully-checked' : 'clean';
}

/** Settings and comments can silence a finding, but they cannot make a refuted claim safe. */
function silencedFaults({ coverage, claims, findings }: Results): number {
  const faulted = new Set(findings.flatMap(({ claim, severity }) => (severity === 'info' ? [] : claim)));
  return coverage ? claims.filter(({ id, verdict }) => REFUTED.includes(verdict) && faulted.has(id)).length : 0;
}

function bottomLine(results: Results, findings: Finding[]): Pick<Report, 'outcome' | 'headline'> {
  const { headline, claims } = results;
  const outcome = outcomeOf(results, claims, findings);
  const silenced = outcome === 'clean' ? silencedFaults(results) : 0;
  if (silenced > 0)
    return {
      outcome: 'needs-fixes',
      headline: `Needs fixes: ${plural(silenced, 'faulted claim is', 'faulted claims are')} silenced`,
    };
  return { outcome, headline: (typeof headline === 'string' ? headline : headline?.[outcome]) ?? HEADLINES[outcome] };
}

export function buildReport(results: Results, run: RunFacts): Report {
  const { claims } = results;
  const findings = applySettings(results.findings, run).sort(
    (a, b) => Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line || (a.column ?? 0) - (b.column ?? 0),
  );
  const { coverage, answer, atoms, details } = results;
  return {
    version: 1,
    run: run.id,
    workflow: run.workflow,
    createdAt: run.createdAt,
    ...bottomLine(results, findings),
    answer,
    summary: summarize(claims),
    coverage,
    documents: run.documents,
    claims,
    sources: [...new Map(results.sources.map((source) => [source.id, source])).values()],
    findings,
    notes: [...run.notes, ...(results.notes ?? [])],
    panels: results.panels ?? [],
    atoms,
    details,
  };
}
