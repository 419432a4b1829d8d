import { byModel, type JudgedClaim, makeClaim, setAside } from '../../../claims/claim.ts';
import { confidenceOf } from '../../../claims/confidence.ts';
import { finding, verdictFindings } from '../../../report/findings.ts';
import type { Place } from '../../../schema/position.ts';
import type { Claim, Finding, Verdict } from '../../../schema/report.ts';
import { oneLine } from '../../../schema/text.ts';
import { digest } from '../../../system/hash.ts';
import { mendingOf } from '../mending.ts';
import { placer } from '../places.ts';
import { type Find, isFault, type NumberedPart, type Reading } from './task.ts';

/** What a verdict is about: a part of a section, or the words that a search found. */
export interface Judged extends Place {
  file: string;
  kind: NumberedPart['kind'];
  text: string;
  written: string;
  section?: string;
}

const CATEGORIES = { sentence: 'behaviour', row: 'table', example: 'example', heading: 'name' };
const MAX_TEXT = 400;

export function judgedPart({ section, kind, span, line, column, text, written }: NumberedPart): Judged {
  return { file: section.file, section: section.headings.at(-1), kind, span, line, column, text, written };
}

export const judgedFind = ({ reading: _, ...find }: Find): Judged => ({
  ...find,
  kind: 'sentence',
  written: find.text,
});

/** Where the words at fault stand in the document. */
export function placeOfFault({ span, line, column, written }: Judged, { words }: Reading): Place {
  if (!words) return { span, line, column };
  const inner = placer(written)(words);
  return {
    span: { start: span.start + words.start, end: span.start + words.end },
    line: line + inner.line - 1,
    column: inner.line === 1 ? column + words.start : inner.column,
  };
}

function faultFindings(claim: Claim, part: Judged, reading: Reading): Finding[] {
  const { words, correction, isIndirect, verdict, reason } = reading;
  const place = placeOfFault(part, reading);
  const found = words ? part.written.slice(words.start, words.end) : '';
  return verdictFindings(claim, {
    ...place,
    ...(verdict === 'incomplete' && { message: `Incomplete: ${reason}` }),
    // A test may set up what the product never does, so it alone makes no error and no fix.
    ...(isIndirect ? { severity: 'warning' } : mendingOf(found, correction, place.span, claim.evidence)),
  });
}

function flawFindings(claim: Claim, { flaw }: Reading): Finding[] {
  if (!flaw) return [];
  const rule = flaw.kind === 'redundant' ? 'redundant-comment' : 'unclear-claim';
  return [finding(rule, claim, `It is ${flaw.kind}: ${flaw.reason}`, { claim: claim.id })];
}

function claimFor({ file, line, column, span, section, kind, text }: Judged, { words }: Reading): Claim {
  const id = `m${digest([file, span, words]).slice(0, 8)}`;
  return makeClaim({
    id,
    file,
    line,
    column,
    span,
    section,
    text: oneLine(text, MAX_TEXT),
    category: CATEGORIES[kind],
  });
}

/** A reading as a claim. `clarity` says whether its flaw is reported. */
export function judgeReading(part: Judged, reading: Reading, clarity: boolean): JudgedClaim {
  const { verdict, reason, evidence, calculations, checkedAt, isIndirect } = reading;
  const open = claimFor(part, reading);
  const flaws = clarity ? flawFindings(open, reading) : [];
  if (verdict === 'unverifiable') return { claim: { ...open, ...byModel(verdict), reason }, findings: flaws };
  if (verdict !== 'supported' && !isFault(verdict))
    return { claim: { ...open, ...setAside(reason, 'model') }, findings: flaws };
  const claim = makeClaim({
    ...open,
    ...byModel(verdict === 'incomplete' ? 'partial' : (verdict as Verdict)),
    ...{ evidence, calculations, checkedAt, sources: undefined, reason: reason || undefined },
    confidence: confidenceOf(isIndirect ? 0.35 : 0.8),
  });
  return { claim, findings: [...(isFault(verdict) ? faultFindings(claim, part, reading) : []), ...flaws] };
}
