import { join } from 'node:path';
import type { RunOptions } from '../../../run/store.ts';
import { UserError } from '../../../schema/errors.ts';
import { CheckRunner, describeCheck } from '../../spec/index.ts';
import { type CodeTest, type Expectation, leavesOf } from '../suite/expectation.ts';
import { askJudge } from './judge.ts';
import { decided, type FinishedSession, type Mark, ungraded } from './mark.ts';
import { checkText } from './text.ts';
import { checkTools } from './tools.ts';
import { checkTruthful } from './work.ts';

function checkLimit({ measure, max }: Extract<CodeTest, { type: 'limit' }>, { performance }: FinishedSession): Mark {
  const value = { cost: performance.costUsd, latency: performance.seconds, tokens: performance.tokens }[measure];
  if (value === undefined) return ungraded(`The session has no record of its ${measure}.`);
  const shown = Number(value.toPrecision(4));
  return decided(
    value <= max,
    { cost: `It cost $${shown}.`, latency: `It took ${shown} s.`, tokens: `It used ${value} tokens.` }[measure],
  );
}

function needOf(test: CodeTest): 'transcript' | 'outputs' | undefined {
  if (test.type === 'judge') return undefined;
  return test.type === 'spec' || ('file' in test && test.file !== undefined) ? 'outputs' : 'transcript';
}

async function check(test: CodeTest, session: FinishedSession, runner: CheckRunner): Promise<Mark> {
  const lacking = session.missing?.find((part) => part === needOf(test));
  if (lacking) return ungraded(`It needs --${lacking}.`);
  switch (test.type) {
    case 'text':
    case 'json':
      return checkText(test, session);
    case 'limit':
      return checkLimit(test, session);
    case 'judge':
      return askJudge(test, session);
    case 'work':
      return checkTruthful(session);
    case 'spec': {
      const result = await runner.run(test.check);
      if (result.status === 'not-run') return ungraded(result.reason);
      const reason = result.reason ?? result.quotes.map((line) => line.replace(/^PASS /, '')).join(' ');
      return decided(result.status === 'passed', reason.replace(`Expected: ${describeCheck(test.check)}. `, ''));
    }
    default:
      return checkTools(test, session);
  }
}

/** Commands and judges may change the workspace, so they come after the checks that only read it. */
const mayWrite = (test: CodeTest): number =>
  Number(test.type === 'judge' || (test.type === 'spec' && !test.check.type.startsWith('file')));

/** The marks of all that code can settle, by id. It runs programs, so the checks must come from a file that the user just named. */
export async function runChecks(
  expectations: Expectation[],
  session: FinishedSession,
  { offline, allowPrivate }: RunOptions,
): Promise<Record<string, Mark>> {
  const runner = new CheckRunner({
    root: session.workspace,
    scratch: join(session.workspace, '.corroborate'),
    offline,
    allowPrivate,
  });
  const tests = leavesOf(expectations).flatMap((leaf) => (leaf.type === 'plain' ? [] : leaf));
  const marks: Record<string, Mark> = {};
  try {
    for (const test of tests.sort((a, b) => mayWrite(a) - mayWrite(b))) {
      marks[test.id] = await check(test, session, runner).catch((error: unknown) => {
        if (error instanceof UserError) return ungraded(error.message);
        throw error;
      });
    }
    return marks;
  } finally {
    await runner.close();
  }
}
