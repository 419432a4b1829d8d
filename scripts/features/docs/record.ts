import { byCode, makeClaim } from '../../claims/claim.ts';
import { finding } from '../../report/findings.ts';
import { evidenceAt } from '../../run/evidence.ts';
import { type RunSource, type RunSources, recordOf } from '../../run/sources.ts';
import type { Place } from '../../schema/position.ts';
import type { Claim, Evidence, Finding } from '../../schema/report.ts';
import { sha256 } from '../../system/hash.ts';
import type { Repository } from './code/repository.ts';
import type { Ground, Rule, Settlement } from './outcome.ts';
import type { DocsState } from './state.ts';

export type Settled = Settlement & Place & { file: string; statement: string };

const CATEGORIES: Partial<Record<Rule, string>> = { 'example-syntax': 'example', 'example-failed': 'example' };

/** Turns what code settled into claims and findings, and saves the files and the search log that they rest on. */
export function record(
  settled: Settled[],
  repository: Repository,
  store: RunSources,
): Pick<DocsState, 'claims' | 'findings' | 'sources'> {
  const saved = new Map<string, RunSource>();
  const save = (path: string, read: () => string): RunSource => {
    if (!saved.has(path)) {
      const text = read();
      saved.set(path, store.save({ path, status: 'ok', text, hash: sha256(text) }));
    }
    return saved.get(path) as RunSource;
  };
  const log = (): string =>
    [
      `Searched ${repository.files.size} files, git and the registries.`,
      ...new Set(settled.flatMap(({ ground }) => (ground && 'record' in ground ? ground.record : []))),
    ].join('\n');
  const evidenceOf = (ground: Ground): Evidence =>
    'record' in ground
      ? { source: save('<search log>', log).id, quote: ground.record }
      : evidenceAt(
          save(ground.file, () => repository.read(ground.file) ?? ''),
          ground.span,
        );

  const claims: Claim[] = [];
  const findings: Finding[] = [];
  for (const [index, outcome] of settled.entries()) {
    const { file, line, column, span, rule, verdict, reason, ground, severity, replacement, at } = outcome;
    const evidence = ground ? [evidenceOf(ground)] : [];
    const id = `c${index + 1}`;
    const category = CATEGORIES[rule] ?? rule.slice(rule.indexOf('-') + 1);
    const fields = { id, file, line, column, span, text: outcome.statement, category, verdict, reason, evidence };
    claims.push(makeClaim({ ...fields, ...byCode(verdict) }));
    if (verdict === 'supported' || (verdict === 'unverifiable' && !severity)) continue;
    const fix = replacement
      ? { change: { found: at.text, expected: replacement }, fix: { span, replacement, title: `Write ${replacement}` } }
      : {};
    findings.push(finding(rule, outcome, reason, { claim: id, ...(severity && { severity }), ...fix }));
  }
  return { claims, findings, sources: [...saved.values()].map(recordOf) };
}
