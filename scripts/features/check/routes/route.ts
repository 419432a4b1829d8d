// Sends each sentence to where its evidence is: code first, then the cited pages, then a verifier.
import type { Account } from '../../../claims/ledger.ts';
import type { Results } from '../../../report/build.ts';
import { groupBy } from '../../../report/group.ts';
import type { Board } from '../../../run/board.ts';
import type { Claim, Finding, ReportSource } from '../../../schema/report.ts';
import { wholeCandidate } from '../extract.ts';
import { checkSentences, type Pass } from '../pass.ts';
import type { CheckState, CodePiece, Routes, TextSentence } from '../state.ts';
import { type PageReading, readCited, withoutIdleDoubts } from './cited.ts';
import { judgePiece, judgeWords, withRun } from './judge-piece.ts';
import { codePart, joinParts, type Part, partOf } from './parts.ts';

export interface RoutedPass extends Pass {
  /** What `refs` reports beside claims and findings. */
  ofPages?: Results;
}

/** The sentences that go to the extractor. One that follows a sentence which does not has that as its context. */
function onwardOf(sentences: TextSentence[], readings: Map<string, PageReading> | undefined): TextSentence[] {
  const goesOn = ({ id, examined }: TextSentence): boolean =>
    !examined?.isSettled && (readings?.get(id)?.goesOn ?? true);
  return sentences.flatMap((sentence, index) => {
    if (!goesOn(sentence)) return [];
    const previous = sentences[index - 1];
    return previous && !goesOn(previous) ? { ...sentence, context: sentence.context ?? previous.text } : sentence;
  });
}

/** What the extractor and the verifiers made of each sentence and piece, by its id. */
function extractedParts({ candidates, claims, findings, accounts, split }: Pass): Map<string, Part> {
  const owners = new Map(candidates.map(({ claim, sentence }) => [claim.id, sentence]));
  const findingsOf = groupBy(findings, ({ claim = '' }) => owners.get(claim));
  const parts = new Map<string, Part>(
    split.map(({ id }, index) => [id, { claims: [], findings: [], account: accounts[index] as Account }]),
  );
  for (const [id = '', own] of groupBy(claims, (claim) => owners.get(claim.id)))
    parts.set(id, partOf(own as [Claim, ...Claim[]], findingsOf.get(id)));
  return parts;
}

const isDecided = ({ claims }: Part): boolean =>
  claims.some(({ verdict }) => !['unchecked', 'unverifiable', 'skipped'].includes(verdict));

/** In a report, what `refs` has to say of a sentence stands until a verifier decides it. */
function later(
  page: PageReading | undefined,
  next: Part | undefined,
  isReport: boolean,
  isJudged: boolean,
): Part | undefined {
  if (!page) return next;
  const { claim, findings, account } = page;
  const hasSay = findings.length > 0 || account.standing === 'open';
  const isKept = !next || !isJudged || (isReport && hasSay && !isDecided(next));
  return isKept ? { claims: claim ? [claim] : [], findings, account } : next;
}

function quotedSources(sources: ReportSource[], quoting: (Claim | Finding)[]): ReportSource[] {
  const ids = new Set(quoting.flatMap(({ evidence = [] }) => evidence.map(({ source }) => source)));
  return sources.filter(({ id }) => ids.has(id));
}

export function checkRouted(board: Board, state: CheckState, routes: Routes): RoutedPass {
  const { file, sentences } = state;
  const { cited, pieces, rest } = routes;
  const waiting = board.waiting;
  const pages = cited && readCited(board, state, cited);
  // The extractor waits for the pages, so that it is asked once, and the limit on claims holds for all of them.
  const pass = pages?.pending
    ? checkSentences(board, state, [])
    : checkSentences(board, state, onwardOf(sentences, pages?.readings), pieces);
  const extracted = extractedParts(pass);
  const within = groupBy(pieces, (piece) => piece.within);

  const withCode = ({ id, examined }: TextSentence, own?: Part): Part => {
    const whole = joinParts([...(own ? [own] : []), ...(examined ? codePart(examined) : [])]);
    const words = (within.get(id) ?? []).flatMap((piece) => judgeWords(piece, extracted.get(piece.id), own ?? whole));
    return joinParts([whole, ...words]);
  };
  const judgeSentence = (sentence: TextSentence): Part => {
    const { id, examined } = sentence;
    if (examined?.isSettled) return withCode(sentence);
    const read = later(pages?.readings.get(id), extracted.get(id), cited?.isReport ?? false, board.judged);
    return withCode(sentence, read ?? partOf([wholeCandidate(file, sentence).claim]));
  };
  const judgeBlock = (piece: CodePiece): Part =>
    withCode(piece, withRun(board, state, piece, judgePiece(piece, extracted.get(piece.id))));
  const judged = [
    ...sentences.map((unit) => ({ unit, part: judgeSentence(unit) })),
    ...(within.get(undefined) ?? []).map((unit) => ({ unit, part: judgeBlock(unit) })),
  ].sort((a, b) => a.unit.span.start - b.unit.span.start);

  const quotes = new Map(pass.candidates.map(({ claim, quote }) => [claim.id, quote]));
  const candidates = [
    ...judged.flatMap(({ unit, part }) =>
      part.claims.map((claim) => ({ claim, sentence: unit.id, quote: quotes.get(claim.id) ?? unit.raw })),
    ),
    ...rest.claims.map((claim) => ({ claim, sentence: '', quote: claim.text })),
  ];
  const claims = candidates.map(({ claim }) => claim);
  const findings = [
    ...(cited && pages ? withoutIdleDoubts(pages.results.findings, cited, claims) : []),
    ...judged.flatMap(({ part }) => part.findings),
    ...rest.findings,
  ];
  return {
    ...{ ...pass, candidates, claims, findings, ofPages: pages?.results },
    split: pass.split.filter(({ id }) => !pages?.readings.has(id)),
    // A source that two routes read is listed as the later of these has it.
    sources: [
      ...quotedSources(routes.sources, [...claims, ...findings]),
      ...(pages?.results.sources ?? []),
      ...pass.sources,
      ...judged.flatMap(({ part }) => part.sources ?? []),
    ],
    accounts: judged.map(({ unit: { line, text }, part }) => ({ ...part.account, sentence: { file, line, text } })),
    pending: board.waiting > waiting,
  };
}
