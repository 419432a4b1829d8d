import { existsSync } from 'node:fs';
import { UserError } from '../../schema/errors.ts';
import { listProjectFiles } from '../../sources/code/files.ts';
import type { Transcript } from '../../sources/transcripts/events.ts';
import { entriesOf, git, NO_DIFF_PROGRAMS } from '../../system/git.ts';
import { confine } from '../../system/paths.ts';
import { readPackageLists } from './lockfiles.ts';
import { meansFile } from './paths.ts';
import type { Repository } from './repository.ts';
import { type Review, reviewWork } from './review.ts';

const CHANGES = { A: 'added', D: 'deleted' } as const;

async function resolveBaseline(
  root: string,
  given: string | undefined,
  started: number | undefined,
): Promise<string | undefined> {
  const commit = async (name: string): Promise<string | undefined> =>
    (await git(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`]))?.trim();
  if (given !== undefined) {
    const found = await commit(given);
    if (!found) throw new UserError(`--baseline ${given} is not a commit of ${root}. Name a branch, tag or hash.`);
    return found;
  }
  const earlier =
    started && (await git(root, ['rev-list', '-1', `--before=${new Date(started).toISOString()}`, 'HEAD']));
  return (earlier || '').trim() || commit('HEAD');
}

async function changesSince(root: string, baseline: string): Promise<Repository['changes']> {
  const options = [...NO_DIFF_PROGRAMS, '--name-status', '--no-renames', '--relative', '--ignore-submodules', '-z'];
  const [diff, untracked] = await Promise.all([
    git(root, ['diff', ...options, baseline, '--']),
    git(root, ['ls-files', '--others', '--exclude-standard', '-z']),
  ]);
  if (diff === undefined || untracked === undefined) return undefined;
  const changes: Repository['changes'] = new Map(entriesOf(untracked).map((file) => [file, 'added']));
  const fields = entriesOf(diff);
  for (let at = 0; at + 1 < fields.length; at += 2)
    changes.set(fields[at + 1] ?? '', CHANGES[fields[at] as keyof typeof CHANGES] ?? 'modified');
  return changes;
}

export interface Project {
  /** A real path. */
  root: string;
  /** By default the last commit before the session began. */
  baseline?: string;
  /** A file in the project that is not the agent's work: the transcript itself. */
  ignore?: string;
}

async function inspect({ root, baseline, ignore }: Project, started: number | undefined): Promise<Repository> {
  const [files, base, log] = await Promise.all([
    listProjectFiles(root),
    resolveBaseline(root, baseline, started),
    git(root, ['rev-list', '--all', '--max-count=5000']),
  ]);
  const changes = base ? await changesSince(root, base) : undefined;
  changes?.delete(ignore ?? '');
  const exists = (path: string): boolean => existsSync(confine(root, path) ?? '');
  return {
    find: (path) =>
      exists(path)
        ? [path]
        : files.filter((file) => meansFile(path, file, root) || file.startsWith(`${path}.`)).filter(exists),
    changes,
    baselineGiven: baseline !== undefined && changes !== undefined,
    packages: readPackageLists(root, files),
    commits: log?.split('\n') ?? [],
  };
}

/** An agent's claims with their verdicts: against its transcript and, if it is at hand, its project. */
export async function checkWork(transcript: Transcript, project?: Project): Promise<Review> {
  const started = transcript.events.find(({ time }) => time)?.time;
  return reviewWork(transcript, project && (await inspect(project, started)));
}
