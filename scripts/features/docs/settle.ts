import { oneLine } from '../../schema/text.ts';
import { checkCounts } from './checks/counts.ts';
import { checkDefaults } from './checks/defaults/index.ts';
import { checkDocComments } from './checks/doc-comments.ts';
import { checkExamples } from './checks/examples/index.ts';
import { checkFlags } from './checks/flags.ts';
import { checkNames } from './checks/names/index.ts';
import { checkLinks } from './checks/paths/links.ts';
import { checkLocations } from './checks/paths/locations.ts';
import { checkPaths } from './checks/paths/mentioned.ts';
import { checkTrees } from './checks/paths/trees.ts';
import { checkRevisions } from './checks/revisions.ts';
import { checkScripts } from './checks/scripts.ts';
import { checkVariables } from './checks/variables.ts';
import { checkDependencies } from './checks/versions/dependencies.ts';
import { checkOwnVersion } from './checks/versions/own-version.ts';
import { checkRequirements } from './checks/versions/requirements.ts';
import { closeGaps } from './gaps.ts';
import type { Check, Project, Result, Settlement } from './outcome.ts';
import { spanOf } from './page.ts';
import { placer } from './places.ts';
import { contextAt } from './reading/context.ts';
import { readPage } from './reading/index.ts';
import type { Settled } from './record.ts';
import type { Subject } from './scope.ts';

const COMMENT_CHECKS = [checkPaths, checkLocations, checkNames];
const CHECKS = [
  ...COMMENT_CHECKS,
  checkLinks,
  checkTrees,
  checkExamples,
  checkDefaults,
  checkScripts,
  checkFlags,
  checkVariables,
  checkRequirements,
  checkDependencies,
  checkOwnVersion,
  checkCounts,
  checkRevisions,
];

async function resultsOf({ document, comments }: Subject, more: Check[], project: Project): Promise<Result[]> {
  const page = readPage(document);
  const results: Result[][] = comments ? [await checkDocComments(document.file, comments, project.repository)] : [];
  for (const check of comments ? COMMENT_CHECKS : [...CHECKS, ...more]) results.push(await check(page, project));
  return results.flat();
}

/** Where two checks speak of the same words, the later of these stands, and a certain fault over them all. */
const WEIGHTS = ['quiet', 'supported', 'unverifiable', 'warning'];

const weightOf = ({ doubt, verdict }: Settlement): number =>
  WEIGHTS.indexOf(doubt ?? verdict) + 1 || WEIGHTS.length + 1;

/** One outcome for each piece in scope, in the document's order. */
function placed(outcomes: Settlement[], { document, concerns }: Subject): Settled[] {
  if (outcomes.length === 0) return [];
  const { file, text } = document;
  const place = placer(text);
  const lines = text.split('\n');
  const byStart = new Map(outcomes.sort((a, b) => weightOf(a) - weightOf(b)).map((own) => [own.at.start, own]));
  return [...byStart.values()]
    .sort((a, b) => a.at.start - b.at.start)
    .flatMap((outcome) => {
      const where = place(spanOf(outcome.at));
      const line = lines[where.line - 1] ?? '';
      const statement = oneLine(line.slice(Math.max(0, where.column - 300), where.column + 300));
      if (!concerns(where.line, statement)) return [];
      const context = outcome.doubt && contextAt(outcome.at, document);
      return { ...outcome, ...where, file, statement, context };
    });
}

/** What code settles of each subject. `more` are the checks that reach beyond the repository. */
export async function settle(subjects: Subject[], more: Check[], project: Project): Promise<Settled[][]> {
  const results: Result[][] = [];
  for (const subject of subjects) results.push(await resultsOf(subject, more, project));
  const outcomes = await closeGaps(results, project.renames);
  return subjects.map((subject, index) => placed(outcomes[index] ?? [], subject));
}
