import type { Span } from '../../schema/position.ts';
import type { Severity, Verdict } from '../../schema/report.ts';
import type { docsRules } from '../../schema/rules/docs.ts';
import type { Removal, Renames } from './code/renames.ts';
import type { Repository } from './code/repository.ts';
import type { Page, Piece } from './page.ts';

export type Rule = keyof typeof docsRules;

/** Lines of a file, an entry in the repository's list of files, or the record of a search or lookup that code made. */
export type Ground = { file: string; span: Span } | { listed: string } | { record: string };

/** How a candidate is shown while no model has confirmed it. A `quiet` one is only for a model to read. */
export type Doubt = 'warning' | 'quiet';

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
  /** Set for a candidate: a fault of which code is not certain. The other fields hold once it is confirmed. */
  doubt?: Doubt;
  /** More of the code that bears on a candidate, such as the declaration of a name like it. */
  related?: Ground[];
  /** What was checked, for a piece that holds. The rest of its sentence was not. */
  checked?: string;
}

/** A name that the code lacks. What git remembers of it comes first; history is searched once for all of a run's. */
export interface Gap {
  at: Piece;
  rule: Rule;
  /** What the history must show of the name: that the code used it, declared it, or declared and renamed it. */
  needs: 'use' | 'declaration' | 'rename';
  /** The outcome when it shows less. */
  otherwise?: Settlement;
  /** The text is certainly wrong if git shows that the project renamed it. */
  isOursIfRenamed?: boolean;
}

export type Result = Settlement | Gap;

export interface Project {
  repository: Repository;
  renames: Renames;
}

export type Check = (page: Page, project: Project) => Result[] | Promise<Result[]>;

export function holds(at: Piece, rule: Rule, ground: Ground, checked?: string): Settlement {
  return { at, rule, verdict: 'supported', reason: 'The repository agrees.', ground, checked };
}

/** A fault that code has resolved beyond doubt. */
export function fails(at: Piece, rule: Rule, reason: string, more: Partial<Settlement> = {}): Settlement {
  return { at, rule, verdict: 'contradicted', reason, ground: { record: reason }, ...more };
}

/** Makes a candidate of a fault: its words may be someone else's, a placeholder, or about the past. */
export function candidate(fault: Settlement, doubt: Doubt = 'warning'): Settlement {
  return { ...fault, doubt };
}

/** A candidate that is shown as a warning. */
export function doubted(at: Piece, rule: Rule, reason: string, more: Partial<Settlement> = {}): Settlement {
  return candidate(fails(at, rule, reason, more));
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

/** Makes a candidate of a result that would be a certain fault. */
export function withDoubt(result: Result): Result {
  if ('needs' in result) {
    const { otherwise } = result;
    return { ...result, isOursIfRenamed: false, otherwise: otherwise && (withDoubt(otherwise) as Settlement) };
  }
  return isFault(result) && !result.doubt ? candidate(result) : result;
}

export const isFault = ({ verdict }: Settlement): boolean => verdict !== 'supported' && verdict !== 'unverifiable';
