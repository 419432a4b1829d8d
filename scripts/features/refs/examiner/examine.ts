import { checkStatement } from '../../../claims/checks/assertion.ts';
import type { CitingText } from '../../../claims/checks/quotations.ts';
import { pickPassages } from '../../../evidence/passages.ts';
import type { Claim, Finding } from '../../../schema/report.ts';
import type { OpenSource } from '../open-source.ts';
import type { CitedClaim } from '../state.ts';

/** What code finds when it sets a statement against its sources. The findings have no place or claim yet. */
export interface Examination {
  passages: Claim['passages'];
  findings: Finding[];
}

const UNPLACED = { id: '', file: '', line: 0, column: 0, span: { start: 0, end: 0 } };

export function passagesOf(
  claim: Pick<CitedClaim, 'text' | 'context'>,
  { source, text }: OpenSource,
): Claim['passages'] {
  const query = claim.context ? `${claim.context} ${claim.text}` : claim.text;
  return pickPassages(query, text).map((passage) => ({ source: source.id, text: passage.text }));
}

export function examine(statement: CitingText, sources: OpenSource[]): Examination {
  const claim = { ...UNPLACED, ...statement };
  const passages = sources.flatMap((open) => passagesOf(claim, open));
  return { passages, findings: checkStatement(claim, sources) };
}
