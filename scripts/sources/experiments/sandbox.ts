// The command line that confines a command, from @anthropic-ai/sandbox-runtime.
import { existsSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { messageOf, UserError } from '../../schema/errors.ts';
import { cacheHome } from '../../system/cache.ts';
import { realPath } from '../../system/paths.ts';
import { findProgram } from '../../system/program.ts';
import type { Access } from './access.ts';

/** The library keeps these open for writing, and the host's own commands use them. */
const SHARED_TEMP = ['/tmp/claude', '/private/tmp/claude'];

/** The library would read a path with one of these as a pattern. */
const GLOB = /[*?[\]]/;

/** Why there can be no sandbox here, as far as that shows without starting one. */
export function missingPart(): string | undefined {
  if (process.platform !== 'linux' && process.platform !== 'darwin')
    return 'The sandbox needs Linux or macOS. On Windows, use WSL 2.';
  if (process.platform === 'linux' && !findProgram('bwrap'))
    return 'The sandbox needs bubblewrap, and `bwrap` is not on PATH. Install it: apt install bubblewrap';
  return findProgram('bash') ? undefined : 'The sandbox needs bash, which is not on PATH. Install it.';
}

/** A program and its arguments that run the bash line with no network, writing only in `scratch`. */
export async function confined(
  line: string,
  scratch: string,
  root: string,
  access: Required<Access>,
): Promise<string[]> {
  const missing = missingPart();
  if (missing) throw new UserError(missing);
  const bash = realPath(findProgram('bash') as string);
  const existing = (paths: string[]): string[] => paths.filter((path) => existsSync(path));
  const readable = existing([bash, ...access.read]).flatMap((path) => [path, realPath(path)]);
  // These are closed by name too, in case one lies in a system folder.
  const closed = [root, homedir(), tmpdir(), cacheHome(), ...SHARED_TEMP, ...access.deny];
  const filesystem = {
    denyRead: ['/', ...existing(closed).map(realPath)],
    allowRead: [...new Set(readable)].filter((path) => !GLOB.test(path)),
    allowWrite: [scratch],
    denyWrite: existing(SHARED_TEMP),
  };
  // Test runners talk to their workers over sockets. On Linux the sandbox shows no folder that holds another's socket.
  const sockets = process.platform === 'linux' ? { allowAllUnixSockets: true } : { allowUnixSockets: [scratch] };
  try {
    const { SandboxManager } = await import('@anthropic-ai/sandbox-runtime');
    // Without `initialize` no proxy is started, so nothing at all leads out.
    SandboxManager.updateConfig({
      network: { allowedDomains: [], deniedDomains: [], ...sockets },
      filesystem,
      bwrapPath: findProgram('bwrap'),
      // Its search is for files to protect in our working folder, all of which is closed.
      ripgrep: { command: bash, args: ['-c', ':'] },
    });
    return [bash, '--norc', '-c', await SandboxManager.wrapWithSandbox(line, bash, { filesystem })];
  } catch (error) {
    throw new UserError(`The sandbox could not be set up: ${messageOf(error)}`);
  }
}
