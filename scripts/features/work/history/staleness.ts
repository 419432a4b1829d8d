// Which edits make an earlier run worthless.
import type { CheckKind } from '../kinds.ts';
import { baseName, isGenerated, isProse, isSource, isTestFile, languageOf, stemOf } from '../paths.ts';
import { ANY_FILE } from '../shell/edits.ts';
import type { Act } from './execution.ts';
import { before, type Edit, type History, latest } from './history.ts';
import type { Run } from './run.ts';

const SCRATCH = /^(?:\.?te?mp|debug|scratch|repro|commit[_-]?m|pr[_-]body)/i;
const DIRECTIVE = /@ts-|eslint|biome-|noqa|type:|go:|pragma|nolint|^#!/;

/** The code without comments, blank lines and trailing space. Indentation stays, since it may mean something. */
function codeIn(text: string, path: string): string {
  const comment = /\.(?:py|rb|sh|ya?ml|toml)$/.test(path) ? /^#/ : /^(?:\/\/|\/\*(?!.*\*\/.)|\*(?: |\/$|$))/;
  const isCode = (line: string): boolean => line !== '' && (!comment.test(line) || DIRECTIVE.test(line));
  return text
    .split('\n')
    .flatMap((line) => (isCode(line.trim()) ? line.trimEnd() : []))
    .join('\n');
}

function onlyComments({ action, added, removed, path }: Edit): boolean {
  if (action !== 'change' || added === undefined || removed === undefined || added === removed) return false;
  return codeIn(added, path) === codeIn(removed, path);
}

function matters(edit: Edit, run: Run, kind: CheckKind): boolean {
  const { path } = edit;
  if (edit.outcome === 'failed' || edit.foreign || isGenerated(path) || isProse(path)) return false;
  if (edit.action !== 'change' && SCRATCH.test(baseName(path)) && !path.includes('/')) return false;
  if (kind !== 'lint' && onlyComments(edit)) return false;
  if (kind === 'build' && isTestFile(path)) return false;
  const [edited, checked] = [languageOf(path), run.command.language];
  return kind === 'tests' || !edited || !checked || edited === checked;
}

export interface Overtaking {
  edit: Edit;
  /** `sure`: it changed code that the run checked. `unsure`: it may have. `light`: it seldom changes what code does. */
  weight: 'sure' | 'unsure' | 'light';
}

/** Whether a run is known to have checked a file: it is source in the run's language, folder and filter. */
function covers({ command: { language, filters }, folder }: Run, path: string): boolean {
  if (path.includes(ANY_FILE)) return true;
  const isInLanguage = !language || languageOf(path) === language;
  const isInFolder = folder === '.' || path.startsWith(`${folder}/`);
  const isInFilter = filters.length === 0 || filters.some((filter) => path.toLowerCase().includes(stemOf(filter)));
  return isSource(path) && isInLanguage && isInFolder && isInFilter;
}

/** Deleting a file that the agent itself made is mostly the end of an experiment. */
function tidiesUp({ action, moved, path, order }: Edit, { edits }: History): boolean {
  if (action !== 'delete' || moved) return false;
  return latest(edits, order, (edit) => edit.path === path && /create|write/.test(edit.action)) !== undefined;
}

/** The edit that best shows a run to be out of date at a moment: the last of the heaviest. */
export function editSince(history: History, run: Run, kind: CheckKind, order: number): Overtaking | undefined {
  let found: Overtaking | undefined;
  for (const edit of before(history.edits, order)) {
    if (edit.order < run.order) break;
    if (!matters(edit, run, kind)) continue;
    // After a switch of branches, the edits before it may be gone.
    if (edit.reverts && edit.unsure) return { edit, weight: 'unsure' };
    if (edit.light || onlyComments(edit)) found ??= { edit, weight: 'light' };
    else if (!edit.unsure && covers(run, edit.path) && !tidiesUp(edit, history)) return { edit, weight: 'sure' };
    else if (found?.weight !== 'unsure') found = { edit, weight: 'unsure' };
  }
  return found;
}

/** Whether nothing that could change a run's outcome has been done since. */
export function isCurrent(history: History, run: Run, order: number): boolean {
  return (editSince(history, run, 'tests', order)?.weight ?? 'light') === 'light';
}

/** The last command since a run that removed a dependency or changed its version. */
export function replacementSince({ installs }: History, run: Run, order: number): Act | undefined {
  const act = latest(
    installs,
    order,
    ({ replaces, execution, index }) => replaces && execution.status(index) === 'passed',
  );
  return act && act.order > run.order ? act : undefined;
}
