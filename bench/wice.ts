// Runs `refs` on WiCE dev with its pages served on loopback: tsx bench/wice.ts DATA_FOLDER [--verbose]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { escapeText } from 'entities';
import { execa } from 'execa';
import type { Report } from '../scripts/schema/report.ts';
import { holdsGoldSet, readWice, share, type WiceRow } from './wice-data.ts';

interface Outcome {
  row: WiceRow;
  passages: { text: string }[];
  findings: Report['findings'];
}

const launcher = fileURLToPath(new URL('../scripts/launch.mjs', import.meta.url));

async function runRefs(rows: WiceRow[]): Promise<Report> {
  const server = createServer((request, response) => {
    const paragraphs = rows[Number(request.url?.slice(1))]?.sentences.map((text) => `<p>${escapeText(text)}</p>`) ?? [];
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' });
    response.end(`<!doctype html><html><body>${paragraphs.join('\n')}</body></html>`);
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const folder = mkdtempSync(join(tmpdir(), 'corroborate-wice-'));
  try {
    const claims = rows.map(({ claim }, at) => `${claim.trim().replace(/[\\*_`[\]<]/g, '\\$&')}[^${at + 1}]`);
    const notes = rows.map((_, at) => `[^${at + 1}]: ${origin}/${at}`);
    writeFileSync(join(folder, 'report.md'), [...claims, ...notes].join('\n\n'));
    const { stdout } = await execa(
      process.execPath,
      [launcher, 'refs', 'report.md', '--allow-private', '--format', 'json', '--fail-on', 'never'],
      { cwd: folder, env: { CORROBORATE_CACHE_DIR: join(folder, 'cache'), no_proxy: '127.0.0.1' } },
    );
    return JSON.parse(stdout) as Report;
  } finally {
    server.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

function measure(
  name: string,
  outcomes: Outcome[],
  counts: (outcome: Outcome) => boolean,
  goal: { least?: number; most?: number },
): void {
  const count = outcomes.filter(counts).length;
  const percent = (100 * count) / outcomes.length;
  const isMet = percent >= (goal.least ?? 0) && percent <= (goal.most ?? 100);
  const wanted = goal.least ? `at least ${goal.least}%` : `at most ${goal.most}%`;
  console.log(`${name}: ${share(count, outcomes.length)}; goal ${wanted}${isMet ? '' : ', MISSED'}`);
  if (!isMet) process.exitCode = 1;
}

const rows = readWice();
const report = await runRefs(rows);
const outcomes = rows.map((row, at): Outcome => {
  const isHere = ({ line }: { line?: number }): boolean => line === 2 * at + 1;
  return { row, passages: report.claims.findLast(isHere)?.passages ?? [], findings: report.findings.filter(isHere) };
});
const supported = outcomes.filter(({ row }) => row.label === 'supported');
const withGold = outcomes.filter(({ row }) => row.evidence.length > 0);
const othersWithDigits = outcomes.filter(({ row }) => row.label !== 'supported' && /\d/.test(row.claim));
const hasError = ({ findings }: Outcome): boolean => findings.some(({ severity }) => severity === 'error');
const hasFigureWarning = ({ findings }: Outcome): boolean =>
  findings.some(({ rule }) => rule === 'figure-not-in-source');

measure('Passages hold a whole gold set', withGold, ({ row, passages }) => holdsGoldSet(row, passages), { least: 92 });
const characters = outcomes.flatMap(({ passages }) => passages).reduce((sum, { text }) => sum + text.length, 0);
console.log(`Characters of passages a claim: ${Math.round(characters / outcomes.length)}`);
measure('Supported claims with an error', supported, hasError, { most: 1 });
measure('Supported claims with a figure warning', supported, hasFigureWarning, { most: 4 });
measure('Other claims with digits and a figure warning', othersWithDigits, hasFigureWarning, { least: 35 });
if (process.argv.includes('--verbose')) {
  for (const { row, findings } of supported)
    for (const { message } of findings) console.log(`\n${row.claim}\n  ${message}`);
}
