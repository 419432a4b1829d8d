import * as z from 'zod';
import { oneLine, plural } from '../../../schema/text.ts';
import { FRAMEWORKS } from './dialect.ts';

export const Rendering = z.object({
  framework: z.enum(FRAMEWORKS),
  file: z.string().nullable().describe('null when there was no test to write'),
  tests: z.number().int(),
  skipped: z.array(z.object({ check: z.string(), reason: z.string() })),
  unchanged: z.number().int().describe('Checks that --changed left out'),
});
export type Rendering = z.infer<typeof Rendering>;

export function describeRendering({ framework, file, tests, skipped, unchanged }: Rendering): string {
  return [
    file ? `Wrote ${plural(tests, `${framework} test`)} to ${file}.` : 'There is no test to write.',
    ...(unchanged > 0 ? [`Left out ${plural(unchanged, 'check')} about no changed file.`] : []),
    ...skipped.map(({ check, reason }) => `Not rendered, since ${reason}: ${check}`),
  ]
    .map((line) => oneLine(line, 300))
    .join('\n');
}
