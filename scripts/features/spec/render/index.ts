import { existsSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { UserError } from '../../../schema/errors.ts';
import { readChanges } from '../../../sources/changes.ts';
import { writeAtomic } from '../../../system/atomic.ts';
import { confine, projectPath } from '../../../system/paths.ts';
import { isPython, timeLimitOf } from '../checks/check.ts';
import { describeCheck, slugOf } from '../checks/describe.ts';
import { RENDERED_MARK, selects } from '../checks/paths.ts';
import { loadSpec, type PlacedCheck, type Spec, type SpecText } from '../spec-file.ts';
import type { Case, Dialect, Framework, Layout, Renderable } from './dialect.ts';
import { javascript } from './javascript.ts';
import { python } from './python.ts';
import type { Rendering } from './rendering.ts';

interface Request {
  framework: Framework;
  /** An absolute path: a folder, or the test file itself. */
  out?: string;
  /** A git ref. */
  changed?: string;
}

const BROWSER_START_MS = 60_000;

function subjectsOf(check: PlacedCheck): string[] {
  return [...check.files, ...('path' in check ? [check.path] : 'file' in check ? [check.file] : [])];
}

async function changedChecks(checks: PlacedCheck[], root: string, ref: string): Promise<PlacedCheck[]> {
  const files = [...(await readChanges(root, ref)).files.keys()];
  return checks.filter((check) => subjectsOf(check).some((path) => files.some(selects(projectPath(root, path)))));
}

/** A check that needs a browser or a server is handed back to this command, so that the project needs no library for them. */
function viaCommand(check: PlacedCheck, { server }: Spec, specFile: string): Renderable {
  if (/["$`%!\\\n]/.test(specFile))
    throw new UserError(`A shell cannot be given the path ${specFile}. Rename the spec.`);
  const run = `corroborate spec "./${specFile}" --root . --only ${check.number}`;
  const timeoutMs = timeLimitOf(check) + BROWSER_START_MS + (server?.timeoutMs ?? 0);
  return {
    type: 'command',
    run,
    cwd: '.',
    env: {},
    stdin: '',
    exit: { label: '0', values: [0] },
    tests: [],
    files: [],
    timeoutMs,
  };
}

function caseOf(check: PlacedCheck, spec: Spec, dialect: Dialect, layout: Layout, root: string): Case {
  const head = { number: check.number, title: describeCheck(check) };
  if (check.type === 'agent') return { ...head, skipped: 'only an agent can judge it' };
  if (check.type === 'scenario' && isPython(check) !== (dialect === python))
    return { ...head, skipped: `${layout.framework} cannot call a function of ${check.file}` };
  const direct =
    check.type === 'browser' || (check.type === 'http' && spec.server)
      ? viaCommand(check, spec, layout.specFile)
      : check;
  const renderable = 'path' in direct ? { ...direct, path: projectPath(root, direct.path) || '.' } : direct;
  return { ...head, check: renderable, lines: dialect.linesOf(renderable, layout) };
}

function targetOf(spec: Spec, source: SpecText, root: string, dialect: Dialect, { out, changed }: Request): string {
  const place = out ?? confine(root, spec.testPath ?? 'tests');
  if (!place) throw new UserError('The folder for the tests lies outside the project. Name it with --out.');
  const words = slugOf(spec.name) || slugOf(basename(source.file, extname(source.file))) || 'spec';
  const path = /\.(?:[cm]?[jt]s|py)$/.test(place)
    ? place
    : join(place, dialect.fileName(changed ? `${words}-changed` : words));
  if (existsSync(path) && !readFileSync(path, 'utf8').slice(0, 40).includes(RENDERED_MARK))
    throw new UserError(`${projectPath(root, path)} exists and was not rendered from a spec. Choose another --out.`);
  return path;
}

function isModulePackage(root: string): boolean {
  const manifest = confine(root, 'package.json');
  return manifest !== undefined && existsSync(manifest) && /"type"\s*:\s*"module"/.test(readFileSync(manifest, 'utf8'));
}

/** Writes a spec's checks as one test file. It runs nothing, and the same spec always gives the same bytes. */
export async function renderSpec(source: SpecText, root: string, request: Request): Promise<Rendering> {
  const { framework, changed } = request;
  const spec = await loadSpec(source, root);
  const dialect = framework === 'pytest' ? python : javascript;
  const path = targetOf(spec, source, root, dialect, request);
  const toRoot = projectPath(dirname(path), root) || '.';
  const layout = { framework, name: spec.name, specFile: source.file, toRoot, isModule: isModulePackage(root) };

  const checks = changed ? await changedChecks(spec.checks, root, changed) : spec.checks;
  const cases = checks.map((check) => caseOf(check, spec, dialect, layout, root));
  const skipped = cases.flatMap((one) => ('skipped' in one ? { check: one.title, reason: one.skipped } : []));
  const counts = {
    framework,
    tests: cases.length - skipped.length,
    skipped,
    unchanged: spec.checks.length - checks.length,
  };
  if (counts.tests > 0) writeAtomic(path, dialect.fileOf(cases, layout));
  // Tests of an earlier change would pass for tests of this one.
  else if (changed) rmSync(path, { force: true });
  return { ...counts, file: counts.tests > 0 ? projectPath(root, path) : null };
}
