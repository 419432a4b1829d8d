// All that code can tell of a text with no model: from the project, its installed packages and the transcript.
import { type CheckedSnippets, checkSnippets } from '../../../claims/snippets/index.ts';
import { groupBy } from '../../../report/group.ts';
import type { ParsedDocument } from '../../../schema/document.ts';
import type { Span } from '../../../schema/position.ts';
import type { Claim, Finding } from '../../../schema/report.ts';
import { sentencesOf } from '../sentences.ts';
import type { Examination, ExaminedText, TextSentence } from '../state.ts';
import { cites, hasOwnCitation } from './cited.ts';
import { holderOf, piecesInDoubt, piecesOf } from './pieces.ts';
import { againstProject, holds, type ProjectFindings } from './project.ts';
import { againstTranscript, type WorkContext } from './work.ts';

export interface Examining extends WorkContext {
  root: string;
  /** What the ids of its sentences start with. */
  prefix: string;
  isReport?: boolean;
  /** What the ids of its code start with. */
  codePrefix?: string;
  searchesProject: boolean;
}

type Found = Pick<Examination, 'claims' | 'findings'>;

const NO_SNIPPETS: CheckedSnippets = { snippets: [], claims: [], findings: [], sources: [] };
const NOTHING: ProjectFindings = { claims: [], findings: [], doubts: [], sources: [] };

const isError = ({ severity }: Finding): boolean => severity === 'error';

/** The claims of the inline code that the lookup decided. */
function decidedInline({ snippets, claims, findings }: CheckedSnippets, taken: Span[]): Found {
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

/** What was found in each sentence and block, and under `undefined` what stands in none. */
function shareOut(units: TextSentence[], found: Found): Map<string | undefined, Examination> {
  const ownerOf = ({ span }: Claim | Finding): string | undefined => holderOf(units, span)?.id;
  const findings = groupBy(found.findings, ownerOf);
  return new Map(
    [...groupBy(found.claims, ownerOf)].map(([id, claims]) => {
      const own = findings.get(id) ?? [];
      return [id, { claims, findings: own, isSettled: own.some(isError) }];
    }),
  );
}

export async function examine(document: ParsedDocument, context: Examining): Promise<ExaminedText> {
  const { file, format, text } = document;
  const { root, sources, prefix, isReport, codePrefix = '', searchesProject } = context;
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

  const citing = new Set(document.sentences.filter(hasOwnCitation).map(({ span }) => span.start));
  const ownWords = sentences.filter(({ span }) => !citing.has(span.start));
  const work = againstTranscript(document, ownWords, context);

  const units = [...sentences, ...pieces.filter(({ within }) => !within)];
  const examinations = shareOut(units, {
    claims: [...project.claims, ...inline.claims, ...work.claims],
    findings: [...project.findings, ...inline.findings, ...work.findings],
  });
  const withExamination = <Unit extends TextSentence>(unit: Unit): Unit => {
    const examined = examinations.get(unit.id);
    const said = work.sentences[unit.id];
    if (!examined || !said) return { ...unit, examined };
    return { ...unit, examined: { ...examined, hasWork: true, isSettled: examined.isSettled || said.isWhole } };
  };
  const { claims = [], findings = [] } = examinations.get(undefined) ?? {};
  return {
    sentences: sentences.map(withExamination),
    pieces: [...pieces.map(withExamination), ...piecesInDoubt(document, units, project.doubts)],
    rest: { claims: claims.filter(({ verdict }) => verdict !== 'supported'), findings },
    sources: [...snippets.sources, ...project.sources, ...work.sources],
  };
}
