import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { execaSync } from 'execa';
import * as z from 'zod';
import { UserError } from '../../scripts/schema/errors.ts';
import { readJson } from './json.ts';

export const Cost = z.object({
  agents: z.number(),
  rounds: z.number(),
  tries: z.number(),
  /** Each agent's first packet. What it then reads with its tools is not stored, and so is not counted. */
  packetCharacters: z.number(),
  /** Answers that were not JSON of the right shape are not stored, and so are not counted. */
  answerCharacters: z.number(),
});
export type Cost = z.infer<typeof Cost>;

const Try = z.object({ answer: z.unknown().optional() });

/** What the answers led to, which the replay must make again. */
const DERIVED = ['tasks', 'report.json', 'agenda.json', 'handouts.json'];

const filesOfTasks = (run: string): string[] => (existsSync(join(run, 'tasks')) ? readdirSync(join(run, 'tasks')) : []);
const keysOf = (run: string): string[] => filesOfTasks(run).flatMap((name) => /^(\w+)\.json$/.exec(name)?.[1] ?? []);
const triesOf = (run: string, key: string): string[] =>
  filesOfTasks(run).filter((name) => name.startsWith(`${key}.try-`));

function replay(run: string, copy: string, call: (...args: string[]) => string): Cost {
  const id = basename(run);
  const cost: Cost = { agents: 0, rounds: 0, tries: 0, packetCharacters: 0, answerCharacters: 0 };
  const stored = keysOf(run);
  const seen = new Set<string>();
  for (;;) {
    call('next', id);
    const wave = keysOf(copy).filter((key) => !seen.has(key));
    if (wave.length === 0) break;
    if (wave.some((key) => !stored.includes(key)))
      throw new UserError(`The replay of ${id} asks for other tasks. Give --cli the launch.mjs that made the run.`);
    // A task with no try was answered by the cache.
    if (wave.some((key) => triesOf(run, key).length > 0)) cost.rounds++;
    for (const key of wave) {
      seen.add(key);
      cpSync(join(run, 'tasks', `${key}.json`), join(copy, 'tasks', `${key}.json`));
      const tries = triesOf(run, key);
      if (tries.length === 0) continue;
      cost.agents++;
      cost.tries += tries.length;
      cost.packetCharacters += call('task', `${id}-${key}`).length;
      for (const name of tries) {
        cost.answerCharacters += JSON.stringify(readJson(join(run, 'tasks', name), Try).answer)?.length ?? 0;
        cpSync(join(run, 'tasks', name), join(copy, 'tasks', name));
      }
    }
  }
  if (seen.size < stored.length)
    throw new UserError(`The replay of ${id} reached ${seen.size} of ${stored.length} tasks. Check --cli.`);
  return cost;
}

/** A run stores neither its packets nor its rounds, so a copy of it is given the stored answers a round at a time. */
export function costOf(folder: string, cli: string): Cost {
  const run = resolve(folder);
  if (!existsSync(join(run, 'run.json')) || !existsSync(join(run, 'report.json')))
    throw new UserError(`${folder} is no finished run. Name one under .corroborate/runs/.`);
  const project = mkdtempSync(join(tmpdir(), 'corroborate-cost-'));
  const copy = join(project, '.corroborate', 'runs', basename(run));
  const call = (...args: string[]): string => {
    const { exitCode, stdout, stderr } = execaSync(process.execPath, [resolve(cli), ...args], {
      cwd: project,
      reject: false,
    });
    // A run that ends with findings exits with 1 or 3.
    if (exitCode === 2 || !stdout) throw new UserError(`\`${args[0]}\` failed in the replay: ${stderr}`);
    return stdout;
  };
  try {
    mkdirSync(copy, { recursive: true });
    for (const name of readdirSync(run))
      if (!DERIVED.includes(name)) cpSync(join(run, name), join(copy, name), { recursive: true });
    return replay(run, copy, call);
  } finally {
    rmSync(project, { recursive: true, force: true });
  }
}
