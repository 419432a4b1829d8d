import { painter, tableLines } from '../../../report/text.ts';
import { oneLine, plural } from '../../../schema/text.ts';
import { type CaseComparison, type Comparison, caseLabel, describeChange, percent, points, range } from './index.ts';

const COLUMNS = ['Case', 'Result', 'A', 'B', 'Change', 'Interval', 'Runs'];
const RESULTS = {
  regressed: 'regressed',
  lower: 'lower, may be noise',
  'not-compared': 'not compared',
  improved: 'improved',
  higher: 'higher, may be noise',
  same: 'same',
};
const VERDICTS = {
  regression: ['Regression', 'Read the failures above, then undo the change or mend its cause.'],
  improvement: ['Improvement', 'Keep the change, and take B as the next baseline.'],
  'no-clear-change': ['No clear change', 'Change one thing in the skill and evaluate again, or add cases or repeats.'],
  'nothing-compared': ['Nothing could be compared', 'Evaluate the same cases on both sides, with a grader.'],
} as const;

function rowOf(one: CaseComparison): string[] {
  const { status, before, after, change, interval, runs } = one;
  const figures = runs
    ? [
        percent(before ?? 0),
        percent(after ?? 0),
        points(change ?? 0),
        interval ? range(interval) : 'n/a',
        `${runs.before}/${runs.after}`,
      ]
    : [];
  return [caseLabel(one), RESULTS[status], ...COLUMNS.slice(2).map((_, index) => figures[index] ?? '')];
}

function detailsOf(one: CaseComparison, full: boolean): string[] {
  const shifts = one.expectations
    .filter(({ before, after }) => full || after < before)
    .map(
      ({ text, before, after, evidence }) =>
        `"${oneLine(text, 200)}" went from ${percent(before)} to ${percent(after)}. ${oneLine(evidence ?? '', 300)}`,
    );
  return [...shifts, ...one.gaps].map((line) => oneLine(`Case ${caseLabel(one)}: ${line}`));
}

const escapeMarkdown = (text: string): string => oneLine(text).replace(/[\\`*_[\]<>|&~@]/g, '\\$&');

export function renderComparison(
  { verdict, overall, cases, notes }: Comparison,
  view: { format: string; full: boolean; color: boolean },
): string {
  const [title, next] = VERDICTS[verdict];
  const count = (status: string): number => cases.filter((one) => one.status === status).length;
  const compared = cases.length - count('not-compared');
  const tally = `${count('regressed')} regressed, ${count('improved')} improved`;
  const facts = overall
    ? ` Over ${compared} of ${plural(cases.length, 'case')}: ${describeChange(overall)}; ${tally}.`
    : '';
  const rows = cases.map(rowOf);
  const details = cases.flatMap((one) => detailsOf(one, view.full));
  const parts =
    view.format === 'markdown'
      ? [
          [`**${title}.**${facts}`],
          [COLUMNS, COLUMNS.map(() => '---'), ...rows].map((row) => `| ${row.map(escapeMarkdown).join(' | ')} |`),
          details.map((line) => `- ${escapeMarkdown(line)}`),
        ]
      : [[`${painter(view.color)('bold', title)}.${facts}`], tableLines({ columns: COLUMNS, rows }), details];
  return [...parts, [...notes, `Next: ${next}`]]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
