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

/** One outcome for each piece in scope, in the document's order. Where two checks speak of the same words, a fault stands. */
function placed(outcomes: Settlement[], { document: { file, text }, concerns }: Subject): Settled[] {
  if (outcomes.length === 0) return [];
  const place = placer(text);
  const lines = text.split('\n');
  const weight = ({ verdict }: Settlement): number => ['supported', 'unverifiable'].indexOf(verdict) + 1 || 3;
  const byStart = new Map(outcomes.sort((a, b) => weight(a) - weight(b)).map((own) => [own.at.start, own]));
  return [...byStart.values()]
    .sort((a, b) => a.at.start - b.at.start)
    .flatMap((outcome) => {
      const where = place(spanOf(outcome.at));
      const line = lines[where.line - 1] ?? '';
      const statement = oneLine(line.slice(Math.max(0, where.column - 300), where.column + 300));
      return concerns(where.line, statement) ? { ...outcome, ...where, file, statement } : [];
    });
}

/** What code settles of each subject. `more` are the checks that reach beyond the repository. */
export async function settle(subjects: Subject[], more: Check[], project: Project): Promise<Settled[][]> {
  const results: Result[][] = [];
  for (const subject of subjects) results.push(await resultsOf(subject, more, project));
  const outcomes = await closeGaps(results, project.renames);
  return subjects.map((subject, index) => placed(outcomes[index] ?? [], subject));
}
