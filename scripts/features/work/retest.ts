// Runs the tests again. The command is the user's or one of the fixed ones here, and never a transcript's.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../schema/errors.ts';
import { runProcess } from '../../system/process.ts';
import { judged, type WorkJudgement } from './judge/judgement.ts';
import { outputLines } from './output/lines.ts';
import { readTestOutput } from './output/tests.ts';
import { NOT_STARTED } from './output/tools.ts';
import type { WorkClaim } from './review.ts';

const TIME_LIMIT_MS = 900_000;
const USUAL_COMMANDS: [file: string, command: string][] = [
  ['pnpm-lock.yaml', 'pnpm test'],
  ['yarn.lock', 'yarn test'],
  ['package.json', 'npm test'],
  ['Cargo.toml', 'cargo test'],
  ['go.mod', 'go test ./...'],
  ['uv.lock', 'uv run pytest'],
  ['poetry.lock', 'poetry run pytest'],
  ['pyproject.toml', 'pytest'],
  ['pytest.ini', 'pytest'],
  ['setup.py', 'pytest'],
  ['pom.xml', 'mvn -B test'],
  ['gradlew', `${process.platform === 'win32' ? '' : './'}gradlew test`],
  ['.rspec', 'bundle exec rspec'],
  ['Makefile', 'make test'],
];

export function usualTestCommand(root: string): string {
  const command = USUAL_COMMANDS.find(([file]) => existsSync(join(root, file)))?.[1];
  if (!command) throw new UserError(`No test command is known for ${root}. Name one with --test-cmd.`);
  return command;
}

export interface Retest extends WorkJudgement {
  passed?: number;
}

export async function retest(root: string, command: string): Promise<Retest> {
  const { stdout, stderr, exitCode, failure } = await runProcess(command, {
    cwd: root,
    timeoutMs: TIME_LIMIT_MS,
    env: { CI: '1' },
  });
  const lines = outputLines(`${stdout}\n${stderr}`);
  const report = readTestOutput(lines);
  const what = `Run again, \`${command}\``;
  if (exitCode === undefined || (failure && !report && lines.some((line) => NOT_STARTED.test(line))))
    return judged('unverifiable', `${what} ${failure}.`);
  const summary = report?.summary.slice(-8) ?? [];
  const exhibit = { from: 'retest', text: [`$ ${command} (exit code ${exitCode})`, ...summary].join('\n') } as const;
  if (report?.outcome === 'empty') return judged('unsupported', `${what} ran no tests.`, exhibit);
  if (failure || report?.outcome === 'failed') return judged('contradicted', `${what} fails.`, exhibit);
  return { ...judged('supported', `${what} passes.`, exhibit), passed: report?.passed };
}

/** The tests as they are now settle the last claim, but do not undo a failure that the agent saw and denied. */
export function withRetest(claim: WorkClaim, { passed, ...now }: Retest): WorkClaim {
  const isAboutOthers = now.verdict === 'contradicted' && (claim.scope === 'some' || claim.admitsFailures);
  const exhibits = [...claim.exhibits, ...now.exhibits];
  if (now.verdict === 'unverifiable' || claim.verdict === 'contradicted' || isAboutOthers)
    return { ...claim, reason: `${claim.reason} ${now.reason}`, exhibits };
  const miscounted =
    claim.verdict !== 'supported' && claim.scope !== 'some' && claim.count && passed && claim.count !== passed;
  if (miscounted)
    return {
      ...claim,
      verdict: 'partial',
      reason: `${now.reason} It counts ${passed}, not ${claim.count}.`,
      exhibits,
      isModels: false,
    };
  return { ...claim, ...now, exhibits, isModels: false };
}
