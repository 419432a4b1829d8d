import type { ProcessResult } from '../../../system/process.ts';

export type JsonSchema = Record<string, unknown>;

/** The name under which a host knows our MCP server. */
export const SERVER_NAME = 'corroborate';

/** Hosts find the user's skills in `~/.agents`, whatever home they are given for their settings. */
export const homeAt = (folder: string): Launch['env'] => ({ HOME: folder, USERPROFILE: folder });

/** One question for an agent that may see and do nothing else. */
export interface Job {
  instructions: string;
  prompt: string;
  answerSchema: JsonSchema;
  /** Absent for a role that reads nothing beyond its packet. */
  server?: { command: string; args: string[]; env: Record<string, string>; tools: string[] };
  webSearch: boolean;
  maxTurns?: number;
}

/** What a start adds to the host's own `args`. Long text goes in `input` or a file: Windows limits a command line. */
export interface Launch {
  args: string[];
  env: Record<string, string | undefined>;
  input: string;
}

/** What a host's events say of its session. */
export interface Ending {
  /** The agent's last word: data where the host enforced a schema, else text. */
  answer?: unknown;
  error?: string;
  costUsd?: number;
}

/** A user's request, for an agent that has its usual tools in the folder where it starts. */
export interface UserRequest {
  prompt: string;
  /** Whether it may use its web tools. */
  web: boolean;
}

/** A shell line is `Bash`, a new file `Write`, a changed one `Edit` and a skill `Skill`, whatever the host calls them. */
export interface ToolStep {
  tool: string;
  input: Record<string, unknown>;
  output: string;
  failed: boolean;
}
export type Step = { said: string } | ToolStep;

/** What an agent did in a session. */
export interface Trace {
  steps: Step[];
  tokens?: number;
  model?: string;
  /** The skills that it was offered, where the host says. */
  skills?: string[];
}

/** `folder` is for the session's settings. */
export interface Place {
  program: string;
  folder: string;
}

/** A coding agent that can run without a terminal. Each takes `--model=NAME`, and its prompt on stdin. */
export interface Host<Event = unknown> {
  title: string;
  npmPackage: string;
  /** The cure when it is signed out. */
  signIn: string;
  /** Runs any one session, and prints its events as lines of JSON. */
  args: string[];
  /** Takes away all but the job's own tools, and all of the user's instructions and hooks. */
  confine(job: Job, place: Place): Promise<Launch>;
  /** Leaves it its tools and the skills of its working folder, and takes away the user's own skills, instructions and hooks. */
  equip(userRequest: UserRequest, place: Place): Launch;
  /** Where in its working folder it looks for skills. */
  skillsFolder: string;
  read(events: Event[]): Ending;
  trace(events: Event[]): Trace;
}

export interface HostSession<Event = unknown> extends Ending {
  events: Event[];
  process: ProcessResult;
}
