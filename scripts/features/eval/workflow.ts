import { join } from 'node:path';
import type { Results } from '../../report/build.ts';
import { type Board, NO_MODEL } from '../../run/board.ts';
import type { Workflow } from '../../run/workflow.ts';
import { UserError } from '../../schema/errors.ts';
import { toJson } from '../../schema/text.ts';
import { writeAtomic } from '../../system/atomic.ts';
import { confine, isInside, projectPath, realPath } from '../../system/paths.ts';
import { compareSides } from './compare/index.ts';
import { baselineSide, skillSide } from './compare/load.ts';
import { claimsOf, findingsOf } from './findings.ts';
import { type Graded, gradeAll } from './grade.ts';
import { grader } from './grader.ts';
import { headlineOf, idleExpectations, scoresPanel } from './overview.ts';
import { Input, prepare } from './prepare.ts';
import { benchmarkOf, filesOf } from './publish.ts';
import { type EvalState, RESULTS } from './state.ts';

const ASK_A_GRADER = 'Sentences need a grader: add --agent claude, --agent-command or --delegate.';

function evaluate(state: EvalState, board: Board): Results {
  const all = gradeAll(state, board);
  const byCase = state.cases.map((): Graded[] => []);
  for (const graded of all) byCase[graded.attempt.case]?.push(graded);
  const idle = idleExpectations(byCase);
  const benchmark = benchmarkOf(
    state,
    all,
    idle.map((line) => `Passes on both sides. ${line}`),
  );
  const lacksGrader = all.some(({ marks }) => marks.some(({ reason }) => reason.includes(NO_MODEL)));
  const hasBaseline = all.some(({ attempt }) => attempt.configuration !== 'with_skill');
  const comparison = hasBaseline ? compareSides(baselineSide(benchmark), skillSide(benchmark)) : undefined;
  return {
    claims: claimsOf(all, state.file),
    sources: state.attempts.flatMap((attempt) => (attempt.status === 'finished' ? attempt.sources : [])),
    findings: byCase.flatMap((runs) => findingsOf(runs, state.file)),
    headline: headlineOf(all),
    notes: [...state.notes, ...(lacksGrader ? [ASK_A_GRADER] : [])],
    panels: [
      scoresPanel(state, byCase, comparison),
      ...(idle.length > 0
        ? [{ title: 'Passes on both sides, so says nothing of the skill', items: idle, detail: true }]
        : []),
    ],
    details: { benchmark, comparison, ...(board.waiting === 0 && { files: filesOf(all, benchmark) }) },
  };
}

export const workflow: Workflow<Input, EvalState> = {
  name: 'eval',
  input: Input,
  roles: [grader],
  prepare,
  evaluate,
  async finish({ details: { files, ...details } = {}, ...results }, _state, { root, folder }): Promise<Results> {
    const home = join(realPath(folder), RESULTS);
    for (const [path, data] of Object.entries(files ?? {})) {
      // The names come from the stored state, which may have come with a clone.
      const target = confine(home, join('..', path));
      if (!target) throw new UserError(`${path} leads out of the run's folder. Evaluate again for a new run.`);
      writeAtomic(target, `${toJson(data)}\n`);
    }
    const place = isInside(root, home) ? projectPath(root, home) : home;
    return {
      ...results,
      details: { ...details, results: place },
      notes: [...(results.notes ?? []), `Gradings, transcripts and outputs: ${place}`],
    };
  },
};
