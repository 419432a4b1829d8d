import { oneLine } from '../schema/text.ts';
import { launcherPath } from '../system/package.ts';
import { allow, ask, type HookEvent, type HookReply } from './event.ts';

const RUN = String.raw`\d{8}-[0-9a-f]{6}`;

/** What the orchestrator runs after the turn in which the user allowed the run. None starts a program or edits a file. */
const STEPS = [
  `next ${RUN}(?: --idle)?`,
  `report ${RUN}(?: --(?:full|fail-on never|format (?:text|markdown|json)))*`,
  `fix ${RUN}`,
  'runs',
];
const STEP = new RegExp(`^(?:${STEPS.join('|')})$`);

function launcherPaths(): string[] {
  const root = process.env.CLAUDE_PLUGIN_ROOT;
  const paths = [launcherPath(), ...(root ? [`${root}/scripts/launch.mjs`] : [])];
  if (process.platform === 'win32') paths.push(...paths.map((path) => path.replaceAll('\\', '/')));
  return paths;
}

/** The ways to write the launcher's path in which the shell reads it as that path and nothing else. */
function launcherSpellings(): string[] {
  return launcherPaths().flatMap((path) => [
    ...(/["$`]|\\\\/.test(path) ? [] : [`"${path}"`]),
    ...(path.includes("'") ? [] : [`'${path}'`]),
    ...(/^[\w/.@+-]+$/.test(path) ? [path] : []),
  ]);
}

/** A copied run's tasks and report are its author's words, so only the user takes one up. */
async function isCopied(step: string, cwd: string): Promise<boolean> {
  const { openRun } = await import('../run/store.ts');
  try {
    return openRun(cwd, step.split(' ')[1] ?? '').foreign;
  } catch {
    // The step names no run, or will itself say what is wrong with it.
    return false;
  }
}

/** A command's grant covers any arguments, so what it was not meant for is put to the user. */
async function describeExcess(line: string, event: HookEvent): Promise<string | undefined> {
  const [{ splitCommands }, { excessesOf }] = await Promise.all([import('./shell-words.ts'), import('./grant.ts')]);
  const commands = splitCommands(line);
  if (!commands) return 'a line with an open quote or an expanded here-document';
  const excesses = commands.flatMap((words) => {
    const at = words.findIndex(({ text }) => launcherPaths().some((path) => text.includes(path)));
    return at === -1 ? [] : excessesOf(words.slice(at + 1), event.cwd);
  });
  const mayBeTyped = !event.agent_id && excesses.some(({ word }) => word);
  const typed = mayBeTyped ? await (await import('./request.ts')).typedWords(event) : [];
  const open = excesses.filter(({ word }) => !word || !typed.includes(word));
  const named = open.toSorted((a, b) => Number(Boolean(b.leads)) - Number(Boolean(a.leads))).map(({ what }) => what);
  return [...new Set(named)].join(' or ') || undefined;
}

/** Before a shell line that names the launcher: allows a line that is exactly one of the steps. */
export async function handle(event: HookEvent): Promise<HookReply> {
  const { cwd, tool_input = {}, permission_mode } = event;
  const line = String(tool_input.command);
  const start = launcherSpellings()
    .map((path) => `node ${path} `)
    .find((words) => line.startsWith(words));
  const step = start && line.slice(start.length);
  if (step && STEP.test(step))
    return tool_input.dangerouslyDisableSandbox || (await isCopied(step, cwd)) ? undefined : allow();

  const bare = (text: string): string => text.replace(/\\\n|["'\\]/g, '');
  const isOurs = launcherPaths().some((path) => bare(line).includes(bare(path)));
  if (!isOurs || permission_mode === 'bypassPermissions') return undefined;
  // A hook that fails leaves the line to the command's wildcard.
  const excess = await describeExcess(line, event).catch(() => 'a line that could not be read');
  return excess
    ? ask(oneLine(`Corroborate's commands and skills do not allow ${excess} by themselves.`, 300))
    : undefined;
}
