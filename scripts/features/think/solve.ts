import type { Board } from '../../run/board.ts';
import { type Attempt, attempt, type Inheritance } from './attempt.ts';
import { FINAL, type Node } from './graph.ts';
import { draftEarly, requestFor } from './requests.ts';
import { type DraftRequest, type Issue, judge } from './roles.ts';
import { type Solution, solvedOf } from './solution.ts';
import type { ThinkState } from './state.ts';

const MAX_ATTEMPTS = 3;

/** An atom is solved again while its confidence is below this. */
const GOOD_ENOUGH = { standard: 0, thorough: 0.4, 'high-stakes': 0.7 };

export interface Reasoning {
  /** The atoms whose tasks have ended. */
  solutions: Map<string, Solution>;
  /** The judge's issues that still stand; undefined when a judge was wanted and gave no verdict. */
  issues: Issue[] | undefined;
}

function problemsOf({ claims, ledger }: Attempt): string[] {
  const unsupported = claims.flatMap(({ text, judgement, standing }) =>
    standing === 'supported' || standing === 'derived'
      ? []
      : `${judgement.verdict}: ${text} (${judgement.reason ?? 'no reason given'})`,
  );
  return [...unsupported, ...(ledger?.problems ?? [])];
}

function inheritanceOf(atom: Node, solutions: Map<string, Solution>): Inheritance {
  const scores = atom.dependsOn.map((id) => solutions.get(id)?.best?.confidence.score ?? 0);
  const claims = [...solutions.values()].flatMap(({ atom: { id }, best }) =>
    (best?.claims ?? []).map((claim) => ({ ...claim, id: `${id}.${claim.id}` })),
  );
  return { score: scores.length > 0 ? Math.min(...scores) : 0, claims };
}

/** Attempts an atom until it is good enough, stops gaining or runs out, then once more for each round of the judge's objections. */
function solveAtom(
  board: Board,
  state: ThinkState,
  atom: Node,
  request: DraftRequest,
  inherited: Inheritance,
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
  const requests = new Map<string, DraftRequest>();
  for (const atom of atoms) {
    const early = state.hasLedger && atom.id === FINAL ? draftEarly(board, state, atom, requests) : undefined;
    if (atom.dependsOn.some((id) => !solutions.has(id))) continue;
    const request = requestFor(board, state, atom, atoms, solutions, early);
    if (!request) continue;
    requests.set(atom.id, request);
    const objections = rounds
      .map((issues) => issues.filter((issue) => issue.atom === atom.id).map((issue) => issue.reason))
      .filter((reasons) => reasons.length > 0);
    const solution = solveAtom(board, state, atom, request, inheritanceOf(atom, solutions), objections);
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
