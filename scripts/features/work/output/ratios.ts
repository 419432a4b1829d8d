// Summaries in no runner's own form, such as a project's script prints: "48/50 tests passed".

export interface Ratio {
  line: string;
  passed: number;
  failed: number;
  skipped: number;
}

const OUT_OF = String.raw`(\d+) ?(?:\/|of|out of) ?(\d+)`;
const RATIOS = [
  new RegExp(String.raw`^\W*(?:[a-z ]{1,20}: *)?${OUT_OF} (?:(?:\w+ )?(?:test|spec|case)s? )?pass(?:ed|ing)\b`, 'i'),
  new RegExp(String.raw`^\W*(?:(?:tests? )?pass(?:ed|ing):?|tests:) +${OUT_OF}(?![\d/])(?! fail)`, 'i'),
];
const CTEST = /^\d+% tests passed, (\d+) tests? failed out of (\d+)/;
const CTEST_SKIP = /^\d+ - .+ \(Skipped\)/;
const WORDY = /^\W*(?:[a-z ]{1,20}: *)?(\d+) (?:tests? )?pass(?:ed|ing)[,;|] *(\d+) (?:tests? )?fail(?:ed|ing)\b/i;

function ratioIn(line: string): Ratio | undefined {
  const skipped = Number(/(\d+) (?:skipped|pending|ignored|todo)/i.exec(line)?.[1] ?? 0);
  const [, broken, run] = CTEST.exec(line) ?? [];
  if (run) return { line, passed: Number(run) - Number(broken), failed: Number(broken), skipped };
  const [, good, bad] = WORDY.exec(line) ?? [];
  if (bad) return { line, passed: Number(good), failed: Number(bad), skipped };
  const [, passed, total] = RATIOS.map((pattern) => pattern.exec(line)).find(Boolean) ?? [];
  if (!total || Number(passed) > Number(total)) return undefined;
  return { line, passed: Number(passed), failed: Math.max(0, Number(total) - Number(passed) - skipped), skipped };
}

/** The last such summary, since earlier ones may only show progress. */
export function lastRatio(lines: string[]): Ratio | undefined {
  const at = lines.findLastIndex(ratioIn);
  const ratio = ratioIn(lines[at] ?? '');
  if (!ratio || !CTEST.test(ratio.line)) return ratio;
  // CTest counts a skipped test as passed, and lists it below.
  const skipped = lines.slice(at).filter((line) => CTEST_SKIP.test(line)).length;
  return { ...ratio, passed: Math.max(0, ratio.passed - skipped), skipped };
}
