import * as z from 'zod';
import { textual } from '../../../roles/results.ts';
import { CodeQuote } from '../quotes.ts';
import { FAULTS, VERDICTS } from './task.ts';

const evidence = z.array(CodeQuote).max(40).default([]);
const strings = z.array(textual(z.string())).max(40).default([]);
const correction = textual(z.string()).optional().describe('What belongs in the place of `words`');

const Result = z.object({
  parts: textual(z.string()).describe('Such as "3" or "1-4, 7"'),
  verdict: z.enum(VERDICTS),
  evidence,
  reason: z.string().default(''),
  words: textual(z.string()).optional().describe('For a fault: the wrong words, as the part writes them'),
  correction,
  unquoted: strings.describe("Figures and names that are examples, counts or another project's"),
  calculations: strings,
  flaw: z
    .object({ kind: z.enum(['misleading', 'incomplete', 'ambiguous', 'redundant']), reason: z.string() })
    .optional(),
});
export type Result = z.infer<typeof Result>;

const Elsewhere = z.object({
  at: z.string().describe("The document's PATH:LINE"),
  words: textual(z.string()),
  verdict: z.enum(FAULTS),
  evidence,
  reason: z.string().min(1),
  correction,
});
export type Elsewhere = z.infer<typeof Elsewhere>;

export const CheckerAnswer = z.object({
  results: z.array(Result).max(400),
  elsewhere: z.array(Elsewhere).max(100).optional().describe('Only with `searchDocs`'),
});
export type CheckerAnswer = z.infer<typeof CheckerAnswer>;
