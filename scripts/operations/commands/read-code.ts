import * as z from 'zod';
import { UserError } from '../../schema/errors.ts';
import { openSource } from '../source-view.ts';
import { defineTool } from '../tool.ts';

const MAX_LINES = 300;
const MAX_CHARACTERS = 30_000;
const MAX_LINE_LENGTH = 500;
/** How much is shown of a line that is asked for by its column. */
const MAX_STRETCH = 4000;

function stretchOf(text: string, column: number, length: number): string {
  const end = column - 1 + length;
  const rest = end < text.length ? ` [The line goes on at column ${end + 1} of ${text.length}.]` : '';
  return `${text.slice(column - 1, end)}${rest}`;
}

export const operation = defineTool(
  {
    path: z.string().describe("a file from the project's root, a dependency's file, or git:<commit>"),
    line: z.number().int().min(1).default(1).describe('the line to start at'),
    column: z.number().int().min(1).optional().describe('for a long line, the column to start at'),
  },
  ['path'],
  async ({ path, line, column }, context) => {
    if (!context.reach.code) throw new UserError("This task cannot read the project's files.");
    const source = await openSource(path, context);
    const lines = source.text.split('\n');
    const shown: string[] = [];
    let size = 0;
    for (const text of lines.slice(line - 1, line - 1 + MAX_LINES)) {
      if (size >= MAX_CHARACTERS) break;
      const [start, length] = column && shown.length === 0 ? [column, MAX_STRETCH] : [1, MAX_LINE_LENGTH];
      const numbered = `${line + shown.length}\t${stretchOf(text.trimEnd(), start, length)}`;
      shown.push(numbered);
      size += numbered.length;
    }
    const next = line + shown.length;
    return [
      ...(source.dependency ? [`[${source.path} belongs to ${source.dependency}.]`] : []),
      ...shown,
      ...(next <= lines.length ? [`[It goes on at line ${next} of ${lines.length}.]`] : []),
    ].join('\n');
  },
);
