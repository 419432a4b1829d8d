import { randomBytes } from 'node:crypto';
import { existsSync, lstatSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Block, Suppression } from '../schema/document.ts';
import { codeOf, UserError } from '../schema/errors.ts';
import type { Report } from '../schema/report.ts';
import type { Settings } from '../schema/settings.ts';
import { writeAtomic } from '../system/atomic.ts';
import { cacheHome } from '../system/cache.ts';
import { digest, sha256 } from '../system/hash.ts';
import { findProjectRoot, realPath } from '../system/paths.ts';
import { DamagedFile, findIrregular, listFolder, readDerived, readJson, readRunFile } from './files.ts';
import { hasGrant } from './grant.ts';

export const RUN_FORMAT = 1;
const RUNS = join('.corroborate', 'runs');
const RUN_ID = /^\d{8}-[0-9a-f]{6}$/;

export interface RunOptions {
  offline: boolean;
  allowPrivate: boolean;
  cache: boolean;
  browser?: boolean;
  archive?: boolean;
  /** Addresses, each with the file that the user saved from it. */
  copies?: Record<string, string>;
  timeoutMs?: number;
  maxTasks?: number;
  /** The user gave `--run`, and the sandbox works. */
  experiments?: boolean;
}

/** `run.json`: written once, when the input has been read. */
export interface RunManifest {
  format: number;
  workflow: string;
  createdAt: string;
  /** What the user asked, for the list of runs. */
  subject: string;
  /** Makes task tokens unguessable. */
  secret: string;
  origin?: string;
  /** The SHA-256 of `state.json`. */
  stateHash?: string;
  /** A digest of who answers, since a verdict is reused only for the same judge; null when nobody does. */
  judge: string | null;
  /** Equal for runs that would do the same work. */
  fingerprint?: string;
  /** The workflow's own arguments and where they were given, so that `fix` can check again. A foreign run has none. */
  call?: { input: Record<string, unknown>; cwd: string };
  options: RunOptions;
  settings: Settings;
  notes: string[];
  documents: Report['documents'];
  suppressions: Suppression[];
}

export interface RunPlace {
  id: string;
  root: string;
  folder: string;
}

export interface Run extends RunPlace, RunManifest {
  /** The folder was copied or cloned here. It may be planted, so it lifts no guard and feeds no cache. */
  foreign: boolean;
}

/**
 * No copy of a file has its inode and birth time, so they tell a run made here from one that came with a clone.
 * Only a file of the folder's own counts: those of a link's target, such as a device, could be guessed.
 */
export function originOf(folder: string): string | undefined {
  const stats = lstatSync(join(folder, 'origin'), { bigint: true, throwIfNoEntry: false });
  return stats?.isFile() ? `${stats.ino}:${stats.birthtimeNs || stats.ctimeNs}` : undefined;
}

/** A path of the project that no link leads away from. */
const unlinked = (root: string, path: string): string | undefined =>
  realPath(join(root, path)) === join(realPath(root), path) ? join(root, path) : undefined;

const spareRuns = (root: string): string => join(cacheHome(), 'runs', digest(root));
const pointerTo = (id: string): string => join(cacheHome(), 'places', id);

/** Makes a run's folder in the project, or in the cache when the project is read-only. */
export function createRunFolder(root: string): RunPlace {
  const id = `${new Date().toISOString().slice(0, 10).replaceAll('-', '')}-${randomBytes(3).toString('hex')}`;
  const runs = unlinked(root, RUNS);
  if (!runs)
    throw new UserError('.corroborate is or holds a link, which could lead outside the project. Remove that link.');
  let folder = join(runs, id);
  try {
    mkdirSync(folder, { recursive: true });
    const ignore = join(root, '.corroborate', '.gitignore');
    if (!existsSync(ignore)) writeAtomic(ignore, '*\n');
  } catch (error) {
    if (!['EACCES', 'EPERM', 'EROFS'].includes(codeOf(error) ?? '')) throw error;
    folder = join(spareRuns(root), id);
    mkdirSync(folder, { recursive: true });
  }
  writeFileSync(join(folder, 'origin'), '');
  return { id, root, folder };
}

export function saveRun(place: RunPlace, facts: RunManifest, state: unknown, cwd: string): Run {
  const json = JSON.stringify(state);
  const manifest = { ...facts, stateHash: sha256(json) };
  writeAtomic(join(place.folder, 'state.json'), json);
  writeAtomic(join(place.folder, 'run.json'), JSON.stringify(manifest, null, 2));
  try {
    // Agents and hooks may start in another folder than the one that holds the run.
    if (manifest.judge || place.root !== findProjectRoot(cwd))
      writeAtomic(pointerTo(place.id), JSON.stringify(place.root));
  } catch {
    // Without the pointer the run still opens from inside its project.
  }
  return { ...manifest, ...place, foreign: false };
}

export function readState(run: Run): unknown {
  const path = join(run.folder, 'state.json');
  const state = readRunFile(path, (bytes) =>
    sha256(bytes) === run.stateHash ? JSON.parse(bytes.toString()) : undefined,
  );
  if (state === undefined) throw new DamagedFile(path);
  return state;
}

const MANIFEST = {
  workflow: 'string',
  createdAt: 'string',
  subject: 'string',
  options: 'object',
  settings: 'object',
  notes: 'array',
  documents: 'array',
  suppressions: 'array',
} as const;

function readManifest(id: string, folder: string): RunManifest {
  const path = join(folder, 'run.json');
  if (!lstatSync(path).isFile()) throw new DamagedFile(path);
  const format = readJson<RunManifest>(path, { format: 'number' })?.format;
  if (format !== RUN_FORMAT)
    throw new UserError(`Run ${id} has format ${format}, which this version cannot read. Update corroborate.`);
  return readJson(path, MANIFEST) as RunManifest;
}

function openIn(root: string, id: string): Run | undefined {
  const folder = [unlinked(root, join(RUNS, id)), join(spareRuns(root), id)].find(
    (candidate) => candidate && existsSync(join(candidate, 'run.json')),
  );
  if (!folder) return undefined;
  const manifest = readManifest(id, folder);
  const foreign = !manifest.origin || manifest.origin !== originOf(folder);
  const link = foreign && findIrregular(folder);
  if (link)
    throw new UserError(
      `Run ${id} was copied from elsewhere, and ${link} is a link or a device. Check again for a new run.`,
    );
  const { offline, maxTasks } = manifest.options;
  const experiments = (manifest.options.experiments && hasGrant(folder, manifest.origin)) || undefined;
  const options = foreign
    ? { offline, maxTasks, allowPrivate: false, cache: false }
    : { ...manifest.options, experiments };
  return { ...manifest, options, call: foreign ? undefined : manifest.call, id, root, folder, foreign };
}

/** The project's own runs, newest first, and then the copied ones, whose dates anyone could have written. One that cannot be opened is left out. */
export function listRuns(root: string): Run[] {
  return [...listFolder(join(root, RUNS)), ...listFolder(spareRuns(root))]
    .filter((id) => RUN_ID.test(id))
    .flatMap((id) => {
      try {
        return openIn(root, id) ?? [];
      } catch {
        return [];
      }
    })
    .sort((a, b) => Number(a.foreign) - Number(b.foreign) || b.createdAt.localeCompare(a.createdAt));
}

function findRun(cwd: string, id: string): Run | undefined {
  for (let folder = realPath(cwd); ; folder = dirname(folder)) {
    const run = openIn(folder, id);
    if (run) return run;
    if (folder === dirname(folder)) break;
  }
  const root = readDerived(pointerTo(id), {});
  return typeof root === 'string' ? openIn(root, id) : undefined;
}

/** Opens a run by its id or its folder's path, or the project's newest by `latest`. */
export function openRun(cwd: string, name: string): Run {
  const id = /(?:^|[\\/])runs[\\/](\d{8}-[0-9a-f]{6})[\\/]?$/.exec(name)?.[1] ?? name;
  const run = id === 'latest' ? listRuns(findProjectRoot(cwd))[0] : RUN_ID.test(id) ? findRun(cwd, id) : undefined;
  if (!run && id === 'latest')
    throw new UserError('There is no run in this project yet. Start one, such as `corroborate refs FILE`.');
  if (!run) throw new UserError(`There is no run "${id}" in this project. \`corroborate runs\` lists them.`);
  if (id === 'latest' && run.foreign)
    throw new UserError(
      `This project's only runs were copied from elsewhere. Check again, or if you trust one, name it: ${run.id}.`,
    );
  return run;
}

export const reportPath = (run: RunPlace): string => join(run.folder, 'report.json');

export function isFinished(run: RunPlace): boolean {
  return existsSync(reportPath(run));
}

const documentPath = (run: RunPlace, file: string): string => join(run.folder, 'documents', `${digest(file)}.json`);

export function saveDocumentText(run: RunPlace, file: string, text: string): void {
  writeAtomic(documentPath(run, file), JSON.stringify(text));
}

/** The text that a report's spans point into, as it was when the run read it. */
export function readDocumentText(run: RunPlace, file: string): string | undefined {
  return readJson<string>(documentPath(run, file));
}

/** The text of a PDF or DOCX has no markup, so its structure is saved beside it. */
export function saveDocumentBlocks(run: RunPlace, file: string, blocks: Block[]): void {
  writeAtomic(documentPath(run, `${file}#blocks`), JSON.stringify(blocks));
}

export function readDocumentBlocks(run: RunPlace, file: string): Block[] | undefined {
  return readJson<Block[]>(documentPath(run, `${file}#blocks`));
}
