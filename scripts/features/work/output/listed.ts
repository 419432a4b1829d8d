// Runners that print no total of passes, but may print a line for each test.

export interface Listed {
  passed: number;
  failed: number;
  skipped: number;
  subtotals: number[];
}

const GO_TEST = /^--- (?<result>PASS|FAIL|SKIP): (?<name>\S+) \([\d.]+s\)$/;
const GRADLE_TEST = /^(?<name>\S.* > .+) (?<result>PASS|FAIL|SKIP)P?ED$/;
const GRADLE_REUSED = /^> Task \S*[tT]est (?:UP-TO-DATE|FROM-CACHE)$/;

function namesByResult(lines: string[], pattern: RegExp): [passed: string[], failed: string[], skipped: string[]] {
  const marks = lines.map((line) => pattern.exec(line)?.groups).filter((mark) => mark !== undefined);
  const named = (wanted: string): string[] => marks.flatMap(({ result, name = '' }) => (result === wanted ? name : []));
  return [named('PASS'), named('FAIL'), named('SKIP')];
}

/** People count Go's tests with or without their subtests. */
function goCounts(lines: string[]): Listed | undefined {
  const [passed, failed, skipped] = namesByResult(lines, GO_TEST);
  // Without `-v`, only failures are listed.
  if (passed.length + skipped.length === 0) return undefined;
  const isTop = (name: string): boolean => !name.includes('/');
  const parents = new Set(passed.map((name) => name.slice(0, Math.max(0, name.lastIndexOf('/')))));
  const subtotals = [passed, passed.filter(isTop), passed.filter((name) => !parents.has(name))];
  return {
    passed: passed.length,
    failed: failed.length,
    skipped: skipped.length,
    // `-count` repeats each test.
    subtotals: subtotals.flatMap((names) => [names.length, new Set(names).size]),
  };
}

/** A build may list skipped tests and not passing ones, and lists none for a module whose result it reuses. */
function gradleCounts(lines: string[]): Listed | undefined {
  const [passed, failed, skipped] = namesByResult(lines, GRADLE_TEST);
  if (passed.length === 0 || lines.some((line) => GRADLE_REUSED.test(line))) return undefined;
  return { passed: passed.length, failed: failed.length, skipped: skipped.length, subtotals: [] };
}

export function countListed(lines: string[]): Listed | undefined {
  return goCounts(lines) ?? gradleCounts(lines);
}
