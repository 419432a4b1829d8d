import * as z from 'zod';
import { withoutTimings } from '../../evidence/script-output.ts';
import { observe, readExperiment, sandboxProblem } from '../../run/experiments.ts';
import { openRun, type Run } from '../../run/store.ts';
import { UserError } from '../../schema/errors.ts';
import { type Experiment, endingOf, Observation } from '../../schema/experiment.ts';
import { oneLine, printable } from '../../schema/text.ts';
import { defineOperation } from '../operation.ts';
import { currentReport } from '../session.ts';

const MAX_DIFF_LINES = 40;

const Rerun = z.object({
  id: z.string(),
  command: z.string(),
  result: z.enum(['same', 'same-but-timings', 'different', 'not-run']),
  recorded: Observation,
  observed: Observation.optional(),
  reason: z.string().optional().describe('Why it was not run'),
});
type Rerun = z.infer<typeof Rerun>;

const RESULTS: Record<Rerun['result'], string> = {
  same: 'same output',
  'same-but-timings': 'same output, apart from timings',
  different: 'different',
  'not-run': 'not run',
};

function compare(recorded: Observation, observed: Observation): Rerun['result'] {
  if (endingOf(recorded) !== endingOf(observed)) return 'different';
  if (recorded.output === observed.output) return 'same';
  return withoutTimings(recorded.output) === withoutTimings(observed.output) ? 'same-but-timings' : 'different';
}

async function rerun(experiment: Experiment, run: Run): Promise<Rerun> {
  const { id, command } = experiment;
  const recorded = Observation.parse(experiment);
  try {
    const observed = await observe(experiment, run.root, readExperiment(run, `run:${id}`)?.hidden);
    return { id, command, result: compare(recorded, observed), recorded, observed };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { id, command, result: 'not-run', recorded, reason: error.message };
  }
}

async function describeChange(recorded: Observation, observed: Observation): Promise<string[]> {
  const { diffLines } = await import('diff');
  const lines = diffLines(withoutTimings(recorded.output), withoutTimings(observed.output))
    .filter(({ added, removed }) => added || removed)
    .flatMap(({ added, value }) =>
      value
        .replace(/\n$/, '')
        .split('\n')
        .map((line) => `${added ? '+' : '-'} ${line}`),
    );
  const endings = [`- ${endingOf(recorded)}`, `+ ${endingOf(observed)}`];
  return [
    ...(endingOf(recorded) === endingOf(observed) ? [] : endings),
    ...lines.slice(0, MAX_DIFF_LINES),
    ...(lines.length > MAX_DIFF_LINES ? ['--format json has both outputs whole.'] : []),
  ];
}

async function describe({ id, command, result, recorded, observed, reason }: Rerun): Promise<string> {
  const details =
    result === 'different' && observed ? await describeChange(recorded, observed) : reason ? [reason] : [];
  const head = `run:${oneLine(id)}  ${RESULTS[result]}  ${oneLine(command, 100)}`;
  return [head, ...details.map((line) => `    ${printable(line)}`)].join('\n');
}

export const operation = defineOperation({
  input: z.object({
    run: z.string().default('latest').describe("the run's id"),
    experiments: z.array(z.string()).default([]).describe('which ones; by default all that the report shows'),
  }),
  positionals: ['run', 'experiments'],
  isPlain: true,
  output: z.object({ run: z.string(), same: z.boolean(), experiments: z.array(Rerun) }),
  async run(input, { cwd, progress }) {
    const run = openRun(cwd, input.run);
    // The report's copy of a script is the one that the user has read.
    const { experiments: all = [] } = await currentReport(run);
    if (all.length === 0) throw new UserError(`No verdict of run ${run.id} rests on an experiment. They need --run.`);
    const named = input.experiments.map((name) => name.replace(/^run:/, ''));
    const unknown = named.find((name) => !all.some(({ id }) => id === name));
    if (unknown !== undefined)
      throw new UserError(
        `Run ${run.id} has no experiment "${unknown}". It has ${all.map(({ id }) => id).join(', ')}.`,
      );
    const problem = await sandboxProblem();
    if (problem) throw new UserError(`Nothing was run. ${problem}`);

    const experiments: Rerun[] = [];
    for (const experiment of all.filter(({ id }) => named.length === 0 || named.includes(id))) {
      progress(`Running ${oneLine(experiment.command, 60)}`);
      experiments.push(await rerun(experiment, run));
    }
    return { run: run.id, same: experiments.every(({ result }) => result.startsWith('same')), experiments };
  },
  render: async ({ experiments }) => (await Promise.all(experiments.map(describe))).join('\n'),
  exitCode: ({ same }) => Number(!same),
});
