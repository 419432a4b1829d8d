import * as z from 'zod';

const Id = z.string().regex(/^[A-Za-z][A-Za-z\d_]{0,59}$/, 'Use a letter, then letters, digits and "_"');
/** Models fill a list that they do not need with nothing. */
const orNone = <T>(items: T[]): T[] | undefined => (items.length > 0 ? items : undefined);
const Ids = z.array(Id).max(50).transform(orNone);
const Text = z.string().trim().min(1).max(4000);
/** YAML reads `2024` and `0.5` as numbers. */
const Scalar = z.union([Text, z.number()]).transform(String);

const Search = z.strictObject({
  source: Text.describe('The page, file or folder that was searched'),
  terms: z.array(Scalar).min(1).max(20).describe('The words that were looked for'),
  quote: Text.optional().describe('For a results page, which repeats the terms: its words for "nothing found"'),
});
export type Search = z.infer<typeof Search>;

const Cell = z.strictObject({
  row: Scalar.describe('A cell that names the row'),
  column: Scalar.describe("The column's heading"),
  after: Text.optional().describe('Words that come before the table, when several tables fit'),
});
export type Cell = z.infer<typeof Cell>;

const Computation = z.strictObject({
  id: Id,
  about: Text.optional(),
  compute: Scalar.describe('An expression over the ids of facts and of earlier computations'),
  // Read only so that the refusal can name the fact.
  value: z.unknown().optional().describe('Never give this: code finds every value'),
});

const Fact = Computation.extend({
  compute: Computation.shape.compute.optional(),
  source: Text.optional().describe('The address or file that holds `quote` or `cell`'),
  quote: Text.optional().describe("The source's exact words"),
  cell: Cell.optional(),
  pick: Scalar.optional().describe('Which figure is meant, as the source writes it, when there are several'),
  scale: z.enum(['thousand', 'million', 'billion']).optional().describe('For a table that says "in millions"'),
  margin: Id.optional().describe("The cited fact that gives this one's margin of error"),
  searches: z.array(Search).max(10).transform(orNone).optional().describe('A search for absence'),
});
export type Fact = z.infer<typeof Fact>;

/** How a claim or a sub-claim is settled. */
const Test = z.object({
  threshold: Scalar.optional().describe("The claim's figure, such as 20%; `holds` may name it"),
  thresholdBecause: Text.optional().describe('Why this threshold, when the claim states none'),
  holds: Text.optional().describe('An expression that is true exactly when the claim is'),
  statedBy: Ids.optional().describe('Cited facts whose quotes state the claim'),
  deniedBy: Ids.optional().describe('Cited facts whose quotes deny it'),
  twoSourcesBecause: Text.optional().describe('Why two independent sources are enough'),
  oneSourceBecause: Text.optional().describe('Where every quote is code: why these lines settle it'),
  absent: Ids.optional().describe('Searches for absence that the claim rests on'),
  open: Text.optional().describe('Why it could not be settled'),
});

const SubClaim = z.strictObject({
  id: Id,
  claim: Text,
  shows: z.enum(['association', 'causation']).optional(),
  ...Test.shape,
});
export type Part = z.infer<typeof SubClaim>;

const CrossCheck = z.strictObject({
  left: Id,
  right: Id,
  tolerance: Scalar.default('0').describe(
    'An amount, or a percentage of the larger side; between two percentages, points',
  ),
});
export type CrossCheck = z.infer<typeof CrossCheck>;

const CounterSearch = z.strictObject({
  searched: Text.describe('What was looked for, and where'),
  found: Text,
  facts: Ids.optional().describe('Cited facts that speak against the verdict'),
  rebuttal: Text.optional().describe('Why they do not overturn it'),
  stands: z.boolean().optional().describe('True when what was found leaves the claim open'),
});

/** All of a proof but its claim, which is the user's. */
export const Argument = z.strictObject({
  reading: Text.describe('The claim, made precise'),
  kind: z.enum(['factual', 'causal', 'opinion', 'prediction']).default('factual'),
  facts: z.array(Fact).max(100).default([]),
  computations: z.array(Computation).max(100).default([]),
  crossChecks: z.array(CrossCheck).max(50).default([]),
  counterEvidence: z.array(CounterSearch).max(50).default([]),
  ...Test.shape,
  subClaims: z.array(SubClaim).max(20).default([]),
});
export type Argument = z.infer<typeof Argument>;

export const ProofVerdict = z.enum(['proved', 'disproved', 'supported', 'partly verified', 'undetermined', 'declined']);
export type ProofVerdict = z.infer<typeof ProofVerdict>;

const RecordedSource = z.strictObject({
  source: Text,
  saved: Text,
  sha256: z.coerce.string(),
  /** It is the project's code, or a search of it. */
  inProject: z.boolean().optional(),
  /** Its package, with the version. */
  dependency: Text.optional(),
});

/** What came out when the proof was written. A replay compares with it, and calculates nothing from it. */
const ProofRecord = z.strictObject({
  date: z.string(),
  verdict: ProofVerdict,
  /** What the verdict was on. */
  claim: Text.optional(),
  values: z.record(Id, z.coerce.string()).default({}),
  sources: z.array(RecordedSource).max(1000).default([]),
});
export type ProofRecord = z.infer<typeof ProofRecord>;

export const Proof = z.strictObject({
  format: z.literal(1, 'This version reads format 1. Update corroborate').default(1),
  claim: Text,
  ...Argument.shape,
  record: ProofRecord.optional(),
});
export type Proof = z.infer<typeof Proof>;

export function locationsOf(fact: Fact): string[] {
  return [...(fact.source ? [fact.source] : []), ...(fact.searches ?? []).map(({ source }) => source)];
}
