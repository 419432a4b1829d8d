import * as z from 'zod';
import { Comparison, compareSides } from '../../features/eval/compare/index.ts';
import { loadSides } from '../../features/eval/compare/load.ts';
import { renderComparison } from '../../features/eval/compare/render.ts';
import { UserError } from '../../schema/errors.ts';
import { defineOperation } from '../operation.ts';

export const operation = defineOperation({
  input: z.object({
    a: z.string().describe("the earlier evaluation: a run's id, a results folder or a benchmark.json"),
    b: z.string().optional().describe("the later one; without it, A's baseline is compared with A's skill"),
    tolerance: z.number().min(0).max(1).default(0).describe('a drop in score that is no regression, from 0 to 1'),
  }),
  positionals: ['a', 'b'],
  output: Comparison,
  run: async ({ a, b, tolerance }, { cwd }) => compareSides(...(await loadSides(a, b, cwd)), tolerance),
  render(comparison, view): string {
    if (view.format === 'text' || view.format === 'markdown') return renderComparison(comparison, view);
    throw new UserError(`A comparison has no ${view.format} form. Use --format text, markdown or json.`);
  },
  exitCode({ verdict, cases }, { failOn }): number {
    if (verdict === 'nothing-compared') return 3;
    const isDoubtful = cases.some(({ status, gaps }) => status === 'lower' || gaps.length > 0);
    return Number(failOn !== 'never' && (verdict === 'regression' || (failOn === 'warning' && isDoubtful)));
  },
});
