import { isCheckableInCode } from '../../claims/checks/assertion.ts';
import { type Account, accountFor } from '../../claims/ledger.ts';
import { type JudgedSentence, LEAD_IN } from '../../roles/section/verdicts.ts';
import { NO_MODEL } from '../../run/board.ts';
import type { Claim } from '../../schema/report.ts';
import type { Audit } from './claims-auditor.ts';
import { placeKey, type RefsState } from './state.ts';

/** Each judged sentence, by its place. */
export type Verdicts = Map<string, JudgedSentence>;

/** An account, with the offset at which its sentence starts. */
export type PlacedAccount = Account & { start?: number };

/** A sentence that cites nothing, and that no section checker answered for. */
function accountForUncited(
  sentence: Account['sentence'] & Pick<Claim, 'span'> & { leadIn?: boolean },
  audited: Audit,
  state: RefsState,
  isJudged: boolean,
): Account {
  const isBare = sentence.leadIn && !isCheckableInCode(sentence.text);
  const reason = isBare ? LEAD_IN : audited.reasons.get(placeKey(sentence));
  if (reason) return { sentence, standing: 'setAside', reason };
  const isBeside = state.claims.length === 0 && (state.changed ? !isJudged : state.isBibliography);
  if (isBeside) return { sentence, standing: 'setAside', reason: 'It cites nothing, and only citations were checked.' };
  return { sentence, standing: 'open', reason: isJudged ? 'No model has read it.' : NO_MODEL };
}

/** What became of each sentence of the run's documents. */
export function accountsOf(state: RefsState, verdicts: Verdicts, audited: Audit, isJudged: boolean): PlacedAccount[] {
  const uncited = (state.documents ?? []).flatMap(({ file, uncited }) =>
    uncited.map((sentence) => ({ file, ...sentence })),
  );
  return inOrder([...state.claims, ...uncited], state).map((sentence) => {
    const claim = verdicts.get(placeKey(sentence))?.claim;
    const account = claim ? accountFor(sentence, [claim]) : accountForUncited(sentence, audited, state, isJudged);
    return { ...account, start: sentence.span?.start };
  });
}

export function inOrder<Sentence extends Pick<Claim, 'file' | 'span'>>(
  sentences: Sentence[],
  { documents = [] }: RefsState,
): Sentence[] {
  const ranks = new Map(documents.map(({ file }, index) => [file, index]));
  const rankOf = ({ file }: Sentence): number => ranks.get(file) ?? 0;
  return sentences.toSorted((a, b) => rankOf(a) - rankOf(b) || (a.span?.start ?? 0) - (b.span?.start ?? 0));
}
