import { statSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { readJson } from '../../run/files.ts';
import { UserError } from '../../schema/errors.ts';
import { listProjectFiles } from '../../sources/code/files.ts';
import { writeAtomic } from '../../system/atomic.ts';
import { digest } from '../../system/hash.ts';
import { confine } from '../../system/paths.ts';
import { slugOf } from './checks/describe.ts';

export const MAX_ROUNDS = 5;

/** A loop's status on disk. */
const Loop = z.object({
  spec: z.string(),
  /** Of the spec when the loop began. */
  hash: z.string(),
  status: z.enum(['building', 'checking', 'blocked', 'passed', 'exhausted', 'refused']),
  rounds: z.array(z.object({ run: z.string(), failed: z.array(z.string()).optional() })),
  /** What to do now, in words for a builder. */
  next: z.string(),
});
export type Loop = z.infer<typeof Loop>;

export function loopFile(spec: string): string {
  return `.corroborate/loops/${slugOf(spec)}-${digest(spec).slice(0, 8)}.json`;
}

function loopPath(root: string, spec: string): string {
  const path = confine(root, loopFile(spec));
  if (!path) throw new UserError('.corroborate/loops links to a place outside the project. Remove that link.');
  return path;
}

export function readLoop(root: string, spec: string): Loop | undefined {
  try {
    return Loop.optional().parse(readJson(loopPath(root, spec)));
  } catch {
    throw new UserError(`${loopFile(spec)} cannot be read. Begin again with --loop --restart.`);
  }
}

export function saveLoop(root: string, loop: Loop): void {
  writeAtomic(loopPath(root, loop.spec), `${JSON.stringify(loop, null, 2)}\n`);
}

/** The loop that `--loop` goes on with; undefined when it begins a new one. */
export function openLoop(root: string, spec: string): Loop | undefined {
  const loop = readLoop(root, spec);
  if (!loop || loop.status === 'passed') return undefined;
  if (loop.status !== 'refused' && loop.rounds.length < MAX_ROUNDS) return loop;
  const cause = loop.status === 'refused' ? 'the spec was edited on the way' : `its ${MAX_ROUNDS} rounds are used up`;
  throw new UserError(
    `The loop for ${spec} ended without a pass: ${cause}. Only the user should begin a new one, with --loop --restart.`,
  );
}

/** Changes when a file of the project is written, added or removed, and not when it is only committed. */
export async function treeStamp(root: string): Promise<string> {
  const stamps = (await listProjectFiles(root)).flatMap((file) => {
    const stats = statSync(join(root, file), { throwIfNoEntry: false });
    return stats?.isFile() ? [[file, stats.size, stats.mtimeMs]] : [];
  });
  return digest(stamps);
}
