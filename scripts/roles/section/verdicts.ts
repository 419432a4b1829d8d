import { byCode, byModel, byNobody, type JudgedClaim, setAside, sourcesOf } from '../../claims/claim.ts';
import { cautionFindings } from '../../claims/evidence-rules.ts';
import { findFigures, hasMajorFigure, sameFigure } from '../../evidence/figures.ts';
import { datesOf } from '../../evidence/volatility.ts';
import { isUndecided } from '../../report/build.ts';
import { finding, verdictFindings } from '../../report/findings.ts';
import type { Claim, Verdict } from '../../schema/report.ts';
import { oneLine } from '../../schema/text.ts';
import type { SectionReading, SectionSentence } from './task.ts';

export const LEAD_IN = 'It introduces what follows.';
/** Sentences that lean on each other further than this are taken to go round in a circle. */
const MAX_CHAIN = 50;

/** A sentence with its checker's reading, as an unchecked claim. */
export interface ReadSentence {
  claim: Claim;
  reading: SectionReading;
  citation: SectionSentence['citation'];
  leadIn?: boolean;
  /** Why a source that it cites was not read in full. */
  unread?: string;
}

export interface JudgedSentence extends JudgedClaim {
  /** The supported sentences whose figures it repeats or calculates with. */
  given?: string[];
}

const isFaulted = (claim: Claim): boolean => !isUndecided(claim) && !['supported', 'skipped'].includes(claim.verdict);

function aside(claim: Claim, reason: string, findings: JudgedClaim['findings'] = []): JudgedSentence {
  return { claim: { ...claim, ...setAside(reason, 'model'), passages: [] }, findings };
}

function withVerdict({ claim, reading }: ReadSentence, verdict: Verdict, borrowed: Claim[] = []): Claim {
  const { reason, calculations, caution, correction, checkedAt } = reading;
  const evidence = [...reading.evidence, ...borrowed.flatMap((other) => other.evidence)];
  return {
    ...claim,
    ...byModel(verdict),
    ...{ evidence, calculations, caution, reason: reason || undefined },
    correction: verdict === 'supported' ? undefined : correction,
    sources: [...new Set([...claim.sources, ...sourcesOf(evidence)])],
    passages: evidence.length === 0 ? claim.passages : [],
    ...(!isUndecided({ verdict }) && datesOf(claim.text, checkedAt)),
  };
}

/** Whether the sentence has a figure that the correction of a faulted one takes out. */
function repeatsWrongFigure({ text }: Claim, faulted: Claim): boolean {
  const kept = findFigures(faulted.correction ?? faulted.text);
  const wrong = findFigures(faulted.text).filter((figure) => !kept.some((other) => sameFigure(figure, other)));
  return findFigures(text).some((figure) => wrong.some((other) => sameFigure(figure, other)));
}

/** A document is no evidence for itself, so a sentence that repeats others holds only as far as they do. */
function leanOn(sentence: ReadSentence, targets: Claim[]): JudgedSentence | undefined {
  const { claim, citation } = sentence;
  const faulted = targets.find(isFaulted);
  if (faulted) {
    const reason = `It rests on line ${faulted.line}, which is at fault.`;
    const severity = repeatsWrongFigure(claim, faulted) ? 'warning' : 'info';
    return aside(claim, reason, [finding('rests-on-fault', claim, reason, { claim: claim.id, severity })]);
  }
  const open = targets.find(isUndecided);
  if (open) {
    const reason = `It rests on line ${open.line}, which is ${open.verdict}.`;
    return { claim: { ...claim, ...byNobody(open.verdict), reason }, findings: [] };
  }
  if (targets.some(({ verdict }) => verdict === 'supported')) return undefined;
  const reason = 'It rests only on parts of the document that were not checked against a source.';
  if (citation !== 'own') return aside(claim, reason);
  return { claim: { ...claim, ...byCode('unverifiable'), reason }, findings: [] };
}

function judgeSupported(sentence: ReadSentence, targets: Claim[]): JudgedSentence {
  const { reading, leadIn } = sentence;
  const leans = reading.from && !reading.standsAlone;
  const fallen = leans ? leanOn(sentence, targets) : undefined;
  if (fallen) return fallen;
  const holding = leans ? targets.filter(({ verdict }) => verdict === 'supported') : [];
  const claim = withVerdict(sentence, 'supported', holding);
  const given = holding.map(({ text }) => text);
  if (leadIn && !hasMajorFigure(claim.text)) return aside(sentence.claim, LEAD_IN);
  return { claim, findings: cautionFindings(claim), given };
}

/** A sentence that was faulted against others of the document, with no quote of its own. */
function judgeDisagreement(sentence: ReadSentence, verdict: Verdict, targets: Claim[]): JudgedSentence {
  const { claim: base, reading } = sentence;
  const faulted = targets.find(isFaulted);
  if (faulted && targets.every(isFaulted)) {
    const reason = `It disagrees with line ${faulted.line}, which is at fault.`;
    return aside(base, reason, [finding('rests-on-fault', base, reason, { claim: base.id })]);
  }
  const holding = targets.filter((target) => target.verdict === 'supported');
  const other = holding[0] ?? targets[0];
  const words = oneLine(other?.text ?? reading.from?.[0] ?? '', 160);
  const reason = `${reading.reason} ${other ? `Line ${other.line}` : 'The document'} says: "${words}"`;
  if (holding.length > 0) {
    const claim = { ...withVerdict(sentence, verdict, holding), reason };
    return { claim, findings: verdictFindings(claim) };
  }
  const claim = { ...withVerdict(sentence, 'unsupported'), reason };
  return { claim, findings: [finding('self-contradiction', claim, reason, { claim: claim.id })] };
}

function judgeFault(sentence: ReadSentence, verdict: Verdict, targets: Claim[]): JudgedSentence {
  const { reading, citation, unread } = sentence;
  // What is missing may be in a source that nobody read.
  if (unread && verdict === 'unsupported')
    return { claim: { ...sentence.claim, ...byCode('unverifiable'), reason: unread }, findings: [] };
  const isInternal = reading.from && reading.evidence.length === 0 && verdict !== 'unsupported';
  if (isInternal && verdict !== 'unverifiable') return judgeDisagreement(sentence, verdict, targets);

  const claim = withVerdict(sentence, verdict);
  if (unread && verdict === 'partial') return { claim, findings: verdictFindings(claim, { severity: 'info' }) };
  const isMild = verdict === 'unsupported' && citation !== 'own';
  return {
    claim,
    findings: [...verdictFindings(claim, isMild ? { severity: 'warning' } : {}), ...cautionFindings(claim)],
  };
}

function judge(sentence: ReadSentence, targets: Claim[]): JudgedSentence {
  const { claim, reading } = sentence;
  const { verdict, reason, correction } = reading;
  const quoted = `"${oneLine(claim.text, 160)}"`;
  switch (verdict) {
    case 'no-claim':
      return aside(claim, reason);
    case 'uncited':
      return aside(claim, 'It cites no source.', [
        finding('unsourced-claim', claim, `${quoted} cites no source: ${reason}`),
      ]);
    case 'overclaim':
      return aside(claim, 'It is stronger than a source could show.', [
        finding('overclaim', claim, `${quoted} overclaims: ${reason}`, {
          change: correction ? { found: claim.text, expected: correction } : undefined,
        }),
      ]);
    case 'supported':
    case 'wrong-source':
      return judgeSupported(sentence, targets);
    default:
      return judgeFault(sentence, verdict, targets);
  }
}

/** Turns one document's readings into verdicts. `others` are its claims that were judged in another way. */
export function judgeReadings(sentences: ReadSentence[], others: Claim[]): Map<ReadSentence, JudgedSentence> {
  const judged = new Map<ReadSentence, JudgedSentence>();
  const otherByText = new Map(others.map((claim) => [oneLine(claim.text), claim]));
  // Where a summary repeats the body word for word, the cited sentence is the one that is meant.
  const citedLast = sentences.toSorted((a, b) => Number(a.citation !== 'none') - Number(b.citation !== 'none'));
  const byText = new Map(citedLast.map((sentence) => [oneLine(sentence.claim.text), sentence]));

  function resolve(sentence: ReadSentence, chain: ReadSentence[]): JudgedSentence {
    const known = judged.get(sentence);
    if (known) return known;
    const { from = [], standsAlone } = sentence.reading;
    const targets = (standsAlone ? [] : from).flatMap((text) => {
      const target = byText.get(text);
      const isCircular = target === sentence || chain.length > MAX_CHAIN || (target && chain.includes(target));
      return target && !isCircular ? resolve(target, [...chain, sentence]).claim : (otherByText.get(text) ?? []);
    });
    const result = judge(sentence, targets);
    judged.set(sentence, result);
    return result;
  }

  for (const sentence of sentences) resolve(sentence, []);
  return judged;
}
