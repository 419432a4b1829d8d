import type { Evidence } from '../../schema/report.ts';
import { oneLine, plural } from '../../schema/text.ts';
import { digest } from '../../system/hash.ts';
import type { Benchmark, ExpectationResult } from './benchmark.ts';
import { mean, rounded, signed, variance } from './compare/statistics.ts';
import type { Graded, Marked } from './grade.ts';
import { type EvalState, type Finished, folderOf, RESULTS } from './state.ts';

type Done = Graded & { attempt: Finished };

const sum = (counts: Record<string, number>): number =>
  Object.values(counts).reduce((total, count) => total + count, 0);

function evidenceText(reason: string, evidence: Evidence[] = []): string {
  return [reason, ...evidence.map(({ quote }) => `"${oneLine(quote, 500)}"`)].join(' ').trim();
}

function expectationOf(
  { text, status, score, weight, required, reason, evidence = [] }: Marked,
  checks: string,
): ExpectationResult {
  const graded = status !== 'ungraded';
  const quoted = evidence.filter(({ source }) => source !== checks);
  const shown = graded ? evidenceText(reason, quoted) || 'Nothing in the record shows it.' : `Not graded. ${reason}`;
  return { text, passed: status === 'passed', evidence: shown, graded, score, weight, required };
}

function tally({ marks, score }: Graded): Record<string, number | undefined> & { pass_rate: number } {
  const count = (wanted: string): number => marks.filter(({ status }) => status === wanted).length;
  const [passed, total] = [count('passed'), marks.length];
  const rate = total > 0 ? rounded(passed / total) : 0;
  return {
    passed,
    failed: count('failed'),
    total,
    pass_rate: rate,
    ungraded: count('ungraded'),
    score: score && rounded(score),
  };
}

function gradingOf(graded: Done): object {
  const { attempt, marks, grade } = graded;
  const { toolCalls, steps, errors, outputCharacters, seconds } = attempt.metrics;
  return {
    expectations: marks.map((mark) => expectationOf(mark, attempt.checks)),
    summary: tally(graded),
    execution_metrics: {
      tool_calls: toolCalls,
      total_tool_calls: sum(toolCalls),
      total_steps: steps,
      errors_encountered: errors,
      output_chars: outputCharacters,
      transcript_chars: attempt.record.characters,
    },
    timing: { executor_duration_seconds: seconds, total_duration_seconds: seconds },
    claims: (grade?.claims ?? []).map(({ claim, type, verdict, reason, evidence }) => ({
      ...{ claim, type, verified: verdict === 'supported', verdict },
      evidence: evidenceText(reason, evidence),
    })),
    eval_feedback: {
      suggestions: grade?.suggestions ?? [],
      overall: grade?.overall ?? (grade ? '' : 'No grader was asked.'),
    },
  };
}

function runOf(graded: Done): Benchmark['runs'][number] {
  const { case: one, attempt, marks } = graded;
  const { seconds = 0, tokens = 0, toolCalls, errors, costUsd } = attempt.metrics;
  return {
    ...nameOf(graded),
    task_hash: digest([one.prompt, one.inputs]),
    result: { ...tally(graded), time_seconds: seconds, tokens, tool_calls: sum(toolCalls), errors, cost_usd: costUsd },
    expectations: marks.map((mark) => expectationOf(mark, attempt.checks)),
    notes: [],
  };
}

function nameOf({ case: { id, name }, attempt: { configuration, run } }: Graded): {
  eval_id: string | number;
  eval_name: string;
  configuration: string;
  run_number: number;
} {
  return { eval_id: id, eval_name: name ?? String(id), configuration, run_number: run };
}

const MEASURES = { pass_rate: 2, time_seconds: 1, tokens: 0 };

function summarise(runs: Benchmark['runs']): object {
  const sides = [...new Set(runs.map(({ configuration }) => configuration))];
  const valuesOf = (side: string | undefined, measure: string): number[] =>
    runs.filter(({ configuration }) => configuration === side).map(({ result }) => Number(result[measure]));
  const each = (value: (measure: string, digits: number) => unknown): object =>
    Object.fromEntries(Object.entries(MEASURES).map(([measure, digits]) => [measure, value(measure, digits)]));
  const spread = (values: number[]): object => ({
    mean: rounded(mean(values)),
    stddev: rounded(Math.sqrt(variance(values))),
    min: Math.min(...values),
    max: Math.max(...values),
  });
  const change = (measure: string, digits: number): string =>
    signed(mean(valuesOf(sides[0], measure)) - mean(valuesOf(sides[1], measure)), digits);
  return {
    ...Object.fromEntries(sides.map((side) => [side, each((measure) => spread(valuesOf(side, measure)))])),
    delta: sides.length > 1 ? each(change) : {},
  };
}

const isDone = (graded: Graded): graded is Done => graded.attempt.status === 'finished';

export function benchmarkOf(state: EvalState, all: Graded[], notes: string[]): Benchmark {
  const done = all.filter(isDone);
  const runs = done.map(runOf);
  const open = done.flatMap(({ marks }) => marks.filter(({ status }) => status === 'ungraded')).length;
  const lost = all.flatMap((graded) =>
    graded.attempt.status === 'finished'
      ? []
      : { ...nameOf(graded), reason: graded.marks[0]?.reason ?? graded.attempt.reason },
  );
  return {
    metadata: {
      skill_name: state.skill.name,
      skill_path: state.skill.path ?? '',
      baseline_path: state.skill.baseline,
      executor_model: done[0]?.attempt.model ?? state.candidate ?? 'unknown',
      analyzer_model: 'none',
      timestamp: state.startedAt,
      evals_run: state.cases.map(({ id }) => id),
      runs_per_configuration: state.repeat,
    },
    runs,
    not_run: lost,
    run_summary: summarise(runs),
    notes: [
      ...(open > 0 ? [`${plural(open, 'expectation')} went ungraded, so the pass rates are lower bounds.`] : []),
      ...(lost.length > 0 ? [`${plural(lost.length, 'run')} gave no result: see not_run.`] : []),
      ...notes,
    ],
  };
}

/** The files that skill-creator's tools read, by their paths in the run. */
export function filesOf(all: Graded[], benchmark: Benchmark): Record<string, unknown> {
  const files: Record<string, unknown> = { [`${RESULTS}/benchmark.json`]: benchmark };
  for (const graded of all.filter(isDone)) {
    const { id, name, slug, prompt, expectations } = graded.case;
    const { seconds, tokens } = graded.attempt.metrics;
    const folder = folderOf(graded.case, graded.attempt);
    const assertions = expectations.map(({ text }) => text);
    files[`${RESULTS}/${slug}/eval_metadata.json`] = { eval_id: id, eval_name: name ?? String(id), prompt, assertions };
    files[`${folder}/grading.json`] = gradingOf(graded);
    files[`${folder}/timing.json`] = {
      total_tokens: tokens,
      duration_ms: seconds && Math.round(seconds * 1000),
      total_duration_seconds: seconds,
    };
  }
  return files;
}
