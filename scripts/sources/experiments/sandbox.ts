// The command line that confines a command, from @anthropic-ai/sandbox-runtime.
// Its SandboxManager starts a proxy and always opens the host's /tmp/claude, so each system's own wrapper is called.
import { existsSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { messageOf, UserError } from '../../schema/errors.ts';
import { cacheHome } from '../../system/cache.ts';
import { realPath } from '../../system/paths.ts';
import { findProgram } from '../../system/program.ts';
import type { Access } from './access.ts';

const MACOS_DEVICES = ['/dev/null', '/dev/stdout', '/dev/stderr', '/dev/fd', '/dev/dtracehelper'];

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

interface Rules {
  command: string;
  binShell: string;
  needsNetworkRestriction: boolean;
  readConfig: { denyOnly: string[]; allowWithinDeny: string[] };
}

async function wrapForLinux(rules: Rules, scratch: string): Promise<string> {
  const library = await import('@anthropic-ai/sandbox-runtime/dist/sandbox/linux-sandbox-utils.js');
  return library.wrapCommandWithSandboxLinux({
    ...rules,
    writeConfig: { allowOnly: [scratch], denyWithinAllow: [] },
    // Test runners talk to their workers over sockets. The folders that hold other programs' sockets are closed.
    allowAllUnixSockets: true,
    bwrapPath: findProgram('bwrap'),
    // It would search our working folder for files to protect, and all of that is closed.
    ripgrepConfig: { command: rules.binShell, args: ['-c', ':'] },
  });
}

async function wrapForMacos(rules: Rules, scratch: string): Promise<string> {
  const library = await import('@anthropic-ai/sandbox-runtime/dist/sandbox/macos-sandbox-utils.js');
  return library.wrapCommandWithSandboxMacOS({
    ...rules,
    writeConfig: { allowOnly: [scratch, ...MACOS_DEVICES], denyWithinAllow: [] },
    allowUnixSockets: [scratch],
  });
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
  const closed = [root, homedir(), tmpdir(), cacheHome(), '/sys', ...access.deny];
  const readConfig = {
    denyOnly: ['/', ...existing(closed).map(realPath)],
    allowWithinDeny: [...new Set([scratch, ...readable])].filter((path) => !GLOB.test(path)),
  };
  const rules = { command: line, binShell: bash, needsNetworkRestriction: true, readConfig };
  try {
    const wrap = process.platform === 'linux' ? wrapForLinux : wrapForMacos;
    return [bash, '--norc', '-c', await wrap(rules, scratch)];
  } catch (error) {
    throw new UserError(`The sandbox could not be set up: ${messageOf(error)}`);
  }
}
