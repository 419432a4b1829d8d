import * as z from 'zod';
import { oneLine } from '../../schema/text.ts';
import { install, uninstall } from '../../setup/install.ts';
import { scopeOf, TARGET_NAMES } from '../../setup/targets.ts';
import { isInside, projectPath, realPath } from '../../system/paths.ts';
import { defineOperation } from '../operation.ts';

const Installation = z.object({
  changes: z.array(z.object({ action: z.string(), path: z.string(), reason: z.string().optional() })),
  notes: z.array(z.string()),
});

export const operation = defineOperation({
  input: z.object({
    agent: z.enum(TARGET_NAMES, `name one of ${TARGET_NAMES.join(', ')}`).describe('the coding agent to set up'),
    user: z.boolean().default(false).describe('for all of your projects, not only this one'),
    undo: z.boolean().default(false).describe('take out what install put in'),
  }),
  positionals: [],
  isPlain: true,
  output: Installation,
  run: async ({ agent, user, undo }, { cwd }) =>
    Installation.parse((undo ? uninstall : install)(agent, scopeOf(user, cwd))),
  render({ changes, notes }, { cwd }): string {
    const here = realPath(cwd);
    const lines = changes.map(({ action, path, reason }) => {
      const shown = isInside(here, path) ? projectPath(here, path) : path;
      return `${action.padEnd(10)} ${oneLine(shown)}${reason ? ` (${reason})` : ''}`;
    });
    return [...lines, ...notes].join('\n');
  },
});
