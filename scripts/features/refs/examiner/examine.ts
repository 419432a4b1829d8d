import { checkStatement } from '../../../claims/checks/assertion.ts';
import type { CitingText } from '../../../claims/checks/quotations.ts';
import { passagesOf } from '../../../claims/passages.ts';
import type { Claim, Finding } from '../../../schema/report.ts';
import type { OpenSource } from '../open-source.ts';

/** What code finds when it sets a statement against its sources. The findings have no place or claim yet. */
export interface Examination {
  passages: Claim['passages'];
  findings: Finding[];
}

const UNPLACED = { id: '', file: '', line: 0, column: 0, span: { start: 0, end: 0 } };

export function examine(statement: CitingText, sources: OpenSource[]): Examination {
  const claim = { ...UNPLACED, ...statement };
  const passages = sources.flatMap((open) => passagesOf(claim, open));
  return { passages, findings: checkStatement(claim, sources) };
}
