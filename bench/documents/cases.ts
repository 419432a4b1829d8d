import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as z from 'zod';
import { UserError } from '../../scripts/schema/errors.ts';
import { readJson } from './json.ts';

const CASES = fileURLToPath(new URL('cases', import.meta.url));

export const Split = z.enum(['tune', 'held-out']);

const Kind = z.enum([
  'figure',
  'date',
  'name',
  'calculation',
  'summary',
  'wrong-source',
  'speaker',
  'hedge',
  'stale',
  'reference-date',
  'quotation',
  'invented',
  'reversed',
  'cause',
  'scope',
  'table-cell',
  'uncited-in-paragraph',
]);

const Source = z.object({
  file: z.string().regex(/^\w[\w.-]*$/),
  from: z.enum(['wice', 'findver', 'ragtruth', 'pages']),
  id: z.coerce.string(),
});
export type Source = z.infer<typeof Source>;

const Fault = z.object({
  id: z.string(),
  kind: Kind,
  true: z.string().min(1),
  planted: z.string().min(1),
  why: z.string(),
  /** Words of other sentences where a flag counts as finding this fault. */
  also: z.array(z.string().min(1)).optional(),
});
export type Fault = z.infer<typeof Fault>;

const CaseFile = z.object({ split: Split, sources: z.array(Source), faults: z.array(Fault) });

export interface Case extends z.infer<typeof CaseFile> {
  name: string;
  /** The true report. */
  report: string;
}

export function caseNames(): string[] {
  return readdirSync(CASES)
    .filter((name) => existsSync(join(CASES, name, 'case.json')))
    .sort();
}

export function readCase(name: string): Case {
  if (!caseNames().includes(name))
    throw new UserError(`There is no case "${name}". Pick from ${caseNames().join(', ')}.`);
  const report = readFileSync(join(CASES, name, 'report.md'), 'utf8').replaceAll('\r\n', '\n');
  return { name, report, ...readJson(join(CASES, name, 'case.json'), CaseFile) };
}
