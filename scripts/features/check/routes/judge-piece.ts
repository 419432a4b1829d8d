// The verdict on a piece of code: from the lookup of its names, the extractor's claims of it, and a run.
import { byCode, byNobody, makeClaim } from '../../../claims/claim.ts';
import { isPlain } from '../../../claims/snippets/language.ts';
import { isUndecided } from '../../../report/build.ts';
import { verdictFindings } from '../../../report/findings.ts';
import { snippetRunner } from '../../../roles/snippet-runner.ts';
import type { Board } from '../../../run/board.ts';
import { oneLine } from '../../../schema/text.ts';
import type { CheckState, CodePiece } from '../state.ts';
import { joinParts, type Part, partOf, withoutClaim } from './parts.ts';

const NOT_OFFERED = 'The text does not offer it as working code.';
const CHARACTERS_AROUND = 6000;

function byLookup({ lookup, findings, standing, reason }: CodePiece): Part {
  if (lookup) return partOf([lookup], findings);
  return { ...withoutClaim(standing === 'open' ? 'open' : 'setAside', reason), findings };
}

/** `extracted` is what became of the extractor's claims of the piece, if it made any. */
export function judgePiece(piece: CodePiece, extracted: Part | undefined): Part {
  const { ifOffered, standing, findings } = piece;
  if (!extracted) return byLookup(piece);
  if (extracted.account.standing === 'setAside')
    return withoutClaim('setAside', standing === 'open' ? NOT_OFFERED : piece.reason);
  if (ifOffered) return partOf([ifOffered.claim], ifOffered.findings);
  const doubts = extracted.account.standing === 'open' ? findings : [];
  return {
    ...extracted,
    findings: [...extracted.findings, ...doubts.map((doubt) => ({ ...doubt, claim: undefined }))],
  };
}

/**
 * Words that no model spoke of stay in doubt until one has judged the sentence that holds them.
 * Advice may name a file that is yet to be made, but not a method that no package has.
 */
export function judgeWords(piece: CodePiece, extracted: Part | undefined, { account, claims }: Part): Part[] {
  const isRead = claims.some(({ decidedBy }) => decidedBy === 'model');
  const isJudged = isRead && (account.standing === 'checked' || (account.standing === 'setAside' && piece.isOfProject));
  if (extracted ? extracted.account.standing === 'setAside' : isJudged) return [];
  return [judgePiece(piece, extracted)];
}

function isWorthRunning({ language, ifOffered, examined }: CodePiece, { findings }: Part): boolean {
  const isFaulted = examined?.isSettled || findings.some(({ severity }) => severity === 'error');
  return !isPlain(language) && !ifOffered && !isFaulted;
}

/** With `--run`, a block is open until it has been run, or found not to be runnable. */
export function withRun(board: Board, { file, routes, draft }: CheckState, piece: CodePiece, part: Part): Part {
  if (!routes?.experiments || !isWorthRunning(piece, part)) return part;
  const { id, text: code, language, span, line, column } = piece;
  const outcome = board.ask(snippetRunner, {
    question: draft?.request ?? 'Does the code do what the answer says of it?',
    answer: routes.experiments.text.slice(Math.max(0, span.start - CHARACTERS_AROUND), span.end + CHARACTERS_AROUND),
    code,
    language,
  });
  const base = { id: `${id}run`, file, line, column, span, text: oneLine(code, 200), category: 'snippet' };
  if (outcome.status !== 'done') {
    const reason = outcome.status === 'failed' ? `It was not run. ${outcome.reason}` : 'It has not been run yet.';
    return joinParts([part, partOf([makeClaim({ ...base, ...byNobody(), reason })])]);
  }
  const { outcome: result, reason, proofs } = outcome.value;
  if (result === 'not-runnable') return part;
  const claim = makeClaim({
    ...base,
    ...byCode(result === 'works' ? 'supported' : 'contradicted'),
    reason,
    evidence: proofs.map(({ evidence }) => evidence),
  });
  // A run says more than a lookup, and settles what a verifier could not.
  const kept = part.claims.filter((other) => other !== piece.lookup && !isUndecided(other));
  const findings = part.findings.filter((finding) => kept.some(({ id: own }) => own === finding.claim));
  return {
    ...partOf([claim, ...kept], [...verdictFindings(claim), ...findings]),
    sources: proofs.map(({ source }) => source),
  };
}
