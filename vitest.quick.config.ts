// `npm run test:quick`: every test file that starts no program, and a few that run the built command.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import glob from 'fast-glob';
import { defineConfig } from 'vitest/config';
import whole from './vitest.config.ts';

const END_TO_END = ['test/cli/usage.test.ts', 'test/run/protocol.test.ts', 'test/compat/agent-command.test.ts'];

/** Signs in a test's text that it runs the command, a host, npm or a browser. */
const SLOW_SIGNS = ['.run(', '.json(', "from 'execa'", 'child_process', 'playwright', 'sources/browser/'];

const root = fileURLToPath(new URL('.', import.meta.url));
const tests = join(root, 'test');
/** It defines `run` and `json`, and many tests use it only to write files. */
const projectHelper = join(tests, 'support', 'project.ts');

/** Looks at the file, and at the helpers in `test/` that it imports. */
function startsProgram(file: string, seen = new Set([projectHelper])): boolean {
  if (seen.has(file) || !file.startsWith(tests) || !existsSync(file)) return false;
  seen.add(file);
  const text = readFileSync(file, 'utf8');
  if (SLOW_SIGNS.some((sign) => text.includes(sign))) return true;
  const imports = [...text.matchAll(/from '(\.[^']+\.ts)'/g)].map(([, path = '']) => resolve(dirname(file), path));
  return imports.some((path) => startsProgram(path, seen));
}

const { include = [], exclude } = whole.test ?? {};
const inProcess = glob.sync(include, { cwd: root, ignore: exclude }).filter((file) => !startsProgram(join(root, file)));

export default defineConfig({
  test: { ...whole.test, include: [...inProcess, ...END_TO_END], maxWorkers: '100%' },
});
