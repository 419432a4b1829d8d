interface Moment {
  /** The line of the file that recorded it. */
  line: number;
  /** Its place in time among all of a transcript's events and results. */
  order: number;
}

interface TimedEvent extends Moment {
  /** Milliseconds since 1970, where the host records it. */
  time?: number;
  /** Set when a subagent, not the main conversation, acted. */
  subagent?: string;
}

/** The oldest layouts mark a subagent's events without saying whose they are. */
export const UNNAMED_SUBAGENT = 'subagent';

export interface Message extends TimedEvent {
  kind: 'message';
  role: 'user' | 'assistant';
  text: string;
}

export interface ToolResult extends Moment {
  /** `rejected`: the call was never carried out. `running`: it went on in the background, and no end is recorded. */
  status: 'ok' | 'failed' | 'rejected' | 'running';
  text: string;
  exitCode?: number;
  /** The file that has the whole output, of a command in the background or one that printed too much. */
  outputFile?: string;
}

export interface FileEdit {
  path: string;
  /** `write` replaces a file that may or may not have been there. */
  action: 'create' | 'write' | 'change' | 'delete';
  removed?: string;
  added?: string;
}

export interface ToolCall extends TimedEvent {
  kind: 'call';
  /** The host's id for the call. */
  id?: string;
  /** The host's own name for the tool; empty for a result whose call is not recorded. */
  name: string;
  input: Record<string, unknown>;
  cwd?: string;
  /** The shell line, if the tool is a shell. */
  command?: string;
  /** What the call sets out to do to files, if the tool is an editor. */
  edits: FileEdit[];
  result?: ToolResult;
  /** The subagent that the call started, once it has ended, as its events name it. */
  launched?: string;
}

export type TranscriptEvent = Message | ToolCall;

export interface Usage {
  /** Cached tokens included. */
  inputTokens: number;
  outputTokens: number;
}

export type Layout = 'claude' | 'codex' | 'copilot' | 'gemini' | 'opencode' | 'flat' | 'markdown';

export interface Transcript {
  layout: Layout;
  events: TranscriptEvent[];
  /** The folder that the agent started in, on the machine where it ran. */
  cwd?: string;
  /** Whether tool results are recorded, so that the absence of one means something. */
  recordsResults: boolean;
  /** The orders at which work was done that is not recorded: a subagent whose file is missing, a summarised past. */
  gaps: number[];
  skills: string[];
  usage?: Usage;
  /** Lines that were not JSON, or were too long. */
  unreadLines: number[];
}
