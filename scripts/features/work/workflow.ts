import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import type { Results } from '../../report/build.ts';
import type { RunContext, Workflow } from '../../run/workflow.ts';
import { UserError } from '../../schema/errors.ts';
import { oneLine, plural } from '../../schema/text.ts';
import { namedPath } from '../../sources/named-path.ts';
import type { Transcript } from '../../sources/transcripts/events.ts';
import { readTranscript } from '../../sources/transcripts/read.ts';
import { confine, isInside, projectPath, realPath } from '../../system/paths.ts';
import { inspect } from './inspect.ts';
import { findLatestTranscript } from './latest-transcript.ts';
import { saidIn } from './messages/said.ts';
import { recordOfSession, saveRecord } from './record.ts';
import { evidenceSources, resultsOf } from './results.ts';
import { retest, usualTestCommand } from './retest.ts';
import { MAX_CLAIMS, plainStatements, type Review, reviewStatements } from './review.ts';
import { workChecker } from './roles/checker.ts';
import { workReader } from './roles/reader.ts';
import { settle } from './settle.ts';
import type { WorkState } from './state.ts';

const Input = z.object({
  transcript: z.string().optional().describe("a session's file; by default this project's latest"),
  projectDir: z.string().optional().describe('the folder that the agent worked in, on this machine'),
  baseline: z.string().optional().describe('the commit that the work started from'),
  retest: z.boolean().default(false).describe("run the project's tests again"),
  testCmd: z.string().min(1).optional().describe('the command that runs the tests; implies --retest'),
  showClaims: z.boolean().default(false).describe('list every claim, not only those at fault'),
});
type Input = z.infer<typeof Input>;

const PROJECT_SIGNS = ['.git', 'package.json', 'pyproject.toml', 'Cargo.toml', 'go.mod', 'Gemfile', 'pom.xml'];

function givenFolder(path: string, cwd: string): string {
  const folder = namedPath(cwd, path);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new UserError(`--project-dir ${path} is not a folder. Check the path.`);
  return folder;
}

/** Where the agent worked, if that is here. A folder that only the transcript names is never opened outside the project. */
function folderOf({ cwd }: Transcript, root: string, asked: boolean): string | undefined {
  if (cwd === undefined) return asked || PROJECT_SIGNS.some((name) => existsSync(join(root, name))) ? root : undefined;
  // Even asking whether a network path exists makes Windows sign in there.
  const folder = /^[\\/]{2}/.test(cwd) ? undefined : confine(root, cwd);
  if (folder && existsSync(folder)) return folder;
  return asked ? root : undefined;
}

function notesOf({ unreadLines, cwd }: Transcript, { omitted }: Review, folder: string | undefined): string[] {
  const place = cwd ? `in ${oneLine(cwd, 200)}` : 'in an unknown folder';
  return [
    !folder && `The agent worked ${place}, so only its transcript was checked. Name the project with --project-dir.`,
    unreadLines.length > 0 &&
      `${plural(unreadLines.length, 'line')} could not be read, the first being line ${unreadLines[0]}.`,
    omitted > 0 && `Only the last ${MAX_CLAIMS} claims were checked; ${omitted} earlier ones were not.`,
  ].filter((note) => note !== false);
}

async function prepare(input: Input, { cwd, root, sources, progress, judged }: RunContext): Promise<WorkState> {
  const given = input.projectDir === undefined ? undefined : givenFolder(input.projectDir, cwd);
  const path = input.transcript === undefined ? findLatestTranscript(given ?? root) : namedPath(cwd, input.transcript);
  const transcript = readTranscript(path, input.transcript);
  const retests = input.retest || input.testCmd !== undefined;
  const folder = given ?? folderOf(transcript, root, retests || input.baseline !== undefined);
  const project =
    folder === undefined
      ? undefined
      : { root: folder, baseline: input.baseline, ignore: projectPath(folder, realPath(path)) };
  const said = saidIn(transcript);
  const repository = project && (await inspect(project, transcript, said));
  const review = reviewStatements(transcript, plainStatements(said), repository);
  const state: WorkState = {
    file: isInside(root, realPath(path)) ? projectPath(root, realPath(path)) : path,
    said,
    plain: review.claims,
    incomplete: review.omitted > 0,
    record: judged ? saveRecord(recordOfSession(transcript, repository), said, sources) : undefined,
    showClaims: input.showClaims,
    notes: notesOf(transcript, review, folder),
  };
  if (!retests || !folder) return state;
  const command = input.testCmd ?? usualTestCommand(folder);
  progress(`Running ${command}`);
  const now = await retest(folder, command);
  return { ...state, retest: now, notes: [...state.notes, now.reason] };
}

/** A run of the first release holds its results as its state. */
export const workflow: Workflow<Input, WorkState | Results> = {
  name: 'work',
  input: Input,
  roles: [workReader, workChecker],
  prepare,
  evaluate: (state, board) => ('said' in state ? resultsOf(settle(state, board), state, board.judged) : state),
  async finish(results, state, { sources }): Promise<Results> {
    if ('said' in state) for (const source of evidenceSources(results.claims, state.file)) sources.save(source);
    return results;
  },
};
