import * as z from 'zod';
import { UserError } from '../../schema/errors.ts';
import { isWebAddress, publicRecord, SourceRecord } from '../../schema/source.ts';
import { oneLine, printable } from '../../schema/text.ts';
import { defineOperation } from '../operation.ts';
import { readNamedSource } from '../read-source.ts';
import { ReadingFlags } from '../reading.ts';

export const operation = defineOperation({
  input: z.object({ url: z.string().describe('an http or https address'), ...ReadingFlags.shape }),
  positionals: ['url'],
  isPlain: true,
  output: SourceRecord.extend({ text: z.string() }),
  async run(input, { cwd }) {
    if (!isWebAddress(input.url)) throw new UserError(`"${input.url}" is not a web address. Begin it with https://.`);
    return publicRecord(await readNamedSource(input.url, input, cwd));
  },
  render: ({ url, status, reason, text }) =>
    status === 'ok' ? printable(text) : oneLine(`${url} is ${status}: ${reason}`),
  exitCode: ({ status }) => (status === 'ok' ? 0 : status === 'gone' ? 1 : 3),
});
