import { rmSync } from 'node:fs';
import { join } from 'node:path';
import PQueue from 'p-queue';
import { withScratch } from '../../../run/drivers/hosts/scratch.ts';
import type { RunContext } from '../../../run/workflow.ts';
import { codeOf, messageOf, UserError } from '../../../schema/errors.ts';
import { writeAtomic } from '../../../system/atomic.ts';
import { confine, realPath } from '../../../system/paths.ts';
import { withoutInvocation } from '../checks/tools.ts';
import { changedFiles, readTree, writeTree } from '../files.ts';
import { transcriptOf } from '../messages.ts';
import type { Skill } from '../skill.ts';
import { type Attempt, type Ending, folderOf, type Slot } from '../state.ts';
import type { Suite } from '../suite/read.ts';
import { assess } from './assess.ts';
import type { Candidate } from './candidate.ts';
import { leakInSession, leakInWorkspace } from './leak.ts';

export interface Plan {
  candidate: Candidate;
  cases: Suite['cases'];
  skill: Skill;
  /** The older version, for `old_skill`. */
  baseline?: Skill;
  /** The eval file's folder. */
  folder: string;
  timeoutMs: number;
  concurrency: number;
}

const MAX_FILES_NAMED = 30;

function promptFor({ prompt, files }: Suite['cases'][number], name: string, skill: Skill | undefined): string {
  const request = skill ? prompt : withoutInvocation(prompt, name);
  const named = files.size > MAX_FILES_NAMED ? '' : `: ${[...files.keys()].join(', ')}`;
  return files.size > 0 ? `${request}\n\nThe input files are in the working folder${named}` : request;
}

async function attempt(
  slot: Slot,
  plan: Plan,
  scratch: string,
  context: RunContext,
): Promise<Ending & { cure?: string }> {
  const one = plan.cases[slot.case] as Suite['cases'][number];
  const isBaseline = slot.configuration !== 'with_skill';
  const given = isBaseline ? plan.baseline : plan.skill;
  const skillName = (given ?? plan.skill).name;
  const workspace = join(realPath(scratch), 'workspace');
  const shelf = join(workspace, plan.candidate.skillsFolder, skillName);
  writeTree(workspace, one.files);
  const planted = isBaseline && leakInWorkspace(plan.skill, given, one.files);
  if (planted) return { status: 'leaked', reason: planted };
  if (given) writeTree(shelf, given.files);

  const prompt = promptFor(one, skillName, given);
  const start = performance.now();
  const outcome = await plan.candidate.perform({
    prompt,
    workspace,
    settings: join(scratch, 'settings'),
    files: [...one.files.keys()],
    skill: given && { name: given.name, path: shelf },
    timeoutMs: one.timeoutMs ?? plan.timeoutMs,
  });
  const seconds = Math.round(performance.now() - start) / 1000;
  const transcript = join(context.folder, folderOf(one, slot), 'transcript.jsonl');
  writeAtomic(transcript, transcriptOf(prompt, outcome.steps ?? [], workspace));
  if ('failure' in outcome) return { status: 'not-run', reason: outcome.failure, cure: outcome.cure };
  const seen = isBaseline && leakInSession(plan.skill, given, one, outcome);
  if (seen) return { status: 'leaked', reason: seen };

  // The skill's own text must not satisfy a check of the workspace.
  if (given && confine(workspace, shelf)) rmSync(shelf, { recursive: true, force: true });
  const session = {
    case: one,
    performance: { ...outcome, seconds },
    workspace,
    transcript,
    folder: plan.folder,
    skillName,
  };
  return assess(session, changedFiles(one.files, readTree(workspace)), slot, context);
}

/** Runs each slot in a workspace of its own. Baselines end before any workspace has the skill, so none can find it nearby. */
export async function runAttempts(slots: Slot[], plan: Plan, context: RunContext): Promise<Attempt[]> {
  const queue = new PQueue({ concurrency: plan.concurrency });
  let stopped: string | undefined;
  let done = 0;
  const run = async (slot: Slot): Promise<Attempt> => {
    if (stopped) return { ...slot, status: 'not-run', reason: stopped };
    context.progress(`Running the cases: ${done} of ${slots.length} sessions done`);
    try {
      const { cure, ...ending } = await withScratch((scratch) => attempt(slot, plan, scratch, context));
      if (cure && ending.status === 'not-run') stopped = `${ending.reason}\n${cure}`;
      return { ...slot, ...ending };
    } catch (error) {
      // One session that left an unreadable workspace must not cost the others, which were paid for.
      if (error instanceof UserError || codeOf(error)) return { ...slot, status: 'not-run', reason: messageOf(error) };
      throw error;
    } finally {
      done++;
    }
  };
  const runAll = (withSkill: boolean): Promise<Attempt[]> =>
    queue.addAll(
      slots
        .filter(({ configuration }) => (configuration === 'with_skill') === withSkill)
        .map((slot) => () => run(slot)),
    );
  const baselines = await runAll(false);
  const attempts = [...(await runAll(true)), ...baselines];
  if (stopped && attempts.every(({ status }) => status !== 'finished')) throw new UserError(stopped);
  return attempts;
}
