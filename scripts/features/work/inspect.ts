import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../schema/errors.ts';
import { listProjectFiles } from '../../sources/code/files.ts';
import type { Transcript } from '../../sources/transcripts/events.ts';
import { entriesOf, git, NO_DIFF_PROGRAMS } from '../../system/git.ts';
import { confine } from '../../system/paths.ts';
import { readPackageLists } from './lockfiles.ts';
import { type Said, saidIn } from './messages/said.ts';
import { baseName, isAbsolutePath, localPath } from './paths.ts';
import type { Repository } from './repository.ts';
import { plainStatements, type Review, reviewStatements } from './review.ts';

const CHANGES = { A: 'added', D: 'deleted' } as const;
const NOT_IN_PATH = /[\s`*"'()[\]<>,;:#|]+/;
const MAX_PATH_CHARACTERS = 300;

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
  const changes = new Map<string, 'added' | 'modified' | 'deleted'>(
    entriesOf(untracked).map((file) => [file, 'added']),
  );
  const fields = entriesOf(diff);
  for (let at = 0; at + 1 < fields.length; at += 2)
    changes.set(fields[at + 1] ?? '', CHANGES[fields[at] as keyof typeof CHANGES] ?? 'modified');
  return [...changes];
}

export interface Project {
  /** A real path. */
  root: string;
  /** By default the last commit before the session began. */
  baseline?: string;
  /** A file in the project that is not the agent's work: the transcript itself. */
  ignore?: string;
}

/** Each word and each piece of code in the agent's sentences, as a path. */
function pathsIn(said: Said[], cwd: string | undefined): Set<string> {
  const words = said.flatMap(({ text }) => [...text.split('`'), ...text.split(NOT_IN_PATH)]);
  const short = words.filter((word) => word !== '' && word.length <= MAX_PATH_CHARACTERS && !word.includes('\0'));
  return new Set([...new Set(short)].map((word) => localPath(cwd, word.replace(/\.$/, ''))));
}

function presentOf(root: string, files: string[], paths: Set<string>): string[] {
  const names = new Set([...paths].map(baseName));
  const named = files.filter((file) => names.has(baseName(file)) || names.has(file.replace(/\.\w+$/, '')));
  const own = [...paths].filter((path) => !isAbsolutePath(path) && !path.startsWith('..'));
  return [...new Set([...named, ...own])].filter((path) => existsSync(join(root, path)) && confine(root, path));
}

export async function inspect(project: Project, { events, cwd }: Transcript, said: Said[]): Promise<Repository> {
  const { root, baseline, ignore } = project;
  const [files, base, log] = await Promise.all([
    listProjectFiles(root),
    resolveBaseline(root, baseline, events.find(({ time }) => time)?.time),
    git(root, ['rev-list', '--all', '--max-count=5000']),
  ]);
  const changes = base ? await changesSince(root, base) : undefined;
  return {
    root,
    present: presentOf(root, files, pathsIn(said, cwd)),
    changes: changes?.filter(([file]) => file !== ignore),
    baselineGiven: baseline !== undefined && changes !== undefined,
    packages: readPackageLists(root, files),
    commits: log?.split('\n') ?? [],
  };
}

/** An agent's plain claims with their verdicts: against its transcript and, if it is at hand, its project. */
export async function checkWork(transcript: Transcript, project?: Project): Promise<Review> {
  const said = saidIn(transcript);
  return reviewStatements(transcript, plainStatements(said), project && (await inspect(project, transcript, said)));
}
