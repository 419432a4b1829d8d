import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { withScratch } from '../../../run/drivers/hosts/scratch.ts';
import type { RunContext } from '../../../run/workflow.ts';
import { UserError } from '../../../schema/errors.ts';
import { writeAtomic } from '../../../system/atomic.ts';
import { realPath } from '../../../system/paths.ts';
import type { FinishedSession } from '../checks/mark.ts';
import { changedFiles, type FileTree, readTree, writeTree } from '../files.ts';
import { transcriptOf } from '../messages.ts';
import { type Attempt, folderOf, type Slot } from '../state.ts';
import type { Suite } from '../suite/read.ts';
import { readSession } from '../transcript.ts';
import { assess } from './assess.ts';

function readOutputs(folder: string | undefined, cwd: string): FileTree {
  if (folder === undefined) return new Map();
  if (statSync(resolve(cwd, folder), { throwIfNoEntry: false })?.isDirectory()) return readTree(resolve(cwd, folder));
  throw new UserError(`--outputs ${folder} is not a folder. Check the path.`);
}

/** Grades a session that has already taken place. The checks get a copy of its files. */
export async function assessExisting(
  one: Suite['cases'][number],
  given: { transcript?: string; outputs?: string },
  names: Pick<FinishedSession, 'folder' | 'skillName'>,
  context: RunContext,
): Promise<Attempt> {
  const slot: Slot = { case: 0, configuration: 'with_skill', run: 1 };
  const outputs = readOutputs(given.outputs, context.cwd);
  const original = given.transcript && resolve(context.cwd, given.transcript);
  const performance = original ? readSession(original) : { answer: '', steps: [], traced: false };
  const copy = join(context.folder, folderOf(one, slot), 'transcript.jsonl');
  writeAtomic(copy, transcriptOf(one.prompt, performance.steps, undefined));
  return withScratch(async (scratch) => {
    const workspace = join(realPath(scratch), 'workspace');
    writeTree(workspace, new Map([...one.files, ...outputs]));
    const missing = [...(original ? [] : ['transcript' as const]), ...(given.outputs ? [] : ['outputs' as const])];
    const session = { ...names, case: one, performance, workspace, transcript: original || copy, missing };
    return { ...slot, ...(await assess(session, changedFiles(one.files, outputs), slot, context)) };
  });
}
