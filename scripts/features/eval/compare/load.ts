import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { checkData, readData } from '../../../documents/data-file.ts';
import { isFinished, openRun } from '../../../run/store.ts';
import { UserError } from '../../../schema/errors.ts';
import { namedPath } from '../../../sources/named-path.ts';
import { Benchmark } from '../benchmark.ts';
import { RESULTS } from '../state.ts';
import { type Side, sideOf } from './pair.ts';

const NAME = 'benchmark.json';
const BASELINES = ['without_skill', 'old_skill'];

function locate(name: string, cwd: string): string {
  const path = namedPath(cwd, name);
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    const found = [join(path, NAME), join(path, RESULTS, NAME)].find(existsSync);
    if (!found) throw new UserError(`${name} holds no ${NAME}. Name the folder that \`corroborate eval\` wrote.`);
    return namedPath(cwd, found);
  }
  if (existsSync(path) || !/^(?:latest|\d{8}-\w{6})$/.test(name)) return path;
  const run = openRun(cwd, name);
  if (run.foreign) throw new UserError(`Run ${run.id} was copied from elsewhere. If you trust it, name its folder.`);
  if (run.workflow !== 'eval')
    throw new UserError(`Run ${run.id} is no evaluation. \`corroborate runs\` lists the runs.`);
  if (!isFinished(run))
    throw new UserError(`Run ${run.id} has not ended. \`corroborate next ${run.id}\` goes on with it.`);
  return join(run.folder, RESULTS, NAME);
}

interface Results {
  runs?: unknown;
  details?: { benchmark?: unknown };
  expectations?: unknown;
  summary?: unknown;
}

/** A grading.json is one run of one case. */
function fromGrading({ expectations, summary }: Results): unknown {
  return expectations && { runs: [{ eval_id: 1, configuration: 'with_skill', result: summary, expectations }] };
}

/** From a run's id, a results folder, a benchmark.json, a grading.json, or what `eval --format json` printed. */
async function load(name: string, cwd: string): Promise<Benchmark> {
  const path = locate(name, cwd);
  const data = (await readData(path, 'JSON')) as Results | null;
  const benchmark = data?.runs ? data : (data?.details?.benchmark ?? fromGrading(data ?? {}));
  if (!benchmark) throw new UserError(`${name} holds no evaluation. Name a run of \`corroborate eval\`, or a ${NAME}.`);
  return checkData(benchmark, Benchmark, path);
}

export const skillSide = (benchmark: Benchmark): Side => sideOf(benchmark, (side) => !BASELINES.includes(side));
export const baselineSide = (benchmark: Benchmark): Side => sideOf(benchmark, (side) => BASELINES.includes(side));

/** The skill's runs in two evaluations, or the baseline and the skill in one. */
export async function loadSides(a: string, b: string | undefined, cwd: string): Promise<[Side, Side]> {
  const first = await load(a, cwd);
  if (b !== undefined) return [skillSide(first), skillSide(await load(b, cwd))];
  const baseline = baselineSide(first);
  if (baseline.runs.length + baseline.not_run.length > 0) return [baseline, skillSide(first)];
  throw new UserError(`${a} has no baseline. Name a second evaluation to compare it with.`);
}
