import { UserError } from '../../../schema/errors.ts';
import { oneLine } from '../../../schema/text.ts';
import type { Fields } from '../../spec/index.ts';

export function takeNumber(fields: Fields, name: string, max = Number.MAX_SAFE_INTEGER): number | undefined {
  const text = fields.text(name);
  return text === undefined ? undefined : numberOf(text, name, max);
}

export function numberOf(text: string, name: string, max = Number.MAX_SAFE_INTEGER): number {
  const value = text.trim() ? Number(text) : Number.NaN;
  if (value >= 0 && value <= max) return value;
  const range = max === Number.MAX_SAFE_INTEGER ? 'of 0 or more' : `from 0 to ${max}`;
  throw new UserError(`"${name}" is "${oneLine(text, 40)}". Give a number ${range}`);
}

export function takeMode<Mode extends string>(fields: Fields, modes: readonly Mode[]): Mode | undefined {
  const text = fields.text('mode');
  const mode = modes.find((one) => one === text?.replaceAll('-', '_'));
  if (text === undefined || mode) return mode;
  throw new UserError(`There is no mode "${oneLine(text, 40)}". Use ${modes.join(', ')}`);
}
