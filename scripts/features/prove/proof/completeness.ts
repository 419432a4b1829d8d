import { parse } from '../../../evidence/calc/parse.ts';
import { type Expression, freeNames, walk } from '../../../evidence/calc/syntax.ts';
import { missingFigures } from '../../../evidence/figures.ts';
import { indexText } from '../../../evidence/source-text.ts';
import type { ProofContext } from './fact-table.ts';
import { BrokenRule, type Faults } from './faults.ts';
import { repeats, typedValue } from './givens.ts';
import type { Ruling } from './parts.ts';
import type { Part } from './schema.ts';
import { isCausal } from './wording.ts';

export interface RuledPart {
  part: Part;
  ruling: Ruling;
}

function checkCausal({ proof, givens }: ProofContext): void {
  if (proof.kind !== 'causal' && (givens.calculation || !isCausal(proof.claim))) return;
  const [association, causation] = ['association', 'causation'].map((shows) =>
    proof.subClaims.find((part) => part.shows === shows),
  );
  if (!association || !causation)
    throw new BrokenRule(
      'proof-causal-unsplit',
      'It is causal. Give one sub-claim that "shows" association, and one that shows causation.',
    );
  const quotes = (part: Part): string[] => [...(part.statedBy ?? []), ...(part.deniedBy ?? [])];
  const isOwn = quotes(causation).some((id) => !quotes(association).includes(id));
  if (!causation.open && !isOwn)
    throw new BrokenRule(
      'proof-causal-unsplit',
      'Causation needs quotes of its own: figures show only association. Cite them, or leave it "open".',
    );
}

function checkCounterEvidence({ proof, factTable }: ProofContext): void {
  if (factTable.basis === 'cited' && proof.counterEvidence.length === 0)
    throw new BrokenRule(
      'proof-counter-evidence',
      'None is recorded. Say what was searched for against the verdict, and what was found.',
    );
  for (const { facts, rebuttal, stands } of proof.counterEvidence) {
    for (const id of facts ?? []) factTable.find(id);
    if (facts && !rebuttal && !stands)
      throw new BrokenRule(
        'proof-counter-evidence',
        `${facts.join(', ')} speaks against the verdict. Give a "rebuttal", or say that it "stands".`,
      );
  }
}

/** The expressions that lead to a part's verdict. */
function expressionsOf({ part, ruling }: RuledPart): Expression[] {
  if (!part.holds) return [];
  const conclusion = parse(part.holds);
  const threshold = part.threshold && freeNames(conclusion).includes('threshold') ? [parse(part.threshold)] : [];
  return [conclusion, ...threshold, ...ruling.inputs.flatMap(({ tree }) => tree ?? [])];
}

/** Keeps a proof of something easier from passing for a proof of the claim. */
function checkFigures({ proof, givens }: ProofContext, parts: RuledPart[]): void {
  const holds = parts.every(({ ruling }) => ruling.verdict === 'proved' || ruling.verdict === 'supported');
  // Nor may a claim fall by a harder test than its own.
  const fallsByChoice = parts.some(({ part, ruling }) => ruling.verdict === 'disproved' && part.thresholdBecause);
  if (givens.calculation || !(holds || fallsByChoice)) return;
  const typed = parts
    .flatMap(expressionsOf)
    .flatMap(walk)
    .flatMap((node) => typedValue(node) ?? []);
  const words = parts.flatMap(({ ruling }) =>
    ruling.inputs.flatMap(({ evidence, fact }) => [
      ...evidence.map(({ quote }) => quote),
      ...(fact.searches ?? []).flatMap(({ terms }) => terms),
      fact.cell?.column ?? '',
    ]),
  );
  const unquoted = missingFigures(proof.claim, [indexText(words.join('\n'))]).map(({ figure }) => figure.span.start);
  // Beside a calculation, a date mostly says which figures are meant. In a statement it is itself asserted.
  const checksDates = parts.every(({ part }) => part.statedBy);
  const untested = givens.figures.find(
    ({ figure, value }) =>
      (figure.kind === 'number' || checksDates) &&
      figure.role === 'figure' &&
      // A quote of 60,000 holds "over 50,000", which is no reason to let that fall.
      (unquoted.includes(figure.span.start) || (fallsByChoice && figure.kind === 'number' && figure.hedge)) &&
      !/[\^/]/.test(figure.text) &&
      !typed.some((other) => repeats(other, value)),
  );
  if (untested)
    throw new BrokenRule(
      'proof-claim-uncovered',
      `Nothing tests its "${untested.figure.text}". Test it, or add a sub-claim that is "open".`,
    );
}

/** The rules about what a proof leaves out. */
export function checkCompleteness(context: ProofContext, parts: RuledPart[], faults: Faults): void {
  faults.attempt('claim', () => checkCausal(context));
  faults.attempt('counterEvidence', () => checkCounterEvidence(context));
  faults.attempt('claim', () => checkFigures(context, parts));
}
