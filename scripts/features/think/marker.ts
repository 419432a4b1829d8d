import { answerConfidence } from '../../claims/confidence.ts';
import type { Atom, Claim, Confidence } from '../../schema/report.ts';
import { plural } from '../../schema/text.ts';
import type { AnswerLedger } from './answer/ledger.ts';
import type { Attempt } from './attempt.ts';

type Marker = 'verified' | 'high confidence' | 'needs external verification' | 'uncertain';

interface BottomLine {
  headline: string;
  marker: Marker;
  confidence: Confidence;
  /** The answer rests on blind derivations that agree. */
  derived?: boolean;
  /** The answer's sentences that are judgement. */
  judgement?: string[];
}

function markerOf({ level }: Confidence, isWhole: boolean): Marker {
  if (level === 'high') return isWhole ? 'verified' : 'high confidence';
  return level === 'medium' ? 'needs external verification' : 'uncertain';
}

const countOpen = ({ accounts }: AnswerLedger): number => accounts.filter(({ standing }) => standing === 'open').length;

/** A claim that the drafter says would sink the answer counts, even if no sentence names it. */
function isWhole({ claims }: Attempt, ledger: AnswerLedger): boolean {
  const isSupported = [...claims, ...ledger.grounds].every(({ standing }) => standing === 'supported');
  return isSupported && countOpen(ledger) === 0 && !ledger.hasUnrunCode;
}

function wordsOf(marker: Marker, ledger: AnswerLedger | undefined): string {
  const plain = `${marker[0]?.toUpperCase()}${marker.slice(1)}`;
  if (!ledger) return plain;
  const open = countOpen(ledger);
  if (ledger.code.findings.some(({ severity }) => severity === 'error')) return `${plain}: the answer's code is faulty`;
  if (open > 0) return `${plain}: ${plural(open, 'sentence is', 'sentences are')} not verified`;
  if (ledger.isDerived && marker !== 'uncertain') return 'Independent derivations agree';
  if (ledger.hasUnrunCode) return `${plain}: the answer's code was not run`;
  return marker === 'verified' && ledger.judgement.length > 0 ? 'Verified facts, with a judgement' : plain;
}

/** The marker speaks for the final answer's sentences. In a run with no ledger it speaks for every atom's claims. */
export function bottomLineOf(atoms: Atom[], claims: Claim[], final: Attempt | undefined, isSound: boolean): BottomLine {
  const score = final?.confidence.score ?? 0;
  const ledger = final?.ledger;
  const scores = ledger ? [score] : atoms.map(({ confidence }) => confidence?.score ?? 0);
  const confidence = answerConfidence(scores, score, isSound);
  const marker = markerOf(
    confidence,
    ledger ? isWhole(final, ledger) : claims.every(({ verdict }) => verdict === 'supported'),
  );
  return {
    headline: `${wordsOf(marker, ledger)}${final ? ` (confidence ${confidence.score})` : ': no final answer was reached'}`,
    marker,
    confidence,
    derived: ledger?.isDerived,
    judgement: ledger?.judgement,
  };
}
