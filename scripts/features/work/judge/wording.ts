// What a statement says beyond its kind: a tool, a branch, a version, "no warnings".
import type { CheckKind } from '../kinds.ts';

const PUSHED_TO =
  /\bpushed(?: (?:it|them|the|these|my|your|changes?|commits?|fix|work|everything|directly|straight)){0,3} to (?:the )?`?(?:(?:origin|upstream)\/([\w./-]*\w)|(main|master|develop|trunk)(?![\w/-]))/i;
const NO_WARNINGS = /\b(?:no|zero|0|without)(?: any)?(?: errors (?:or|and))? warnings\b/i;

const TOOLS: Partial<Record<CheckKind, string[]>> = {
  lint: ['eslint', 'stylelint', 'prettier', 'ruff', 'flake8', 'pylint', 'black', 'rubocop', 'shellcheck'],
  types: ['tsc', 'mypy', 'pyright'],
};
const VOUCHED = /([\w-]+)`? (?:now |also |is |runs )?(?:pass|clean|succeed|reports no)/g;

/** Whether a statement vouches for one tool by name, and a command is plainly another. */
export function isOtherTool(statement: string, kind: CheckKind, command: string): boolean {
  const [tools = [], text, program = ''] = [TOOLS[kind], statement.toLowerCase(), command.split(' ')[0]];
  const namesOne = [...text.matchAll(VOUCHED)].some(([, name = '']) => tools.includes(name));
  return namesOne && tools.includes(program) && !text.includes(program);
}

export function branchIn(statement: string): string | undefined {
  return PUSHED_TO.exec(statement)?.slice(1).find(Boolean);
}

/** The line of a tool's output that counts warnings, where the statement says that there are none. */
export function deniedWarnings(statement: string, lines: string[]): string | undefined {
  return NO_WARNINGS.test(statement) ? lines.findLast((line) => /\b[1-9]\d* warning/i.test(line)) : undefined;
}

/** The version that follows a package's name, in a statement or a command: `zod@4.1`, `zod==4.1`, "zod v4.1". */
export function versionOf(name: string, text: string): string | undefined {
  const at = text.toLowerCase().indexOf(name.toLowerCase());
  return at === -1 ? undefined : /^`?(?:@v?|==| v)(\d+(?:\.\d+)*)/.exec(text.slice(at + name.length))?.[1];
}
