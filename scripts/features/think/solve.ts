import type { Refuted } from '../../evidence/revision.ts';
import type { Board } from '../../run/board.ts';
import { type Attempt, attempt, type ThinkState } from './attempt.ts';
import { FINAL, type Node } from './graph.ts';
import { type DraftRequest, graphMaintainer, type Issue, judge, type Solved } from './roles.ts';

const MAX_ATTEMPTS = 3;

/** An atom is solved again while its confidence is below this. */
const GOOD_ENOUGH = { standard: 0, thorough: 0.4, 'high-stakes': 0.7 };

export interface Solution {
  atom: Node;
  /** Every attempt that gave an answer, and the one that stands. With none, `failure` says why. */
  attempts: Attempt[];
  best?: Attempt;
  failure?: string;
}

export interface Reasoning {
  /** The atoms whose tasks have ended. */
  solutions: Map<string, Solution>;
  /** The judge's issues that still stand; undefined when a judge was wanted and gave no verdict. */
  issues: Issue[] | undefined;
}

function solvedOf({ atom, best }: Solution): Solved {
  return {
    id: atom.id,
    question: atom.question,
    answer: best?.answer ?? 'No answer was found.',
    confidence: best?.confidence.level ?? 'low',
  };
}

/** The atom's question with its dependencies' answers folded in; undefined while that is under way. */
function requestFor(board: Board, atom: Node, atoms: Node[], solved: Solved[]): DraftRequest | undefined {
  if (solved.length === 0) return { question: atom.question };
  const needs = ({ dependsOn }: Node): string => JSON.stringify(dependsOn);
  // FINAL is the user's own question. Behind two rewritings a third would only drift from it, so it gets the answers beside it.
  const folds = new Set(atoms.filter((other) => other.id !== FINAL && other.dependsOn.length > 0).map(needs));
  const asIs = { question: atom.question, solved };
  if (atom.id === FINAL && folds.size >= 2) return asIs;

  const siblings = atoms.filter((other) => needs(other) === needs(atom)).map(({ id, question }) => ({ id, question }));
  const folded = board.ask(graphMaintainer, { solved, atoms: siblings });
  if (folded.status === 'pending') return undefined;
  const question = folded.value?.find((entry) => entry.atom === atom.id)?.question;
  return question ? { question, ...(atom.id === FINAL && { solved }) } : asIs;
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

function problemsOf({ claims }: Attempt): string[] {
  return claims.flatMap(({ text, judgement }) =>
    judgement.verdict === 'supported' ? [] : `${judgement.verdict}: ${text} (${judgement.reason ?? 'no reason given'})`,
  );
}

/** Attempts an atom until it is good enough, stops gaining or runs out, then once more for each round of the judge's objections. */
function solveAtom(
  board: Board,
  state: ThinkState,
  atom: Node,
  request: DraftRequest,
  inherited: number,
  objections: string[][],
): Solution | undefined {
  const solution: Solution = { atom, attempts: [] };
  const waiting = [...objections];
  let gaining = true;
  for (let round = 0; round < MAX_ATTEMPTS; round++) {
    const { best } = solution;
    const isWanting = round === 0 || (gaining && (best?.confidence.score ?? 0) < GOOD_ENOUGH[state.rigor]);
    const objection = isWanting ? undefined : waiting.shift();
    if (!isWanting && !objection) break;

    const previous = best && { answer: best.answer, problems: [...(objection ?? []), ...problemsOf(best)] };
    const outcome = attempt(board, state, { ...request, previous }, round, inherited);
    if (outcome.status === 'pending') return undefined;
    if (outcome.status === 'failed') solution.failure = outcome.reason;
    else solution.attempts.push(outcome.value);

    const gain = (outcome.value?.confidence.score ?? -1) - (best?.confidence.score ?? -1);
    gaining = gain > 0;
    // An attempt that answers the judge wins a tie.
    if (outcome.value && (gaining || (objection && gain === 0))) solution.best = outcome.value;
  }
  return solution;
}

/** Every atom whose own dependencies are solved goes ahead: there is no barrier between levels. */
function solveGraph(board: Board, state: ThinkState, atoms: Node[], rounds: Issue[][]): Map<string, Solution> {
  const solutions = new Map<string, Solution>();
  for (const atom of atoms) {
    const dependencies = atom.dependsOn.flatMap((id) => solutions.get(id) ?? []);
    if (dependencies.length < atom.dependsOn.length) continue;
    const request = requestFor(board, atom, atoms, dependencies.map(solvedOf));
    const inherited =
      dependencies.length > 0 ? Math.min(...dependencies.map(({ best }) => best?.confidence.score ?? 0)) : 0;
    const objections = rounds.map((issues) =>
      issues.filter((issue) => issue.atom === atom.id).map((issue) => issue.reason),
    );
    const solution =
      request &&
      solveAtom(
        board,
        state,
        atom,
        { ...request, refuted: refutedBefore(atom, solutions) },
        inherited,
        objections.filter((reasons) => reasons.length > 0),
      );
    if (solution) solutions.set(atom.id, solution);
  }
  return solutions;
}

/** An answer that the judge's round changed gives its dependents new inputs, and so new tasks; all others replay as they were. */
export function reason(board: Board, state: ThinkState, atoms: Node[]): Reasoning {
  const rounds: Issue[][] = [];
  let solutions = solveGraph(board, state, atoms, rounds);
  if (state.rigor !== 'high-stakes') return { solutions, issues: [] };

  while (solutions.get(FINAL)?.best) {
    const solved = [...solutions.values()].map((solution) => ({
      ...solvedOf(solution),
      dependsOn: solution.atom.dependsOn,
    }));
    const verdict = board.ask(judge, { question: state.question, atoms: solved });
    if (verdict.status !== 'done') break;
    const issues = verdict.value;
    if (issues.length === 0 || rounds.length === MAX_ATTEMPTS - 1 || rounds.includes(issues))
      return { solutions, issues };
    rounds.push(issues);
    const next = solveGraph(board, state, atoms, rounds);
    if (!next.get(FINAL)?.best) return { solutions, issues };
    solutions = next;
  }
  return { solutions, issues: undefined };
}
