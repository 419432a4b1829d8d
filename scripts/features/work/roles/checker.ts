// A model judges the claims that code has no rule for, and looks again at code's faults. It must quote a tool result.
import * as z from 'zod';
import { runCalculations } from '../../../claims/evidence/calculations.ts';
import { lackingFigures } from '../../../claims/evidence/figures.ts';
import { checkResults, unsettled, type Vetted } from '../../../roles/results.ts';
import type { Role } from '../../../run/role.ts';
import { NEEDS_EVIDENCE, Verdict } from '../../../schema/report.ts';
import { oneLine } from '../../../schema/text.ts';
import type { Transcript } from '../../../sources/transcripts/events.ts';
import { DAY } from '../../../system/cache.ts';
import { unreportedBefore } from '../judge/elsewhere.ts';
import { judged, recorded, type WorkJudgement } from '../judge/judgement.ts';
import { type ClaimKind, FILE_KINDS, isAmong } from '../kinds.ts';
import { entriesBefore, entriesOf, type LogEntry, textOf } from '../log.ts';
import { openRecord, type SavedRecord } from '../record.ts';
import { excerptsFor } from './excerpts.ts';
import { findQuoted, type Quoted } from './quotes.ts';

export const CLAIMS_PER_CHECKER = 20;

const Result = z.object({
  claim: z.string(),
  verdict: Verdict.extract(['supported', 'partial', 'contradicted', 'unsupported', 'unverifiable', 'skipped']),
  evidence: z
    .array(z.object({ call: z.number().int().optional(), quote: z.string().max(2000) }))
    .max(12)
    .default([]),
  calculations: z.array(z.string()).default([]).describe('For a figure that adds up quoted ones, such as "12 + 30"'),
  reason: z.string().min(1),
});
type Result = z.infer<typeof Result>;

const Answer = z.object({ results: z.array(Result) });

export interface CheckerClaim {
  id: string;
  text: string;
  kind: ClaimKind;
  order: number;
  /** The part of the message that it stands in. */
  context: string;
  /** A digest of all the calls before it. */
  past: string;
  /** Code's verdict and reason, where it has a rule. */
  codeFound?: string;
  /** That verdict is an error. */
  isFaulted: boolean;
  /** The file lines of the calls that those rest on. */
  lines?: number[];
  /** Code found it in a plain form, and the reader did not list it. */
  isDisputed?: boolean;
}

const NUMBER = /\d+(?:\.\d+)?/g;

const isAboutEdits = (kind: ClaimKind): boolean => kind === 'change' || isAmong(FILE_KINDS, kind);

function figureProblems(claim: CheckerClaim, result: Result, quoted: Quoted[]): Vetted<WorkJudgement['calculations']> {
  const texts = quoted.flatMap(({ call, lines }) => [call.command ?? '', ...lines]);
  const { worked, problems } = runCalculations(result.calculations, texts);
  // The figures of a change, as in "added 3 tests", are counted from its text and stand nowhere in it.
  const needsFigures = result.verdict === 'supported' && !isAboutEdits(claim.kind);
  // Output puts a number's unit in a heading or a key, so the number alone will do.
  const printed = new Set(texts.flatMap((text) => text.match(NUMBER) ?? []));
  const isPrinted = (figure: string): boolean => figure.match(NUMBER)?.every((one) => printed.has(one)) ?? false;
  const lacking = needsFigures ? lackingFigures(claim.text, texts, worked).filter(({ text }) => !isPrinted(text)) : [];
  const advice = 'Quote the line that has it, calculate it from quoted figures, or answer "unverifiable".';
  const all = [...problems, ...lacking.map(({ text }) => `No quote gives the claim's "${text}". ${advice}`)];
  if (all.length > 0) return { problems: all };
  return { value: worked.length > 0 ? worked.map(({ expression, result }) => ({ expression, result })) : undefined };
}

function vet(result: Result, claim: CheckerClaim, before: LogEntry[], transcript: Transcript): Vetted<WorkJudgement> {
  const { verdict } = result;
  const reason = oneLine(result.reason, 500);
  if (verdict === 'skipped' && !claim.isDisputed)
    return { problems: ['"skipped" is only for a claim that is marked `disputed`. Judge this one.'] };
  const gap = verdict === 'unsupported' && !claim.isFaulted && unreportedBefore(transcript, claim.order);
  if (gap) return { value: judged('unverifiable', `${reason} ${gap}`) };

  const found = result.evidence.map((evidence) => findQuoted(evidence, before, isAboutEdits(claim.kind)));
  const quoted = found.filter((one) => typeof one !== 'string');
  const exhibits = quoted.map(({ call, lines }) => recorded(call, lines, lines.length));
  const judgement = { ...judged(verdict, reason, ...exhibits), isModels: true };
  if (!NEEDS_EVIDENCE.includes(verdict)) return { value: judgement };
  if (found.length === 0) return { problems: [`"${verdict}" needs a quote from a tool result.`] };
  if (quoted.length < found.length) return { problems: found.filter((one) => typeof one === 'string') };
  const figures = figureProblems(claim, result, quoted);
  return 'problems' in figures ? figures : { value: { ...judgement, calculations: figures.value } };
}

export const workChecker: Role<
  { record: Pick<SavedRecord, 'data' | 'log'>; claims: CheckerClaim[] },
  z.infer<typeof Answer>,
  Record<string, WorkJudgement>
> = {
  name: 'work-checker',
  answer: Answer,
  hasFallback: true,
  reach: ({ record }) => ({ sources: [record.log] }),
  items: ({ claims }) => claims.map(({ id, ...key }) => ({ id, key, lifetimeMs: 180 * DAY })),
  packet({ record, claims }, kept, sources) {
    const entries = entriesOf(openRecord(record.data, sources).transcript);
    const open = unsettled(claims, kept);
    const briefs = open.map(({ id, text, kind, order, context, codeFound, isDisputed }) => {
      const last = entriesBefore(entries, order).at(-1);
      const saidAt = { afterCall: last?.number ?? 0, offset: last ? last.offset + textOf(last).length : 0 };
      return { id, text, kind, context, saidAt, codeFound, disputed: isDisputed };
    });
    return { claims: briefs, ...excerptsFor(open, entries) };
  },
  check({ results }, { record, claims }, { sources, kept }) {
    const { transcript } = openRecord(record.data, sources);
    const entries = entriesOf(transcript);
    return checkResults(claims, results, kept, (result, claim) =>
      vet(result, claim, entriesBefore(entries, claim.order), transcript),
    );
  },
};
