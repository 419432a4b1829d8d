import { byCode, makeClaim } from '../../claims/claim.ts';
import { finding } from '../../report/findings.ts';
import { evidenceAt } from '../../run/evidence.ts';
import { type RunSource, type RunSources, recordOf } from '../../run/sources.ts';
import type { Place } from '../../schema/position.ts';
import type { Claim, Evidence, Finding, ReportSource } from '../../schema/report.ts';
import { sha256 } from '../../system/hash.ts';
import type { Repository } from './code/repository.ts';
import type { Ground, Rule, Settlement } from './outcome.ts';
import type { Context } from './reading/context.ts';

export type Settled = Settlement & Place & { file: string; statement: string; context?: Context };

/** Lines of a file, from `line` on; or, with no `path`, the record of a search. */
export interface Excerpt {
  path?: string;
  line?: number;
  text: string;
}

/** A fault of which code is not certain, with all that a model needs to confirm it. It is JSON data. */
export interface Candidate extends Context {
  /** The claim's id. Only a candidate that `isShown` has a claim and a warning among the recorded ones. */
  claim: string;
  isShown: boolean;
  /** The document's words at fault. */
  words: string;
  /** The claim and its finding as they would stand once confirmed. */
  refuted: Claim;
  finding: Finding;
  code: Excerpt[];
}

export interface Recorded {
  claims: Claim[];
  findings: Finding[];
  sources: ReportSource[];
  candidates: Candidate[];
}

const CATEGORIES: Partial<Record<Rule, string>> = { 'example-syntax': 'example', 'example-failed': 'example' };
const LINES_AROUND = 4;
const MAX_EXCERPT = 1500;

/** Finds evidence in the repository, and saves each source when it is first quoted. */
class Grounds {
  readonly saved = new Map<string, RunSource>();
  readonly #repository: Repository;
  readonly #store: RunSources;
  readonly #records: Set<string>;

  constructor(settled: Settled[], repository: Repository, store: RunSources) {
    this.#repository = repository;
    this.#store = store;
    this.#records = new Set(settled.flatMap(({ ground }) => (ground && 'record' in ground ? ground.record : [])));
  }

  #save(path: string, read: () => string): RunSource {
    if (!this.saved.has(path)) {
      const text = read();
      this.saved.set(path, this.#store.save({ path, status: 'ok', text, hash: sha256(text) }));
    }
    return this.saved.get(path) as RunSource;
  }

  evidenceOf(ground: Ground): Evidence {
    const { files, folders, read } = this.#repository;
    if ('record' in ground) {
      const log = (): string => [`Searched ${files.size} files, git and the registries.`, ...this.#records].join('\n');
      return { source: this.#save('<search log>', log).id, quote: ground.record };
    }
    if ('listed' in ground) {
      const list = (): string => ['./', ...[...folders].map((folder) => `${folder}/`), ...files].sort().join('\n');
      const quote = files.has(ground.listed) ? ground.listed : `${ground.listed}/`;
      return { source: this.#save('<file list>', list).id, quote };
    }
    const source = this.#save(ground.file, () => read(ground.file) ?? '');
    return evidenceAt(source, ground.span);
  }

  excerptOf(ground: Ground): Excerpt {
    if ('record' in ground) return { text: ground.record };
    if ('listed' in ground) return { text: `The repository has ${ground.listed}.` };
    const text = this.#repository.read(ground.file) ?? '';
    const lineAt = (offset: number): number => text.slice(0, offset).split('\n').length;
    const line = Math.max(1, lineAt(ground.span.start) - LINES_AROUND);
    const lines = text.split('\n').slice(line - 1, lineAt(ground.span.end) + LINES_AROUND);
    const shown = lines.map((own) => own.slice(0, 200)).join('\n');
    return { path: ground.file, line, text: shown.slice(0, MAX_EXCERPT) };
  }
}

function claimOf(outcome: Settled, id: string, evidence: Evidence[]): Claim {
  const { file, line, column, span, rule, verdict, reason, checked, statement, ground, at } = outcome;
  const category = CATEGORIES[rule] ?? rule.slice(rule.indexOf('-') + 1);
  // Only what was checked is called supported, and not the rest of its line.
  const looked = ground && 'record' in ground ? ground.record : `The code has \`${at.text}\`.`;
  const text = verdict === 'supported' ? (checked ?? looked) : statement;
  return makeClaim({ id, file, line, column, span, text, category, reason, evidence, ...byCode(verdict) });
}

function findingOf(outcome: Settled, claim: string): Finding {
  const { rule, reason, severity, replacement, span, at } = outcome;
  const fix = replacement
    ? { change: { found: at.text, expected: replacement }, fix: { span, replacement, title: `Write ${replacement}` } }
    : {};
  return finding(rule, outcome, reason, { claim, ...(severity && { severity }), ...fix });
}

/** Turns what code settled into claims, findings and candidates, and saves the sources that they rest on. */
export function record(settled: Settled[], repository: Repository, store: RunSources, idPrefix = 'c'): Recorded {
  const grounds = new Grounds(settled, repository, store);
  const claims: Claim[] = [];
  const findings: Finding[] = [];
  const candidates: Candidate[] = [];
  for (const [index, outcome] of settled.entries()) {
    const { verdict, ground, related = [], severity, doubt, at, statement } = outcome;
    const id = `${idPrefix}${index + 1}`;
    const claim = claimOf(outcome, id, ground ? [grounds.evidenceOf(ground)] : []);
    if (!doubt) {
      claims.push(claim);
      if (verdict !== 'supported' && (verdict !== 'unverifiable' || severity)) findings.push(findingOf(outcome, id));
      continue;
    }
    const isShown = doubt !== 'quiet';
    candidates.push({
      ...{ claim: id, isShown, words: at.text, refuted: claim, finding: findingOf(outcome, id) },
      ...(outcome.context ?? { sentence: statement, passage: statement }),
      code: [...(ground ? [ground] : []), ...related].map((own) => grounds.excerptOf(own)),
    });
    if (!isShown) continue;
    claims.push({ ...claim, ...byCode('unverifiable') });
    findings.push(findingOf({ ...outcome, severity: 'warning', replacement: undefined }, id));
  }
  return { claims, findings, candidates, sources: [...grounds.saved.values()].map(recordOf) };
}
