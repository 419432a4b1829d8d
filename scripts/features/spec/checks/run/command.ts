import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { runProcess } from '../../../../system/process.ts';
import type { CommandCheck } from '../check.ts';
import { observeText } from './match.ts';
import { type Examination, failure, observeCode, type Surroundings, tailOf } from './result.ts';

export async function examineCommand(
  check: CommandCheck,
  timeoutMs: number,
  { root }: Surroundings,
): Promise<Examination> {
  const cwd = resolve(root, check.cwd);
  if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory())
    return { observations: [failure(`the folder ${check.cwd} exists`, 'no such folder')], log: `$ ${check.run}` };

  const result = await runProcess(check.run, { cwd, timeoutMs, env: check.env, input: check.stdin });
  const [stdout, stderr] = [stripVTControlCharacters(result.stdout), stripVTControlCharacters(result.stderr)];
  const texts: Record<string, string> = { stdout, stderr, output: [stdout, stderr].filter(Boolean).join('\n') };
  const ending =
    result.timedOut || result.exitCode === undefined
      ? failure(`exit code is ${check.exit.label}`, `it ${result.failure}`)
      : observeCode('exit code', check.exit, result.exitCode);
  return {
    observations: [ending, ...check.tests.map((test) => observeText(test, texts[test.subject] ?? ''))],
    log: `$ ${check.run}\n--- stdout\n${stdout}\n--- stderr\n${stderr}`,
    excerpt: tailOf(stderr) || tailOf(stdout),
  };
}
