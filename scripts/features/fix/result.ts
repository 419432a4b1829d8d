import * as z from 'zod';
import { Handout } from '../../run/drivers/handout-schema.ts';
import { Claim, Finding, Report } from '../../schema/report.ts';

export const ListedFix = z.object({
  id: z.number().int(),
  title: z.string(),
  ...Finding.pick({ file: true, line: true, rule: true, message: true }).shape,
  before: z.string(),
  after: z.string(),
  state: z.enum(['open', 'applied', 'manual']).describe('A manual fix is listed, and must be made by hand'),
});
export type ListedFix = z.infer<typeof ListedFix>;

export const Recheck = z.object({
  ...Report.pick({ run: true, outcome: true, headline: true, summary: true, sources: true }).shape,
  claims: z.array(Claim).describe('The claims that the fixes changed, as they now stand'),
  findings: z.array(Finding).describe('What is still wrong with them'),
});
export type Recheck = z.infer<typeof Recheck>;

export const FixResult = z.object({
  run: z.string(),
  fixes: z.array(ListedFix),
  unfixed: z.number().int().describe('Errors and warnings for which there is no fix'),
  applied: z.array(z.number().int()).describe('The fixes that this call applied'),
  written: z.array(z.string()),
  patch: z.string().optional(),
  recheck: z.union([Recheck, Handout]).optional(),
  /** The documents that have changed since the run, so that their fixes cannot be applied. */
  stale: z.array(z.string()),
  notes: z.array(z.string()),
});
export type FixResult = z.infer<typeof FixResult>;
