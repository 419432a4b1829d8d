import { byCode, byModel, byNobody, makeClaim, sourcesOf } from '../../claims/claim.ts';
import { finding } from '../../report/findings.ts';
import type { Claim, Finding, Verdict } from '../../schema/report.ts';
import { oneLine } from '../../schema/text.ts';
import { caseLabel } from './compare/index.ts';
import type { Graded, Marked } from './grade.ts';
import { leavesOf } from './suite/expectation.ts';

const SIDES = { with_skill: '', without_skill: ', without the skill', old_skill: ', older version' };

const claimId = ({ case: { slug }, attempt }: Graded, { id }: Marked): string => `${slug}.${attempt.run}.${id}`;
const hasSkill = ({ attempt }: Graded): boolean => attempt.configuration === 'with_skill';

function verdictOf({ status, evidence = [] }: Marked, { attempt }: Graded): Verdict {
  if (status === 'ungraded') return attempt.status === 'finished' ? 'unchecked' : 'unverifiable';
  return status === 'passed' ? 'supported' : evidence.length > 0 ? 'contradicted' : 'unsupported';
}

/** Each expectation in each run with the skill. The baseline's failures are no faults. */
export function claimsOf(all: Graded[], file: string): Claim[] {
  return all.filter(hasSkill).flatMap((graded) =>
    graded.marks.map((mark) => {
      const { line, text, reason, evidence = [], status } = mark;
      const isJudged = leavesOf([mark]).some(({ type }) => type === 'plain');
      const by = status === 'ungraded' ? byNobody : isJudged ? byModel : byCode;
      return makeClaim({
        ...{ id: claimId(graded, mark), file, line, text, reason, evidence, passages: [] },
        sources: sourcesOf(evidence),
        ...by(verdictOf(mark, graded)),
        section: `Case ${caseLabel(graded.case)}, run ${graded.attempt.run}`,
      });
    }),
  );
}

/** One finding for each expectation of a case, however many of its runs failed it. */
function failures(runs: Graded[], file: string): Finding[] {
  return (runs[0]?.marks ?? []).flatMap((_, index) => {
    const graded = runs
      .map((run) => ({ run, mark: run.marks[index] as Marked }))
      .filter(({ mark }) => mark.status !== 'ungraded');
    const missed = graded.filter(({ mark }) => mark.status === 'failed');
    if (!missed[0]) return [];
    const { run, mark } = missed[0];
    const often = runs.length > 1 ? ` in ${missed.length} of ${graded.length} runs` : '';
    const isFatal = missed.some((one) => one.run.status === 'failed') && (mark.weight > 0 || mark.required);
    const message =
      `Case ${caseLabel(run.case)} failed${mark.required ? ' a required check' : ''}${often}: ${oneLine(mark.text, 200).replace(/\.$/, '')}. ${oneLine(mark.reason, 600)}`.trim();
    return finding('eval-failed', { file, line: mark.line }, message, {
      claim: claimId(run, mark),
      severity: isFatal ? 'error' : 'warning',
    });
  });
}

function troubles(graded: Graded, file: string): Finding[] {
  const { case: one, attempt, grade, marks, status } = graded;
  const place = { file, line: one.line };
  const name = `Case ${caseLabel(one)}${SIDES[attempt.configuration]}`;
  if (attempt.status === 'leaked') return [finding('eval-baseline-leak', place, `${name}, is void: ${attempt.reason}`)];
  if (attempt.status !== 'finished')
    return [finding('eval-not-run', place, `${name}: ${oneLine(attempt.reason, 600)}`)];
  const open = marks.filter((mark) => mark.status === 'ungraded');
  const gaps = [...new Set(open.map(({ reason }) => reason))].map((reason) => {
    const [first, ...rest] = open.filter((mark) => mark.reason === reason);
    const what = `"${oneLine(first?.text ?? '', 100)}"${rest.length > 0 ? ` and ${rest.length} more` : ''}`;
    return finding(
      'eval-ungraded',
      { file, line: first?.line ?? one.line },
      `${name}: no grade for ${what}. ${oneLine(reason, 300)}`,
    );
  });
  if (!hasSkill(graded)) return gaps;
  // Each judge may pass by its own threshold while the case's is missed.
  const isShort = status === 'failed' && marks.every((mark) => mark.status !== 'failed');
  const doubted = (grade?.claims ?? []).filter(({ verdict }) => verdict !== 'supported');
  return [
    ...gaps,
    ...(isShort ? [finding('eval-failed', place, `${name} scored under its threshold of ${one.threshold}.`)] : []),
    ...doubted.map(({ claim, verdict, reason, evidence }) =>
      finding('eval-untrue-claim', place, `${name}: the agent's "${oneLine(claim, 200)}" is ${verdict}. ${reason}`, {
        evidence,
        severity: verdict === 'contradicted' ? 'warning' : 'info',
      }),
    ),
  ];
}

/** Graders word the same advice differently in each run, so an assertion gets only the first. */
function advice(runs: Graded[], file: string): Finding[] {
  const given = runs.flatMap(({ case: one, grade }) =>
    (grade?.suggestions ?? []).map((suggestion) => ({ one, ...suggestion })),
  );
  return [...new Map(given.reverse().map((entry) => [entry.assertion, entry])).values()].map(
    ({ one, assertion, reason }) => {
      const line =
        one.expectations.find((entry) => leavesOf([entry]).some(({ text }) => text === assertion))?.line ?? one.line;
      return finding(
        'eval-weak-assertion',
        { file, line },
        `Case ${caseLabel(one)}${assertion ? `, "${oneLine(assertion, 100)}"` : ''}: ${reason}`,
      );
    },
  );
}

/** The findings of one case, from all of its runs. */
export function findingsOf(runs: Graded[], file: string): Finding[] {
  const all = [
    ...failures(runs.filter(hasSkill), file),
    ...runs.flatMap((run) => troubles(run, file)),
    ...advice(runs, file),
  ];
  return [...new Map(all.map((one) => [`${one.line} ${one.message}`, one])).values()];
}
