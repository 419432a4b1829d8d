// Usage: tsx bench/docs-corrections.ts code|start|next|score LIST WORK [--changed] [--all]
// LIST is a JSON array of corrections that maintainers made to their docs. Each is checked out under WORK as it was
// before the correction. `code` checks it with no model. `start` begins a delegated run and prints its tasks, `next`
// prints those still open, and `score` counts what the runs reported. With --changed, the checkout is the commit that
// made the statement stale, and the run is `docs --changed`. With --all, tasks that do not hold the lines are printed too.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { execaSync } from 'execa';
import * as z from 'zod';
import type { Handout } from '../scripts/run/drivers/handout-schema.ts';
import type { Finding, Report } from '../scripts/schema/report.ts';
import { oneLine } from '../scripts/schema/text.ts';

const Correction = z.object({
  repo: z.string().describe("A git repository, from the list's folder"),
  commit: z.string().describe('The commit that corrected the document'),
  file: z.string(),
  lines: z.tuple([z.number().int(), z.number().int()]).describe("The statement's first and last line, at the parent"),
  wrong: z.string(),
  codeCommit: z.string().optional().describe('The commit that made the statement stale'),
});
type Correction = z.infer<typeof Correction>;

/** A correction in its checkout, with its lines as they stand there. */
type Case = Correction & { folder: string };

interface Placed {
  file: string;
  line: number;
  lastLine?: number;
}

const USAGE = 'Usage: tsx bench/docs-corrections.ts code|start|next|score LIST WORK [--changed] [--all]';
const launcher = fileURLToPath(new URL('../scripts/launch.mjs', import.meta.url));
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { changed: { type: 'boolean' }, all: { type: 'boolean' } },
});
const [action = '', list = '', work = ''] = positionals;

const git = (cwd: string, ...args: string[]): string => execaSync('git', args, { cwd }).stdout;
const readJson = <Data>(path: string): Data => JSON.parse(readFileSync(path, 'utf8')) as Data;

function corroborate<Output>({ folder }: Case, ...args: string[]): Output {
  const { stdout, stderr } = execaSync(process.execPath, [launcher, ...args, '--format', 'json'], {
    cwd: folder,
    reject: false,
  });
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout) as Output;
}

/** It borrows the repository's objects and none of its refs, so nothing leads an agent to the correction. */
function checkOut(repo: string, revision: string, folder: string): void {
  const objects = git(repo, 'rev-parse', '--path-format=absolute', '--git-path', 'objects');
  const commit = git(repo, 'rev-parse', revision);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  git(folder, 'init', '--quiet');
  writeFileSync(join(folder, '.git/objects/info/alternates'), `${objects}\n`);
  const shallow = join(dirname(objects), 'shallow');
  if (existsSync(shallow)) writeFileSync(join(folder, '.git/shallow'), readFileSync(shallow));
  git(folder, 'checkout', '--quiet', '--detach', commit);
  // A partial copy of a repository lacks its largest files, which must not count as deleted.
  const input = git(folder, 'ls-files', '-z', '--deleted');
  execaSync('git', ['update-index', '--skip-worktree', '-z', '--stdin'], { cwd: folder, input });
}

/** Where the parent's lines stand in the checkout; the nearest place, if in several. */
function linesIn(folder: string, repo: string, { commit, file, lines: [from, to] }: Correction): [number, number] {
  const linesOf = (text: string): string[] => text.split('\n').map((line) => line.trim());
  const wanted = linesOf(git(repo, 'show', `${commit}^:${file}`)).slice(from - 1, to);
  const present = linesOf(readFileSync(join(folder, file), 'utf8'));
  const starts = [...present.keys()].filter((at) => wanted.every((line, offset) => present[at + offset] === line));
  const [start] = starts.sort((a, b) => Math.abs(a - from) - Math.abs(b - from));
  if (start === undefined || wanted.length === 0) throw new Error(`The checkout lacks lines ${from}-${to} of ${file}.`);
  return [start + 1, start + wanted.length];
}

function caseOf(correction: Correction): Case {
  const { commit, codeCommit, file, lines } = correction;
  const repo = resolve(dirname(list), correction.repo);
  const name = [basename(repo), commit.slice(0, 8), basename(file), lines[0], values.changed ? 'changed' : 'whole'];
  const folder = resolve(work, name.join('-'));
  const revision = values.changed ? (codeCommit ?? '') : `${commit}^`;
  if (!existsSync(join(folder, file))) checkOut(repo, revision, folder);
  return { ...correction, folder, lines: linesIn(folder, repo, correction) };
}

const scopeOf = ({ file }: Case): string[] => (values.changed ? ['--changed', 'HEAD^'] : [file]);
const runFile = ({ folder }: Case): string => `${folder}.run`;
const runOf = (entry: Case): string => readFileSync(runFile(entry), 'utf8');

function isOnLines({ file, line, lastLine = line }: Placed, entry: Case): boolean {
  return file === entry.file && line <= entry.lines[1] && lastLine >= entry.lines[0];
}

/** A task of a released role names no lines, and so always counts. */
function holdsLines(key: string, entry: Case): boolean {
  const path = join(entry.folder, '.corroborate/runs', runOf(entry), 'tasks', `${key}.json`);
  const { input } = readJson<{ input: { sections?: Placed[]; candidates?: Placed[]; search?: unknown } }>(path);
  const places = input.sections ?? input.candidates;
  return !places || Boolean(input.search) || places.some((place) => isOnLines(place, entry));
}

/** The hand-out lists only some of a large run's tasks, and the agenda has them all. */
function printTasks(entry: Case): void {
  const run = runOf(entry);
  const folder = join(entry.folder, '.corroborate/runs', run);
  if (existsSync(join(folder, 'report.json'))) return;
  const { open } = readJson<{ open: { key: string; role: string }[] }>(join(folder, 'agenda.json'));
  for (const { key, role } of open)
    if (values.all || holdsLines(key, entry)) console.log(`${entry.folder} ${role} ${run}-${key}`);
}

function start(entry: Case): void {
  const { run } = corroborate<Handout>(entry, 'docs', ...scopeOf(entry), '--offline', '--no-cache', '--delegate');
  writeFileSync(runFile(entry), run);
  printTasks(entry);
}

const tally = { corrections: 0, errors: 0, warningsOnly: 0, missed: 0, calledSupported: 0, errorsElsewhere: 0 };

function score(entry: Case, report: Report): void {
  const text = readFileSync(join(entry.folder, entry.file), 'utf8');
  const isHere = ({ file, line, span }: Pick<Finding, 'file' | 'line' | 'span'>): boolean =>
    file === entry.file &&
    isOnLines({ file, line, lastLine: span ? text.slice(0, span.end - 1).split('\n').length : line }, entry);
  const faults = report.findings.filter(({ severity }) => severity !== 'info');
  const found = faults.filter(isHere);
  const supported = report.claims.filter((claim) => claim.verdict === 'supported' && isHere(claim));
  const hasError = found.some(({ severity }) => severity === 'error');
  const result = hasError ? 'errors' : found.length > 0 ? 'warningsOnly' : 'missed';
  tally.corrections++;
  tally[result]++;
  tally.calledSupported += Number(found.length === 0 && supported.length > 0);
  tally.errorsElsewhere += faults.filter((fault) => fault.severity === 'error' && !found.includes(fault)).length;

  console.log(`\n${result}: ${basename(entry.folder)}, ${entry.file}:${entry.lines.join('-')}`);
  console.log(`  wrong: ${entry.wrong}`);
  for (const { line, severity, rule, message } of found) console.log(`  ${line} ${severity} ${rule}: ${message}`);
  for (const { line, decidedBy, span } of supported)
    console.log(`  ${line} called supported by ${decidedBy}: ${oneLine(text.slice(span?.start, span?.end), 120)}`);
}

const ACTIONS: Record<string, (entry: Case) => void> = {
  code: (entry) => score(entry, corroborate(entry, 'docs', ...scopeOf(entry), '--offline')),
  start,
  next: printTasks,
  score: (entry) => score(entry, corroborate(entry, 'report', runOf(entry))),
};

const act = ACTIONS[action];
if (!act || !work) {
  console.error(USAGE);
  process.exit(2);
}
for (const correction of z.array(Correction).parse(readJson(list))) {
  if (values.changed && !correction.codeCommit) continue;
  try {
    act(caseOf(correction));
  } catch (error) {
    console.error(`Left out ${correction.commit} ${correction.file}: ${oneLine((error as Error).message, 300)}`);
    process.exitCode = 1;
  }
}
if (tally.corrections > 0) console.table([tally]);
