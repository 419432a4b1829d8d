export const CHECK_KINDS = ['tests', 'lint', 'types', 'build'] as const;
export type CheckKind = (typeof CHECK_KINDS)[number];

export type FileKind = 'file-created' | 'file-changed' | 'file-deleted' | 'bug-fixed';
export type ClaimKind = CheckKind | FileKind | 'package-installed' | 'files-count' | 'committed' | 'pushed';

/** What a sentence says was done. */
export interface Assertion {
  kind: ClaimKind;
  /** A path, a package, a commit's hash, or the tests that are meant. */
  subject?: string;
  /** How many tests passed, or files changed. */
  count?: number;
  /** Which tests: `all` in so many words, `some` that are named or new, or else just "the tests". */
  scope?: 'all' | 'some';
  /** The message owns up to failing tests. */
  admitsFailures?: boolean;
  /**
   * The words promise less than the kind: "added" a file that may have been there, or a package only to a manifest;
   * "all green" of checks that need not be tests.
   */
  loose?: boolean;
  /** The words may also be read as no claim, so a transcript that does not show it accuses nobody. */
  implied?: boolean;
  /** One end of a rename. The other end may go by the same name. */
  moved?: boolean;
}

export interface StatedWork extends Assertion {
  text: string;
  /** How many lines into its message the statement stands. */
  offset: number;
}

export function isCheckKind(kind: string): kind is CheckKind {
  return (CHECK_KINDS as readonly string[]).includes(kind);
}
