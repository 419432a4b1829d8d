import { findMisquote } from '../../claims/checks/assertion.ts';
import { byCode, byNobody, makeClaim } from '../../claims/claim.ts';
import { datesOf } from '../../evidence/volatility.ts';
import { type ParsedDocument, sectionOf } from '../../schema/document.ts';
import type { Finding } from '../../schema/report.ts';
import type { ClaimSentence } from './claim-sentences.ts';
import type { Examine } from './examiner/memory.ts';
import type { OpenSource } from './open-source.ts';
import type { CitedClaim } from './state.ts';
import { allowTranslation } from './translation.ts';

/** All that code can tell of one cited sentence. `cited` has undefined for a reference with no address. */
export async function checkClaim(
  id: string,
  sentence: ClaimSentence,
  document: ParsedDocument,
  cited: (OpenSource | undefined)[],
  examine: Examine,
): Promise<{ claim: CitedClaim; findings: Finding[] }> {
  const { text, line, column, span, context, before, inherited, leadIn, quoted } = sentence;
  const located = [...new Set(cited)].filter((open) => open !== undefined);
  const readable = located.filter(({ source }) => source.status === 'ok');
  const section = sectionOf(sentence, document);
  const allRead =
    cited.length > 0 && cited.every((open) => open?.source.status === 'ok' && open.source.coverage !== 'abstract');
  const examination = await examine(
    { text, context, inherited, quoted, allRead, language: document.language },
    readable,
  );
  const place = { file: document.file, line, column, span };
  const claim: CitedClaim = makeClaim({
    id,
    ...place,
    ...{ text, section, context, before, inherited, leadIn },
    citesUnlocated: cited.includes(undefined),
    sources: located.map(({ source }) => source.id),
    ...byNobody(),
    evidence: [],
    passages: examination.passages,
  });
  const findings = examination.findings.map((found) =>
    allowTranslation({ ...found, ...place, claim: id }, text, readable),
  );
  const misquote = findMisquote(findings);
  if (!misquote) return { claim, findings };

  // The claim is that the source says these words, and it does not: no model is needed.
  const evidence = misquote.evidence ?? [];
  const verdict = evidence.length > 0 ? 'contradicted' : 'unsupported';
  return {
    claim: {
      ...claim,
      ...byCode(verdict),
      evidence,
      reason: misquote.message,
      ...datesOf(text, `${new Date().toISOString().slice(0, 10)}T00:00:00.000Z`),
    },
    findings,
  };
}
