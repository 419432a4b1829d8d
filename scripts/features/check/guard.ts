import { parseDocument } from '../../documents/read.ts';
import { splitWords } from '../../evidence/words.ts';
import { isUndecided, type Results } from '../../report/build.ts';
import { finding } from '../../report/findings.ts';
import type { Board } from '../../run/board.ts';
import type { Claim, Finding } from '../../schema/report.ts';
import { draftEditor, type Problem, type Repair, type Repairs } from './draft-editor.ts';
import { checkSentences, type Pass } from './pass.ts';
import { sentencesOf } from './sentences.ts';
import type { CheckState, TextSentence } from './state.ts';

const MAX_REPAIRS = 2;

function problemsOf(
  { candidates, claims, findings }: Pass,
  withUndecided: boolean,
): Pick<Repairs, 'recency' | 'stressTest'> {
  const undated = new Set(findings.flatMap(({ rule, claim }) => (rule === 'claim-undated' ? claim : [])));
  const isDated = ({ id, verdict }: Claim): boolean => verdict === 'outdated' || undated.has(id);
  const isFaulty = (claim: Claim): boolean =>
    isUndecided(claim) ? withUndecided : !['supported', 'skipped'].includes(claim.verdict);
  const problemOf = ({ id, verdict, reason, correction, evidence }: Claim): Problem => ({
    quote: candidates.find(({ claim }) => claim.id === id)?.quote ?? '',
    verdict: undated.has(id) ? 'needs a date' : verdict,
    ...{ reason, correction, evidence: evidence.map(({ quote }) => quote) },
  });
  return {
    recency: claims.filter(isDated).map(problemOf),
    stressTest: claims.filter((claim) => !isDated(claim) && isFaulty(claim)).map(problemOf),
  };
}

const wordingOf = ({ text }: TextSentence): string => splitWords(text.toLowerCase()).join(' ');

/** The findings on refuted claims whose sentence the repair has word for word as it was. */
function unmended({ candidates, claims, findings }: Pass, { sentences, file }: CheckState, text: string): Finding[] {
  const kept = new Set(sentencesOf(parseDocument(text, file, 'markdown'), '').map(wordingOf));
  const standing = new Set(sentences.flatMap((sentence) => (kept.has(wordingOf(sentence)) ? sentence.id : [])));
  const isRefuted = (id: string): boolean =>
    claims.some((claim) => claim.id === id && claim.verdict !== 'supported' && !isUndecided(claim));
  const ids = candidates.flatMap(({ claim: { id }, sentence }) => (standing.has(sentence) && isRefuted(id) ? id : []));
  return findings.filter(({ claim = '' }) => ids.includes(claim));
}

/** The sentences of a repair that say something which the text before it did not. */
function newSentences(text: string, before: TextSentence[], file: string, round: number): TextSentence[] {
  const known = new Set(before.map(wordingOf));
  const sentences = sentencesOf(parseDocument(text, file, 'markdown'), `r${round}c`);
  return sentences
    .map((sentence, index) => ({ ...sentence, context: sentence.context ?? sentences[index - 1]?.text }))
    .filter((sentence) => !known.has(wordingOf(sentence)));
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
    const problems = problemsOf(open, round === 1);
    if (round > 1 && problems.recency.length + problems.stressTest.length === 0) break;
    const draft = repair?.text ?? state.draft?.text ?? '';
    const outcome = board.ask(draftEditor, {
      draft,
      request: state.draft?.request,
      today: state.policy.today,
      ...problems,
    });
    if (outcome.status !== 'done') break;
    repair = outcome.value;
    // Offsets into the repair do not fit the document, so its claims stand at a name of their own.
    const file = `<repair ${round}>`;
    open =
      round < MAX_REPAIRS
        ? checkSentences(board, { ...state, file }, newSentences(repair.text, state.sentences, file, round))
        : undefined;
    if (open) passes.push(open);
  }
  if (!repair) {
    const notes = [...(base.notes ?? []), 'The draft was not repaired.'];
    return { results: { ...base, incomplete: true, notes }, passes };
  }

  // What a repair has dealt with is for the audit; the user gets the clean answer.
  const standing = unmended(first, state, repair.text);
  const repaired = passes
    .flatMap((pass) => (pass === open ? [] : pass.findings))
    .filter((each) => !standing.includes(each));
  const where = { file: state.file, line: 1 };
  const findings: Finding[] = [
    ...standing,
    ...(open?.findings ?? []),
    ...base.findings.filter(({ rule }) => rule === 'source-unavailable'),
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
    incomplete: !open || open.pending,
  };
  return { results, passes };
}
