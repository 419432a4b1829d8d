import { type Calculation, work } from '../../../evidence/calc/index.ts';
import { parse } from '../../../evidence/calc/parse.ts';
import { print } from '../../../evidence/calc/syntax.ts';
import { expectKind, Undecided, type Value } from '../../../evidence/calc/value.ts';
import { independentGroups } from '../../../evidence/independence.ts';
import { authorAddressOf, isUserGenerated, tierOfSource } from '../../../evidence/tiers.ts';
import { plural } from '../../../schema/text.ts';
import { isCode } from './code.ts';
import { refuseMixedCurrencies, refuseReversed } from './comparisons.ts';
import type { Entry, FactTable, ProofContext } from './fact-table.ts';
import { BrokenRule } from './faults.ts';
import { typedValue } from './givens.ts';
import { refuseUngrounded } from './grounding.ts';
import type { Part, ProofVerdict } from './schema.ts';
import { refuseTypedValues } from './typed-values.ts';
import { isAffirmative, needsNoSource, sharesWords } from './wording.ts';

export interface Ruling {
  verdict: ProofVerdict;
  reason: string;
  /** The facts that it rests on. */
  inputs: Entry[];
  calculation?: Calculation;
}

const CONSENSUS = 3;
const MIN_STATEMENT_LENGTH = 15;
/** How much text on each side of a quote shows that one page copies another. */
const SURROUNDING = 300;

export const undetermined = (reason: string, inputs: Entry[] = []): Ruling => ({
  verdict: 'undetermined',
  reason,
  inputs,
});

function byCalculation(part: Part, context: ProofContext): Ruling {
  const { proof, factTable, givens } = context;
  const tree = parse(part.holds ?? '');
  const scope = new Map<string, Value>();
  const threshold = part.threshold ? parse(part.threshold) : undefined;
  if (threshold) {
    const typed = typedValue(threshold);
    if (!typed) throw new BrokenRule('proof-malformed', 'A threshold is one number or date, such as 20%.');
    if (!givens.has(typed) && !part.thresholdBecause)
      throw new BrokenRule(
        'proof-typed-value',
        `The claim does not state ${part.threshold}. Use its figure, or give "thresholdBecause".`,
      );
    scope.set('threshold', factTable.calculator.evaluate(threshold));
  }
  const isTheClaim = givens.calculation !== undefined && print(givens.calculation) === print(tree);
  if (!isTheClaim) refuseTypedValues(tree, givens, factTable.basis);
  const found = factTable.inputsOf(tree, [...scope.keys()]);
  if (!found) return undetermined('A fact that it needs has no value.');
  const inputs = [...found];
  for (const [id, value] of factTable.values) scope.set(id, value);

  try {
    const { value, ...calculation } = work(tree, factTable.calculator, scope);
    const { holds } = expectKind('truth', value);
    if (!isTheClaim) refuseUngrounded(tree, context, scope);
    if (factTable.basis === 'cited') {
      const conclusion = { claim: part.claim, tree, threshold };
      refuseReversed(conclusion);
      refuseMixedCurrencies(conclusion, inputs, factTable);
    }
    const reason = `${calculation.substituted} is ${holds}.`;
    if (holds && factTable.basis === 'arithmetic' && !givens.calculation && !needsNoSource(proof.claim))
      return {
        verdict: 'partly verified',
        reason: `${reason} No source confirms the claim's own numbers.`,
        inputs,
        calculation,
      };
    return { verdict: holds ? 'proved' : 'disproved', reason, inputs, calculation };
  } catch (error) {
    if (error instanceof Undecided) return undetermined(error.message, inputs);
    throw error;
  }
}

function entriesOf(ids: string[], kind: Entry['kind'], factTable: FactTable): Entry[] {
  const entries = ids.flatMap((id) => factTable.find(id) ?? []);
  const odd = entries.find((entry) => entry.kind !== kind);
  if (odd)
    throw new BrokenRule(
      'proof-malformed',
      `"${odd.fact.id}" is not ${kind === 'cited' ? 'a cited fact' : 'a search for absence'}.`,
    );
  return entries;
}

/** Code needs no second witness. That it means what the claim says is the author's reading, which supports and cannot prove. */
function byCode(because: string, inputs: Entry[], isDenied: boolean): Ruling {
  const prose = inputs.find(({ citation }) => citation && !isCode(citation.source));
  if (prose)
    throw new BrokenRule(
      'proof-ungrounded',
      `"${prose.fact.id}" does not quote code, and only code is enough alone. Remove "oneSourceBecause".`,
    );
  if (inputs.length === 0) return undetermined('No code that it cites could be read.');
  return isDenied
    ? { verdict: 'disproved', reason: `The code shows otherwise: ${because}`, inputs }
    : { verdict: 'supported', reason: `The code shows it: ${because}`, inputs };
}

function byConsensus(part: Part, { proof, factTable, tiers }: ProofContext): Ruling {
  const [stating = [], denying = []] = [part.statedBy, part.deniedBy].map((ids = []) =>
    entriesOf(ids, 'cited', factTable).filter(({ citation }) => citation),
  );
  const inputs = [...stating, ...denying];
  const topic = `${proof.claim} ${proof.reading} ${part.claim}`;
  const idle = inputs.find(
    ({ evidence: [found] }) => !found || found.quote.length < MIN_STATEMENT_LENGTH || !sharesWords(topic, found.quote),
  );
  if (idle)
    throw new BrokenRule(
      'proof-ungrounded',
      `The quote of "${idle.fact.id}" is too short, or has no word of the claim or its reading.`,
    );
  if (stating.length > 0 && denying.length > 0) return undetermined('Some sources state it, and some deny it.', inputs);

  if (part.oneSourceBecause) return byCode(part.oneSourceBecause, inputs, denying.length > 0);

  const voices = inputs
    .flatMap(({ citation }) => citation ?? [])
    .filter(({ source }) => !isUserGenerated(tierOfSource(source, tiers)))
    .map(({ source, span }) => ({
      location: authorAddressOf(source),
      text: source.text.slice(Math.max(0, span.start - SURROUNDING), span.end + SURROUNDING),
    }));
  const count = independentGroups(voices).length;
  const sources = plural(count, 'independent source');
  if (count < (part.twoSourcesBecause ? CONSENSUS - 1 : CONSENSUS))
    return undetermined(
      `It has ${sources}, and consensus needs three, or two with a reason. One site, copied text and user-generated content add none.`,
      inputs,
    );
  const excuse = count < CONSENSUS ? ` Two are taken as enough: ${part.twoSourcesBecause}` : '';
  return denying.length > 0
    ? { verdict: 'disproved', reason: `${sources} deny it.${excuse}`, inputs }
    : { verdict: 'proved', reason: `${sources} state it.${excuse}`, inputs };
}

function byAbsence({ claim, absent = [] }: Part, { proof, factTable }: ProofContext): Ruling {
  const inputs = entriesOf(absent, 'absence', factTable);
  if (isAffirmative(`${claim} ${proof.reading}`))
    throw new BrokenRule(
      'proof-ungrounded',
      'Finding nothing supports only a denial. Cite what the claim asserts, or say in "reading" what it denies.',
    );
  if (inputs.some(({ evidence }) => evidence.length === 0)) return undetermined('A search could not be repeated.');
  const searches = plural(inputs.flatMap(({ evidence }) => evidence).length, 'search', 'searches');
  return {
    verdict: 'supported',
    reason: `${searches} found nothing, which supports the claim and cannot prove it.`,
    inputs,
  };
}

export function waysOf({ holds, statedBy, deniedBy, absent, open }: Partial<Part>): number {
  return [holds, statedBy ?? deniedBy, absent, open].filter(Boolean).length;
}

/** What its own test makes of a claim or a sub-claim. */
export function rule(part: Part, context: ProofContext): Ruling {
  if (waysOf(part) !== 1)
    throw new BrokenRule('proof-malformed', 'Give it one of "holds", "statedBy" or "deniedBy", "absent" and "open".');
  if (part.open) return undetermined(part.open);
  if (part.absent) return byAbsence(part, context);
  return part.holds ? byCalculation(part, context) : byConsensus(part, context);
}
