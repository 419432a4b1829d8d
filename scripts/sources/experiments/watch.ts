// Holds a command, and all that it starts, to the limits on memory and processes.
import { readdirSync, readFileSync } from 'node:fs';
import type { Limit } from '../../schema/experiment.ts';
import { runProcess } from '../../system/process.ts';

const MAX_PROCESSES = 256;
const DEFAULT_MEGABYTES = 4096;
const INTERVAL_MS = 200;

interface Process {
  pid: number;
  parent: number;
  kilobytes: number;
}

function readProcess(pid: string): Process[] {
  try {
    const status = readFileSync(`/proc/${pid}/status`, 'utf8');
    const field = (name: string): number => Number(new RegExp(`^${name}:\\s+(\\d+)`, 'm').exec(status)?.[1] ?? 0);
    return [{ pid: Number(pid), parent: field('PPid'), kilobytes: field('VmRSS') + field('VmSwap') }];
  } catch {
    // It has just ended.
    return [];
  }
}

async function listProcesses(): Promise<Process[]> {
  if (process.platform === 'linux')
    return readdirSync('/proc').flatMap((name) => (/^\d+$/.test(name) ? readProcess(name) : []));
  const { stdout } = await runProcess(['/bin/ps', '-A', '-o', 'pid=,ppid=,rss='], { cwd: '/', timeoutMs: 5000 });
  return stdout.split('\n').map((line) => {
    const [pid = 0, parent = 0, kilobytes = 0] = line.trim().split(/\s+/).map(Number);
    return { pid, parent, kilobytes };
  });
}

/** Those of `known` that still run, and all their descendants. */
function familyOf(known: Set<number>, all: Process[]): Process[] {
  const family = new Set(all.filter(({ pid }) => known.has(pid)));
  for (const { pid } of family) for (const other of all) if (other.parent === pid) family.add(other);
  return [...family];
}

/** Calls `stop` when a limit is passed. The function that it returns ends the watch, once the command has ended. */
export function watchProcesses(first: number, stop: (limit: Limit) => void): () => void {
  const megabytes = Number(process.env.CORROBORATE_EXPERIMENT_MEMORY_MB) || DEFAULT_MEGABYTES;
  let known = new Set([first]);
  const timer = setInterval(async () => {
    const family = familyOf(known, await listProcesses());
    known = new Set(family.map(({ pid }) => pid));
    if (family.length > MAX_PROCESSES) stop('processes');
    if (family.reduce((sum, { kilobytes }) => sum + kilobytes, 0) > megabytes * 1024) stop('memory');
  }, INTERVAL_MS);
  return () => {
    clearInterval(timer);
    // On Linux they end with the sandbox's process namespace. macOS has none, and one may have left the process group.
    if (process.platform === 'linux') return;
    for (const pid of known) {
      try {
        process.kill(pid, 'SIGKILL');
      } catch {
        // It has already ended.
      }
    }
  };
}
