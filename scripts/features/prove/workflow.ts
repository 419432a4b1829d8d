import * as z from 'zod';
import { makeClaim } from '../../claims/claim.ts';
import type { Results } from '../../report/build.ts';
import type { Board } from '../../run/board.ts';
import { readArgument } from '../../run/input.ts';
import type { TaskOutcome } from '../../run/tasks.ts';
import type { RunContext, Workflow } from '../../run/workflow.ts';
import { UserError } from '../../schema/errors.ts';
import { dateOf } from '../../schema/text.ts';
import { argueByArithmetic } from './arithmetic.ts';
import { type Examination, examine } from './proof/examine.ts';
import { breaksProof } from './proof/faults.ts';
import { chooseFolder, OutFlag, writeFolder } from './proof/folder.ts';
import { resultsOf } from './proof/results.ts';
import { Argument, Proof } from './proof/schema.ts';
import { unprovableKind } from './proof/wording.ts';
import { type Assignment, codeProver, type Proposal, prover } from './prover.ts';
import { namesTheProject } from './scope.ts';

const Input = z.object({
  claim: z.string().describe('the claim, in quotes; - reads it from stdin'),
  out: OutFlag,
});
type Input = z.infer<typeof Input>;

interface State {
  assignment: Assignment;
  out?: string;
  /** The claim names something of the project, so the prover that reads it is asked first. */
  isAboutCode?: boolean;
  /** Present when code needed no model. */
  examination?: Examination;
}

/** The examination rides along from `evaluate` to `finish`, and is no part of the report. */
type ProveResults = Results & { examination?: Examination };

const PLACE = { file: '<claim>', line: 1 };
const NEEDS_MODEL =
  'This claim needs a model to find its sources. Add --agent claude, codex or copilot, or --agent-command; say "prove it" in your coding agent; or write the proof and `corroborate replay` it.';

async function prepare({ claim: argument, out }: Input, context: RunContext): Promise<State> {
  const claim = await readArgument(argument, 'claim', context);
  if (!Proof.shape.claim.safeParse(claim).success) throw new UserError('State one claim, in 4,000 characters at most.');
  const { sources, settings } = context;
  const assignment = { claim, today: dateOf(new Date()), tiers: settings.tiers };
  const state = { assignment, out: out && chooseFolder(out, context) };
  const kind = unprovableKind(claim, assignment.today);
  const own = kind ? Argument.parse({ reading: claim, kind }) : argueByArithmetic(claim, assignment.today);
  if (!own) return { ...state, isAboutCode: await namesTheProject(claim, context.root) };
  const surroundings = { ...assignment, sources, read: sources.read.bind(sources) };
  return { ...state, examination: await examine({ format: 1, claim, ...own }, surroundings) };
}

/** One prover has the web and the other has the project. Either may pass the claim on, once. */
function askProvers({ assignment, isAboutCode }: State, board: Board): TaskOutcome<Proposal> {
  const first = board.ask(isAboutCode ? codeProver : prover, assignment);
  if (first.status === 'pending') return first;
  if (isAboutCode && !first.value) return board.ask(prover, { ...assignment, standsIn: true });
  if (!first.value?.elsewhere || first.value.whole.verdict !== 'undetermined') return first;
  const second = board.ask(isAboutCode ? prover : codeProver, assignment);
  return second.status === 'pending' || second.value ? second : first;
}

function evaluate(state: State, board: Board): ProveResults {
  const { assignment, examination: own } = state;
  const outcome = own ? undefined : askProvers(state, board);
  const examination = own ?? outcome?.value;
  if (examination) return { ...resultsOf(examination, () => PLACE), examination };
  const failure = outcome?.status === 'failed' ? outcome.reason : 'The prover has not answered yet.';
  const claim = makeClaim({ id: 'claim', ...PLACE, text: assignment.claim, sources: [], evidence: [], passages: [] });
  return {
    headline: 'No proof',
    claims: [{ ...claim, reason: board.judged ? failure : NEEDS_MODEL }],
    sources: [],
    findings: [],
  };
}

export const workflow: Workflow<Input, State> = {
  name: 'prove',
  input: Input,
  roles: [prover, codeProver],
  prepare,
  evaluate,
  async finish({ examination, ...results }: ProveResults, { out }, context): Promise<Results> {
    return examination && examination.whole.verdict !== 'declined' && !examination.faults.some(breaksProof)
      ? writeFolder(results, examination, out, context)
      : results;
  },
};
