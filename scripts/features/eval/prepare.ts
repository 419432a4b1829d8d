import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as z from 'zod';
import { DriverFlags } from '../../run/drivers/flags.ts';
import { HOST_NAMES } from '../../run/drivers/hosts/index.ts';
import type { RunContext } from '../../run/workflow.ts';
import { UserError } from '../../schema/errors.ts';
import { oneLine } from '../../schema/text.ts';
import { namedPath } from '../../sources/named-path.ts';
import { sha256 } from '../../system/hash.ts';
import { projectPath } from '../../system/paths.ts';
import { type Candidate, hostCandidate } from './attempt/candidate.ts';
import { commandCandidate } from './attempt/command.ts';
import { assessExisting } from './attempt/existing.ts';
import { runAttempts } from './attempt/run.ts';
import type { Configuration } from './benchmark.ts';
import { clip, fileText } from './record.ts';
import { readSkill, skillAt } from './skill.ts';
import { type EvalState, expectationsOf, type Slot, type StoredCase } from './state.ts';
import { type Case, readSuite, type Suite } from './suite/read.ts';

const INPUT_CHARACTERS = 30_000;
const MAX_INPUTS_SHOWN = 50;
const NOBODY = 'Nobody was named to run the cases. Add --agent claude, --candidate claude or --agent-command';

export const Input = z.object({
  file: z.string().describe("evals.json, its YAML form, or a skill's folder that has one"),
  skill: z.string().optional().describe("the skill's folder; by default the one that holds the file"),
  baseline: z
    .string()
    .optional()
    .describe("an older version's folder, or `none` to run only the skill; by default no skill"),
  repeat: z.number().int().min(1).max(100).default(1).describe('how often each case runs on each side'),
  case: z.array(z.string()).optional().describe('only the cases with these ids'),
  candidate: z.enum(HOST_NAMES).optional().describe('the coding agent that runs the cases; by default --agent'),
  candidateModel: z.string().min(1).optional().describe('the model that runs the cases; by default --model'),
  candidateCommand: z.string().min(1).optional().describe('a command that runs the cases; by default --agent-command'),
  transcript: z.string().optional().describe('grade this session, and start none'),
  outputs: z.string().optional().describe('grade the files in this folder, and start no session'),
  ...DriverFlags.shape,
});
export type Input = z.infer<typeof Input>;

function chooseCandidate(input: Input, { cwd, options }: RunContext): Promise<Candidate> | Candidate | undefined {
  const { candidate, candidateCommand, candidateModel, agent, agentCommand, model } = input;
  if (candidate && candidateCommand)
    throw new UserError('--candidate and --candidate-command both run the cases. Give one.');
  const host = candidateCommand ? undefined : (candidate ?? agent);
  if (host) return hostCandidate(host, candidateModel ?? (host === agent ? model : undefined), !options.offline);
  if (candidateModel) throw new UserError('--candidate-model needs --candidate or --agent.');
  const command = candidateCommand ?? agentCommand;
  return command ? commandCandidate(command, cwd) : undefined;
}

function suiteAt(name: string, cwd: string): string {
  const path = namedPath(cwd, name);
  const inside = ['evals', '.'].flatMap((folder) =>
    ['json', 'yaml', 'yml'].map((type) => join(path, folder, `evals.${type}`)),
  );
  return namedPath(cwd, inside.find(existsSync) ?? name);
}

function select(cases: Suite['cases'], ids: string[] | undefined): Suite['cases'] {
  const isNamed = (one: Suite['cases'][number], id: string): boolean => id === String(one.id) || id === one.name;
  const unknown = ids?.find((id) => !cases.some((one) => isNamed(one, id)));
  if (unknown !== undefined)
    throw new UserError(
      `There is no case "${unknown}". The ids are ${oneLine(cases.map(({ id }) => id).join(', '), 300)}.`,
    );
  return cases.filter((one) => ids?.some((id) => isNamed(one, id)) ?? true);
}

async function store({ files, ...one }: Suite['cases'][number]): Promise<StoredCase> {
  const shown = [...files].slice(0, MAX_INPUTS_SHOWN);
  const limit = 2 * Math.ceil(INPUT_CHARACTERS / shown.length / 2);
  const inputs = shown.map(async ([path, bytes]) => ({ path, text: clip(await fileText(path, bytes), limit) }));
  return { ...one, inputs: await Promise.all(inputs) };
}

/** A case that asks only whether the skill is used has nothing to run without it. */
function slotsOf(cases: Case[], { baseline, repeat }: Input): Slot[] {
  const other: Configuration[] = baseline === 'none' ? [] : [baseline ? 'old_skill' : 'without_skill'];
  return cases.flatMap((one, index) =>
    ['with_skill' as const, ...other]
      .flatMap((configuration) =>
        Array.from({ length: repeat }, (_, run) => ({ case: index, configuration, run: run + 1 })),
      )
      .filter((slot) => expectationsOf(one, slot).length > 0),
  );
}

/** The only place where sessions, commands and judges run: the user has just named their file. */
export async function prepare(input: Input, context: RunContext): Promise<EvalState> {
  const { root, cwd } = context;
  const path = suiteAt(input.file, cwd);
  const suite = await readSuite(path, root, input.skill && skillAt(input.skill, cwd));
  const cases = select(suite.cases, input.case);
  const file = projectPath(root, path);
  context.keep({ file, format: 'text', text: suite.text, hash: sha256(suite.text) });
  const skill = suite.skillFolder ? readSkill(suite.skillFolder, path) : undefined;
  const name = skill?.name ?? suite.skillName ?? 'skill';
  const state: EvalState = {
    file,
    skill: { name, path: skill && (projectPath(root, skill.folder) || '.') },
    startedAt: new Date().toISOString(),
    repeat: input.repeat,
    cases: await Promise.all(cases.map(store)),
    attempts: [],
    notes: suite.notes,
  };
  const folder = dirname(path);

  if (input.transcript || input.outputs) {
    const [only, another] = cases;
    if (!only || another) throw new UserError('A session belongs to one case. Name it with --case ID.');
    if (input.candidate || input.candidateCommand || input.baseline || input.repeat > 1)
      throw new UserError(
        '--transcript and --outputs start no session. Leave out --candidate, --baseline and --repeat.',
      );
    return { ...state, attempts: [await assessExisting(only, input, { folder, skillName: name }, context)] };
  }

  if (!skill) throw new UserError(`No SKILL.md was found for ${input.file}. Name the skill's folder with --skill.`);
  const baseline =
    input.baseline && input.baseline !== 'none' ? readSkill(skillAt(input.baseline, cwd), path) : undefined;
  const candidate = await chooseCandidate(input, context);
  const slots = slotsOf(cases, input);
  if (!candidate) {
    const firsts = slotsOf(cases, { ...input, baseline: 'none', repeat: 1 });
    return { ...state, attempts: firsts.map((slot) => ({ ...slot, status: 'not-run', reason: NOBODY })) };
  }
  const plan = {
    candidate,
    cases,
    skill,
    baseline,
    folder,
    timeoutMs: input.agentTimeout * 1000,
    concurrency: input.concurrency,
  };
  return {
    ...state,
    skill: { ...state.skill, baseline: baseline && projectPath(root, baseline.folder) },
    candidate: candidate.name,
    attempts: await runAttempts(slots, plan, context),
  };
}
