import type { Panel } from '../../schema/report.ts';
import { oneLine, plural } from '../../schema/text.ts';
import { type Comparison, caseLabel, describeChange, percent, points } from './compare/index.ts';
import { mean } from './compare/statistics.ts';
import type { Graded } from './grade.ts';
import type { EvalState } from './state.ts';

const baselineName = ({ skill }: EvalState): string => (skill.baseline ? 'the older version' : 'no skill');

export function headlineOf(all: Graded[]): string {
  const runs = all.filter(({ attempt }) => attempt.configuration === 'with_skill');
  const count = (wanted: string): number => runs.filter(({ status }) => status === wanted).length;
  const rest = Object.entries({ failed: count('failed'), 'not fully graded': count('ungraded') }).filter(
    ([, number]) => number > 0,
  );
  if (runs.every(({ attempt }) => attempt.status !== 'finished')) return 'No case ran with the skill';
  return [
    `${count('passed')} of ${plural(runs.length, 'run')} with the skill passed`,
    ...rest.map(([what, number]) => `${number} ${what}`),
  ].join(', ');
}

export function describeEffect(state: EvalState, { overall, cases }: Comparison): string {
  if (!overall?.interval) return `Nothing could be compared with ${baselineName(state)}.`;
  const { low, high } = overall.interval;
  const verdict = low > 0 ? 'The skill does better' : high < 0 ? 'The skill does worse' : 'No clear difference';
  const compared = cases.filter(({ runs }) => runs).length;
  return `${verdict}. From ${baselineName(state)} to this skill, over ${compared} of ${plural(cases.length, 'case')}: ${describeChange(overall)}.`;
}

function cell(runs: Graded[]): string {
  const scores = runs.flatMap(({ score }) => score ?? []);
  if (scores.length === 0) return 'no result';
  return `${percent(mean(scores))}${runs.some(({ marks }) => marks.some(({ status }) => status === 'ungraded')) ? ' of what was graded' : ''}`;
}

/** `byCase` has each case's runs. */
export function scoresPanel(state: EvalState, byCase: Graded[][], comparison: Comparison | undefined): Panel {
  const changes = new Map(comparison?.cases.map(({ id, change }) => [id, change]));
  const rows = state.cases.map((one, index) => {
    const side = (withSkill: boolean): string =>
      cell((byCase[index] ?? []).filter(({ attempt }) => (attempt.configuration === 'with_skill') === withSkill));
    const change = changes.get(String(one.id));
    return [
      caseLabel(one),
      side(true),
      ...(comparison ? [side(false), change === undefined ? '' : points(change)] : []),
    ];
  });
  const columns = ['Case', 'With the skill', ...(comparison ? [`With ${baselineName(state)}`, 'Change'] : [])];
  return { title: 'Scores', text: comparison && describeEffect(state, comparison), table: { columns, rows } };
}

/** Expectations that hold in every run on both sides say nothing about the skill. */
export function idleExpectations(byCase: Graded[][]): string[] {
  return byCase.flatMap((runs) => {
    const [first] = runs;
    if (!first || runs.every(({ attempt }) => attempt.configuration === 'with_skill')) return [];
    const holds = (id: string): boolean =>
      runs.every(({ marks }) => marks.some((mark) => mark.id === id && mark.status === 'passed'));
    return first.marks
      .filter(({ id }) => holds(id))
      .map(({ text }) => `Case ${caseLabel(first.case)}: ${oneLine(text, 200)}`);
  });
}
