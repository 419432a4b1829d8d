import { byCode, byNobody, makeClaim, sourcesOf } from '../../claims/claim.ts';
import type { Results } from '../../report/build.ts';
import { finding, verdictFindings } from '../../report/findings.ts';
import { type RunSource, type RunSources, recordOf } from '../../run/sources.ts';
import type { Claim, Finding, Panel } from '../../schema/report.ts';
import { oneLine } from '../../schema/text.ts';
import { sha256 } from '../../system/hash.ts';
import { type Exhibit, lineOf } from './judge/judgement.ts';
import type { Review, WorkClaim } from './review.ts';

const TITLES: Record<Exhibit['from'], string> = {
  transcript: 'Tool calls and their results',
  repository: 'The project as it is now',
  retest: 'The tests, run again',
};

/** Saves what the verdicts rest on, and no more of the transcript, which may hold secrets. */
function saveExhibits(claims: WorkClaim[], file: string, sources: RunSources): Map<Exhibit['from'], RunSource> {
  const exhibits = claims.flatMap((claim) => claim.exhibits);
  return new Map(
    [...new Set(['transcript' as const, ...exhibits.map(({ from }) => from)])].map((from) => {
      const text = [...new Set(exhibits.flatMap((exhibit) => (exhibit.from === from ? exhibit.text : [])))].join(
        '\n\n',
      );
      const path = from === 'transcript' ? file : `work:${from}`;
      return [from, sources.save({ path, title: TITLES[from], status: 'ok', text, hash: sha256(text) })];
    }),
  );
}

function weakeningFindings({ weakenings, claims }: Review, file: string): Finding[] {
  const green = claims.findLastIndex(({ kind }) => kind === 'tests');
  return weakenings.map(({ edit, how }) =>
    finding(
      'test-weakened',
      { file, line: claims[green]?.line ?? edit.call.line },
      `A test in ${oneLine(edit.path, 200)} was ${how} at ${lineOf(edit.call)}, before the tests were said to pass`,
      { claim: `c${green + 1}` },
    ),
  );
}

function claimsPanel(claims: WorkClaim[]): Panel {
  const rows = claims.map(({ line, kind, subject, verdict, text }) => [
    String(line),
    subject ? `${kind} ${oneLine(subject, 60)}` : kind,
    verdict,
    oneLine(text, 100),
  ]);
  return { title: 'Claims', table: { columns: ['Line', 'Claim', 'Verdict', 'Said'], rows } };
}

export function resultsOf(review: Review, file: string, sources: RunSources, showClaims: boolean): Results {
  const saved = saveExhibits(review.claims, file, sources);
  const claims = review.claims.map(({ line, text, kind, verdict, reason, exhibits }, index): Claim => {
    const evidence = exhibits.map(({ from, text: quote }) => ({ source: saved.get(from)?.id ?? '', quote }));
    const by = verdict === 'unverifiable' ? byNobody : byCode;
    return makeClaim({
      id: `c${index + 1}`,
      file,
      line,
      text,
      category: kind,
      sources: sourcesOf(evidence),
      ...by(verdict),
      reason,
      evidence,
    });
  });
  const decided = claims.filter(({ decidedBy }) => decidedBy).length;
  const supported = claims.filter(({ verdict }) => verdict === 'supported').length;
  const score = `Truth score: ${decided ? `${Math.floor((100 * supported) / decided)}% (${supported} of ${decided})` : 'n/a'}`;
  return {
    claims,
    sources: [...saved.values()].map(recordOf),
    findings: [...claims.flatMap((claim) => verdictFindings(claim)), ...weakeningFindings(review, file)],
    panels: showClaims ? [claimsPanel(review.claims)] : [],
    details: { truthScore: decided ? supported / decided : 'n/a' },
    incomplete: review.omitted > 0,
    headline: {
      clean: `The agent did what it says. ${score}`,
      'needs-fixes': `The agent's claims need a second look. ${score}`,
      'not-fully-checked': `Not fully checked. ${score}`,
      'nothing-checked': `${claims.length > 0 ? 'No claim could be checked' : 'The agent makes no claim that can be checked'}. ${score}`,
    },
  };
}
