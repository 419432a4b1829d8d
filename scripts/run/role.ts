import type * as z from 'zod';
import type { Reach, RunSources } from './sources.ts';

/** `value` is what passed. With `problems` the answer goes back, and the value is kept in case no better one comes. */
export interface Checked<Value> {
  problems: string[];
  value?: Value;
}

export interface CheckContext<Value> {
  sources: RunSources;
  reach: Reach;
  /** What passed in earlier tries. */
  kept: Value | undefined;
}

/** One part of a task that is judged on its own, such as one claim of a batch. */
export interface Item {
  id: string;
  /** Everything that the item's result depends on. */
  key: unknown;
  lifetimeMs: number;
}

/** A kind of task. Its prompt is `agents/<name>.md`. Inputs and values are JSON data. */
export interface Role<Input = unknown, Answer = unknown, Value = unknown> {
  name: string;
  answer: z.ZodType<Answer>;
  /** All that the agent sees of the input. */
  packet(input: Input, kept: Value | undefined, sources: RunSources): Record<string, unknown>;
  /** The only way from a model's answer into a run. */
  check(answer: Answer, input: Input, context: CheckContext<Value>): Checked<Value> | Promise<Checked<Value>>;
  /** What the agent's tools and evidence may read; nothing when absent. */
  reach?(input: Input): Reach;
  /** For a role whose value is a record by item id: each item is kept and cached on its own. */
  items?(input: Input): Item[];
  /** Of the cached items, those that still hold, where a result depends on more than its key could know. */
  stillHolding?(cached: Value, input: Input, sources: RunSources): Value;
  /** Its workflow gives what it leaves open to other roles. */
  hasFallback?: boolean;
  /** How many times `--agent-timeout` a host's agent gets, where a task is that much larger than the usual one. */
  timeFactor?: number;
  /** Caches whole answers. One is reused when it passes `check` again, and `basis` of its value is what it was. */
  memory?: {
    lifetimeMs(input: Input, value: Value): number;
    key?(input: Input): unknown;
    basis?(value: Value): unknown;
  };
}
