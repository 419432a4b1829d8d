// Sets our HTML scanner beside htmlparser2, each reporting balanced elements and decoded text:
// tsx bench/html.ts FOLDER_OF_PAGES
import { readFileSync } from 'node:fs';
import glob from 'fast-glob';
import { Parser } from 'htmlparser2';
import { walkHtml } from '../scripts/sources/formats/html/tree.ts';

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error('Name a folder of saved pages.');
  process.exit(2);
}

function ignore(): void {}

const READERS: Record<string, (html: string) => void> = {
  ours: (html) => walkHtml(html, { enter: ignore, leave: ignore, text: ignore }),
  htmlparser2: (html) => new Parser({ onopentag: ignore, onclosetag: ignore, ontext: ignore }).end(html),
};

function medianCpuMs(work: () => void): number {
  const times = Array.from({ length: 5 }, () => {
    const before = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(before);
    return Math.round((user + system) / 1000);
  });
  return times.sort((a, b) => a - b)[2] as number;
}

const pages = glob.sync('**/*.html', { cwd: folder, absolute: true }).map((file) => readFileSync(file, 'utf8'));
const CASES: Record<string, string[]> = {
  [`${pages.length} pages`]: pages,
  '40,000 unclosed tags': ['<div><b>'.repeat(20_000)],
  'the same, then 20,000 stray end tags': ['<div><b>'.repeat(20_000) + '</i>'.repeat(20_000)],
};

for (const [name, inputs] of Object.entries(CASES)) {
  const times = Object.entries(READERS).map(
    ([reader, read]) => `${reader} ${medianCpuMs(() => inputs.forEach(read))} ms`,
  );
  console.log(`${name}: ${times.join(', ')}`);
}
