import type * as z from 'zod';
import type { Results } from '../report/build.ts';
import type { ParsedDocument } from '../schema/document.ts';
import type { Settings } from '../schema/settings.ts';
import type { Cache } from '../system/cache.ts';
import type { Board } from './board.ts';
import type { Role } from './role.ts';
import type { RunSources } from './sources.ts';
import type { RunOptions } from './store.ts';

/** What an operation gets from its caller: the command line, the MCP server or the library. */
export interface Environment {
  cwd: string;
  progress(message: string): void;
  stdin(): Promise<Uint8Array>;
}

export interface RunContext extends Environment {
  root: string;
  /** The run's folder, for a workflow's own artifacts. */
  folder: string;
  options: RunOptions;
  settings: Settings;
  cache: Cache;
  sources: RunSources;
  /** Whether a model will answer tasks. */
  judged: boolean;
  /** Saves a checked document with the run, for the report page and for fixes, and honours its comments. */
  keep(document: Pick<ParsedDocument, 'file' | 'format' | 'text' | 'hash'> & Partial<ParsedDocument>): void;
}

export interface Workflow<Input = unknown, State = unknown> {
  name: string;
  /** The workflow's own arguments. The flags that all workflows share are added to them. */
  input: z.ZodObject & z.ZodType<Input>;
  roles: Role[];
  /** Reads the input and does all that needs no model. The state is JSON data, and never changes. */
  prepare(input: Input, context: RunContext): Promise<State>;
  /** Pure. Asks the board for every task it needs so far, and gives the results as they stand. */
  evaluate(state: State, board: Board): Results;
  /** Writes the workflow's own files once every task has ended. It may be called again after a kill. */
  finish?(results: Results, state: State, context: Pick<RunContext, 'root' | 'folder' | 'sources'>): Promise<Results>;
}
