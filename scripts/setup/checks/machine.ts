import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import satisfies from 'semver/functions/satisfies.js';
import { EXTERNAL } from '../../launcher/libraries.mjs';
import { HOST_NAMES, loadHost } from '../../run/drivers/hosts/index.ts';
import { sandboxProblem } from '../../run/experiments.ts';
import { findChromium } from '../../sources/browser/chromium.ts';
import { cacheHome } from '../../system/cache.ts';
import { packageRoot, packageVersion } from '../../system/package.ts';
import { runProcess } from '../../system/process.ts';
import { findProgram } from '../../system/program.ts';
import { writeObstacle } from '../files.ts';
import { type Check, failure, ok, REINSTALL, warning } from './check.ts';

export function checkNode(): Check {
  const { engines } = JSON.parse(readFileSync(join(packageRoot(), 'package.json'), 'utf8')) as {
    engines: { node: string };
  };
  if (!satisfies(process.version, engines.node, { includePrerelease: true }))
    return failure('node', `${process.version} is too old`, `Install Node.js ${engines.node}.`);
  if (findProgram('node')) return ok('node', process.version);
  return warning(
    'node',
    'Hosts start Corroborate with `node`, which is not on PATH',
    `Add ${dirname(process.execPath)} to PATH.`,
  );
}

/** That this runs shows the bundle to be current. What it can lack are the libraries that stay outside it. */
export function checkBuild(): Check {
  const { resolve } = createRequire(import.meta.url);
  const missing = EXTERNAL.filter(
    (name) => !resolve.paths(name)?.some((folder) => existsSync(join(folder, name, 'package.json'))),
  );
  if (missing.length > 0) return failure('build', `These libraries are missing: ${missing.join(', ')}`, REINSTALL);
  return ok('build', `${packageVersion()} in ${packageRoot()}`);
}

export function checkCache(): Check {
  const obstacle = writeObstacle(join(cacheHome(), 'v1'));
  if (obstacle) return failure('cache', obstacle, 'Set CORROBORATE_CACHE_DIR to a folder that you can write.');
  return ok('cache', cacheHome());
}

export async function checkGit(): Promise<Check> {
  const git = findProgram('git');
  const result = git ? await runProcess([git, '--version'], { cwd: packageRoot(), timeoutMs: 10_000 }) : undefined;
  if (result && !result.failure) return ok('git', result.stdout.trim());
  return warning(
    'git',
    `git ${result?.failure ?? 'is not on PATH'}`,
    'Install git, for --changed and checks of history.',
  );
}

export function checkChromium(): Check {
  const path = findChromium();
  if (path) return ok('chromium', path);
  const cure = 'Install Chromium, Chrome or Edge, or set CORROBORATE_CHROMIUM to its path.';
  return warning('chromium', 'No browser was found, so pages that need scripts cannot be read', cure);
}

export async function checkSandbox(): Promise<Check> {
  const problem = await sandboxProblem();
  if (problem) return warning('sandbox', 'There is no sandbox, so --run will run nothing', problem);
  return ok('sandbox', `${process.platform === 'linux' ? 'bubblewrap' : 'sandbox-exec'}, for --run`);
}

/** The programs are not started: some ask their service for updates even to print a version. */
export async function checkAgents(): Promise<Check[]> {
  const found = HOST_NAMES.flatMap((name) => {
    const program = findProgram(name);
    return program ? ok(`--agent ${name}`, program) : [];
  });
  if (found.length > 0) return found;
  const packages = await Promise.all(HOST_NAMES.map(async (name) => (await loadHost(name)).npmPackage));
  return [
    warning(
      '--agent',
      `None of ${HOST_NAMES.join(', ')} is on PATH`,
      `Run \`npm install -g\` with one of ${packages.join(', ')}.`,
    ),
  ];
}
