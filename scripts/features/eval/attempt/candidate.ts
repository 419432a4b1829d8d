import { mkdirSync } from 'node:fs';
import { accountCure, causeOf, findHost } from '../../../run/drivers/agent.ts';
import type { Trace } from '../../../run/drivers/hosts/host.ts';
import type { HostName } from '../../../run/drivers/hosts/index.ts';
import { runHost } from '../../../run/drivers/hosts/session.ts';

export interface Trial {
  prompt: string;
  workspace: string;
  /** A folder that does not exist yet, outside the workspace. */
  settings: string;
  files: string[];
  skill?: { name: string; path: string };
  timeoutMs: number;
}

/** What an agent made of a case. */
export interface Performance extends Trace {
  answer: string;
  /** Whether `steps` holds its tool calls; a command may give its answer alone. */
  traced: boolean;
  /** The skills that a transcript shows as loaded, by a tool or by the user's command. */
  loaded?: string[];
  costUsd?: number;
  seconds?: number;
}

/** A `cure` means that no further case would run either. */
export interface Breakdown extends Partial<Trace> {
  failure: string;
  cure?: string;
}

/** The agent under test. */
export interface Candidate {
  name: string;
  /** Where in a workspace it looks for skills. */
  skillsFolder: string;
  perform(trial: Trial): Promise<Performance | Breakdown>;
}

/** These would tell a session where the project, and so the skill, lies. */
export function environmentIn(workspace: string): Record<string, string | undefined> {
  const telling = Object.keys(process.env).filter((name) =>
    /^(?:OLDPWD|INIT_CWD|CLAUDE_PROJECT_DIR|npm_(?:package_json|config_local_prefix))$/.test(name),
  );
  return { ...Object.fromEntries(telling.map((name) => [name, undefined])), PWD: workspace };
}

export async function hostCandidate(name: HostName, model: string | undefined, web: boolean): Promise<Candidate> {
  const { host, program } = await findHost(name, 'Running the cases with');
  return {
    name: model ?? name,
    skillsFolder: host.skillsFolder,
    async perform({ prompt, workspace, settings, timeoutMs }): Promise<Performance | Breakdown> {
      mkdirSync(settings);
      const launch = host.equip({ prompt, web }, { program, folder: settings });
      const env = { ...environmentIn(workspace), ...launch.env };
      const session = await runHost(host, { ...launch, env }, { program, cwd: workspace, model, timeoutMs });
      const trace = host.trace(session.events);
      if (!session.error && !session.process.failure && (session.answer !== undefined || trace.steps.length > 0))
        return { ...trace, answer: String(session.answer ?? ''), traced: true, costUsd: session.costUsd };
      const failure = `${host.title} ${causeOf(session)}`;
      return { ...trace, failure, cure: accountCure(failure, host) };
    },
  };
}
