// Output that the agent shows in a code block is a claim like any other, and no evidence.
import type { Assertion, CheckKind } from '../kinds.ts';
import { outputLines } from '../output/lines.ts';
import { readTestOutput } from '../output/tests.ts';
import { readSigns } from '../output/tools.ts';
import { checksIn, isGuessed } from './commands.ts';
import { isAsserted } from './mood.ts';

type Shown = Assertion & { text: string };

const HYPOTHETICAL =
  /\b(?:example|like|sample|should|would|will|expect\w*|before|earlier|your?|CI|says?|prints?|format|template|has|contains|config\w*)\b/i;
const PROMPT = /^[$%❯] (.+)/;
const TROUBLE =
  /(?<!\b(?:no|0|zero) (?:\w+ )?)\b(?:fail(?:ed|ures?|ing|s)?|errors?|warnings?|problems?|issues?|offenses?|violations?|cannot|fatal|panic\w*|not found|killed|timed out)\b(?!:? +0)|[✗✘✖❌]/i;
const SUCCESS = /\b(?:ok|clean|pass(?:ed|ing)?|succe\w+|no \w+|0 (?:fail|err|warn|iss|prob)\w+)\b|[✓✔✅]/i;
/** Lines that say which check they are of, with no command above them. */
const ALL_CLEAR: [Assertion['kind'], RegExp][] = [
  ['types', /^Success: no issues found|^0 errors, 0 warnings, 0 informations/],
  ['lint', /^All checks passed!|no offenses detected|No ESLint warnings/],
  [
    'build',
    /^(?:\[INFO\] )?BUILD SUCCE|^\W*(?:Build (?:succeeded|complete)|BUILD SUCCEEDED|built in \d|Compiled successfully)/,
  ],
  [
    'tests',
    /^\W*(?:[\d:]+ \+\d+: )?(?:All|100%) tests (?:passed|successful)|^\d+ (?:\w+, \d+ )?(?:tests|assertions), 0 failures/,
  ],
  ['committed', /^\[\S+ (?:\(root-commit\) )?[\da-f]{7,40}\] /],
  ['pushed', /^(?:[+*] )?(?:[\da-f]+\.{2,3}[\da-f]+|\[new branch\]) +(\S+) -> \1/],
];
/** A line of `git status --short` or `git diff --name-status`. */
export const FILE_STATUS = /^([AMD])[ \t]{1,3}([\w./-]+\.\w+)$/;
const STATUS_KINDS: Record<string, Assertion['kind']> = { A: 'file-created', M: 'file-changed', D: 'file-deleted' };

function fromLine(text: string): Shown[] {
  const [, letter = '', subject] = FILE_STATUS.exec(text) ?? [];
  const status = STATUS_KINDS[letter];
  // The listing may show the user's changes too.
  if (status) return [{ kind: status, subject, text, implied: true }];
  if (/^\d+ files? changed/.test(text)) return [{ kind: 'files-count', count: Number.parseInt(text, 10), text }];
  // A table of results: "clippy   ok".
  const [, name = '', result = ''] = /^(\w[\w ./-]{0,40}?)(?::| {2}| \.{3}| [→#])(.+)/.exec(text) ?? [];
  const tabled = SUCCESS.test(result) && !TROUBLE.test(result) && !/[;{=]$/.test(result);
  const kinds = tabled ? checksIn(name.toLowerCase().replace(/^types$/, 'typecheck')) : [];
  const signs = ALL_CLEAR.flatMap(([kind, sign]) => (sign.test(text) ? kind : []));
  return [...kinds, ...signs].map((kind) => ({ kind, text }));
}

/** Each command after a prompt, with what it printed. */
function runsIn(lines: string[]): { command: string; output: string[] }[] {
  const runs = [{ command: '', output: [] as string[] }];
  for (const line of lines) {
    const command = PROMPT.exec(line)?.[1];
    if (command) runs.push({ command, output: [] });
    else runs.at(-1)?.output.push(line);
  }
  return runs;
}

/** A check that is shown with no sign of trouble is said to pass. Only a test runner is never silent. */
function fromRun(command: string, output: string[]): Shown[] {
  const report = readTestOutput(output);
  const summary = report?.summary.findLast((line) => !line.startsWith('BUILD'));
  const isCalm = !output.some((line) => TROUBLE.test(line));
  const passes = (kind: CheckKind): boolean =>
    kind === 'tests'
      ? !report && isCalm && output.some((line) => SUCCESS.test(line))
      : (readSigns(kind, output)?.outcome ?? (isCalm ? 'passed' : 'failed')) === 'passed';
  const implied = !output.some((line) => SUCCESS.test(line)) || isGuessed(command);
  const hasFailed = report !== undefined && report.outcome !== 'passed';
  return [
    ...(summary && !hasFailed ? [{ kind: 'tests', count: report?.passed, text: summary } as const] : []),
    ...checksIn(command)
      .filter(passes)
      .map((kind) => ({ kind, text: command, implied })),
    ...output.flatMap(fromLine).filter(({ kind }) => kind !== 'tests' || !report),
  ];
}

export function pastedAssertions(block: string, leadIn: string): Shown[] {
  if (HYPOTHETICAL.test(leadIn) || (leadIn.endsWith(':') && !isAsserted(leadIn, leadIn.length - 1))) return [];
  const runs = runsIn(outputLines(block));
  // Commands with no output at all are instructions.
  if (runs.every(({ output }) => output.length === 0)) return [];
  return runs.flatMap(({ command, output }) => fromRun(command, output));
}
