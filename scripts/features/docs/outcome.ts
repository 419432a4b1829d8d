import type { Span } from '../../schema/position.ts';
import type { Severity, Verdict } from '../../schema/report.ts';
import type { docsRules } from '../../schema/rules/docs.ts';
import type { Removal, Renames } from './code/renames.ts';
import type { Repository } from './code/repository.ts';
import type { Page, Piece } from './page.ts';

export type Rule = keyof typeof docsRules;

/** Lines of a file, or the record of a search or lookup that code made. */
export type Ground = { file: string; span: Span } | { record: string; file?: string };

/** What code settled about a piece of a document. */
export interface Settlement {
  at: Piece;
  rule: Rule;
  verdict: Verdict;
  reason: string;
  ground?: Ground;
  severity?: Severity;
  /** What belongs in the piece's place. */
  replacement?: string;
}

/** A name that the code lacks. What git remembers of it comes first; history is searched once for all of a run's. */
export interface Gap {
  at: Piece;
  rule: Rule;
  /** What the history must show of the name. The less sure it is that the text means ours, the more. */
  needs: 'use' | 'declaration' | 'rename';
  /** The outcome when it shows less. */
  otherwise?: Settlement;
}

export type Result = Settlement | Gap;

export interface Project {
  repository: Repository;
  renames: Renames;
}

export type Check = (page: Page, project: Project) => Result[] | Promise<Result[]>;

export function holds(at: Piece, rule: Rule, ground: Ground): Settlement {
  return { at, rule, verdict: 'supported', reason: 'The repository agrees.', ground };
}

export function fails(at: Piece, rule: Rule, reason: string, more: Partial<Settlement> = {}): Settlement {
  return { at, rule, verdict: 'contradicted', reason, ground: { record: reason }, ...more };
}

/** Not found, though it may be someone else's. */
export function doubted(at: Piece, rule: Rule, reason: string): Settlement {
  return { at, rule, verdict: 'unverifiable', reason, severity: 'warning' };
}

export function unverifiable(at: Piece, rule: Rule, reason: string): Settlement {
  return { at, rule, verdict: 'unverifiable', reason };
}

export function outdated(at: Piece, rule: Rule, { commit, successor }: Removal, replacement = successor): Settlement {
  const reason = `\`${at.text}\` was ${successor ? `renamed to \`${successor}\`` : 'removed'} in ${commit}.`;
  return fails(at, rule, reason, { verdict: 'outdated', replacement });
}

/** The line of a file on which an offset, or some text, stands. */
export function lineIn(repository: Repository, file: string, where: number | string): Ground {
  const text = repository.read(file) ?? '';
  const at = typeof where === 'number' ? where : Math.max(0, text.indexOf(where));
  const end = text.indexOf('\n', at);
  return {
    file,
    span: {
      start: Math.max(text.lastIndexOf('\n', at) + 1, at - 150),
      end: Math.min(end < 0 ? text.length : end, at + 150),
    },
  };
}

/** A missing name becomes a warning, unless git shows that it was here. */
export function withDoubt(result: Result): Result {
  if (!('needs' in result) || !result.otherwise) return result;
  return { ...result, otherwise: doubted(result.at, result.rule, result.otherwise.reason) };
}
