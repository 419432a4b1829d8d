/** What the project's folder shows now. */
export interface Repository {
  /** The files whose path is, or ends in, this one. */
  find(path: string): string[];
  /** How files differ from the baseline; absent outside git. */
  changes?: Map<string, 'added' | 'modified' | 'deleted'>;
  /** Whether the user named the baseline, so that what has not changed since was not changed by the agent. */
  baselineGiven: boolean;
  /** Each lockfile's packages; for an ecosystem without one, each manifest's. */
  packages: { file: string; locked: boolean; names: string[] }[];
  /** The hashes of the latest commits. */
  commits: string[];
}
