import type { FileEdit, ToolCall } from './events.ts';
import { asObjects, asString, type Json } from './json.ts';

const SHELL =
  /^(?:bash|sh|powershell|(?:local_|run_)?shell(?:_command)?|(?:run|exec|execute)_(?:terminal_|in_)?(?:command|cmd|terminal|bash)|(?:container\.)?exec|terminal)$/;
const ACTIONS: [RegExp, FileEdit['action']][] = [
  [/^(?:write(?:_?to)?(?:_?file)?|create(?:_?file)?)$/, 'write'],
  [/^(?:(?:multi|notebook)?_?edit(?:_?file)?|(?:str|search)_?replace|replace(?:_\w+)?|insert)$/, 'change'],
  [/^(?:delete|remove)(?:_?file)?$/, 'delete'],
];
const ADDED_TEXT = [
  'new_string',
  'new_str',
  'newString',
  'content',
  'contents',
  'file_text',
  'new_source',
  'code_edit',
];
const PATCH_ACTIONS = { Add: 'create', Update: 'change', Delete: 'delete' } as const;

function firstString(input: Json, ...keys: string[]): string | undefined {
  return keys.map((key) => asString(input[key])).find((value) => value !== undefined);
}

/** A program and its arguments as a shell line. `bash -lc LINE` is the line itself. */
function shellLine(command: unknown): string | undefined {
  if (!Array.isArray(command)) return asString(command);
  const words = command.map(String);
  if (words.length >= 3 && /^(?:-l?c|-Command|\/c)$/i.test(words.at(-2) ?? '') && /sh|cmd/i.test(words[0] ?? ''))
    return words.at(-1);
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(' ');
}

/** The edits of a patch in Codex's format, wherever it stands in the text. */
export function patchEdits(patch: string): FileEdit[] {
  const edits: Required<FileEdit>[] = [];
  for (const line of patch.split(/\r?\n/)) {
    const [, verb, path] = /^\*\*\* (Add|Update|Delete|Move)(?: File| to): (.+)/.exec(line) ?? [];
    const current = edits.at(-1);
    if (path) {
      if (verb === 'Move' && current) current.action = 'delete';
      const action = verb === 'Move' ? 'create' : PATCH_ACTIONS[verb as keyof typeof PATCH_ACTIONS];
      edits.push({ path: path.trim(), action, removed: '', added: '' });
    } else if (current && line.startsWith('+')) current.added += `${line.slice(1)}\n`;
    else if (current && line.startsWith('-')) current.removed += `${line.slice(1)}\n`;
  }
  return edits;
}

function editsOf(tool: string, input: Json): FileEdit[] {
  if (/^(?:apply_?)?patch$/.test(tool)) return patchEdits(firstString(input, 'input', 'patch', 'patchText') ?? '');
  // One tool of this kind does everything, and its `command` says what.
  const verb = /^str_replace_\w*edit/.test(tool) ? String(input.command) : tool;
  const action = ACTIONS.find(([names]) => names.test(verb))?.[1];
  const path = action && firstString(input, 'file_path', 'path', 'target_file', 'notebook_path', 'filePath', 'file');
  if (!action || !path) return [];
  const parts = [input, ...asObjects(input.edits)];
  const joined = (...keys: string[]): string => parts.flatMap((part) => firstString(part, ...keys) ?? []).join('\n');
  const added = joined(...ADDED_TEXT);
  return [{ path, action, added, removed: joined('old_string', 'old_str', 'oldString') }];
}

/** What a call does, in terms that are the same for every host. */
export function interpretCall(name: string, input: Json): Pick<ToolCall, 'command' | 'edits'> {
  const tool = name.toLowerCase().split('__').at(-1) ?? '';
  const command = SHELL.test(tool) ? shellLine(input.command ?? input.cmd) : undefined;
  if (command === undefined) return { edits: editsOf(tool, input) };
  return { command, edits: /apply_?patch/.test(command) ? patchEdits(command.replace(/'?\*\*\* Begin/, '\n$&')) : [] };
}

/** The skill that a call loads: through the host's tool for it, or by reading its file. */
export function skillOf({ name, input, command, edits }: ToolCall): string | undefined {
  if (/^(?:activate_)?skill$/i.test(name)) return firstString(input, 'skill', 'name', 'command');
  const text = command ?? firstString(input, 'file_path', 'path', 'target_file', 'filePath') ?? '';
  if (edits.length > 0 || !text.includes('SKILL.md')) return undefined;
  return /[\\/]([\w.-]{1,64})[\\/]SKILL\.md/.exec(text)?.[1];
}
