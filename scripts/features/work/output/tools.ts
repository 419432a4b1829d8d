// What linters, type checkers, compilers, package managers and git print when they fail or succeed.
import type { CheckKind } from '../kinds.ts';

export type Activity = Exclude<CheckKind, 'tests'> | 'install' | 'commit' | 'push';

const COMPILER =
  /\berror (?:TS|CS|MSB)\d+|^error(?:\[E\d+\]|: could not compile)|^\S+:\d+(?::\d+)?:? (?:- )?(?:fatal )?error\b|^\S+\.go:\d+:\d+: |^Found [1-9]\d* errors?(?!.*\b0 remaining)|COMPILATION ERROR/;

const SIGNS: Record<Activity, { failed: RegExp[]; passed: RegExp }> = {
  lint: {
    failed: [
      /\([1-9]\d* errors?, \d+ warnings?\)|^\d+:\d+ +error |^Found [1-9]\d* errors?(?!.*\b0 remaining)|[1-9]\d* offenses? detected(?!.*corrected)|^\S+:\d+:\d+: [A-Z]+\d+|^error(?::|\[)|^\S+\.go:\d+:\d+: |^[1-9]\d* issues?[:.]|too many warnings|\.{5}Failed$/,
    ],
    passed:
      /^All checks passed|no offenses|No ESLint warnings|\(0 errors|^Checked \d+ files?|^0 issues|rated at 10|^Finished |\b0 remaining|Found 0 /,
  },
  types: {
    failed: [COMPILER, /^[1-9]\d* errors?, \d+ warnings?|svelte-check found [1-9]|^Type error:/],
    passed: /^Success: no issues|^0 errors|[fF]ound 0 errors|^Finished |^No errors/,
  },
  build: {
    failed: [
      COMPILER,
      /BUILD FAIL(?:URE|ED)|\bBuild (?:FAILED|failed)|Failed to compile|error during build|compiled with \d+ errors?|^ERROR: failed to/,
    ],
    passed:
      /BUILD SUCCESS|Build (?:succeeded|success|complete)|\bbuilt in \d|[cC]ompiled successfully|^Finished |Successfully built|^Done in \d|First Load JS|^\[SUCCESS\] /i,
  },
  install: {
    failed: [
      /^npm (?:ERR!|error)|ERR_PNPM|^ERROR: (?:Could not|No matching|Failed)|^error[: ]|No solution found|^Could not find|^go: .*(?:not found|no matching)/,
    ],
    passed:
      /^(?:added|changed) \d+ packages?|^up to date|Successfully installed|already satisfied|^Done in|^Adding |^go: added|^Installed \d|^\+ \S|Bundle complete/,
  },
  commit: {
    failed: [
      /^(?:nothing (?:added )?to commit|no changes added to commit|husky - .*(?:failed|exited)|Author identity unknown|Aborting commit|fatal: not a git)/,
      /^fatal: (?:failed to write commit|cannot lock ref|Unable to create .*\.lock|unable to auto-detect email)/,
      /^error: (?:gpg failed|pathspec |Committing is not possible)/,
    ],
    passed: /^\[.{1,200} [\da-f]{7,40}\] /,
  },
  push: {
    failed: [/^! \[(?:remote )?rejected\]|^error: (?:failed to push|src refspec)|^fatal: /],
    passed: /^(?:[+*] )?(?:[\da-f]+\.{2,3}[\da-f]+|\[new \w+\]) +\S+ -> |^Everything up-to-date|set up to track/,
  },
};

/** A task runner's own word that its task failed. */
export const TASK_FAILED =
  /^(?:make(?:\[\d+\])?: \*\*\*|ELIFECYCLE|error Command failed with exit code|npm (?:ERR!|error) (?:code ELIFECYCLE|Lifecycle script|Test failed))/;

/** The command never got as far as checking. */
export const NOT_STARTED =
  /command not found|: not found$|Missing script|is not recognized as|No module named (?:pytest|mypy|ruff)|No rule to make target|unrecognized arguments|Unknown option|matched no packages|does not contain main module|could not find `Cargo.toml`/i;

/** A host's word that it stopped the command, where it records no exit code. */
export const CUT_SHORT = /^(?:\w+ ){0,3}(?:aborted|denied|timed out|killed|interrupted|cancell?ed)\b/i;

export function readSigns(
  activity: Activity,
  lines: string[],
): { outcome: 'passed' | 'failed'; line: string } | undefined {
  const { failed, passed } = SIGNS[activity];
  const failure = lines.findLast((line) => failed.some((pattern) => pattern.test(line)));
  const success = lines.findLast((line) => passed.test(line));
  // A commit or push that worked says so beyond doubt, even after a first try that did not.
  if (
    success &&
    (!failure ||
      activity === 'commit' ||
      (activity === 'push' && lines.lastIndexOf(success) > lines.lastIndexOf(failure)))
  )
    return { outcome: 'passed', line: success };
  return failure ? { outcome: 'failed', line: failure } : undefined;
}
