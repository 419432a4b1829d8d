import { byModel, byNobody, makeClaim } from '../../claims/claim.ts';
import { isUndecided, type Results } from '../../report/build.ts';
import { finding } from '../../report/findings.ts';
import type { Board } from '../../run/board.ts';
import type { Claim, Finding } from '../../schema/report.ts';
import { oneLine, plural } from '../../schema/text.ts';
import { acceptanceJudge } from './checks/judge.ts';
import type { Decision, Entry, State } from './state.ts';

const NEEDS_MODEL = 'An agent check needs a model. Add --agent claude, codex or copilot, or use /verify-spec';

export type Status = 'passed' | 'failed' | 'not-run';

export function statusOf(claim: Claim): Status {
  return claim.verdict === 'supported' ? 'passed' : isUndecided(claim) ? 'not-run' : 'failed';
}

function decide({ decision, criterion }: Entry, specFile: string, board: Board): Decision {
  if (decision) return decision;
  const outcome = criterion && board.ask(acceptanceJudge, { ...criterion, hidden: [specFile] });
  if (outcome?.status !== 'done') {
    const reason = !board.judged
      ? NEEDS_MODEL
      : outcome?.status === 'failed'
        ? outcome.reason
        : 'The agent has not answered yet';
    return { ...byNobody(), evidence: [], sources: [], reason };
  }
  const { verdict, reason, proofs } = outcome.value;
  const [evidence, sources] = [proofs.map((proof) => proof.evidence), proofs.map((proof) => proof.source)];
  return { ...byModel(verdict), reason: oneLine(reason, 1000), evidence, sources };
}

function findingsOf(claims: Claim[]): Finding[] {
  // When no check ran, the report's own outcome says so, and its exit code is 3.
  if (claims.every(isUndecided)) return [];
  return claims.flatMap((claim) => {
    const status = statusOf(claim);
    if (status === 'passed') return [];
    const message = status === 'failed' ? `${claim.reason}` : `Not run: ${claim.reason}`;
    // Code's first quote is the message over again.
    const evidence = claim.decidedBy === 'code' ? claim.evidence.slice(1) : undefined;
    return finding(`check-${status}`, claim, message, { claim: claim.id, evidence });
  });
}

function headlineOf({ name, omitted, round }: State, claims: Claim[]): string {
  if (round === 0) return `Ready to build: ${name}`;
  const count = (status: Status): number => claims.filter((claim) => statusOf(claim) === status).length;
  const of = `of ${plural(claims.length, 'check')}`;
  if (count('failed') > 0) return `Not done: ${name} fails ${count('failed')} ${of}`;
  if (count('not-run') > 0) return `Not fully checked: ${count('not-run')} ${of} of ${name} did not run`;
  return omitted > 0
    ? `The chosen checks of ${name} pass, and ${omitted} were left out`
    : `Done: ${name} passes every check`;
}

export function evaluate(state: State, board: Board): Results {
  const { file } = state.spec;
  const decided = state.entries.map((entry) => ({ entry, ...decide(entry, file, board) }));
  const claims = decided.map(({ entry: { number, line, text, type }, sources, ...decision }): Claim => {
    const ids = [...new Set(sources.map(({ id }) => id))];
    return makeClaim({
      id: `check-${number}`,
      file,
      line,
      text,
      category: type,
      sources: ids,
      passages: [],
      ...decision,
    });
  });
  return {
    headline: headlineOf(state, claims),
    claims,
    sources: decided.flatMap(({ sources }) => sources),
    findings: findingsOf(claims),
    incomplete: state.omitted > 0,
    details: { name: state.name, passed: false },
  };
}
