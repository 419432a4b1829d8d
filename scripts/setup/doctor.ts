import { findProjectRoot } from '../system/paths.ts';
import type { Check } from './checks/check.ts';
import { checkInstalled } from './checks/installed.ts';
import {
  checkAgents,
  checkBuild,
  checkCache,
  checkChromium,
  checkGit,
  checkNode,
  checkSandbox,
} from './checks/machine.ts';
import { checkRuns, checkSettings } from './checks/project.ts';
import { checkServer } from './checks/server.ts';

/** Every check of the set-up. None changes a file or makes a request. */
export async function diagnose(cwd: string): Promise<Check[]> {
  const root = findProjectRoot(cwd);
  const checks = await Promise.all([
    checkNode(),
    checkBuild(),
    checkCache(),
    checkRuns(root),
    checkSettings(root),
    checkGit(),
    checkChromium(),
    checkSandbox(),
    checkServer(root),
    checkAgents(),
    checkInstalled(cwd),
  ]);
  return checks.flat();
}
