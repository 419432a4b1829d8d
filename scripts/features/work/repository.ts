import { meansFile } from './paths.ts';

/** What the project's folder shows now. It is JSON data, so that a run can keep it. */
export interface Repository {
  root: string;
  /** The files and folders that exist, of those that the agent's words may mean. */
  present: string[];
  /** How files differ from the baseline; absent outside git. */
  changes?: [file: string, change: 'added' | 'modified' | 'deleted'][];
  /** Whether the user named the baseline, so that what has not changed since was not changed by the agent. */
  baselineGiven: boolean;
  /** Each lockfile's packages; for an ecosystem without one, each manifest's. */
  packages: { file: string; locked: boolean; names: string[] }[];
  /** The hashes of the latest commits. */
  commits: string[];
}

/** The file whose path is, or ends in, this one. "README" finds README.md. */
export function findFile({ present, root }: Repository, path: string): string | undefined {
  if (present.includes(path)) return path;
  return present.find((file) => meansFile(path, file, root) || file.startsWith(`${path}.`));
}
