// How many invented names code alone finds in answers about installed packages, and how many errors are false.
//
//   npx tsx bench/snippets.ts FOLDER [--answers answers] [--faults faults.json] [--verbose]
//
// FOLDER is a project with its packages installed (node_modules, .venv). It holds answers/*.md, and faults.json:
// [{ "file": "answers/01.md", "name": "fetchAll", "kind": "method" }], where `name` is the invented word.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import * as z from 'zod';
import { checkSnippets } from '../scripts/claims/snippets/index.ts';
import { sourceId } from '../scripts/run/sources.ts';
import type { Finding } from '../scripts/schema/report.ts';
import { locationOf, type SavedSource } from '../scripts/schema/source.ts';

const Faults = z.array(z.object({ file: z.string(), name: z.string(), kind: z.string().default('name') }));

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    answers: { type: 'string', default: 'answers' },
    faults: { type: 'string', default: 'faults.json' },
    verbose: { type: 'boolean', default: false },
  },
});
const root = resolve(positionals[0] ?? '.');
const folder = join(root, values.answers);
if (!positionals[0] || !existsSync(folder)) {
  console.error(`Name a folder that holds ${values.answers}/*.md and ${values.faults}.`);
  process.exit(2);
}
const faultsFile = join(root, values.faults);
const faults = existsSync(faultsFile) ? Faults.parse(JSON.parse(readFileSync(faultsFile, 'utf8'))) : [];
const sources = { save: (source: SavedSource) => ({ ...source, id: sourceId(locationOf(source)) }) };

const count = (tally: Map<string, number>, key: string): void => void tally.set(key, (tally.get(key) ?? 0) + 1);
const results = new Map<string, number>();
const standings = new Map<string, number>();
const files = readdirSync(folder).filter((file) => file.endsWith('.md'));
const started = performance.now();

for (const file of files.sort()) {
  const text = readFileSync(join(folder, file), 'utf8');
  const { snippets, findings } = await checkSnippets({ root, text, file, sources });
  const planted = faults.filter((fault) => basename(fault.file) === file);
  // A fault may be named with its owner (`axios.fetchAll`), and a finding may cover a whole path (`zod/extras`).
  const isAbout = ({ span }: Finding, name: string): boolean => {
    const found = text.slice(span?.start, span?.end);
    return found === name || name.endsWith(`.${found}`) || found.split('/').includes(name);
  };
  for (const { name, kind } of planted) {
    const about = findings.filter((finding) => isAbout(finding, name));
    const isCaught = about.some(({ severity }) => severity === 'error');
    count(results, `${kind} ${isCaught ? 'caught' : 'missed'}`);
    count(results, isCaught ? 'caught' : 'missed');
    if (isCaught) continue;
    const block = snippets.find(
      (each) => each.kind === 'block' && text.slice(each.span.start, each.span.end).includes(name),
    );
    if (about.length > 0) count(results, 'doubted');
    if (block?.standing === 'resolved') count(results, 'called resolved');
    console.log(
      `missed       ${file}  ${name} (${kind}), ${block?.standing ?? 'inline'}: ${about[0]?.message ?? (block?.standing === 'open' ? block.reason : '')}`,
    );
  }
  for (const finding of findings.filter((each) => !planted.some(({ name }) => isAbout(each, name)))) {
    const label = finding.severity === 'error' ? 'false error' : 'other doubt';
    count(results, label);
    if (label === 'false error' || values.verbose) console.log(`${label}  ${file}:${finding.line}  ${finding.message}`);
  }
  for (const { standing, line, reason } of snippets.filter(({ kind }) => kind === 'block')) {
    count(standings, standing);
    if (values.verbose && standing === 'open') console.log(`open         ${file}:${line}  ${reason}`);
  }
}

const of = (key: string): number => results.get(key) ?? 0;
const seconds = (performance.now() - started) / 1000;
console.log(`\n${files.length} answers in ${seconds.toFixed(1)} s`);
console.log(
  `Caught: ${of('caught')} of ${faults.length} (${((100 * of('caught')) / (faults.length || 1)).toFixed(1)}%)`,
);
for (const kind of new Set(faults.map((fault) => fault.kind))) {
  console.log(`  ${kind}: ${of(`${kind} caught`)} of ${of(`${kind} caught`) + of(`${kind} missed`)}`);
}
console.log(
  `Missed: ${of('missed')} (${of('doubted')} with a warning, ${of('called resolved')} in a block called resolved)`,
);
console.log(`False errors: ${of('false error')}`);
console.log(`Warnings about other names: ${of('other doubt')}`);
console.log(`Blocks: ${[...standings].map(([standing, number]) => `${number} ${standing}`).join(', ')}`);
