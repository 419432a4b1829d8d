// Sets the comments and dates that are read from pages beside adbar/trafilatura's labels:
// tsx bench/pages.ts ITS_TESTS_FOLDER
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Content } from '../scripts/sources/formats/content.ts';
import { readContent } from '../scripts/sources/formats/read.ts';

interface Labels {
  file: string;
  with?: string[];
  comments?: string[];
  date?: string;
}

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error("Name trafilatura's tests folder, which holds evaldata.json.");
  process.exit(2);
}

/** For each snippet that the page shows, whether it is in an aside wherever it stands. */
function areMarked({ text, asides = [] }: Content, snippets: string[] = []): boolean[] {
  return snippets.flatMap((snippet) => {
    const places: number[] = [];
    for (let at = snippet ? text.indexOf(snippet) : -1; at !== -1; at = text.indexOf(snippet, at + 1)) places.push(at);
    const isMarked = (at: number): boolean => asides.some(({ start, end }) => start < at + snippet.length && at < end);
    return places.length > 0 ? places.every(isMarked) : [];
  });
}

const labelled: Labels[] = Object.values(JSON.parse(readFileSync(join(folder, 'evaldata.json'), 'utf8')));
const heldOut = labelled.filter((_, index) => index % 2 === 1);
const comments: boolean[] = [];
const mainText: boolean[] = [];
const rightDay: boolean[] = [];
const wrongYear: boolean[] = [];

for (const { file, date = '', ...snippets } of heldOut) {
  const path = ['eval', 'cache'].map((part) => join(folder, part, file)).find(existsSync);
  if (!path) continue;
  const page = await readContent(readFileSync(path), { name: 'page.html' });
  comments.push(...areMarked(page, snippets.comments));
  mainText.push(...areMarked(page, snippets.with));
  if (!/^\d{4}-\d\d-\d\d/.test(date)) continue;
  rightDay.push(page.publishedAt === date);
  const years = [page.publishedAt, page.modifiedAt].map((read) => read?.slice(0, 4));
  if (page.publishedAt) wrongYear.push(!years.includes(date.slice(0, 4)));
}

for (const [name, results] of Object.entries({ comments, mainText, rightDay, wrongYear })) {
  console.log(`${name}: ${results.filter(Boolean).length} of ${results.length}`);
}
