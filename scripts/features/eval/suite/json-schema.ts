import type { ValidateFunction } from 'ajv';
import { messageOf, UserError } from '../../../schema/errors.ts';
import { oneLine } from '../../../schema/text.ts';
import { search } from '../../spec/index.ts';

/** A schema's patterns meet a model's output, so they get the time limit of every other expression. */
const regExp = Object.assign(
  (source: string, flags: string) => ({
    test: (text: string): boolean => search({ source, flags }, text) !== -1,
    toString: (): string => String(new RegExp(source, flags)),
  }),
  { code: 'search' },
);

/** Draft 2020-12, or draft 7 for a schema that says so or lists `items`. `format` is not checked. */
export async function compileSchema(given: object | boolean): Promise<ValidateFunction> {
  const { $schema = '', ...rest } = given as { $schema?: unknown };
  const schema = typeof given === 'boolean' ? given : rest;
  const isOld = /draft-0|2019/.test(String($schema)) || JSON.stringify(given).includes('"items":[');
  const Ajv = isOld ? (await import('ajv')).default.default : (await import('ajv/dist/2020.js')).default.default;
  try {
    return new Ajv({ strict: false, validateFormats: false, logger: false, code: { regExp } }).compile(schema);
  } catch (error) {
    throw new UserError(`The JSON Schema is not valid (${oneLine(messageOf(error), 200)}). Mend it`);
  }
}
