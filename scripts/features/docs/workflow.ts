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
import { docsExtractor } from './extractor.ts';
import { offerGlossary } from './glossary.ts';
import { type Depth, Grade, Input } from './input.ts';
import { judge, type ProseResults } from './judge.ts';
import { type DocsState, depthKey } from './state.ts';

/** The least share of decided claims that must hold, for A to D. */
const THRESHOLDS = [0.98, 0.9, 0.8, 0.65];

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

function evaluate(state: DocsState, board: Board): Results {
  const { minGrade, list, changed, uncommitted } = state.input;
  const judged = judge(board, state);
  const claims = [...state.claims, ...judged.claims];
  const sources = [...state.sources, ...judged.sources];
  const findings = [...state.findings, ...judged.findings, ...offerGlossary(state.glossary, claims, sources)];
  const grade = gradeOf(claims);
  if (grade && minGrade && grade > minGrade)
    findings.push(
      finding('low-grade', { file: claims[0]?.file ?? '', line: 1 }, `The grade is ${grade}, below ${minGrade}.`),
    );
  const graded = (words: string): string => (grade ? `${words}: grade ${grade}` : words);
  return {
    ...{ claims, sources, findings },
    notes: [...state.notes, ...(judged.unread > 0 ? [`No agent read ${plural(judged.unread, 'sentence')}.`] : [])],
    incomplete: judged.unread > 0,
    nothingChecked: (changed || uncommitted) && claims.length === 0 ? false : undefined,
    headline: {
      clean: graded('What was checked matches the code'),
      'needs-fixes': graded('Needs fixes'),
      'not-fully-checked': graded('Not fully checked'),
    },
    panels: list && judged.claims.length > 0 ? [claimList(judged)] : [],
    details: { grade, depths: judged.depths },
  };
}

export const workflow: Workflow<Input, DocsState> = {
  name: 'docs',
  input: Input,
  roles: [docsExtractor, verifier, codeVerifier, claimsMaintainer],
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
