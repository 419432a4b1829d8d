import { withLedger } from '../../claims/ledger.ts';
import { isUndecided, type Results } from '../../report/build.ts';
import { finding } from '../../report/findings.ts';
import { claimsMaintainer } from '../../roles/maintainer.ts';
import { codeVerifier, verifier } from '../../roles/verifier.ts';
import type { Board } from '../../run/board.ts';
import { cacheFor } from '../../run/sources.ts';
import type { Workflow } from '../../run/workflow.ts';
import type { Claim, Panel } from '../../schema/report.ts';
import { plural } from '../../schema/text.ts';
import { DAY } from '../../system/cache.ts';
import { docsChecker } from './checker/role.ts';
import { docsConfirmer } from './confirmer/role.ts';
import { docsExtractor } from './extractor.ts';
import { offerGlossary } from './glossary.ts';
import { type Depth, Grade, Input } from './input.ts';
import type { ProseResults } from './judge.ts';
import { type Review, review } from './review.ts';
import { type DocsState, depthKey } from './state.ts';

/** The least share of decided claims that must hold, for A to D. */
const THRESHOLDS = [0.98, 0.9, 0.8, 0.65];
/** A row, an example or a heading does not read as a fact by itself. */
const NO_FACTS = ['table', 'example', 'name'];

function gradeOf(claims: Claim[]): Grade | undefined {
  const decided = claims.filter((claim) => !isUndecided(claim) && claim.verdict !== 'skipped');
  const points = decided.reduce(
    (sum, { verdict }) =>
      sum + (verdict === 'supported' ? 1 : verdict === 'partial' || verdict === 'conflicting' ? 0.5 : 0),
    0,
  );
  return decided.length > 0
    ? Grade.options.at(THRESHOLDS.findIndex((least) => points / decided.length >= least))
    : undefined;
}

function claimList({ claims, depths }: ProseResults): Panel {
  const rows = claims.map(({ id, category = '', file, line, text }) => [
    category,
    id,
    depths[id] ?? '',
    `${file}:${line}`,
    text,
  ]);
  return {
    title: 'Claims to verify',
    table: { columns: ['Category', 'Id', 'Depth', 'Where', 'Claim'], rows: rows.sort() },
  };
}

function notesOf({ notes, plan }: DocsState, { unread, isSearchOpen }: Review): string[] {
  const more = [
    unread > 0 && `No agent read ${plural(unread, 'sentence')}.`,
    isSearchOpen && 'The search of the other docs for what the change made wrong did not end.',
    Boolean(plan?.omissions.length) &&
      `The change is too large to follow whole: ${plan?.omissions.join(', and ')}. Check without --changed, or name the documents.`,
  ];
  return [...notes, ...more.filter((note) => note !== false)];
}

function evaluate(state: DocsState, board: Board): Results {
  const { minGrade, list, changed, uncommitted, depth = 'read' } = state.input;
  const reviewed = review(board, state);
  const { claims, sources, accounts, extracted } = reviewed;
  const facts = claims.filter(({ decidedBy, category = '' }) => decidedBy !== 'model' || !NO_FACTS.includes(category));
  const findings = [...reviewed.findings, ...offerGlossary(state.glossary, facts, sources)];
  const grade = gradeOf(claims);
  if (grade && minGrade && grade > minGrade)
    findings.push(
      finding('low-grade', { file: claims[0]?.file ?? '', line: 1 }, `The grade is ${grade}, below ${minGrade}.`),
    );
  const graded = (words: string): string => (grade ? `${words}: grade ${grade}` : words);
  const notes = notesOf(state, reviewed);
  const isChange = Boolean(changed || uncommitted);
  const onlyProseIsOpen = state.coverage && !claims.some(isUndecided);
  const byModel = claims.filter(({ decidedBy }) => decidedBy === 'model').map(({ id }) => [id, depth]);
  const results: Results = {
    ...{ claims, sources, findings, notes, coverage: state.coverage },
    incomplete: notes.length > state.notes.length,
    nothingChecked: isChange && claims.length === 0 ? false : undefined,
    headline: {
      clean: graded('What was checked matches the code'),
      'needs-fixes': graded('Needs fixes'),
      'not-fully-checked': graded(
        onlyProseIsOpen ? 'Not fully checked, as no model read the prose' : 'Not fully checked',
      ),
    },
    panels: list && extracted.claims.length > 0 ? [claimList(extracted)] : [],
    details: { grade, depths: { ...Object.fromEntries(byModel), ...extracted.depths } },
  };
  return state.candidates ? withLedger(results, accounts, true) : results;
}

export const workflow: Workflow<Input, DocsState> = {
  name: 'docs',
  input: Input,
  roles: [docsChecker, docsConfirmer, docsExtractor, verifier, codeVerifier, claimsMaintainer],
  // The parsers load only to start a run, and not for each of its tasks.
  prepare: async (input, context) => (await import('./prepare.ts')).prepare(input, context),
  evaluate,
  async finish(results, { sentences }, { sources }) {
    const cache = cacheFor(sources.run);
    const depths = results.details?.depths as Record<string, Depth>;
    for (const { id, file, span, decidedBy } of results.claims) {
      const sentence =
        decidedBy === 'model' &&
        depths[id] !== 'read' &&
        sentences.find((own) => own.file === file && own.span.start === span?.start);
      if (sentence) cache.set(depthKey(sentence), depths[id], 182 * DAY);
    }
    return results;
  },
};
