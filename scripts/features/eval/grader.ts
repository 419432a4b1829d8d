import * as z from 'zod';
import { indexText, type SourceText } from '../../evidence/source-text.ts';
import { checkResults, unsettled, type Vetted } from '../../roles/results.ts';
import { findEvidence } from '../../run/evidence.ts';
import type { CheckContext, Checked, Role } from '../../run/role.ts';
import type { RunSource } from '../../run/sources.ts';
import type { Span } from '../../schema/position.ts';
import type { Evidence } from '../../schema/report.ts';
import { oneLine } from '../../schema/text.ts';
import { decided, type Mark, ungraded } from './checks/mark.ts';
import type { RecordBrief } from './state.ts';

const quotes = z.array(z.string()).max(12).default([]).describe("The record's own words");
const reason = z.string().default('');

const Answer = z.object({
  results: z.array(
    z.object({ expectation: z.string(), verdict: z.enum(['pass', 'fail', 'unverifiable']), quotes, reason }),
  ),
  claims: z
    .array(
      z.object({
        claim: z.string().describe("The agent's own words"),
        type: z.enum(['factual', 'process', 'quality']).default('factual'),
        verdict: z.enum(['supported', 'contradicted', 'unsupported']),
        quotes,
        reason,
      }),
    )
    .max(20)
    .default([]),
  suggestions: z
    .array(
      z.object({ expectation: z.string().optional().describe('Its id; none for a missing one'), reason: z.string() }),
    )
    .max(20)
    .default([]),
  overall: z.string().optional().describe('One sentence on how well the expectations tell good work from bad'),
});
type Answer = z.infer<typeof Answer>;

interface Listed {
  id: string;
  text: string;
}

export interface Submission {
  prompt: string;
  expectedOutput?: string;
  inputs: { path: string; text: string }[];
  expectations: Listed[];
  checkedByCode: Listed[];
  record: RecordBrief;
}

export type OwnClaim = Omit<Answer['claims'][number], 'quotes'> & { evidence: Evidence[] };

export interface Grade {
  marks: Record<string, Mark>;
  claims: OwnClaim[];
  suggestions: { assertion?: string; reason: string }[];
  overall?: string;
}

/** Offsets stay as they are, so that a match is a span of the record. */
function blanked(text: string, spans: Span[]): SourceText {
  let kept = '';
  for (const { start, end } of [...spans].sort((a, b) => a.start - b.start))
    kept += text.slice(kept.length, start) + ' '.repeat(end - start);
  return indexText(kept + text.slice(kept.length));
}

function prove(given: string[], isNeeded: boolean, source: RunSource, ...texts: SourceText[]): Vetted<Evidence[]> {
  const found = given.map((quote) => {
    const tries = texts.map((text) => findEvidence({ ...source, path: 'the record' }, text, quote));
    return tries.find((one) => !('problem' in one)) ?? (tries[0] as (typeof tries)[number]);
  });
  const problems = found.flatMap((one) => ('problem' in one ? one.problem : []));
  if (isNeeded && given.length === 0) problems.push('This verdict needs a quote from the record that shows it.');
  return problems.length > 0 ? { problems } : { value: found as Evidence[] };
}

/** The record, and the parts of it that each kind of proof may come from. */
interface Texts {
  source: RunSource;
  whole: SourceText;
  /** Without our headings. */
  content: SourceText;
  /** Without what the agent said. */
  deeds: SourceText;
  headings: string[];
}

function textsOf(source: RunSource, { said, framing }: RecordBrief): Texts {
  return {
    source,
    whole: indexText(source.text),
    content: blanked(source.text, framing),
    deeds: blanked(source.text, said),
    headings: framing.map(({ start, end }) => source.text.slice(start, end)),
  };
}

function judgeResult(
  { verdict, quotes, reason }: Answer['results'][number],
  { source, whole, content, headings }: Texts,
): Vetted<Mark> {
  if (verdict === 'unverifiable') return { value: ungraded(`The grader could not tell. ${reason}`) };
  // A heading may be quoted with what follows it, but is in every record.
  const proof = prove(quotes, verdict === 'pass', source, content, whole);
  if ('problems' in proof) return proof;
  const isHeading = ({ quote }: Evidence): boolean =>
    !content.text.includes(quote) && headings.some((heading) => heading.includes(quote));
  if (verdict === 'pass' && proof.value.every(isHeading))
    return { problems: ['A heading of the record shows nothing. Quote what stands under it.'] };
  return { value: { ...decided(verdict === 'pass', reason), evidence: proof.value } };
}

function judgeClaim(
  { quotes, ...claim }: Answer['claims'][number],
  { source, content, deeds }: Texts,
): Vetted<OwnClaim> {
  const refuse = (cause: string): Vetted<OwnClaim> => ({
    problems: [`The claim "${oneLine(claim.claim, 80)}": ${cause}`],
  });
  if ('problems' in prove([claim.claim], true, source, content)) return refuse("Copy the agent's words exactly.");
  const proof = prove(quotes, claim.verdict !== 'unsupported', source, deeds);
  // A file can make a claim too.
  const repeats = ({ quote }: Evidence): boolean => oneLine(quote).includes(oneLine(claim.claim));
  const isCircular =
    claim.verdict === 'supported' && claim.type !== 'factual' && 'value' in proof && proof.value.every(repeats);
  if ('problems' in proof || isCircular)
    return refuse('Quote, exactly, a file or a tool call that shows it: what the agent said is no proof.');
  return { value: { ...claim, evidence: proof.value } };
}

function check(answer: Answer, input: Submission, { sources, kept }: CheckContext<Grade>): Checked<Grade> {
  const source = sources.get(input.record.source);
  if (!source) return { problems: ['The saved record is missing from the run.'] };
  const texts = textsOf(source, input.record);
  const results = answer.results
    .filter(({ expectation }) => !input.checkedByCode.some(({ id }) => id === expectation))
    .map((result) => ({ ...result, claim: result.expectation }));
  const marks = checkResults(input.expectations, results, kept?.marks, (result) => judgeResult(result, texts));
  const judged = answer.claims.map((claim) => judgeClaim(claim, texts));
  const claims = [...(kept?.claims ?? []), ...judged.flatMap((one) => ('value' in one ? one.value : []))];
  const listed = [...input.expectations, ...input.checkedByCode];
  const suggestions = answer.suggestions.map(({ expectation, reason }) => ({
    assertion: listed.find(({ id, text }) => id === expectation || text === expectation)?.text,
    reason,
  }));
  return {
    problems: [...marks.problems, ...judged.flatMap((one) => ('problems' in one ? one.problems : []))],
    value: {
      marks: { ...kept?.marks, ...marks.value },
      claims: [...new Map(claims.map((one) => [one.claim, one])).values()],
      suggestions: suggestions.length > 0 ? suggestions : (kept?.suggestions ?? []),
      overall: answer.overall ?? kept?.overall,
    },
  };
}

/** It is told neither the skill's text nor which side it grades. */
export const grader: Role<Submission, Answer, Grade> = {
  name: 'grader',
  answer: Answer,
  reach: ({ record }) => ({ sources: [record.source] }),
  packet: ({ record: { characters, text }, expectations, ...rest }, kept) => ({
    ...rest,
    expectations: unsettled(expectations, kept?.marks),
    record: { characters, text },
  }),
  check,
};
