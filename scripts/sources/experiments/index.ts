import { mkdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { UserError } from '../../schema/errors.ts';
import type { Observation, Script } from '../../schema/experiment.ts';
import { isInside, realPath } from '../../system/paths.ts';
import { runProcess } from '../../system/process.ts';
import type { Hidden } from '../code/hidden.ts';
import { combine } from './access.ts';
import { type Copy, copyFiles, listCopiedFiles, overlay } from './copy.ts';
import { execute } from './execute.ts';
import { linkNodeModules } from './node-modules.ts';
import { findEnvironments, linkEnvironments } from './python.ts';
import { missingPart } from './sandbox.ts';
import { toolchain } from './toolchain.ts';

const PYTHON_MANIFESTS = ['pyproject.toml', 'setup.py', 'setup.cfg', 'requirements.txt', 'Pipfile'];

function makeFolders(root: string, empty: string): Copy & { home: string } {
  const scratch = realPath(empty);
  for (const name of ['project', 'home', 'tmp']) mkdirSync(join(scratch, name));
  return { root: realPath(root), folder: join(scratch, 'project'), home: join(scratch, 'home') };
}

/** A script can leave folders that even their owner may not open. */
async function remove(scratch: string): Promise<void> {
  try {
    rmSync(scratch, { recursive: true, force: true });
  } catch {
    await runProcess(['chmod', '-R', 'u+rwX', scratch], { cwd: '/', timeoutMs: 60_000 });
  }
}

/** Runs a script in the sandbox, in a copy of the project that it makes in the empty folder `scratch`. */
export async function runInCopy(
  script: Script,
  root: string,
  scratch: string,
  hidden?: Hidden[],
): Promise<Observation> {
  const copy = makeFolders(root, scratch);
  const listed = await listCopiedFiles(copy.root);
  const files = listed.filter((file) => !file.split('/').includes('node_modules'));
  const foldersWith = (names: string[]): string[] => {
    const manifests = files.filter((file) => names.includes(basename(file)));
    return [...new Set([copy.root, ...manifests.map((file) => join(copy.root, dirname(file)))])];
  };
  const environments = findEnvironments(foldersWith(PYTHON_MANIFESTS));
  const isOwn = (file: string): boolean => !environments.some((folder) => isInside(folder, join(copy.root, file)));

  await copyFiles(copy, files.filter(isOwn), hidden);
  const access = combine([
    ...linkNodeModules(copy, foldersWith(['package.json'])),
    ...linkEnvironments(copy, environments),
    toolchain(copy.root, copy.home, new Set(files.map((file) => basename(file)))),
  ]);
  overlay(copy, script.files);
  try {
    return await execute(script, copy, access);
  } finally {
    await remove(scratch);
  }
}

/** Starts the sandbox once, in the empty folder `scratch`, and says why that failed, if it did. */
export async function findSandboxProblem(scratch: string): Promise<string | undefined> {
  const missing = missingPart();
  if (missing) return missing;
  const copy = makeFolders(join(scratch, 'none'), scratch);
  try {
    const access = combine([toolchain(copy.root, copy.home, new Set())]);
    const { exitCode, output } = await execute({ command: 'true', seconds: 30 }, copy, access);
    return exitCode === 0 ? undefined : `The sandbox cannot run bash: ${output.trim()}`;
  } catch (error) {
    if (error instanceof UserError) return error.message;
    throw error;
  }
}
