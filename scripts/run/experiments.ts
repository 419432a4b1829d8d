// A run's experiments: whether a task may make them, and their records.
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import * as z from 'zod';
import { codeOf, UserError } from '../schema/errors.ts';
import { Experiment, experimentIdOf, type Observation, type Script } from '../schema/experiment.ts';
import type { ReportSource } from '../schema/report.ts';
import type { Hidden } from '../sources/code/hidden.ts';
import { saved } from '../sources/outcome.ts';
import { createOnce } from '../system/atomic.ts';
import { withScratch } from './drivers/hosts/scratch.ts';
import { DamagedFile, listFolder, readJson } from './files.ts';
import { recordGrant } from './grant.ts';
import type { Reach, RunSources } from './sources.ts';
import { originOf, type RunOptions, type RunPlace } from './store.ts';

export const MAX_EXPERIMENTS_A_TASK = 12;

const HiddenFile = z.object({ file: z.string(), lines: z.tuple([z.number(), z.number()]).optional() });

/** `hidden` is what its copy left out. */
const ExperimentRecord = Experiment.extend({ hidden: z.array(HiddenFile).optional() });
type ExperimentRecord = z.infer<typeof ExperimentRecord>;

/** Whether the user gave `--run`, an agent will answer, and the sandbox works. It takes a run, or a `RunContext`. */
export function experimentsAreOn({ options }: { options: RunOptions }): boolean {
  return options.experiments === true;
}

export function mayExperiment(reach: Reach | undefined, run: { options: RunOptions }): boolean {
  return Boolean(reach?.code && reach.experiments) && experimentsAreOn(run);
}

export async function sandboxProblem(): Promise<string | undefined> {
  const { findSandboxProblem } = await import('../sources/experiments/index.ts');
  return withScratch(findSandboxProblem);
}

/** Turns experiments on for a new run that was given `--run`, or says why they stay off. */
export async function allowExperiments({ folder }: RunPlace, judged: boolean): Promise<string | undefined> {
  const problem = judged ? await sandboxProblem() : 'They are written by an agent: add --agent or --delegate.';
  if (problem) return problem;
  try {
    recordGrant(folder, originOf(folder));
    return undefined;
  } catch (error) {
    return `The cache folder cannot be written (${codeOf(error)}). Set CORROBORATE_CACHE_DIR to one that can.`;
  }
}

let queue: Promise<unknown> = Promise.resolve();

/** Runs a script in the sandbox. A process runs one at a time, so the limits hold however many agents it serves. */
export async function observe(script: Script, root: string, hidden?: Hidden[]): Promise<Observation> {
  const { runInCopy } = await import('../sources/experiments/index.ts');
  const result = queue.then(() => withScratch((scratch) => runInCopy(script, root, scratch, hidden)));
  queue = result.catch(() => undefined);
  return result;
}

const recordsOf = (run: RunPlace): string => join(run.folder, 'experiments');

function takeTurn(run: RunPlace, task: string): void {
  for (let turn = 1; turn <= MAX_EXPERIMENTS_A_TASK; turn++)
    if (createOnce(join(recordsOf(run), `${task}.turn-${turn}`), '')) return;
  throw new UserError(`This task has had its ${MAX_EXPERIMENTS_A_TASK} experiments. Answer from what they showed.`);
}

/** Runs a task's script, and saves its output as the source `run:ID`. Only that task learns the id. */
export async function makeExperiment(
  script: Script,
  task: string,
  reach: Reach,
  sources: RunSources,
): Promise<Experiment> {
  const { run } = sources;
  if (!mayExperiment(reach, run)) throw new UserError('Experiments are off for this task. Answer from the code.');
  takeTurn(run, task);
  const experiment = {
    id: randomBytes(4).toString('hex'),
    ...script,
    ...(await observe(script, run.root, reach.hidden)),
  };
  createOnce(join(recordsOf(run), `${experiment.id}.json`), JSON.stringify({ ...experiment, hidden: reach.hidden }));
  sources.save(saved({ path: `run:${experiment.id}` }, { text: experiment.output }));
  return experiment;
}

/** The experiment that a location such as `run:0a1b2c3d` names. */
export function readExperiment(run: RunPlace, location: string | undefined): ExperimentRecord | undefined {
  const id = experimentIdOf(location);
  const path = join(recordsOf(run), `${id}.json`);
  const record = id === undefined ? undefined : readJson<unknown>(path);
  if (!record) return undefined;
  const experiment = ExperimentRecord.safeParse(record).data;
  if (!experiment) throw new DamagedFile(path);
  return experiment;
}

/** The experiments among a report's sources; nothing when there are none. */
export function experimentsAmong(sources: ReportSource[], run: RunPlace): Experiment[] | undefined {
  if (listFolder(recordsOf(run)).length === 0) return undefined;
  const experiments = sources.flatMap(({ path }) => readExperiment(run, path) ?? []);
  return experiments.length > 0 ? experiments.map(({ hidden, ...experiment }) => experiment) : undefined;
}
