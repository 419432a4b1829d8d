import * as z from 'zod';
import { openSource, showSource } from '../source-view.ts';
import { defineTool } from '../tool.ts';

const PAGE_CHARACTERS = 10_000;

export const operation = defineTool(
  {
    source: z.string().optional().describe("a source's id, or an address to fetch; by default the task's only source"),
    offset: z.number().int().min(0).default(0).describe('the character to start at'),
  },
  ['source'],
  async ({ source: location, offset }, context) => {
    const source = await openSource(location, context);
    const end = offset + PAGE_CHARACTERS;
    return showSource(
      source,
      source.text.slice(offset, end) + (end < source.text.length ? `\n\n[It goes on at offset ${end}.]` : ''),
    );
  },
);
