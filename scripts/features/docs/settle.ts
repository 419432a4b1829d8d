import { oneLine } from '../../schema/text.ts';
import { isDated } from './checks/audience.ts';
import { checkCommands } from './checks/commands/index.ts';
import { checkCounts } from './checks/counts.ts';
import { checkDefaults } from './checks/defaults/index.ts';
import { checkDocComments } from './checks/doc-comments.ts';
import { checkExamples } from './checks/examples/index.ts';
import { checkLists } from './checks/lists/index.ts';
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
import { type Check, candidate, isFault, type Project, type Result, type Settlement } from './outcome.ts';
import { type Page, spanOf } from './page.ts';
import { placer } from './places.ts';
import { contextAt } from './reading/context.ts';
import { readPage } from './reading/index.ts';
import type { Settled } from './record.ts';
import type { Subject } from './scope.ts';
import { mayNotBeCurrent } from './wording.ts';

const OPEN_TASK = /^\s*[-*+] \[ \]/;
const COMMENT_CHECKS = [checkPaths, checkLocations, checkNames];
const CHECKS = [
  ...COMMENT_CHECKS,
  checkTrees,
  checkExamples,
  checkDefaults,
  checkScripts,
  checkCommands,
  checkLists,
  checkVariables,
  checkRequirements,
  checkDependencies,
  checkOwnVersion,
  checkCounts,
  checkRevisions,
];

/** What a page says of the code. It may have been written about another state of it. */
async function statementsOf({ comments }: Subject, page: Page, project: Project): Promise<Result[]> {
  const { file } = page.document;
  const results: Result[][] = comments ? [await checkDocComments(file, comments, project.repository)] : [];
  for (const check of comments ? COMMENT_CHECKS : CHECKS) results.push(await check(page, project));
  return results.flat();
}

/** A fault in words that may be about the past or the future is not certain, and a doubtful one is left to a model. */
function tempered(outcome: Settlement, page: Page): Settlement {
  if (!isFault(outcome) || outcome.doubt === 'quiet') return outcome;
  const { start } = outcome.at;
  const example = page.examples.find((own) => own.start <= start && start < own.start + own.text.length);
  const comments = example?.text.match(/(?:\/\/|#) .*/g) ?? [];
  const lead = example && [example.lead.split('. ').at(-1), ...comments].join('\n');
  const { text } = page.document;
  const isOpenTask = OPEN_TASK.test(text.slice(text.lastIndexOf('\n', start) + 1, start));
  const words = lead ?? contextAt(outcome.at, page.document).sentence;
  if (!isDated(page) && !isOpenTask && !mayNotBeCurrent(words)) return outcome;
  return candidate(outcome, outcome.doubt ? 'quiet' : 'warning');
}

/** A document gets each warning once. A model reads the other places too. */
function withoutRepeats(settled: Settled[]): Settled[] {
  const seen = new Set<string>();
  return settled.map((own) => {
    if (own.doubt !== 'warning') return own;
    const isRepeat = seen.has(own.reason);
    seen.add(own.reason);
    return isRepeat ? { ...own, doubt: 'quiet' } : own;
  });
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
  const read: { page: Page; statements: Result[]; facts: Result[] }[] = [];
  for (const subject of subjects) {
    const page = readPage(subject.document);
    const facts: Result[] = [];
    // A dead link or a failed run is a fault, whatever the words around it say.
    for (const check of subject.comments ? [] : [checkLinks, ...more]) facts.push(...(await check(page, project)));
    read.push({ page, facts, statements: await statementsOf(subject, page, project) });
  }
  const closed = await closeGaps(
    read.flatMap(({ statements, facts }) => [statements, facts]),
    project.renames,
  );
  return subjects.map((subject, index) => {
    const [statements = [], facts = []] = closed.slice(2 * index, 2 * index + 2);
    const page = read[index]?.page as Page;
    return withoutRepeats(placed([...statements.map((own) => tempered(own, page)), ...facts], subject));
  });
}
