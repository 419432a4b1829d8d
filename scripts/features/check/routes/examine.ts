// All that code can tell of a text with no model: from the project, its installed packages and the transcript.
import { type CheckedSnippets, checkSnippets } from '../../../claims/snippets/index.ts';
import { groupBy } from '../../../report/group.ts';
import type { RunContext } from '../../../run/workflow.ts';
import type { ParsedDocument } from '../../../schema/document.ts';
import type { Span } from '../../../schema/position.ts';
import type { Claim, Finding } from '../../../schema/report.ts';
import type { Transcript } from '../../../sources/transcripts/events.ts';
import { checkAgainstCode } from '../../docs/index.ts';
import { checkWorkInAnswer } from '../../work/index.ts';
import { sentencesOf } from '../sentences.ts';
import type { Examination, ExaminedText, TextSentence } from '../state.ts';
import { cites, hasOwnCitation } from './cited.ts';
import { piecesOf } from './pieces.ts';

export interface Examining extends Pick<RunContext, 'root' | 'sources'> {
  /** What the ids of its sentences start with. */
  prefix: string;
  transcript?: Transcript;
  /** Why a claim of work is open when there is no transcript. */
  noWorkCheck: string;
  isReport?: boolean;
  /** What the ids of its code start with. */
  codePrefix?: string;
  searchesProject: boolean;
}

type Found = Pick<Examination, 'claims' | 'findings' | 'doubts'> & Pick<ExaminedText, 'sources'>;

const NO_SNIPPETS: CheckedSnippets = { snippets: [], claims: [], findings: [], sources: [] };
const NOTHING: Found = { claims: [], findings: [], doubts: [], sources: [] };

const isError = ({ severity }: Finding): boolean => severity === 'error';
const holds = (outer: Span, inner: Span | undefined): boolean =>
  inner !== undefined && outer.start <= inner.start && inner.start < outer.end;

/** What `docs` finds, but for the words that another route answers for. Only its errors are faults here. */
async function againstProject(document: ParsedDocument, taken: Span[], context: Examining): Promise<Found> {
  const { claims, findings, candidates, sources } = await checkAgainstCode(document, context);
  const isOurs = ({ span }: Claim | Finding): boolean => !taken.some((other) => holds(other, span));
  const errors = findings.filter((finding) => isError(finding) && isOurs(finding));
  const faulted = new Set(errors.map(({ claim }) => claim));
  const doubts = candidates.map(
    ({ finding, isShown }): Finding => ({
      ...finding,
      claim: undefined,
      fix: undefined,
      severity: isShown ? 'warning' : 'info',
    }),
  );
  return {
    claims: claims.filter((claim) => faulted.has(claim.id) || (claim.verdict === 'supported' && isOurs(claim))),
    findings: errors,
    doubts: doubts.filter(isOurs),
    sources,
  };
}

/** The claims of the inline code that the lookup decided. */
function decidedInline(
  { snippets, claims, findings }: CheckedSnippets,
  taken: Span[],
): Pick<Found, 'claims' | 'findings'> {
  const decided = snippets.filter(({ kind, standing }) => kind === 'inline' && standing !== 'open');
  const ids = new Set(
    decided.flatMap(({ claim, span }) => (taken.some((other) => holds(other, span)) ? [] : (claim ?? []))),
  );
  return {
    claims: claims.filter(({ id }) => ids.has(id)),
    findings: findings.filter(({ claim = '' }) => ids.has(claim)),
  };
}

/** Where the cited pages are the evidence: the links to them, and in a report every sentence that cites. */
function citedSpans({ sentences, references, citations }: ParsedDocument, isReport = false): Span[] {
  const links = citations.filter(({ purpose }) => isReport || purpose === 'support');
  const entries = references.filter(({ listed }) => isReport || listed);
  return [...links, ...entries, ...(isReport ? sentences.filter(cites) : [])].map(({ span }) => span);
}

/** Gives each sentence and block what was found in it. */
function shareOut<Unit extends TextSentence>(
  units: Unit[],
  found: Omit<Found, 'sources'>,
): Map<Unit | undefined, Examination> {
  const ownerOf = ({ span }: Claim | Finding): Unit | undefined => units.findLast((unit) => holds(unit.span, span));
  const claims = groupBy(found.claims, ownerOf);
  const findings = groupBy(found.findings, ownerOf);
  const doubts = groupBy(found.doubts, ownerOf);
  return new Map(
    [...claims.keys(), ...doubts.keys()].map((unit) => {
      const own = findings.get(unit) ?? [];
      return [
        unit,
        { claims: claims.get(unit) ?? [], findings: own, doubts: doubts.get(unit) ?? [], isSettled: own.some(isError) },
      ];
    }),
  );
}

export async function examine(document: ParsedDocument, context: Examining): Promise<ExaminedText> {
  const { file, format, text } = document;
  const { root, sources, prefix, transcript, noWorkCheck, isReport, codePrefix = '', searchesProject } = context;
  const sentences = sentencesOf(document, prefix);
  const isMarkdown = format === 'markdown' || format === 'text';
  const cited = citedSpans(document, isReport);

  const snippets = isMarkdown
    ? await checkSnippets({ root, text, file, sources, idPrefix: `${codePrefix}snippet` })
    : NO_SNIPPETS;
  const pieces = piecesOf(document, sentences, snippets, `${codePrefix}block`).filter(
    ({ within, span }) => !within || !cited.some((other) => holds(other, span)),
  );
  const inline = decidedInline(snippets, cited);
  const faultedNames = snippets.findings.flatMap(({ span }) => span ?? []);
  const project =
    isMarkdown && searchesProject ? await againstProject(document, [...cited, ...faultedNames], context) : NOTHING;

  const ownWords = sentences.filter((_, index) => !document.sentences.slice(index, index + 1).some(hasOwnCitation));
  const work = checkWorkInAnswer(
    transcript,
    ownWords.map(({ id, raw, text: plain, line, column, span }) => ({
      ...{ id, file, line, column, span },
      text: isMarkdown && raw.includes('`') ? raw.replace(/\s+/g, ' ') : plain,
    })),
    sources,
  );

  const examinations = shareOut([...sentences, ...pieces.filter(({ within }) => !within)], {
    claims: [
      ...project.claims,
      ...inline.claims,
      ...work.claims.map((claim) => (transcript ? claim : { ...claim, reason: noWorkCheck })),
    ],
    findings: [...project.findings, ...inline.findings, ...work.findings],
    doubts: project.doubts,
  });
  const withExamination = <Unit extends TextSentence>(unit: Unit): Unit => {
    const examined = examinations.get(unit);
    const said = work.sentences[unit.id];
    if (!examined || !said) return { ...unit, examined };
    return { ...unit, examined: { ...examined, hasWork: true, isSettled: examined.isSettled || said.isWhole } };
  };
  const { claims = [], findings = [] } = examinations.get(undefined) ?? {};
  return {
    sentences: sentences.map(withExamination),
    pieces: pieces.map(withExamination),
    rest: { claims: claims.filter(({ verdict }) => verdict !== 'supported'), findings },
    sources: [...snippets.sources, ...project.sources, ...work.sources],
  };
}
