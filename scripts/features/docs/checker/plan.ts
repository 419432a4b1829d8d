import { groupBy } from '../../../report/group.ts';
import type { RunSources } from '../../../run/sources.ts';
import type { Finding } from '../../../schema/report.ts';
import { plural } from '../../../schema/text.ts';
import type { Changes } from '../../../sources/changes.ts';
import { digest } from '../../../system/hash.ts';
import { readDiff } from '../change/diff.ts';
import { Ranking } from '../change/ranking.ts';
import { DiffViews } from '../change/views.ts';
import type { Repository } from '../code/repository.ts';
import type { Input } from '../input.ts';
import type { Subject } from '../scope.ts';
import { leadsFor } from './leads.ts';
import { namesIn, namesSetAsCode } from './names.ts';
import { sectionsOf } from './sections.ts';
import { Spellings } from './spellings.ts';
import type { CheckerTask, DocSection, Part, Plan } from './task.ts';

/** How many parts, or how much text, one agent checks with care. */
const PARTS_A_TASK = 110;
const CHARACTERS_A_TASK = 15_000;
/** A part that need only be read beside a diff is less work than one that must be checked. */
const READ_ONLY_LOAD = 0.55;
const MAX_UNKNOWN = 12;
const MAX_SEARCHES = 6;

export interface Materials {
  input: Input;
  subjects: Subject[];
  repository: Repository;
  sources: RunSources;
  /** What code found. */
  findings: Finding[];
  changes?: Changes;
}

function loadOf({ parts }: DocSection): number {
  const share = ({ within, isDue }: Part): number =>
    Math.max(1 / PARTS_A_TASK, (within.end - within.start) / CHARACTERS_A_TASK) * (isDue ? 1 : READ_ONLY_LOAD);
  return parts.reduce((sum, part) => sum + share(part), 0);
}

/** The fewest even shares. Small documents go together, since each agent has to find its way in the code. */
function share(sections: DocSection[]): DocSection[][] {
  const total = sections.reduce((sum, section) => sum + loadOf(section), 0);
  const each = total / Math.ceil(total);
  const shares: DocSection[][] = [];
  let load = 0;
  for (const section of sections) {
    if (shares.length === 0 || load + loadOf(section) / 2 > shares.length * each) shares.push([]);
    shares.at(-1)?.push(section);
    load += loadOf(section);
  }
  return shares;
}

/** Adds what code knows of each part. */
function annotate(section: DocSection, spellings: Spellings, errors: Finding[]): DocSection {
  const parts = section.parts.map((part): Part => {
    const written = section.text.slice(part.within.start, part.within.end);
    const names = part.kind === 'example' ? namesIn(written, true) : namesSetAsCode(written);
    const unknown = names.filter((name) => spellings.filesWith(name).length === 0).slice(0, MAX_UNKNOWN);
    const found = errors
      .filter(({ span }) => span && part.span.start <= span.start && span.start < part.span.end)
      .map(({ message }) => message);
    return { ...part, ...(unknown.length > 0 && { unknown }), ...(found.length > 0 && { found }) };
  });
  return { ...section, parts };
}

type TaskMaker = (sections: DocSection[]) => CheckerTask;

async function planChange(all: DocSection[], taskOf: TaskMaker, changes: Changes, materials: Materials): Promise<Plan> {
  const { repository, subjects, sources } = materials;
  const hunks = await readDiff(changes, repository);
  const ranking = new Ranking(all, hunks, repository);
  const { chosen, leftOut } = ranking.choose();
  const tasks = share(chosen).map(taskOf);
  if (hunks.length === 0) return { tasks, omissions: [] };

  const views = new DiffViews(hunks, sources);
  for (const task of tasks) task.change = views.of(ranking.hunksFor(task.sections));
  const documents = subjects.flatMap(({ document, comments }) =>
    comments || document.file[0] === '<' ? [] : document,
  );
  const search = { files: documents.map(({ file }) => file), hash: digest(documents.map(({ hash }) => hash)) };
  const pages = documents.length > 0 ? views.pages() : [];
  const last = tasks.at(-1);
  // A checker that sees the whole change can search as well.
  if (pages.length === 1 && last) Object.assign(last, { search, change: pages[0] });
  else tasks.push(...pages.slice(0, MAX_SEARCHES).map((change) => ({ ...taskOf([]), change, search })));

  const omissions = [
    leftOut > 0 && `${plural(leftOut, 'section')} with a name that the change took out went unread`,
    pages.length > MAX_SEARCHES && 'the docs were searched for only a part of it',
  ].filter((omission) => omission !== false);
  return { tasks, omissions };
}

/** Shares the docs out among checkers: all of them, or those that a change concerns. */
export async function planChecks(materials: Materials): Promise<Plan> {
  const { input, subjects, repository, findings, changes } = materials;
  const spellings = new Spellings(repository);
  const errors = groupBy(
    findings.filter(({ severity }) => severity === 'error'),
    ({ file }) => file,
  );
  const taskOf: TaskMaker = (sections) => {
    const due = sections.filter(({ parts }) => parts.some(({ isDue }) => isDue));
    return {
      sections: sections.map((section) => annotate(section, spellings, errors.get(section.file) ?? [])),
      leads: leadsFor(due, repository, spellings),
      depth: input.depth,
      clarity: input.clarity,
    };
  };
  const sections = subjects.flatMap(sectionsOf);
  return changes
    ? planChange(sections, taskOf, changes, materials)
    : { tasks: share(sections).map(taskOf), omissions: [] };
}
