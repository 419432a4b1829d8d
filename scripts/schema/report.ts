import * as z from 'zod';
import { Experiment } from './experiment.ts';
import { Span } from './position.ts';
import { SourceOrigin, SourceRecord } from './source.ts';

export const Verdict = z.enum([
  'supported',
  'partial',
  'contradicted',
  'unsupported',
  'outdated',
  'conflicting',
  'unverifiable',
  'unchecked',
  'skipped',
]);
export type Verdict = z.infer<typeof Verdict>;

/** Verdicts that cannot stand without evidence that code found again. */
export const NEEDS_EVIDENCE: readonly Verdict[] = ['supported', 'partial', 'contradicted', 'outdated', 'conflicting'];

export const Severity = z.enum(['error', 'warning', 'info']);
export type Severity = z.infer<typeof Severity>;

export const Evidence = z.object({
  source: z.string().describe('The id of a source of this report'),
  quote: z.string().describe("The source's own words"),
  link: z.string().optional().describe('An address that opens at the quote'),
  line: z.number().int().optional(),
  page: z.number().int().optional(),
  origin: SourceOrigin.optional(),
});
export type Evidence = z.infer<typeof Evidence>;

export const Calculation = z.object({
  expression: z.string().describe('In the language of calc'),
  result: z.string().describe('As code worked it out; a rounded one starts with "≈"'),
});
export type Calculation = z.infer<typeof Calculation>;

export const Confidence = z.object({
  score: z.number().min(0).max(1),
  level: z.enum(['low', 'medium', 'high']),
  parts: z.record(z.string(), z.number()).optional(),
});
export type Confidence = z.infer<typeof Confidence>;

export const Claim = z.object({
  id: z.string(),
  file: z.string(),
  line: z.number().int(),
  column: z.number().int().optional(),
  span: Span.optional(),
  text: z.string(),
  sources: z.array(z.string()),
  verdict: Verdict,
  decidedBy: z.enum(['code', 'model']).nullable(),
  evidence: z.array(Evidence),
  calculations: z.array(Calculation).optional().describe('What code worked out from the figures of the evidence'),
  caution: z.string().optional().describe('Why the evidence needs a look, such as that it is a comment on the page'),
  passages: z.array(z.object({ source: z.string(), text: z.string() })),
  reason: z.string().optional(),
  correction: z.string().optional().describe('Wording that the evidence would support'),
  category: z.string().optional(),
  section: z.string().optional(),
  question: z.string().optional().describe('What the blind verifier was asked'),
  independentAnswer: z.string().optional().describe('What the blind verifier answered'),
  confidence: Confidence.optional(),
  checkedAt: z.string().optional(),
  expiresAt: z.string().optional(),
});
export type Claim = z.infer<typeof Claim>;

/** An edit that would settle a finding: `replacement` takes the place of `span` in the finding's file. */
export const Fix = z.object({ span: Span, replacement: z.string(), title: z.string() });
export type Fix = z.infer<typeof Fix>;

export const Finding = z.object({
  rule: z.string(),
  severity: Severity,
  file: z.string(),
  line: z.number().int(),
  column: z.number().int().optional(),
  span: Span.optional(),
  message: z.string(),
  claim: z.string().optional(),
  source: z.string().optional(),
  evidence: z.array(Evidence).optional().describe("The source's words, where they are not the claim's evidence"),
  change: z
    .object({ found: z.string(), expected: z.string() })
    .optional()
    .describe("The document's words at fault, and what belongs there"),
  fix: Fix.optional(),
});
export type Finding = z.infer<typeof Finding>;

export const ReportSource = z.object({ id: z.string(), ...SourceRecord.shape, tier: z.number().int().optional() });
export type ReportSource = z.infer<typeof ReportSource>;

/** Something more that a workflow shows. Every format can render it without knowing the workflow. */
export const Panel = z.object({
  title: z.string(),
  text: z.string().optional(),
  items: z.array(z.string()).optional(),
  table: z.object({ columns: z.array(z.string()), rows: z.array(z.array(z.string())) }).optional(),
  detail: z.boolean().optional().describe('Part of the full trace, shown with --full'),
});
export type Panel = z.infer<typeof Panel>;

export const Atom = z.object({
  id: z.string(),
  question: z.string(),
  dependsOn: z.array(z.string()),
  answer: z.string().optional(),
  attempts: z.number().int(),
  confidence: Confidence.optional(),
  claims: z.array(z.string()),
});
export type Atom = z.infer<typeof Atom>;

export const Outcome = z.enum(['clean', 'needs-fixes', 'not-fully-checked', 'nothing-checked']);
export type Outcome = z.infer<typeof Outcome>;

const count = z.number().int();

export const Summary = z.object({
  claims: count,
  supported: count,
  partial: count,
  contradicted: count,
  unsupported: count,
  outdated: count,
  conflicting: count,
  unverifiable: count,
  unchecked: count,
  skipped: count,
});
export type Summary = z.infer<typeof Summary>;

export const Coverage = z
  .object({ sentences: count, checked: count, setAside: count, open: count })
  .describe("What became of the documents' sentences. The last three sum to the first.");
export type Coverage = z.infer<typeof Coverage>;

export const Report = z.object({
  version: z.literal(1),
  run: z.string(),
  workflow: z.string(),
  createdAt: z.string(),
  outcome: Outcome,
  headline: z.string().describe('The bottom line, in a few words'),
  answer: z.string().optional().describe('The verified answer or repaired text, where the workflow writes one'),
  summary: Summary,
  coverage: Coverage.optional(),
  documents: z.array(z.object({ file: z.string(), format: z.string(), hash: z.string() })),
  claims: z.array(Claim),
  sources: z.array(ReportSource),
  findings: z.array(Finding),
  notes: z.array(z.string()).describe('Limits of this run that a reader should know'),
  panels: z.array(Panel),
  atoms: z.array(Atom).optional(),
  experiments: z.array(Experiment).optional().describe('The scripts that verdicts rest on, and what they printed'),
  details: z
    .record(z.string(), z.unknown())
    .optional()
    .describe("The workflow's own figures; its docs page lists them"),
  usage: z.object({ tasks: count, reused: count, costUsd: z.number().optional() }).optional(),
});
export type Report = z.infer<typeof Report>;
