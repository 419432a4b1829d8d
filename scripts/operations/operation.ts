import type * as z from 'zod';
import type { FailOn } from '../report/exit.ts';
import type { Format } from '../report/formats.ts';
import type { Environment } from '../run/workflow.ts';

/** How the reader wants a result shown. */
export interface View {
  format: Format;
  failOn: FailOn;
  full: boolean;
  color: boolean;
  cwd: string;
}

/** Something the product does, defined once. The command line and the MCP server both call it. */
export interface Operation<Input = unknown, Output = unknown> {
  /** Each key is a flag (`allowPrivate` is `--allow-private`), unless it is one of the `positionals`. */
  input: z.ZodObject & z.ZodType<Input>;
  positionals: string[];
  /** The only positional is free text: it may begin with a minus sign, and several words of a command line are joined. */
  freeText?: boolean;
  /** It makes no request and keeps no cache, so the common flags for those are taken and change nothing. */
  readsNoSource?: boolean;
  /** Its result is no report, so it has no HTML or SARIF form. */
  isPlain?: boolean;
  output: z.ZodType<Output>;
  run(input: Input, environment: Environment): Promise<Output>;
  /** The output in any format but JSON, with outside text made printable. */
  render(output: Output, view: View): string | Promise<string>;
  exitCode?(output: Output, view: View): number;
}

export function defineOperation<Input, Output>(operation: Operation<Input, Output>): Operation<Input, Output> {
  return operation;
}
