// Runs one bash line in the sandbox, and records how it ended and what it printed.
import { delimiter, dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { UserError } from '../../schema/errors.ts';
import type { Limit, Observation, Script } from '../../schema/experiment.ts';
import { oneLine, printable } from '../../schema/text.ts';
import { runProcess } from '../../system/process.ts';
import type { Access } from './access.ts';
import type { Copy } from './copy.ts';
import { confined } from './sandbox.ts';
import { watchProcesses } from './watch.ts';

const MAX_OUTPUT_BYTES = 2_000_000;
const MAX_FILE_KILOBYTES = 1_000_000;
const KEPT_HEAD = 6000;
const KEPT_TAIL = 10_000;

/** Printed before the command, to tell a sandbox that did not start from a command that failed. */
const STARTED = 'started';

const QUIET_AND_OFFLINE = {
  LANG: process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8',
  TZ: 'UTC',
  CI: '1',
  NO_COLOR: '1',
  PYTHONUNBUFFERED: '1',
  PYTHONHASHSEED: '0',
  npm_config_offline: 'true',
  npm_config_update_notifier: 'false',
  UV_OFFLINE: '1',
  UV_NO_SYNC: '1',
  GOPROXY: 'off',
  CARGO_NET_OFFLINE: 'true',
};

const quoted = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;

function lineFor(command: string, scratch: string, access: Required<Access>): string {
  const env = {
    ...QUIET_AND_OFFLINE,
    ...access.env,
    PATH: access.path.join(delimiter),
    HOME: join(scratch, 'home'),
    TMPDIR: join(scratch, 'tmp'),
  };
  const variables = Object.entries(env).map(([name, value]) => quoted(`${name}=${value}`));
  const start = `exec /usr/bin/env -i ${variables.join(' ')} "$BASH" --norc -o pipefail -c ${quoted(command)} bash`;
  return `ulimit -c 0; ulimit -f ${MAX_FILE_KILOBYTES}; echo ${STARTED}; ${start} 2>&1`;
}

/** Paths that differ from run to run get fixed names, and the middle of a long output is left out. */
function recorded(output: string, { root, folder }: Copy): string {
  const text = printable(stripVTControlCharacters(output))
    .replaceAll(folder, '/project')
    .replaceAll(dirname(folder), '/sandbox')
    .replaceAll(`${root}/`, '/project/')
    .replaceAll(`${encodeURI(root)}/`, '/project/');
  if (text.length <= KEPT_HEAD + KEPT_TAIL) return text;
  return `${text.slice(0, KEPT_HEAD)}\n[…]\n${text.slice(-KEPT_TAIL)}`;
}

/** The copy's parent folder, with its `home` and `tmp`, is all that the command can write. */
export async function execute(
  { command, seconds }: Pick<Script, 'command' | 'seconds'>,
  copy: Copy,
  access: Required<Access>,
): Promise<Observation> {
  const scratch = dirname(copy.folder);
  const program = await confined(lineFor(command, scratch, access), scratch, copy.root, access);
  const abort = new AbortController();
  const stop = (limit: Limit): void => abort.abort(limit);
  let endWatch = (): void => {};
  let bytes = 0;
  const result = await runProcess(program, {
    cwd: copy.folder,
    timeoutMs: seconds * 1000,
    // The sandbox's first process shows its environment to the command.
    env: { PATH: '/usr/bin:/bin' },
    isolatedEnv: true,
    signal: abort.signal,
    onStart(pid, stdout) {
      endWatch = watchProcesses(pid, stop);
      stdout.on('data', (chunk: Buffer) => {
        bytes += chunk.length;
        if (bytes > MAX_OUTPUT_BYTES) stop('output');
      });
    },
  });
  endWatch();

  if (!result.stdout.startsWith(STARTED))
    throw new UserError(`The sandbox did not start: ${oneLine(result.stderr || `it ${result.failure}`, 300)}`);
  const output = recorded(result.stdout.slice(STARTED.length + 1, MAX_OUTPUT_BYTES), copy);
  const stoppedBy = result.timedOut ? 'time' : (abort.signal.reason as Limit | undefined);
  return stoppedBy ? { exitCode: null, stoppedBy, output } : { exitCode: result.exitCode ?? 128, output };
}
