import * as z from 'zod';
import { matchQuote } from '../../../evidence/quote.ts';
import { indexText } from '../../../evidence/source-text.ts';
import { finding } from '../../../report/findings.ts';
import { batches, unsettled, type Vetted } from '../../../roles/results.ts';
import type { Board } from '../../../run/board.ts';
import { findEvidence } from '../../../run/evidence.ts';
import type { Role } from '../../../run/role.ts';
import type { RunSources } from '../../../run/sources.ts';
import type { Evidence } from '../../../schema/report.ts';
import { oneLine, plural } from '../../../schema/text.ts';
import { DAY } from '../../../system/cache.ts';
import type { Assertion } from './state.ts';
import { type AuditPart, placeOf, table } from './table.ts';

const CLAIMS_PER_TASK = 20;

const Remark = z.object({
  claim: z.string(),
  quote: z.string().describe("The claim's words that are too sure"),
  sourceQuote: z
    .string()
    .optional()
    .describe("The passage's words that show the doubt; needed when the claim has passages"),
  reason: z.string().default(''),
  softer: z.string().optional().describe('Words to put in place of the quote'),
});
type Remark = z.infer<typeof Remark>;
type Speculation = Pick<Remark, 'quote' | 'reason' | 'softer'> & { evidence: Evidence[] };
type Brief = Pick<Assertion, 'id' | 'text' | 'context' | 'passages'>;

function judge({ quote, sourceQuote, reason, softer }: Remark, claim: Brief, sources: RunSources): Vetted<Speculation> {
  const match = matchQuote(quote, indexText(claim.text));
  if (!('span' in match))
    return { problems: [`"${oneLine(quote, 100)}" is not in the claim. Copy its words exactly.`] };
  const speculation = { quote: claim.text.slice(match.span.start, match.span.end), reason, softer };
  if (claim.passages.length === 0) return { value: { ...speculation, evidence: [] } };
  if (!sourceQuote) return { problems: ["Give sourceQuote: the passage's words that show the doubt."] };
  const found = [...new Set(claim.passages.map(({ source }) => source))].flatMap((id) => {
    const source = sources.get(id);
    return source ? findEvidence(source, indexText(source.text), sourceQuote) : [];
  });
  const evidence = found.find((entry): entry is Evidence => 'quote' in entry);
  if (evidence) return { value: { ...speculation, evidence: [evidence] } };
  return {
    problems: [`"${oneLine(sourceQuote, 100)}" is not in the claim's sources. Copy a passage's words exactly.`],
  };
}

export const speculationAuditor: Role<{ claims: Brief[] }, { findings: Remark[] }, Record<string, Speculation[]>> = {
  name: 'speculation-auditor',
  answer: z.object({ findings: z.array(Remark).max(2 * CLAIMS_PER_TASK) }),
  items: ({ claims }) => claims.map(({ id, ...key }) => ({ id, key, lifetimeMs: 182 * DAY })),
  packet: ({ claims }, kept) => ({
    claims: unsettled(claims, kept).map((claim) => ({
      ...claim,
      passages: claim.passages.map(({ text }) => ({ text })),
    })),
  }),
  check({ findings }, { claims }, { sources, kept }) {
    const problems = findings
      .filter((remark) => !claims.some(({ id }) => id === remark.claim))
      .map((remark) => `There is no claim "${remark.claim}" in this task.`);
    const isAimedWell = problems.length === 0;
    const value: Record<string, Speculation[]> = {};
    for (const claim of unsettled(claims, kept)) {
      const remark = findings.find((entry) => entry.claim === claim.id);
      const outcome = remark && judge(remark, claim, sources);
      if (outcome && 'problems' in outcome)
        problems.push(...outcome.problems.map((problem) => `${claim.id}: ${problem}`));
      // A finding under a wrong id may have been meant for any of the others.
      else if (outcome || isAimedWell) value[claim.id] = outcome ? [outcome.value] : [];
    }
    return { problems, value };
  },
};

export function auditSpeculation(board: Board, assertions: Assertion[], claimIds: Set<string>): AuditPart {
  const results = batches(assertions, CLAIMS_PER_TASK).flatMap((batch) => {
    const claims = batch.map(({ id, text, context, passages }) => ({ id, text, context, passages }));
    const { value } = board.ask(speculationAuditor, { claims });
    return batch.map((assertion) => ({ assertion, found: value?.[assertion.id] }));
  });
  const rows = results.flatMap(({ assertion, found }) => {
    const cells = [placeOf(assertion), assertion.text];
    if (!found) return assertion.lead ? [[...cells, 'possible, not judged', assertion.lead]] : [];
    return found.map(({ evidence, reason }) => [...cells, 'stated as fact', evidence[0]?.quote ?? reason]);
  });
  const findings = results.flatMap(({ assertion, found = [] }) =>
    found.map(({ quote, reason, softer, evidence }) =>
      finding(
        'speculation-as-fact',
        assertion,
        `"${oneLine(quote, 160)}" is stated as a fact${reason && `: ${reason}`}`,
        {
          claim: claimIds.has(assertion.id) ? assertion.id : undefined,
          source: evidence[0]?.source,
          evidence,
          change: softer ? { found: quote, expected: softer } : undefined,
        },
      ),
    ),
  );
  const open = results.filter(({ found }) => !found).length;
  const text = board.judged
    ? `${plural(results.length - open, 'sentence')} judged, ${findings.length} at fault, ${open} not checked. A claim whose sources were not read is left out.`
    : 'Not checked: no model was asked. Code lists only English claims whose closest source sentence is hedged, and firm forecasts with no citation.';
  const panel = table('Speculation stated as fact', text, ['Where', 'Sentence', 'Result', 'Basis'], rows);
  return { panel, findings, isComplete: board.judged && open === 0 };
}
