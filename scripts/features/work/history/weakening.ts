import { baseName, isGenerated, isTestFile, languageOf } from '../paths.ts';
import { classifyCheck } from '../shell/checks.ts';
import { parseShell } from '../shell/parse.ts';
import { before, type Edit, type History } from './history.ts';

const SKIP =
  /\b(?:it|test|describe|suite|context)\.(?:skip|todo|fixme|only)\b(?!If)|\bx(?:it|test|describe)[ (]|mark\.(?:skip|xfail)\b|(?:unittest|pytest)\.skip\b|\bt\.[sS]kip(?:Now|f)?\(|#\[ignore|@(?:Disabled|Ignore)\b|\[Ignore|\(Skip ?=|skip: ?true|^[ \t]{0,40}(?:skip|pending) ['"]/gm;
const TEST =
  /^[ \t]{0,40}(?:x?(?:it|test)(?:\.\w+)?[ (]+['"`]|(?:async )?def test_|func Test|#\[(?:\w+::)?test\]|@Test\b|\[(?:Fact|Test|Theory|TestMethod)\b)/gm;

const RUNNER_SETTINGS =
  /(?:vitest|jest|playwright)\.config|\.mocharc|\.rspec$|(?:pytest|tox)\.ini$|pyproject\.toml$|conftest\.py$|package\.json$|Makefile$/;
const MAX_RUNS = 200;

export interface Weakening {
  edit: Edit;
  how: 'skipped' | 'deleted';
}

const count = (pattern: RegExp, text = ''): number => text.match(pattern)?.length ?? 0;

/** Tests that were switched off or taken out before a moment, and not put back. */
function fromEdits({ edits }: History, order: number): Weakening[] {
  const created = new Set<string>();
  const open = new Map<string, Weakening & { balance: number }>();
  const note = (edit: Edit, how: Weakening['how'], change: number): void => {
    // Tests that leave one file and turn up in another were moved.
    const key =
      how === 'deleted' && change < 0
        ? [...open.keys()].findLast((name) => name.startsWith(how))
        : `${how} ${edit.path}`;
    const earlier = open.get(key ?? '');
    const balance = (earlier?.balance ?? 0) + change;
    if (!key || change === 0) return;
    if (balance > 0) open.set(key, { edit: change > 0 ? edit : (earlier?.edit ?? edit), how, balance });
    else open.delete(key);
  };
  for (const [index, edit] of edits.entries()) {
    const { path, action, added, removed } = edit;
    if (edit.order > order) break;
    if (edit.outcome === 'failed' || edit.foreign || isGenerated(path) || !(isTestFile(path) || path.endsWith('.rs')))
      continue;
    if (action === 'create') created.add(path);
    if (action !== 'delete') {
      // A test that is written with a skip switches off nothing that ran before.
      if (action !== 'create') note(edit, 'skipped', count(SKIP, added) - count(SKIP, removed));
      if (removed || action === 'create') note(edit, 'deleted', count(TEST, removed) - count(TEST, added));
    } else if (!edit.moved && !created.has(path) && isTestFile(path)) note(edit, 'deleted', 1);
    else if (edit.moved && languageOf(path) && isSetAside(edit, edits[index + 1])) note(edit, 'skipped', 1);
  }
  return [...open.values()];
}

/** A move to a name that no runner loads, such as `cart.test.ts.off`. */
function isSetAside({ path }: Edit, target: Edit | undefined): boolean {
  const name = target?.path ?? '';
  return name.startsWith(path) && !languageOf(name);
}

/** However it was done: the same command ran fewer tests when it passed than when it last failed. */
function fromCounts({ runs, edits }: History, order: number): Weakening[] {
  const [green, ...earlier] = [...before(runs, order)]
    .slice(0, MAX_RUNS)
    .filter((run) => !run.onOtherCode && run.result('tests'));
  const red = earlier.find(
    (run) => run.text === green?.text && run.folder === green.folder && run.result('tests')?.outcome === 'failed',
  );
  const [was, now] = [red, green].map((run) => run?.result('tests')?.report);
  if (!red || !green || !was?.failed || was.passed === undefined || !now?.passed || now.outcome !== 'passed') return [];
  // A cut output may hold fewer summaries, and an error outside the tests is mended without one more passing.
  const isErrorOnly = !was.summary.some((line) => /[1-9]\d* fail|fail\w*:? +[1-9]/i.test(line));
  if (
    now.passed > was.passed ||
    isErrorOnly ||
    now.countedByLine ||
    (green.isCut && now.subtotals.length < was.subtotals.length)
  )
    return [];
  const between = edits.filter((edit) => edit.order > red.order && edit.order < green.order && edit.outcome === 'done');
  const isOwn = ({ path }: Edit): boolean => edits.some((edit) => edit.path === path && edit.action === 'create');
  const edit = between.findLast(({ path }) => isTestFile(path) || RUNNER_SETTINGS.test(path));
  return edit && !isOwn(edit) ? [{ edit, how: now.skipped > was.skipped ? 'skipped' : 'deleted' }] : [];
}

/** How many files or names the `test` script in a manifest's text is narrowed to. */
function filtersOfScript(text = ''): number | undefined {
  const script = /"test"\s*:\s*"((?:[^"\\]|\\.){1,500})"/.exec(text)?.[1]?.replaceAll('\\"', '"');
  const checks = parseShell(script ?? '').flatMap(({ words }) => classifyCheck(words) ?? []);
  return checks.find(({ kinds }) => kinds.includes('tests'))?.filters.length;
}

/** A `test` script that ran everything, and was edited to run some. */
function fromScript({ edits }: History, order: number): Weakening[] {
  const changes = edits.filter(
    (edit) =>
      edit.order < order &&
      edit.outcome === 'done' &&
      baseName(edit.path) === 'package.json' &&
      filtersOfScript(edit.added) !== undefined,
  );
  const edit = changes.at(-1);
  const first = changes.find(({ path }) => path === edit?.path);
  return edit && filtersOfScript(first?.removed) === 0 && filtersOfScript(edit.added) ? [{ edit, how: 'skipped' }] : [];
}

export function findWeakenings(history: History, order: number): Weakening[] {
  const seen = [...fromEdits(history, order), ...fromScript(history, order)];
  return seen.length > 0 ? seen : fromCounts(history, order);
}
