import { byCode, byModel, byNobody, type Decided, makeClaim, setAside } from '../../claims/claim.ts';
import { confidenceOf } from '../../claims/confidence.ts';
import { finding, verdictFindings } from '../../report/findings.ts';
import { type BlindClaim, type BlindResult, verifyBlind } from '../../roles/blind.ts';
import { stretchesOf } from '../../roles/prose.ts';
import type { Board } from '../../run/board.ts';
import type { Claim, Finding, ReportSource } from '../../schema/report.ts';
import { digest } from '../../system/hash.ts';
import { isAuxiliary } from './code/repository.ts';
import { docsExtractor, type Extracted } from './extractor.ts';
import type { Depth } from './input.ts';
import type { DocSentence, DocsState } from './state.ts';

const TRACE = 'Trace it from its entry point through every caller, override and error path.';
const SURE = 0.7;

interface Listed extends Extracted {
  id: string;
  sentence: DocSentence;
}

export interface ProseResults {
  claims: Claim[];
  findings: Finding[];
  sources: ReportSource[];
  /** By claim id: the depth suggested, or the one that verifying it took. */
  depths: Record<string, Depth>;
  /** The claims of each sentence that an agent read, by the sentence's id. */
  read: Map<string, Claim[]>;
}

function extract(board: Board, { sentences, input }: DocsState): { listed: Listed[]; read: ProseResults['read'] } {
  const byFile = new Map<string, DocSentence[]>();
  for (const sentence of sentences) byFile.get(sentence.file)?.push(sentence) ?? byFile.set(sentence.file, [sentence]);
  const listed = new Map<string, Listed>();
  const read = new Map<string, Claim[]>();
  for (const [file, own] of byFile) {
    for (const stretch of stretchesOf(own)) {
      const shown = stretch.map(({ id, text, block, section, code }) => ({ id, text, block, section, code }));
      const { value } = board.ask(docsExtractor, { file, sentences: shown, clarity: input.clarity });
      for (const sentence of stretch) {
        if (value?.[sentence.id]) read.set(sentence.id, []);
        for (const entry of value?.[sentence.id] ?? []) {
          const id = `d${digest([sentence.id, entry.text]).slice(0, 6)}`;
          listed.set(id, { ...entry, id, sentence, depth: input.depth ?? sentence.depth ?? entry.depth });
        }
      }
    }
  }
  return { listed: [...listed.values()], read };
}

function withheld(
  { id, category, question }: Listed,
  { input, hasBenchmarks }: DocsState,
): (Decided & { reason: string }) | undefined {
  const isLeftOut =
    input.mode === (category === 'external' ? 'internal' : 'external') ||
    input.skip.some((entry) => entry.split(',').some((name) => name === id || name === category));
  if (!question) return setAside('It states nothing to verify.', null);
  if (isLeftOut) return setAside('Left out by --mode or --skip.', null);
  if (category === 'performance' && !hasBenchmarks)
    return { ...byCode('unverifiable'), reason: 'It is a run-time figure, and the repository has no benchmark.' };
  return input.list ? { ...byNobody(), reason: 'Listed, and not verified yet.' } : undefined;
}

function blindOf({ id, text, question, expected, category, sentence }: Listed, depth: Depth): BlindClaim {
  if (category === 'external') return { id, text, question, expected, scope: 'web' };
  return {
    id,
    text,
    expected,
    scope: 'code',
    hidden: [sentence.hidden],
    question: depth === 'read' ? question : `${question} ${TRACE}`,
  };
}

/** Low when the verdict is a hedge, has evidence against it, or rests on nothing but tests, examples and prose. */
function scoreOf({ judgement, backing, opposing }: BlindResult): number {
  if (backing.length === 0) return 0.2;
  const isDirect = backing.some(
    ({ source: { path } }) => !path || !(isAuxiliary(path) || /\.(?:md|rst|txt)$/.test(path)),
  );
  return judgement.verdict === 'partial' || opposing.length > 0 || !isDirect ? 0.35 : 0.8;
}

function combine(first: BlindResult, second: BlindResult | undefined): BlindResult['judgement'] {
  if (!second?.backing.length) return { ...first.judgement, confidence: confidenceOf(scoreOf(first)) };
  if (first.backing.length === 0) return { ...second.judgement, confidence: confidenceOf(scoreOf(second)) };
  const [a, b] = [first.judgement, second.judgement];
  const both = { ...b, evidence: [...a.evidence, ...b.evidence], sources: [...new Set([...a.sources, ...b.sources])] };
  if (a.verdict === b.verdict) return { ...both, confidence: confidenceOf(SURE) };
  return {
    ...both,
    ...byModel('conflicting'),
    correction: undefined,
    confidence: confidenceOf(0.2),
    reason: `One verifier found it ${a.verdict} (${a.independentAnswer}), the other ${b.verdict} (${b.independentAnswer}).`,
  };
}

/** The extractor lists the claims of `state.sentences`, and a blind verifier takes each. */
export function judge(board: Board, state: DocsState): ProseResults {
  const { listed, read } = extract(board, state);
  // Claims are verified in batches, which must not shift while more are still being extracted.
  const chosen = board.waiting > 0 ? [] : listed.filter((entry) => !withheld(entry, state));
  const first = verifyBlind(
    board,
    chosen.map((own) => blindOf(own, own.depth)),
    state.today,
  );
  const doubtful =
    board.waiting > 0
      ? []
      : chosen.filter(({ id }) => {
          const result = first.get(id);
          return result && result.judgement.verdict !== 'unchecked' && scoreOf(result) < SURE;
        });
  const second = verifyBlind(
    board,
    doubtful.map((own) => blindOf(own, 'trace')),
    state.today,
    1,
  );
  const judged: ProseResults = {
    claims: [],
    findings: [],
    depths: {},
    read,
    sources: [...first.values(), ...second.values()].flatMap((result) => result?.sources ?? []),
  };
  for (const entry of listed) {
    const {
      id,
      text,
      category,
      flaw,
      depth,
      sentence: { file, line, column, span, section },
    } = entry;
    const result = first.get(id);
    const open = { ...byNobody(), sources: [], evidence: [], passages: [], ...withheld(entry, state) };
    const claim: Claim = makeClaim({
      id,
      file,
      line,
      column,
      span,
      section,
      text,
      category,
      ...(result ? combine(result, second.get(id)) : open),
    });
    judged.claims.push(claim);
    read.get(entry.sentence.id)?.push(claim);
    judged.depths[id] = second.has(id) && depth === 'read' ? 'trace' : depth;
    judged.findings.push(...verdictFindings(claim));
    if (flaw && state.input.clarity)
      judged.findings.push(
        finding(
          flaw.kind === 'redundant' ? 'redundant-comment' : 'unclear-claim',
          claim,
          `It is ${flaw.kind}: ${flaw.reason}`,
          { claim: id },
        ),
      );
  }
  return judged;
}
