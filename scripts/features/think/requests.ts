import { statesValue } from '../../evidence/expected-value.ts';
import { type Refuted, revives, rivalledFigure } from '../../evidence/revision.ts';
import { splitWords } from '../../evidence/words.ts';
import { foundFor, type VerifiedClaim } from '../../roles/maintainer.ts';
import type { Board } from '../../run/board.ts';
import { verificationsOf } from './attempt.ts';
import { FINAL, type Node } from './graph.ts';
import { claimGenerator, type DraftRequest, graphMaintainer, type Solved } from './roles.ts';
import { type Solution, solvedOf } from './solution.ts';
import type { ThinkState } from './state.ts';

/** A verifier that found a value this short would have used its words. */
const SHORT_VALUE_WORDS = 2;

/** The final atom's request and draft, made while the maintainers of its dependencies were still at work. */
export interface EarlyDraft {
  request: DraftRequest;
  answer?: string;
}

interface Preview {
  solved: Solved;
  /** The claims in place of whose figure a verifier found another. */
  refuted: Refuted[];
}

function isAtOdds(claim: VerifiedClaim): boolean {
  const found = foundFor(claim);
  if (claim.verification.evidence.length === 0 || statesValue(found.join('\n'), claim.expected)) return false;
  return splitWords(claim.expected).length <= SHORT_VALUE_WORDS || rivalledFigure(claim.expected, found) !== undefined;
}

/** An atom's first draft with what its verifiers found. A draft that they plainly dispute gives way to their answers. */
function previewOf(board: Board, state: ThinkState, id: string, request: DraftRequest): Preview | undefined {
  const draft = board.ask(claimGenerator, request).value;
  const claims = draft && verificationsOf(board, state, draft);
  if (!claims) return undefined;
  const verifications = claims.map(({ verification }) => verification);
  const disputed = claims.filter(isAtOdds);
  const answer = disputed.length > 0 ? verifications.map(({ answer }) => answer).join('\n') : draft.answer;
  const isBacked = claims.length > 0 && verifications.every(({ evidence }) => evidence.length > 0);
  return {
    solved: { id, question: request.question, answer, confidence: isBacked ? 'medium' : 'low', verifications },
    refuted: disputed
      .map((claim) => ({ text: claim.text, expected: claim.expected, found: foundFor(claim) }))
      .filter(({ expected, found }) => rivalledFigure(expected, found)),
  };
}

/** Drafts the final answer as soon as its dependencies' verifiers have ended, which saves a round. */
export function draftEarly(
  board: Board,
  state: ThinkState,
  atom: Node,
  requests: Map<string, DraftRequest>,
): EarlyDraft | undefined {
  const previews = atom.dependsOn.flatMap((id) => {
    const request = requests.get(id);
    return (request && previewOf(board, state, id, request)) ?? [];
  });
  if (previews.length === 0 || previews.length < atom.dependsOn.length) return undefined;
  const request: DraftRequest = {
    question: atom.question,
    userQuestion: state.question,
    solved: previews.map(({ solved }) => solved),
    refuted: previews.flatMap(({ refuted }) => refuted),
  };
  return { request, answer: board.ask(claimGenerator, request).value?.answer };
}

/** What verification refuted in the atoms that this one rests on, however far back. */
function refutedBefore(atom: Node, solutions: Map<string, Solution>): Refuted[] | undefined {
  const ids = new Set(atom.dependsOn);
  for (const id of ids) for (const earlier of solutions.get(id)?.atom.dependsOn ?? []) ids.add(earlier);
  const refuted = [...ids]
    .flatMap((id) => solutions.get(id)?.best?.claims ?? [])
    .filter(({ judgement }) => judgement.verdict === 'contradicted')
    .map(({ text, expected, judgement: { independentAnswer = '', evidence } }) => ({
      text,
      expected,
      found: [independentAnswer, ...evidence.map(({ quote }) => quote)],
    }));
  return refuted.length > 0 ? refuted : undefined;
}

const needsOf = ({ dependsOn }: Node): string => JSON.stringify(dependsOn);

/** The atom's question as the graph-maintainer rewrites it; undefined while that is under way. */
function rewritten(board: Board, atom: Node, atoms: Node[], solved: Solved[]): DraftRequest | undefined {
  const siblings = atoms.filter((other) => needsOf(other) === needsOf(atom));
  const folded = board.ask(graphMaintainer, { solved, atoms: siblings.map(({ id, question }) => ({ id, question })) });
  if (folded.status === 'pending') return undefined;
  const question = folded.value?.find((entry) => entry.atom === atom.id)?.question;
  return question ? { question, ...(atom.id === FINAL && { solved }) } : { question: atom.question, solved };
}

function needsRewriting({ hasLedger }: ThinkState, atom: Node, atoms: Node[], dependencies: Solution[]): boolean {
  if (dependencies.length === 0) return false;
  if (!hasLedger) {
    // Such a run rewrites every question, but not the user's own behind two other rewritings.
    const folds = new Set(atoms.filter(({ id, dependsOn }) => id !== FINAL && dependsOn.length > 0).map(needsOf));
    return atom.id !== FINAL || folds.size < 2;
  }
  const isOverturned = ({ best }: Solution): boolean =>
    best?.claims.some(({ judgement }) => ['contradicted', 'outdated'].includes(judgement.verdict)) ?? false;
  // The final question is the user's own, so a corrected draft alone changes nothing in it.
  return dependencies.some((solution) => solution.best?.reframes || (atom.id !== FINAL && isOverturned(solution)));
}

/** An early draft stands unless a dependency was solved again, or the draft took up a claim that was then refuted. */
function stillStands({ answer = '' }: EarlyDraft, dependencies: Solution[], refuted: Refuted[] = []): boolean {
  const isFirst = ({ best, attempts, failure }: Solution): boolean => !failure && best === attempts[0];
  return dependencies.every(isFirst) && !refuted.some((claim) => revives(answer, claim));
}

/** What the drafter of an atom whose dependencies are solved is asked; undefined while its question is being rewritten. */
export function requestFor(
  board: Board,
  state: ThinkState,
  atom: Node,
  atoms: Node[],
  solutions: Map<string, Solution>,
  early?: EarlyDraft,
): DraftRequest | undefined {
  const dependencies = atom.dependsOn.flatMap((id) => solutions.get(id) ?? []);
  const solved = dependencies.map(solvedOf);
  const refuted = refutedBefore(atom, solutions);
  const userQuestion = state.hasLedger && atom.id === FINAL ? state.question : undefined;
  if (needsRewriting(state, atom, atoms, dependencies)) {
    const request = rewritten(board, atom, atoms, solved);
    return request && { ...request, userQuestion, refuted };
  }
  if (early && stillStands(early, dependencies, refuted)) return early.request;
  return { question: atom.question, userQuestion, solved: solved.length > 0 ? solved : undefined, refuted };
}
