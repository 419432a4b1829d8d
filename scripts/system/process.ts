import type { Readable } from 'node:stream';
import { findProgram } from './program.ts';

export interface ProcessOptions {
  cwd: string;
  timeoutMs: number;
  /** Added to this process's environment, or all of it with `isolatedEnv`. */
  env?: Record<string, string | undefined>;
  isolatedEnv?: boolean;
  input?: string;
  /** Stops it, and all that it started. */
  signal?: AbortSignal;
  /** For a caller that watches it while it runs. */
  onStart?(pid: number, stdout: Readable): void;
}

export interface ProcessResult {
  stdout: string;
  stderr: string;
  exitCode: number | undefined;
  timedOut: boolean;
  /** Absent on success; else the end of a sentence, such as "exited with code 1: no such file". */
  failure?: string;
}

const MAX_OUTPUT_BYTES = 50_000_000;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const running = new Set<() => void>();

function stopAll(): void {
  for (const stop of running) stop();
}

/** Children lead their own process groups, so the terminal's Ctrl-C does not reach them. */
function onSignal(signal: NodeJS.Signals): void {
  stopAll();
  watchSignals('off');
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

function watchSignals(action: 'on' | 'off'): void {
  process[action]('exit', stopAll);
  for (const signal of SIGNALS) process[action](signal, onSignal);
}

/**
 * Runs a shell line (a string) or a program with arguments (an array), and never throws.
 * At the time limit, and when it ends, all that it started is stopped with it.
 */
export async function runProcess(command: string | string[], options: ProcessOptions): Promise<ProcessResult> {
  const { execa, execaSync } = await import('execa');
  const [name = '', ...args] = typeof command === 'string' ? [command] : command;
  // Windows would look in `cwd` first, where the project can keep a program of that name.
  const file = typeof command === 'string' || /[\\/]/.test(name) ? name : findProgram(name);
  if (file === undefined)
    return {
      stdout: '',
      stderr: '',
      exitCode: undefined,
      timedOut: false,
      failure: `could not be run: ${name} is not on PATH`,
    };
  const isWindows = process.platform === 'win32';
  const child = execa(file, args, {
    shell: typeof command === 'string',
    cwd: options.cwd,
    env: options.env,
    extendEnv: !options.isolatedEnv,
    input: options.input ?? '',
    detached: !isWindows,
    maxBuffer: MAX_OUTPUT_BYTES,
    reject: false,
  });

  const stop = (): void => {
    try {
      if (isWindows)
        execaSync(`${process.env.SystemRoot}\\System32\\taskkill.exe`, ['/pid', String(child.pid), '/t', '/f']);
      else if (child.pid) process.kill(-child.pid, 'SIGKILL');
    } catch {
      // It has already ended.
    }
  };
  let timedOut = false;
  const timer = setTimeout(() => {
    timedOut = true;
    stop();
  }, options.timeoutMs);
  if (running.size === 0) watchSignals('on');
  running.add(stop);
  options.signal?.addEventListener('abort', stop);
  if (child.pid) options.onStart?.(child.pid, child.stdout);
  // Something left running in the background would hold the output open.
  if (!isWindows) child.once?.('exit', stop);

  const { stdout = '', stderr = '', exitCode, failed, signal, originalMessage, isMaxBuffer } = await child;
  clearTimeout(timer);
  running.delete(stop);
  options.signal?.removeEventListener('abort', stop);
  if (running.size === 0) watchSignals('off');

  const result = { stdout, stderr, exitCode, timedOut };
  if (timedOut) return { ...result, failure: `did not end within ${options.timeoutMs / 1000} s` };
  if (!failed) return result;
  if (isMaxBuffer) return { ...result, failure: `printed more than ${MAX_OUTPUT_BYTES / 1e6} MB` };
  if (signal) return { ...result, failure: `was stopped by ${signal}` };
  if (!exitCode) return { ...result, failure: `could not be run: ${originalMessage}` };
  const lines = stderr.split('\n').filter((line) => /\S/.test(line) && !/^\s+at /.test(line));
  const cause = (lines.find((line) => /^\w*error\b/i.test(line)) ?? lines.at(-1))?.trim().slice(0, 300);
  return { ...result, failure: `exited with code ${exitCode}${cause ? `: ${cause}` : ''}` };
}
