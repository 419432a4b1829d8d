// The summaries of test runners. A new runner is one line in a table.
import { countListed } from './listed.ts';
import { lastRatio } from './ratios.ts';

export interface TestReport {
  outcome: 'passed' | 'failed' | 'empty';
  /** Absent where the runner prints no count. */
  passed?: number;
  failed: number;
  skipped: number;
  /** Other totals that a true statement may give: of one summary among several, or of files. */
  subtotals: number[];
  /** The count is of lines, one for each test, so any cut in the output makes it short. */
  countedByLine?: boolean;
  /** The runner says that it chose only some of the tests. */
  focused?: boolean;
  /** The lines that say so. */
  summary: string[];
  /** The lines that name a failing test. */
  failures: string[];
}

type Tally = { passed?: number; failed?: number; skipped?: number; files?: number };

const WORDS: [RegExp, keyof Tally | 'total'][] = [
  [/^(?:passed|passing|pass|succeeded)$/, 'passed'],
  [/^(?:failed|failing|fail|failures?|errors?|cancelled)$/, 'failed'],
  [/^(?:skipped|skips?|pending|ignored|todo)$/, 'skipped'],
  [/^(?:total|run|runs|examples?|tests?)$/, 'total'],
];

/** Adds up the pairs of a line, which are all "3 passed" or all "Passed: 3". */
function tally(line: string): Tally {
  const text = line.toLowerCase();
  const labelled = /(?:run|total|passed|failed|failures|skipped|^tests(?=: \d+,)): *\d+(?:,|$| *[-\]])|^[#ℹ] /.test(
    text,
  );
  const sums: Tally & { total?: number } = {};
  for (const [, first = '', second = ''] of text.matchAll(labelled ? /\b([a-z]+):? +(\d+)/g : /\b(\d+) ([a-z]+)/g)) {
    const [word, count] = labelled ? [first, second] : [second, first];
    const key = WORDS.find(([pattern]) => pattern.test(word))?.[1];
    if (key) sums[key] = (sums[key] ?? 0) + Number(count);
  }
  const { total, failed = 0, skipped = 0 } = sums;
  return {
    failed,
    skipped,
    passed: sums.passed ?? (total === undefined ? undefined : Math.max(0, total - failed - skipped)),
  };
}

const counted = (line: string): Tally => ({
  passed: 0,
  ...Object.fromEntries(Object.entries(tally(line)).filter(([, n]) => n)),
});
const ofFiles = (line: string): Tally => ({ files: tally(line).passed });

const DOTNET_COUNT = /^(?:Passed|Failed|Skipped|succeeded|failed|skipped): +\d+$/;

const SUMMARIES: [runner: string, line: RegExp, read: (line: string) => Tally][] = [
  ['vitest, jest', /^Tests:? +\d+ (?:passed|failed|skipped|todo|total)/, counted],
  ['vitest, jest', /^Test (?:Files|Suites:) +\d+ /, ofFiles],
  ['node:test', /^[#ℹ] (?:pass|fail|cancelled|skipped) \d+$/, tally],
  ['mocha, bun', /^\d+ (?:passing|failing|pending|pass|fail|skip)(?: \(\S+\))?$/, tally],
  [
    'pytest, playwright',
    /^(?:=+ )?\d+ (?:passed|failed|skipped|errors?(?=,| in \d|$)|deselected)(?:, \d+ \w+(?: \w+ed)?)*(?: in [\d.]+ ?s.*| \([\d.]+\w+\))?(?: =+)?$/,
    counted,
  ],
  ['cargo', /^test result: \w+\. \d+ passed/, counted],
  ['nextest', /^Summary \[.{1,20}\] +\d+(?:\/\d+)? tests? run:/, counted],
  ['Maven, PHPUnit', /^(?:\[\w+\] +)?Tests(?: run)?: \d+, (?:Failures|Assertions): (?!.*Time elapsed)/, counted],
  ['Gradle', /^\d+ tests? completed(?:,|$)/, counted],
  ['dotnet', /^(?:(?:Passed|Failed|Skipped)! +- Failed:|Test summary: total:)/, counted],
  ['dotnet', DOTNET_COUNT, tally],
  ['RSpec, Minitest, ExUnit', /^\d+ (?:examples?|runs?|tests?), (?:\d+ assertions?, )?\d+ failures?/, counted],
  ['PHPUnit', /^OK \(\d+ tests?,/, counted],
  ['deno', /^(?:ok|FAILED) \| \d+ passed/, counted],
  ['unittest', /^Ran \d+ tests? in [\d.]+s$/, counted],
  ['prove', /^Files=\d+, Tests=\d+,/, (line) => ({ passed: Number(/Tests=(\d+)/.exec(line)?.[1]) })],
  ['go test', /^ok\s+\S+\s+(?:[\d.]+s|\(cached\))(?!.*no tests to run)/, () => ({ files: 1 })],
];

const isSummary = (line = ''): boolean => SUMMARIES.some(([, pattern]) => pattern.test(line));

const FAILED_RUNS: [runner: string, line: RegExp][] = [
  ['go test, jest, vitest', /^(?:FAIL(?:\s|$)|--- FAIL)/],
  ['vitest, jest', /^(?:Test (?:Files|Suites:) +\d+ failed|Errors +\d+ errors?)/],
  ['unittest', /^FAILED \((?:failures|errors)/],
  ['pytest', /^(?:FAILED \S+::|!+ Interrupted|=+ (?:FAILURES|ERRORS) =+$)/],
  ['TAP', /^not ok \d+(?!.*# (?:TODO|SKIP))/i],
  ['CTest', /^The following tests FAILED:/],
  ['prove', /^Result: FAIL$/],
  ['cargo', /^error: (?:test failed|could not compile)/],
  ['Maven, Gradle', /^(?:\[\w+\] )?BUILD FAIL(?:URE|ED)/],
  ['Gradle', /^(?:> Task \S*[tT]est FAILED|FAILURE: Build (?:failed|completed with)|(?:> )?There were failing tests)/],
  ['dotnet', /^(?:Test Run (?:Failed|Aborted)|Test run summary: Failed!|Build failed with \d+ error|Build FAILED\.)/],
  ['dotnet', /: error CS\d+: .*\.csproj\b.*\]$/],
];
const FAILED_TEST =
  /^(?:FAIL|--- FAIL|ERROR |not ok|rspec \S+:\d|Failed \S+ \[|[✕✖×●❯] |\d+\) |\[ERROR\] +\w+\.\w+:\d)|FAILED$/;
const NO_TESTS =
  /^(?:No test(?:s| files?| suites?)? (?:were )?(?:found|matche[sd])|No examples found|No test is available|=* ?no tests ran|(?:\[\w+\] )?(?:No tests to run|Tests are skipped)|Error: No test files found|> Task \S*test (?:NO-SOURCE|SKIPPED)|\S*:test SKIPPED$|The following Tests are available:|Tests +no tests|testing: warning: no tests to run)|\[no test(?: files|s to run)\]$|^\S+\t+coverage: 0\.0% of statements$/i;
const FOCUSED = /^(?:Run options: +)?include \{:?focus\b|^test result: .* [1-9]\d* filtered out/;
const GO_NO_TESTS = 'testing: warning: no tests to run';
const GRADLE_PASSED = /^BUILD SUCCESSFUL/;
const GRADLE_TESTED = /^> Task \S*[tT]est(?: UP-TO-DATE| FROM-CACHE)?$/;

/** Gradle prints no count on success, and says NO-SOURCE of each module without tests. */
function withoutPasses(report: TestReport, lines: string[]): TestReport | undefined {
  const none = lines.find((line) => NO_TESTS.test(line));
  const ranGradle = !none || lines.some((line) => GRADLE_TESTED.test(line));
  const gradle = ranGradle && lines.find((line) => GRADLE_PASSED.test(line));
  if (gradle) return { ...report, summary: [gradle] };
  if (none) return { ...report, outcome: 'empty', summary: [none] };
  return report.passed === 0 ? { ...report, outcome: 'empty' } : undefined;
}

/** One run's share of the output of several equal runs, where their summaries divide evenly among them. */
export function shareOfRun(lines: string[], run: number, runs: number): string[] {
  const ends = lines.flatMap((line, index) => (isSummary(line) ? index + 1 : []));
  if (ends.length === 0 || ends.length % runs !== 0) return lines;
  const startOf = (nth: number): number => ends[(nth * ends.length) / runs - 1] ?? 0;
  return lines.slice(startOf(run), run === runs - 1 ? lines.length : startOf(run + 1));
}

/** Whether the only words of failure came before a counted pass, as they do when a test prints them. */
export function onlyLogsFailure({ passed, failed, summary, countedByLine }: TestReport): boolean {
  const countsFailure = summary.some((line) => /\b[1-9]\d* (?:failed|error)/.test(line));
  return Boolean(passed) && failed === 0 && !countedByLine && !countsFailure && isSummary(summary.at(-1));
}

/** What a test runner's output says, or undefined if it holds no verdict. */
export function readTestOutput(lines: string[]): TestReport | undefined {
  const report: TestReport = { outcome: 'passed', failed: 0, skipped: 0, subtotals: [], summary: [], failures: [] };
  let [files, broken] = [0, false];
  const hasFullSummary = lines.some((line) => isSummary(line) && !DOTNET_COUNT.test(line));
  for (const [index, line] of lines.entries()) {
    // Any test may print "Failed: 8".
    if (hasFullSummary && DOTNET_COUNT.test(line)) continue;
    if (FAILED_TEST.test(line)) report.failures.push(line);
    // In a package's own folder, Go says `ok` of a run with no tests, two lines below its warning.
    if (line.startsWith('ok ') && lines[index - 2] === GO_NO_TESTS) continue;
    const counts = SUMMARIES.find(([, pattern]) => pattern.test(line))?.[2](line);
    const fails = FAILED_RUNS.some(([, pattern]) => pattern.test(line));
    if (fails || counts) report.summary.push(line);
    broken ||= fails;
    if (!counts) continue;
    // dotnet's long summary has no line for passes where there are none.
    if (lines[index - 2] === 'Test Run Successful.') counts.passed ??= 0;
    if (counts.passed !== undefined) report.passed = (report.passed ?? 0) + counts.passed;
    if (counts.passed) report.subtotals.push(counts.passed);
    report.failed += counts.failed ?? 0;
    report.skipped += counts.skipped ?? 0;
    files += counts.files ?? 0;
  }
  const listed = countListed(lines);
  report.subtotals.push(...[files, ...(listed?.subtotals ?? [])].filter(Boolean));
  // A filter on Go's output may keep its `PASS` and drop its `ok`.
  const isVerdict = (line: string): boolean => GRADLE_PASSED.test(line) || (line === 'PASS' && files === 0);
  if (listed && report.passed === undefined) report.summary.push(...lines.filter(isVerdict));
  if (listed && report.passed === undefined && report.summary.length > 0)
    Object.assign(report, { ...listed, subtotals: report.subtotals, countedByLine: true });
  const ratio = report.passed === undefined && files === 0 ? lastRatio(lines) : undefined;
  if (ratio) {
    const { line, ...counts } = ratio;
    Object.assign(report, counts).summary.push(line);
  }
  if (lines.some((line) => FOCUSED.test(line)) && !lines.some((line) => line.startsWith('All examples were')))
    report.focused = true;
  if (broken || report.failed > 0) return { ...report, outcome: 'failed' };
  return report.passed || (files > 0 && report.passed === undefined) ? report : withoutPasses(report, lines);
}
