import { byModel, byNobody } from '../../claims/claim.ts';
import { DERIVED_WORTH, worthOf } from '../../claims/confidence.ts';
import { tierOfSource } from '../../evidence/tiers.ts';
import { type BlindClaim, type BlindResult, voicesOf, witnessesOf } from '../../roles/blind.ts';
import { locationOf } from '../../schema/source.ts';
import { oneLine } from '../../schema/text.ts';
import type { BlockRun } from './answer/code.ts';
import { type Fact, standingOf } from './answer/facts.ts';
import { type Agreement, type DerivedClaim, obstacleOf } from './deriver.ts';

/** A draft's claim, with what became of it. */
export interface AtomClaim extends BlindResult, Pick<BlindClaim, 'id' | 'text' | 'expected'> {
  standing: Fact['standing'];
  /** From 0 to 1. */
  worth: number;
}

export function atomClaim(
  { id, text, expected }: Pick<BlindClaim, 'id' | 'text' | 'expected'>,
  result: BlindResult,
  tiers: Record<string, number>,
): AtomClaim {
  const { judgement, backing } = result;
  const worth = worthOf({
    verdict: judgement.verdict,
    tiers: witnessesOf(backing).map(({ source }) => tierOfSource(source, tiers)),
    voices: voicesOf(backing).length,
  });
  return { ...result, id, text, expected, standing: standingOf(judgement.verdict), worth };
}

const REASONS: Record<Agreement, string> = {
  same: 'No source can settle it. Two independent blind derivations agree with it.',
  other: 'Two independent blind derivations agree on another result.',
  mixed: 'Two independent blind derivations disagree.',
};

/** Agreement is no evidence that code can find again, so the verdict is `unverifiable` at best. */
export function derivedClaim(claim: DerivedClaim, agreement: Agreement | undefined): AtomClaim {
  const { id, text, expected, question, derivations } = claim;
  const judgement: BlindResult['judgement'] = {
    ...(agreement ? byModel('unverifiable') : byNobody()),
    category: 'derivation',
    question,
    independentAnswer: derivations.map(({ answer }) => oneLine(answer, 500)).join(' | ') || undefined,
    reason: agreement ? REASONS[agreement] : (obstacleOf(claim) ?? 'The derivations were not compared.'),
    sources: [],
    passages: [],
    evidence: [],
  };
  const standing = standingOf(undefined, agreement);
  const worth = standing === 'open' ? 0 : DERIVED_WORTH;
  return { id, text, expected, judgement, backing: [], opposing: [], sources: [], standing, worth };
}

/** Code that was run is a claim of its draft: that it works. */
export function runClaims({ id, code, outcome, reason, proofs }: BlockRun): AtomClaim[] {
  if (outcome === 'not-runnable') return [];
  const verdict = outcome === 'works' ? 'supported' : 'contradicted';
  const sources = proofs.map(({ source }) => source);
  const judgement: BlindResult['judgement'] = {
    ...byModel(verdict),
    category: 'experiment',
    independentAnswer: reason,
    reason,
    sources: [...new Set(sources.map((source) => source.id))],
    passages: [],
    evidence: proofs.map(({ evidence }) => evidence),
  };
  const text = `The code that begins "${oneLine(code, 60)}" works when it is run.`;
  return [atomClaim({ id, text, expected: '' }, { judgement, backing: proofs, opposing: [], sources }, {})];
}

export function factOf({ id, text, standing, judgement, backing }: AtomClaim): Fact {
  const quotes = backing.flatMap(({ evidence, source }) => [evidence.quote, locationOf(source)]);
  return { id, text, standing, found: [judgement.independentAnswer ?? '', ...quotes] };
}
