// Usage: tsx bench/docs.ts FOLDER [--warnings] [--only NAME]... FOLDER holds one checked-out repository a subfolder.
// Runs `docs --offline` on each, and lists every error with its line, to be read and labelled true or false.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { execaSync } from 'execa';
import type { Finding, Report } from '../scripts/schema/report.ts';

const REACH = 100;

const launcher = fileURLToPath(new URL('../scripts/launch.mjs', import.meta.url));
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { warnings: { type: 'boolean' }, only: { type: 'string', multiple: true } },
});
const [folder] = positionals;
if (!folder) {
  console.error('Name a folder of repositories: tsx bench/docs.ts FOLDER');
  process.exit(2);
}

function reportOn(root: string): Report | undefined {
  const command = [launcher, 'docs', '--root', root, '--offline', '--format', 'json'];
  const { stdout, stderr } = execaSync(process.execPath, command, { reject: false, maxBuffer: 2 ** 30 });
  if (stdout) return JSON.parse(stdout) as Report;
  console.error(`${root} was not checked: ${stderr}`);
  process.exitCode = 1;
  return undefined;
}

/** Findings with one message, as the translations of a page give, are listed together. */
function list(findings: Finding[], root: string): void {
  for (const message of new Set(findings.map((finding) => finding.message))) {
    const [first, ...others] = findings.filter((finding) => finding.message === message);
    if (!first) continue;
    const { file, line, column = 1, severity, rule } = first;
    const text = readFileSync(join(root, file), 'utf8').split('\n')[line - 1] ?? '';
    console.log(`${file}:${line}  ${severity}  ${message}  ${rule}`);
    console.log(`    | ${text.slice(Math.max(0, column - REACH), column + REACH).trim()}`);
    if (others.length > 0) console.log(`    also ${others.map((own) => `${own.file}:${own.line}`).join(' ')}`);
  }
}

const folders = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
const rows: Record<string, Record<string, number>> = {};
for (const name of values.only ?? folders.map((entry) => entry.name)) {
  const root = resolve(folder, name);
  const started = performance.now();
  const report = reportOn(root);
  if (!report) continue;
  const errors = report.findings.filter(({ severity }) => severity === 'error');
  const warnings = report.findings.filter(({ severity }) => severity === 'warning');
  rows[name] = {
    documents: report.documents.length,
    supported: report.summary.supported,
    errors: errors.length,
    distinct: new Set(errors.map(({ message }) => message)).size,
    warnings: warnings.length,
    seconds: Math.round((performance.now() - started) / 1000),
  };
  console.log(`\n## ${name}`);
  list(errors, root);
  if (values.warnings) list(warnings, root);
}
console.table(rows);
