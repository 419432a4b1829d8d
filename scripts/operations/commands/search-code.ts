import * as z from 'zod';
import { UserError } from '../../schema/errors.ts';
import { plural } from '../../schema/text.ts';
import { type Dependency, titleOf } from '../../sources/code/dependencies/dependency.ts';
import { type Scope, scopeOf } from '../../sources/code/scope.ts';
import { type Findings, packagesOf, search, termsOf } from '../../sources/code/search.ts';
import { CodeView } from '../../sources/code/view.ts';
import { defineTool } from '../tool.ts';

const MAX_RESULTS = 80;
const MAX_PACKAGES = 200;
const MAX_PER_FILE = 10;
const MAX_PARTS = 3;

function capped(lines: string[], most: number, advice = 'Narrow the search.'): string[] {
  return lines.length > most ? [...lines.slice(0, most), `And ${lines.length - most} more. ${advice}`] : lines;
}

function packageLine(dependency: Dependency): string {
  const { path, parts } = dependency;
  const places = parts?.filter((part) => !part.endsWith('-info')).map((part) => `${path}/${part}`) ?? [path];
  return `${titleOf(dependency)}: ${places.slice(0, MAX_PARTS).join(', ')}${places.length > MAX_PARTS ? ', …' : ''}`;
}

/** Several packages are listed as such, and anything else by its files. */
function list({ packages, files }: Scope): string[] {
  const heads = capped(packages.map(packageLine), MAX_PACKAGES, 'Name some, as in "installed:*react*".');
  if (packages.length > 1) return heads;
  const paths = [...files()].map(({ path }) => path);
  return [...heads, ...(paths.length > 0 ? capped(paths, MAX_RESULTS) : ['There is no file at that path.'])];
}

function show(findings: Findings, scope: Scope): string[] {
  const { matches, searched, gap } = findings;
  const lines = matches.flatMap(({ path, shown, count }) =>
    count > MAX_PER_FILE ? [...shown.slice(0, MAX_PER_FILE), `${path}: and ${count - MAX_PER_FILE} more`] : shown,
  );
  if (searched === 0 && !gap)
    return [`There is no text file at "${scope.name}" that this task may read, so nothing was searched.`];
  return [
    ...(scope.packages.length > 0 ? [`Searched ${plural(searched, 'file')} of ${packagesOf(findings)}.`] : []),
    ...capped(lines, MAX_RESULTS),
    ...(gap ? [`${gap}, so the search is not whole.`] : lines.length === 0 ? ['Nothing matches.'] : []),
  ];
}

export const operation = defineTool(
  {
    text: z
      .string()
      .optional()
      .describe('plain text in any letter case, with | between alternatives; leave it out to list files'),
    path: z
      .string()
      .max(400)
      .optional()
      .describe('a file, folder or glob to keep to; installed:NAME for a dependency; installed: lists them all'),
  },
  ['text'],
  async ({ text = '', path }, { root, reach }) => {
    if (!reach.code) throw new UserError("This task cannot read the project's files.");
    const view = await CodeView.open(root, reach.hidden);
    const scope = scopeOf(view, path);
    if ('problem' in scope) return scope.problem;
    const terms = termsOf(text);
    return (terms.length === 0 ? list(scope) : show(search(scope, terms, view.hidden), scope)).join('\n');
  },
);
