import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import glob from 'fast-glob';
import { expect, test } from 'vitest';
import { RULE_GROUPS } from '../scripts/schema/rules/index.ts';
import { packageRoot } from './support/project.ts';

const LAYERS = [
  ['index.ts', 'launch.mjs'],
  ['cli', 'mcp', 'hooks'],
  ['operations'],
  ['features', 'setup'],
  ['roles'],
  ['claims'],
  ['run'],
  ['report'],
  ['documents'],
  ['sources'],
  ['system'],
  ['launcher'],
  ['evidence'],
  ['schema'],
];
const MAX_ENTRY_LINES = 20;

const depthOf = (file) => LAYERS.findIndex((layer) => layer.includes(file.split('/')[0]));
const featureOf = (file = '') => /^features\/([^/]+)\//.exec(file)?.[1];

const scripts = join(packageRoot, 'scripts');
const texts = new Map(
  glob.sync('**/*.{ts,mjs}', { cwd: scripts }).map((file) => [file, readFileSync(join(scripts, file), 'utf8')]),
);
const features = [...new Set([...texts.keys()].flatMap((file) => featureOf(file) ?? []))];

const IMPORT_FORMS = [
  /^(?:import|export|\}) [^\n'`]*?from '([^'$]+)'/gm,
  /^import '([^'$]+)'/gm,
  // The lookbehind leaves out a type in a JSDoc comment, which is all that the launcher takes from the layers above it.
  /(?<!\{)\bimport\('([^'$]+)'/g,
];

const imports = [...texts].flatMap(([file, text]) =>
  IMPORT_FORMS.flatMap((form) => [...text.matchAll(form)]).map(([, name]) => ({
    file,
    name,
    target: name.startsWith('.') ? posix.join(posix.dirname(file), name) : undefined,
  })),
);

/** A path around each cycle that a depth-first walk closes. There is one at least wherever files are in a cycle. */
function cyclesIn(edges) {
  const cycles = [];
  const done = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' -> '));
    else if (!done.has(file)) {
      for (const edge of edges) if (edge.file === file && edge.target) visit(edge.target, [...path, file]);
      done.add(file);
    }
  };
  for (const { file } of edges) visit(file, []);
  return cycles;
}

test('every folder has its layer', () => {
  expect(imports.length).toBeGreaterThan(100);
  expect([...texts.keys()].filter((file) => depthOf(file) === -1)).toEqual([]);
});

test('imports point down', () => {
  expect(imports.filter(({ file, target }) => target && depthOf(target) < depthOf(file))).toEqual([]);
});

test('a feature uses another only through its entry file', () => {
  const crossing = imports.filter(
    ({ file, target }) => featureOf(file) && target?.startsWith('features/') && featureOf(file) !== featureOf(target),
  );
  expect(crossing.length).toBeGreaterThan(0);
  expect(crossing.filter(({ target }) => target !== `features/${featureOf(target)}/index.ts`)).toEqual([]);
});

test('an entry file is small', () => {
  const linesOf = (feature) => texts.get(`features/${feature}/index.ts`)?.split('\n').length ?? 0;
  expect(features.filter((feature) => linesOf(feature) > MAX_ENTRY_LINES)).toEqual([]);
});

test('the search for cycles finds a long one, and takes no shared import for one', () => {
  const edgesOf = (pairs) => pairs.map(([file, target]) => ({ file, target }));
  expect(cyclesIn(edgesOf(['ab', 'ac', 'bd', 'cd']))).toEqual([]);
  expect(cyclesIn(edgesOf(['ab', 'bc', 'cd', 'db']))).toEqual(['b -> c -> d -> b']);
});

test('no file is in an import cycle, even through a type or a lazy import', () => {
  expect(cyclesIn(imports)).toEqual([]);
});

test('only claims/ says who decided a claim', () => {
  const setting = /\bdecidedBy(?::| =(?!=))/;
  const files = [...texts].filter(([, text]) => setting.test(text)).map(([file]) => file);
  // The schema declares the field.
  expect(files.filter((file) => !file.startsWith('claims/'))).toEqual(['schema/report.ts']);
});

test('docs/architecture.md has a row for every feature', () => {
  const page = readFileSync(join(packageRoot, 'docs', 'architecture.md'), 'utf8');
  expect(features.filter((feature) => !page.includes(`(../scripts/features/${feature}/)`))).toEqual([]);
});

test('evidence and schema do no I/O', () => {
  expect(
    imports.filter(
      ({ file, name }) => /^(evidence|schema)\//.test(file) && /^(node:|execa|undici|fast-glob)/.test(name),
    ),
  ).toEqual([]);
});

test('no two rules share a name, since the later would set the severity of both', () => {
  const names = Object.values(RULE_GROUPS).flatMap(Object.keys);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
