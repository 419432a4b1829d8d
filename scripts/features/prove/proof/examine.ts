import type { Calculation } from '../../../evidence/calc/index.ts';
import { show } from '../../../evidence/calc/value.ts';
import { tierOfSource } from '../../../evidence/tiers.ts';
import { evidenceAt } from '../../../run/evidence.ts';
import { type RunSource, type RunSources, recordOf } from '../../../run/sources.ts';
import type { Evidence, ReportSource } from '../../../schema/report.ts';
import { saved } from '../../../sources/outcome.ts';
import { checkCompleteness, type RuledPart } from './completeness.ts';
import { type CrossCheckResult, crossCheck } from './cross-checks.ts';
import { type Entry, FactTable, type ProofContext } from './fact-table.ts';
import { breaksProof, type Fault, Faults } from './faults.ts';
import { Givens } from './givens.ts';
import { type Ruling, rule, undetermined, waysOf } from './parts.ts';
import { locationsOf, type Part, type Proof, type ProofVerdict } from './schema.ts';
import { unprovableKind } from './wording.ts';

export interface Decision {
  id: string;
  claim: string;
  verdict: ProofVerdict;
  reason: string;
  evidence: Evidence[];
  calculation?: Calculation;
  /** It rests on its author's word that the quotes state it. */
  isInterpreted: boolean;
}

export interface FactResult {
  id: string;
  kind: Entry['kind'];
  /** Whether code found it again, or calculated it. */
  verified: boolean;
  value?: string;
  /** Its value changes with the date. */
  isDated: boolean;
  evidence: Evidence[];
  calculation?: Calculation;
}

/** All that code makes of a proof, as JSON data. */
export interface Examination {
  proof: Proof;
  today: string;
  whole: Decision;
  subClaims: Decision[];
  facts: FactResult[];
  crossChecks: CrossCheckResult[];
  faults: Fault[];
  sources: ReportSource[];
  /** The id of the source at each location that the proof names. */
  sourceIds: Record<string, string>;
  /** The locations that were read as the project's code, which a replay reads there again. */
  inProject?: string[];
}

export interface Surroundings {
  today: string;
  tiers: Record<string, number>;
  sources: RunSources;
  read(location: string): Promise<RunSource>;
}

const DECLINED = {
  opinion: 'It is an opinion, which no evidence settles. Name a measure, and that can be proved.',
  prediction: 'It is a prediction, which only time settles. That someone has forecast it can be proved.',
};

/** A claim holds when all of its parts do, and falls with any one. */
function combine(parts: RuledPart[]): Ruling {
  const [first] = parts;
  if (first && parts.length === 1) return first.ruling;
  const having = (...verdicts: ProofVerdict[]): RuledPart[] =>
    parts.filter(({ ruling }) => verdicts.includes(ruling.verdict));
  const [fallen, held] = [having('disproved'), having('proved', 'supported', 'partly verified')];
  const inputs = (fallen.length > 0 ? fallen : held).flatMap(({ ruling }) => ruling.inputs);
  const reason = `${parts.map(({ part, ruling }) => `${part.id} is ${ruling.verdict}`).join('; ')}.`;
  if (fallen.length > 0) return { verdict: 'disproved', reason, inputs };
  if (having('proved').length === parts.length) return { verdict: 'proved', reason, inputs };
  if (having('proved', 'supported').length === parts.length) return { verdict: 'supported', reason, inputs };
  return { verdict: held.length > 0 ? 'partly verified' : 'undetermined', reason, inputs };
}

function partsOf(proof: Proof): Part[] {
  const own = waysOf(proof) > 0 || proof.subClaims.length === 0 ? [{ ...proof, id: 'claim' }] : [];
  return [...own, ...proof.subClaims];
}

function ruleOnParts(context: ProofContext, crossChecks: CrossCheckResult[], faults: Faults): RuledPart[] {
  const objection = context.proof.counterEvidence.find(({ stands }) => stands);
  const ids = new Set<string>();
  return partsOf(context.proof).map((part) => {
    if (ids.has(part.id)) faults.add('proof-malformed', part.id, 'This name is taken. Choose another id.');
    ids.add(part.id);
    let ruling = faults.attempt(part.id, () => rule(part, context));
    if (!ruling) return { part, ruling: undetermined('It breaks a rule.') };
    const used = ruling.inputs.map(({ fact }) => fact.id);
    const failed = crossChecks.find(
      ({ outcome, inputs }) => outcome === 'disagree' && inputs.some((id) => used.includes(id)),
    );
    if (failed) ruling = undetermined(`A cross-check fails: ${failed.text}.`, ruling.inputs);
    if (objection) ruling = undetermined(`Counter-evidence stands: ${objection.found}`, ruling.inputs);
    if (ruling.verdict === 'undetermined') faults.add('proof-undetermined', part.id, ruling.reason);
    return { part, ruling };
  });
}

function factResult(entry: Entry, factTable: FactTable): FactResult {
  const { fact, kind, evidence, calculation, inputs } = entry;
  const value = factTable.values.get(fact.id);
  const isDated = [...inputs].some((input) =>
    /\b(?:today|days_since|days_until)\b|\bage\([^,]*\)/.test(input.calculation?.symbolic ?? ''),
  );
  return {
    id: fact.id,
    kind,
    verified: evidence.length > 0 || Boolean(value),
    value: value && show(value),
    isDated,
    evidence,
    calculation,
  };
}

export function withoutVerdict(examination: Examination, reason: string): Examination {
  const { id, claim } = examination.whole;
  return {
    ...examination,
    whole: { id, claim, verdict: 'undetermined', reason, evidence: [], isInterpreted: false },
    subClaims: [],
  };
}

/** Finds every fact again, runs every rule and derives the verdict. Nothing in the proof says what comes out. */
export async function examine(proof: Proof, { today, tiers, sources, read }: Surroundings): Promise<Examination> {
  const kind =
    proof.kind === 'opinion' || proof.kind === 'prediction' ? proof.kind : unprovableKind(proof.claim, today);
  const about = { id: 'claim', claim: proof.claim };
  if (kind) {
    const whole: Decision = {
      ...about,
      verdict: 'declined',
      reason: DECLINED[kind],
      evidence: [],
      isInterpreted: false,
    };
    return { proof, today, whole, subClaims: [], facts: [], crossChecks: [], faults: [], sources: [], sourceIds: {} };
  }

  const locations = [...new Set(proof.facts.flatMap(locationsOf))];
  const cited = new Map(
    await Promise.all(locations.map(async (location) => [location, await read(location)] as const)),
  );
  const [faults, givens] = [new Faults(), new Givens(proof.claim, today)];
  const factTable = new FactTable(proof, cited, { faults, givens, today });
  const context = { proof, factTable, givens, tiers };
  const crossChecks = proof.crossChecks.flatMap(
    (check) => faults.attempt(`${check.left} against ${check.right}`, () => crossCheck(check, factTable)) ?? [],
  );
  const parts = ruleOnParts(context, crossChecks, faults);
  checkCompleteness(context, parts, faults);

  const used = new Map([...cited.values()].map((source) => [source.id, source]));
  const calculated = ({ substituted, result }: Calculation): Evidence => {
    const source = sources.save(saved({ path: `calc:${substituted}` }, { text: `${substituted} is ${result}` }));
    used.set(source.id, source);
    return { ...evidenceAt(source, { start: 0, end: source.text.length }), line: undefined };
  };
  const decide = (part: Pick<Part, 'id' | 'claim'>, ruling: Ruling, from: RuledPart[]): Decision => {
    const { verdict, reason, inputs, calculation } = ruling;
    const evidence = [
      ...[...new Set(inputs)].flatMap((entry) => entry.evidence),
      ...from.flatMap((each) => (each.ruling.calculation ? calculated(each.ruling.calculation) : [])),
    ];
    const isInterpreted = from.some((each) => each.part.statedBy ?? each.part.deniedBy);
    return { id: part.id, claim: part.claim, verdict, reason, evidence, calculation, isInterpreted };
  };

  const isBroken = faults.all.some(breaksProof);
  const examination: Examination = {
    proof,
    today,
    whole: decide(about, combine(parts), parts),
    subClaims: parts.filter(({ part }) => part.id !== 'claim').map((each) => decide(each.part, each.ruling, [each])),
    facts: [...factTable.entries.values()].map((entry) => factResult(entry, factTable)),
    crossChecks,
    faults: isBroken ? faults.all.filter((fault) => fault.rule !== 'proof-undetermined') : faults.all,
    sources: [...used.values()].map((source) => ({ ...recordOf(source), tier: tierOfSource(source, tiers) })),
    sourceIds: Object.fromEntries([...cited].map(([location, { id }]) => [location, id])),
  };
  return isBroken ? withoutVerdict(examination, 'The proof breaks a rule, so it shows nothing.') : examination;
}
