import { asObject, asString, parseJson } from '../../../sources/transcripts/json.ts';

const MAX_LINE_CHARACTERS = 400;
// biome-ignore lint/suspicious/noControlCharactersInRegex: colour codes start with an escape
const COLOUR = /\u001b\[[\d;?]{0,30}[a-zA-Z]/g;
/** What turbo, pnpm, docker compose, concurrently and a file viewer put before each line. */
const PREFIX =
  /^(?:[\w@./-]{1,80}(?::[\w:-]{1,40}| (?:test|lint|build|typecheck)[\w:-]{0,30}):(?= |$)|[\w.-]{1,60}-\d +\||\[(?:\d+|[a-z][\w:-]{0,30})\]|\d+[\t→])/;

const GO_EVENT = /^\{"Time":"[^"]+","Action":"(?:build-)?output",/;

/** The summary that jest and vitest would have printed without `--json`. */
function jestSummary(line: string): string {
  const count = (key: string): number => Number(new RegExp(`"num${key}":(\\d+)`).exec(line)?.[1] ?? 0);
  const failed = count('FailedTests') || count('FailedTestSuites');
  return `Tests: ${failed} failed, ${count('PendingTests')} skipped, ${count('PassedTests')} passed`;
}

/** A line of a JSON reporter, as the runner's usual words. `go test -json` wraps each line in an event. */
function unwrapped(line: string): string {
  if (!line.startsWith('{"')) return line;
  if (GO_EVENT.test(line)) return asString(asObject(parseJson(line)).Output) || line;
  if (/^\{"num(?:Failed|Total)TestSuites":/.test(line)) return jestSummary(line);
  return /"summary_line":"([^"]+)"\}\s*$/.exec(line.slice(-MAX_LINE_CHARACTERS))?.[1] ?? line;
}

/** A tool's output as trimmed lines without colour or prefixes. Long lines are cut, which bounds every pattern. */
export function outputLines(output: string): string[] {
  const lines: string[] = [];
  for (const raw of output.split(/[\r\n]+/)) {
    const line = unwrapped(raw)
      .slice(0, 4 * MAX_LINE_CHARACTERS)
      .replace(COLOUR, '')
      .trim()
      .slice(0, MAX_LINE_CHARACTERS);
    // A compiler's `file.ts:3:1:` looks like a prefix, and is the very thing that is looked for.
    const bare = /^\S+?:\d+:/.test(line) ? line : line.replace(PREFIX, '').trim();
    if (bare) lines.push(bare);
  }
  return lines;
}
