/** Acceptance checks in their one spelling, as JSON data. `read/` makes them from YAML, and `run/` carries them out. */

export interface Expression {
  source: string;
  flags: string;
}

export interface TextTest {
  /** Which text: `stdout`, `body`, `header NAME`, `element SELECTOR` and so on. */
  subject: string;
  kind: 'equals' | 'contains' | 'matches';
  /** As the user wrote it. */
  value: string;
  negated: boolean;
  /** Decides in place of `value`, when present. */
  expression?: Expression;
}

/** The exit codes or HTTP statuses that pass. */
export interface Codes {
  label: string;
  values: number[];
  negated?: boolean;
}

export interface CommandCheck {
  type: 'command';
  run: string;
  cwd: string;
  env: Record<string, string>;
  stdin: string;
  exit: Codes;
  tests: TextTest[];
}

export interface FileCheck {
  type: 'file-exists' | 'file-not-exists' | 'file-contains' | 'file-not-contains';
  path: string;
  tests: TextTest[];
}

export interface HttpCheck {
  type: 'http';
  url: string;
  method: string;
  headers: Record<string, string>;
  body?: string;
  follow: boolean;
  status: Codes;
  /** What the reply's JSON must include. */
  json?: unknown;
  tests: TextTest[];
}

export interface PageExpectation {
  action: 'expect';
  status?: Codes;
  elements: { selector: string; visible: boolean }[];
  tests: TextTest[];
}

export type Action = 'goto' | 'click' | 'hover' | 'check' | 'uncheck' | 'fill' | 'select' | 'press' | 'wait' | 'pause';
export type Step = { action: Action | 'screenshot'; target: string; value?: string } | PageExpectation;

export interface BrowserCheck {
  type: 'browser';
  steps: Step[];
}

export interface AgentCheck {
  type: 'agent';
  prompt: string;
}

export type ValueTest =
  | { kind: 'equals' | 'contains'; value: unknown }
  | { kind: 'matches'; value: string; expression: Expression }
  /** An empty `value` of `throws` takes any error. */
  | { kind: 'throws' | 'type'; value: string };

export interface Scenario {
  type: 'scenario';
  /** From the project's root. */
  file: string;
  /** An export, or a dotted path to a function below one. */
  symbol: string;
  args: unknown[];
  kwargs: Record<string, unknown>;
  tests: ValueTest[];
}

export type CheckBody = CommandCheck | FileCheck | HttpCheck | BrowserCheck | AgentCheck | Scenario;

export type Check<Body extends CheckBody = CheckBody> = Body & {
  name?: string;
  timeoutMs?: number;
  /** The files that the check is about, where its type does not say. */
  files: string[];
};

/** The project's own server, which runs while the checks need it. */
export interface Server {
  run: string;
  url: string;
  env: Record<string, string>;
  /** How long it may take to listen. */
  timeoutMs: number;
}

const DEFAULT_TIMEOUT_MS = 30_000;
const COMMAND_TIMEOUT_MS = 300_000;

export function timeLimitOf(check: Check): number {
  return check.timeoutMs ?? (check.type === 'command' ? COMMAND_TIMEOUT_MS : DEFAULT_TIMEOUT_MS);
}

export function isPython({ file }: Scenario): boolean {
  return file.endsWith('.py');
}
