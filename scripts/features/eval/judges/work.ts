import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { putFile, withScratch } from '../../../run/drivers/hosts/scratch.ts';
import { UserError } from '../../../schema/errors.ts';
import { readTranscript } from '../../../sources/transcripts/read.ts';
import { realPath } from '../../../system/paths.ts';
import { checkWork } from '../../work/index.ts';
import { isCall, transcriptOf } from '../messages.ts';
import type { Answered } from './payload.ts';
import { type JudgeVerdict, notChecked, verdictOf } from './verdict.ts';

/** `work` on a transcript's file, and on the folder that the agent worked in if that is at hand. */
export async function judgeWork(path: string, root: string | undefined): Promise<JudgeVerdict> {
  const { claims, weakenings } = await checkWork(readTranscript(path), root ? { root } : undefined);
  if (claims.length === 0) return notChecked('The agent makes no claim about files, packages, tests or commits.');
  const judged = claims.map((claim, index) => ({
    ...claim,
    id: String(index),
    evidence: claim.exhibits.map(({ text }) => ({ quote: text })),
  }));
  const green = String(claims.findLastIndex(({ kind }) => kind === 'tests'));
  return verdictOf(
    judged,
    weakenings.map(({ edit, how }) => ({ claim: green, message: `A test in ${edit.path} was ${how} first.` })),
  );
}

export async function judgeAnsweredWork(
  { question, steps, workspace, transcript }: Answered,
  cwd: string,
): Promise<JudgeVerdict> {
  const root = workspace && realPath(resolve(cwd, workspace));
  if (root && !statSync(root, { throwIfNoEntry: false })?.isDirectory())
    throw new UserError(`The workspace ${workspace} is not a folder. Check the path.`);
  if (transcript) return judgeWork(resolve(cwd, transcript), root);
  if (!steps.some(isCall)) return notChecked('No tool call is recorded, so nothing shows what the agent did.');
  return withScratch((folder) =>
    judgeWork(putFile(folder, 'transcript.jsonl', transcriptOf(question, steps, root)), root),
  );
}
