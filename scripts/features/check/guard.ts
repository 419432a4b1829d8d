import { parseDocument } from '../../documents/read.ts';
import { splitWords } from '../../evidence/words.ts';
import { isUndecided, type Results } from '../../report/build.ts';
import { finding } from '../../report/findings.ts';
import type { Board } from '../../run/board.ts';
import type { Claim, Finding } from '../../schema/report.ts';
import { draftEditor, type Problem, type Repair, type Repairs } from './draft-editor.ts';
import { checkSentences, type Pass } from './pass.ts';
import { checkRouted } from './routes/route.ts';
import { sentencesOf } from './sentences.ts';
import type { CheckState, Routes, TextSentence } from './state.ts';

const MAX_REPAIRS = 2;
const NAMES_OF_PROJECT = ['missing-path', 'unknown-script'];

function problemsOf(
  { candidates, claims, findings }: Pass,
  withUndecided: boolean,
  { routes }: CheckState,
): Pick<Repairs, 'recency' | 'stressTest'> {
  const undated = new Set(findings.flatMap(({ rule, claim }) => (rule === 'claim-undated' ? claim : [])));
  const isDated = ({ id, verdict }: Claim): boolean => verdict === 'outdated' || undated.has(id);
  const isFaulty = (claim: Claim): boolean =>
    isUndecided(claim) ? withUndecided : !['supported', 'skipped'].includes(claim.verdict);
  // What code says of a fault, such as the right line, may go into the repair as a quote may.
  const foundByCode = ({ decidedBy, reason }: Claim): string[] =>
    routes && decidedBy === 'code' && reason ? [reason] : [];
  const problemOf = (claim: Claim): Problem => ({
    quote: candidates.find((candidate) => candidate.claim.id === claim.id)?.quote ?? '',
    verdict: undated.has(claim.id) ? 'needs a date' : claim.verdict,
    reason: claim.reason,
    correction: claim.correction,
    evidence: [...claim.evidence.map(({ quote }) => quote), ...foundByCode(claim)],
  });
  return {
    recency: claims.filter(isDated).map(problemOf),
    stressTest: claims.filter((claim) => !isDated(claim) && isFaulty(claim)).map(problemOf),
  };
}

/** Where code is checked, `getJSON` and `getJson` are two wordings. */
function wordingIn({ routes }: CheckState): (sentence: TextSentence) => string {
  return ({ text, raw }) => [...splitWords(text.toLowerCase()), ...((routes && raw.match(/`[^`]+`/g)) ?? [])].join(' ');
}

const wordsAt = ({ span }: Finding, { draft }: CheckState): string => draft?.text.slice(span?.start, span?.end) ?? '';

/** The findings that follow from no claim's verdict, such as a dead link. */
function sideFindings({ claims, findings }: Pass, { routes }: CheckState): Finding[] {
  const sound = new Set(claims.flatMap(({ id, verdict }) => (['supported', 'skipped'].includes(verdict) ? id : [])));
  return routes ? findings.filter(({ claim, rule }) => (!claim || sound.has(claim)) && rule !== 'claim-undated') : [];
}

function sideProblems(pass: Pass, state: CheckState): Problem[] {
  return sideFindings(pass, state)
    .filter(({ severity }) => severity === 'error')
    .map((each) => ({
      quote: wordsAt(each, state),
      verdict: each.rule,
      reason: each.message,
      evidence: [each.message],
    }));
}

/** The findings on refuted claims whose words at fault the repair has as they were. */
function unmended({ candidates, claims, findings }: Pass, state: CheckState, { text, examined }: Repair): Finding[] {
  const { sentences, file, routes } = state;
  const wordingOf = wordingIn(state);
  const kept = new Set(sentencesOf(parseDocument(text, file, 'markdown'), '').map(wordingOf));
  const keptCode = new Set(examined?.pieces.map((piece) => piece.text));
  const standing = new Set([
    ...sentences.flatMap((sentence) => (kept.has(wordingOf(sentence)) ? sentence.id : [])),
    ...(routes?.pieces ?? []).flatMap((piece) => (keptCode.has(piece.text) ? piece.id : [])),
  ]);
  const isRefuted = (id: string): boolean =>
    claims.some((claim) => claim.id === id && claim.verdict !== 'supported' && !isUndecided(claim));
  const ids = candidates.flatMap(({ claim: { id }, sentence }) => (standing.has(sentence) && isRefuted(id) ? id : []));
  // A repair's paths and scripts are not looked up again, so a wrong one stands in any sentence that has it.
  const names = new Set(text.split(/[\s`'"()]+/).map((word) => word.replace(/[.,;:]$/, '')));
  const isStillNamed = (each: Finding): boolean =>
    NAMES_OF_PROJECT.includes(each.rule) &&
    each.severity === 'error' &&
    names.has(wordsAt(each, state).replace(/.*\s/, ''));
  return findings.filter((each) => ids.includes(each.claim ?? '') || isStillNamed(each));
}

/** The sentences of a repair that say something which the text before it did not. */
function newSentences(sentences: TextSentence[], state: CheckState): TextSentence[] {
  const wordingOf = wordingIn(state);
  const known = new Set(state.sentences.map(wordingOf));
  return sentences
    .map((sentence, index) => ({ ...sentence, context: sentence.context ?? sentences[index - 1]?.text }))
    .filter((sentence) => !known.has(wordingOf(sentence)));
}

/** Checks what a repair added. */
function checkRepair(board: Board, state: CheckState, { text, examined }: Repair, file: string, prefix: string): Pass {
  const { routes } = state;
  const all = examined?.sentences ?? sentencesOf(parseDocument(text, file, 'markdown'), prefix);
  const sentences = newSentences(all, state);
  if (!routes || !examined) return checkSentences(board, { ...state, file }, sentences);
  const known = new Set(routes.pieces.map((piece) => piece.text));
  const pieces = examined.pieces.filter((piece) =>
    piece.within ? sentences.some(({ id }) => id === piece.within) : !known.has(piece.text),
  );
  const own: Routes = {
    ...{ ...routes, pieces, rest: examined.rest, sources: examined.sources },
    cited: undefined,
    experiments: routes.experiments && { text },
  };
  return checkRouted(board, { ...state, file, sentences, routes: own }, own);
}

/** Repairs a draft from its verdicts, checks what the repair added, and repairs once more if that has faults. */
export function guardDraft(
  board: Board,
  state: CheckState,
  first: Pass,
  base: Results,
): { results: Results; passes: Pass[] } {
  const passes = [first];
  let repair: Repair | undefined;
  let open: Pass | undefined = first;
  for (let round = 1; round <= MAX_REPAIRS && open && !open.pending; round++) {
    const problems = problemsOf(open, round === 1, state);
    if (round === 1) problems.stressTest.push(...sideProblems(first, state));
    if (round > 1 && problems.recency.length + problems.stressTest.length === 0) break;
    const draft = repair?.text ?? state.draft?.text ?? '';
    // Offsets into the repair do not fit the document, so its claims stand at a name of their own.
    const [file, prefix] = [`<repair ${round}>`, `r${round}c`];
    const outcome = board.ask(draftEditor, {
      draft,
      request: state.draft?.request,
      today: state.policy.today,
      ...problems,
      examineAs: state.routes && { file, prefix },
    });
    if (outcome.status !== 'done') break;
    repair = outcome.value;
    open = round < MAX_REPAIRS ? checkRepair(board, state, repair, file, prefix) : undefined;
    if (open) passes.push(open);
  }
  if (!repair) {
    const notes = [...(base.notes ?? []), 'The draft was not repaired.'];
    return { results: { ...base, incomplete: true, notes }, passes };
  }

  // What a repair has dealt with is for the audit; the user gets the clean answer.
  const { text } = repair;
  const standing = [
    ...unmended(first, state, repair),
    ...sideFindings(first, state).filter((each) => text.includes(wordsAt(each, state))),
  ];
  const repaired = passes
    .flatMap((pass) => (pass === open ? [] : pass.findings))
    .filter((each) => !standing.includes(each));
  const where = { file: state.file, line: 1 };
  const findings: Finding[] = [
    ...standing,
    ...(open?.findings ?? []),
    ...base.findings.filter((each) => each.rule === 'source-unavailable' && !first.findings.includes(each)),
    ...repair.unanswered.map((part) => finding('request-unanswered', where, `Not answered: ${part}`)),
  ];
  const results: Results = {
    ...base,
    answer: repair.text,
    headline: { clean: repaired.length > 0 ? 'Checked and repaired' : 'Checked' },
    claims: passes.flatMap((pass) => pass.claims),
    sources: passes.flatMap((pass) => pass.sources),
    findings,
    panels:
      repaired.length > 0
        ? [{ title: 'What was repaired', detail: true, items: repaired.map(({ message }) => message) }]
        : [],
    notes: [
      ...(base.notes ?? []),
      ...(open ? [] : ['The second repair keeps to the evidence, but was not verified again.']),
    ],
    incomplete: base.incomplete || !open || open.pending,
  };
  return { results, passes };
}
