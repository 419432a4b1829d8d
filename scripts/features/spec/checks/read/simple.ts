import { UserError } from '../../../../schema/errors.ts';
import type { AgentCheck, CommandCheck, FileCheck, TextTest } from '../check.ts';
import { type Subjects, takeCodes, takeExpect, takeIgnoreCase, takeTests } from './expectations.ts';
import type { Fields } from './fields.ts';

const OUTPUTS: Subjects = { stdout: 'stdout', stderr: 'stderr', output: 'output', '': 'output' };
const BARE_CODE = /^(?:\d+|success|pass|passes|fail|fails|failure|non-?zero)$/i;

export function readCommand(fields: Fields, env: Record<string, string>): CommandCheck {
  const run = fields.need('run', 'command', 'cmd', 'script', 'exec');
  const cwd = fields.text('cwd', 'dir', 'working_directory', 'working_dir', 'workdir') ?? '.';
  const given = {
    cwd,
    env: { ...env, ...fields.table('env', 'environment') },
    stdin: fields.text('stdin', 'input') ?? '',
  };
  const all = [fields, ...takeExpect(fields, (text) => (BARE_CODE.test(text) ? 'exit_code' : 'contains'))];
  const exit = takeCodes(all, 'exit_code', 'exit', 'code', 'exit_status', 'status', 'return_code');
  const tests = takeAllTests(all, OUTPUTS);
  for (const part of all)
    part.finish('run, cwd, env, stdin, timeout, exit_code, or a test of stdout, stderr or output');
  return { type: 'command', run, ...given, exit: exit ?? { label: '0', values: [0] }, tests };
}

/** The tests of a check and of its `expect`, which follows the check's `ignore_case`. */
export function takeAllTests(all: Fields[], subjects: Subjects): TextTest[] {
  const ignoreCase = all[0] && takeIgnoreCase(all[0]);
  return all.flatMap((part) => takeTests(part, subjects, ignoreCase));
}

/** `regex: true` and `regex: false` say how to read the text beside them. */
function applyRegexFlag(fields: Fields): void {
  const given = fields.take('regex', 'is_regex');
  if (given === undefined) return;
  if (typeof given !== 'boolean') fields.add({ regex: given });
  else fields.add({ [given ? 'matches' : 'contains']: fields.take('pattern', 'contains', 'text', 'value') ?? null });
}

export function readFile(fields: Fields, type: FileCheck['type']): FileCheck {
  const path = fields.need('path', 'file', 'glob', 'filename', 'file_path', 'target').trim().replaceAll('\\', '/');
  if (type === 'file-exists' || type === 'file-not-exists') {
    fields.finish('path');
    return { type, path, tests: [] };
  }
  applyRegexFlag(fields);
  const all = [fields, ...takeExpect(fields, () => 'contains')];
  const tests = takeAllTests(all, { '': 'file' });
  for (const part of all) part.finish('path, and contains, pattern or matches');
  if (tests.length === 0) throw new UserError(`Add "contains", "pattern" or "matches" to the ${type} check`);
  return { type, path, tests: type === 'file-contains' ? tests : tests.map((test) => ({ ...test, negated: true })) };
}

const PROMPT = ['prompt', 'criteria', 'criterion', 'rubric', 'instructions', 'question', 'claim', 'check', 'task'];

export function readAgent(fields: Fields, description: string | undefined): AgentCheck {
  const prompt =
    [...PROMPT, 'assert', 'expect']
      .flatMap((key) => fields.texts(key))
      .join('\n')
      .trim() || description;
  fields.finish(
    'prompt and files. The agent only reads code: put what needs a page or a command in a check of its own',
  );
  if (!prompt) throw new UserError('Add "prompt" to the agent check');
  return { type: 'agent', prompt };
}
