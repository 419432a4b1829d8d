import { type Account, accountFor } from '../../claims/ledger.ts';
import { verdictFindings } from '../../report/findings.ts';
import { groupBy } from '../../report/group.ts';
import { CLAIMS_PER_REVIEW, claimReviewer, REVIEWED_AS } from '../../roles/claim-reviewer.ts';
import { batches } from '../../roles/results.ts';
import { LEAD_IN } from '../../roles/section/verdicts.ts';
import type { Board } from '../../run/board.ts';
import type { Claim, Finding, ReportSource } from '../../schema/report.ts';
import { judgeWork } from '../work/index.ts';
import { checkAgainstGiven } from './against-given.ts';
import { checkAgainstWeb } from './against-web.ts';
import { readAgainstGiven } from './by-section.ts';
import { byPriority, type Candidate, extract, wholeCandidate } from './extract.ts';
import { isBareLeadIn } from './sentences.ts';
import type { CheckState, CodePiece, TextSentence } from './state.ts';

export interface Pass {
  candidates: Pick<Candidate, 'claim' | 'sentence' | 'quote'>[];
  /** One for each candidate, in their order. */
  claims: Claim[];
  /** Those of the claims that the extractor made, and no section checker judged. */
  extracted: Claim[];
  /** The sentences that a claim was looked for in. */
  split: TextSentence[];
  findings: Finding[];
  sources: ReportSource[];
  accounts: Account[];
  pending: boolean;
}

/** Accounts for the sentences that gave no claim. A reviewer may set one aside; any other stays open. */
function accountForPassedOver(board: Board, file: string, sentences: TextSentence[]): Map<string, Account> {
  const doubtful = sentences.filter((sentence) => !isBareLeadIn(sentence));
  const outcomes = batches(doubtful, CLAIMS_PER_REVIEW).map((batch) =>
    board.ask(claimReviewer, {
      claims: batch.map(({ id, text, context }) => ({ id, text, context, sources: [] })),
      sources: [],
    }),
  );
  const reviews = new Map(outcomes.flatMap(({ value = {} }) => Object.entries(value)));
  const accountOf = (each: TextSentence): Account => {
    const sentence = { file, line: each.line, text: each.text };
    if (isBareLeadIn(each)) return { sentence, standing: 'setAside', reason: LEAD_IN };
    const kind = reviews.get(each.id)?.kind ?? 'sourced';
    if (kind !== 'sourced') return { sentence, standing: 'setAside', reason: REVIEWED_AS[kind] };
    return { sentence, standing: 'open', reason: 'The extractor said nothing of it.' };
  };
  return new Map(sentences.map((sentence) => [sentence.id, accountOf(sentence)]));
}

function accountsOf(
  board: Board,
  file: string,
  sentences: TextSentence[],
  { candidates, claims, pending }: Omit<Pass, 'accounts'>,
): Account[] {
  const owners = new Map(candidates.map(({ claim, sentence }) => [claim.id, sentence]));
  const bySentence = groupBy(claims, ({ id }) => owners.get(id));
  const passedOver = accountForPassedOver(
    board,
    file,
    pending ? [] : sentences.filter(({ id }) => !bySentence.has(id)),
  );
  return sentences.map(({ id, line, text }): Account => {
    const [first, ...others] = bySentence.get(id) ?? [];
    if (first) return accountFor({ file, line, text }, [first, ...others]);
    return passedOver.get(id) ?? { sentence: { file, line, text }, standing: 'open' };
  });
}

/** Splits sentences into claims, and checks as many of them as the limit allows. */
function splitAndCheck(
  board: Board,
  state: CheckState,
  sentences: TextSentence[],
  pieces?: CodePiece[],
): Omit<Pass, 'accounts'> {
  const { candidates, pending } = extract(board, state, sentences, pieces);
  const checkable = candidates.filter(({ question }) => state.given || question);
  const ranked = pending || !board.judged ? [] : byPriority(checkable);
  const chosen = ranked.slice(0, state.maxClaims);
  const verdicts = state.given ? checkAgainstGiven(board, state.given, chosen) : checkAgainstWeb(board, state, chosen);

  const session = pending ? undefined : state.routes?.session;
  const ofWork = candidates.flatMap(({ claim }) => (claim.category === 'work' ? claim : []));
  const work = session && judgeWork(board, session, ofWork);
  for (const claim of work?.judged ?? []) verdicts.checked.set(claim.id, { claim, findings: verdictFindings(claim) });

  const left = new Set(ranked.slice(state.maxClaims));
  const reason = `Only the ${state.maxClaims} most important claims were checked; --max-claims raises that.`;
  const claims = candidates.map(
    (candidate) =>
      verdicts.checked.get(candidate.claim.id)?.claim ??
      (left.has(candidate) ? { ...candidate.claim, reason } : candidate.claim),
  );
  return {
    candidates,
    claims,
    extracted: claims,
    split: sentences,
    findings: [...verdicts.checked.values()].flatMap((checked) => checked.findings),
    sources: verdicts.sources,
    pending: pending || verdicts.pending || Boolean(work?.pending),
  };
}

export function checkSentences(board: Board, state: CheckState, sentences: TextSentence[], pieces?: CodePiece[]): Pass {
  const pass = splitAndCheck(board, state, sentences, pieces);
  return { ...pass, accounts: accountsOf(board, state.file, sentences, pass) };
}

/** Checks the whole text. Section checkers go first where there are any, and what they leave is split into claims. */
export function checkText(board: Board, state: CheckState): Pass {
  const { file, sentences, given } = state;
  if (!given?.reading) return checkSentences(board, state, sentences);

  const { judged, pending } = readAgainstGiven(board, state, given);
  const rest = splitAndCheck(board, state, pending ? [] : sentences.filter(({ id }) => !judged.has(id)));
  const restClaims = new Map(rest.claims.map((claim) => [claim.id, claim]));
  const split = groupBy(rest.candidates, ({ sentence }) => sentence);
  const candidates = sentences.flatMap((sentence) =>
    pending || judged.has(sentence.id) ? wholeCandidate(file, sentence) : (split.get(sentence.id) ?? []),
  );
  const claims = candidates.map(
    ({ claim, sentence }) => judged.get(sentence)?.claim ?? restClaims.get(claim.id) ?? claim,
  );
  const pass = {
    candidates,
    claims,
    extracted: rest.claims,
    split: sentences,
    findings: [...[...judged.values()].flatMap(({ findings }) => findings), ...rest.findings],
    sources: given.sources,
    pending: pending || rest.pending,
  };
  return { ...pass, accounts: accountsOf(board, file, sentences, pass) };
}
