export const CHECK_KINDS = ['tests', 'lint', 'types', 'build'] as const;
export type CheckKind = (typeof CHECK_KINDS)[number];

export const FILE_KINDS = ['file-created', 'file-changed', 'file-deleted', 'bug-fixed'] as const;

export const CLAIM_KINDS = [
  ...CHECK_KINDS,
  'checks',
  ...FILE_KINDS,
  'package-installed',
  'files-count',
  'committed',
  'pushed',
  // Code has no rule for these: a change that names no file, and any other outcome, such as that of CI.
  'change',
  'result',
] as const;
export type ClaimKind = (typeof CLAIM_KINDS)[number];

/** What a sentence says was done. */
export interface Assertion {
  kind: ClaimKind;
  /** A path, a package, a commit's hash, a check's command, or the tests that are meant. */
  subject?: string;
  /** How many tests passed, or files changed. */
  count?: number;
  /** Which tests: `all` in so many words, `some` that are named or new, or else just "the tests". */
  scope?: 'all' | 'some';
  /** The message owns up to failing tests. */
  admitsFailures?: boolean;
  /** The words say less than the kind: "added" a file that may have been there, "pushed" with no doer, "all green". */
  loose?: boolean;
  /** One end of a rename. The other end may go by the same name. */
  moved?: boolean;
}

export interface StatedWork extends Assertion {
  /** Of a `result` that is somebody else's work: the kind that it would have as the agent's own. */
  othersKind?: ClaimKind;
  /** The agent's words. */
  text: string;
}

export function isAmong<Kind extends string>(kinds: readonly Kind[], kind: string): kind is Kind {
  return (kinds as readonly string[]).includes(kind);
}
