import { readFileSync } from 'node:fs';
import * as z from 'zod';
import { UserError } from '../../scripts/schema/errors.ts';

export function readJson<Value>(path: string, shape: z.ZodType<Value>): Value {
  let value: unknown;
  try {
    value = JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    throw new UserError(`Cannot read ${path} as JSON: ${(error as Error).message}`);
  }
  const parsed = shape.safeParse(value);
  if (!parsed.success) throw new UserError(`${path} has the wrong shape:\n${z.prettifyError(parsed.error)}`);
  return parsed.data;
}
