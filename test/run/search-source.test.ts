import { expect, test } from 'vitest';
import { agreeable } from '../support/agent.ts';
import { createProject } from '../support/project.ts';

const filler = (count) =>
  Array.from({ length: count }, (_, at) => `Other business was heard on item ${at}.`).join('\n\n');
const rows = Array.from({ length: 400 }, (_, at) => `| plot ${at} | ${at} | ${at + 1} |`).join('\n');
const FARMS = `# Farm survey\n\n${filler(99)}\n\nHarvest in tonnes:\n\n| Farm | Spring | Autumn |\n|-|-|-|\n${rows}\n| Brill | 412 | 977 |\n`;
const FERRY = `# Ferry news\n\n${filler(99)}\n\nThe ferry to Corby sank in May.\n\n${filler(99)}`;

/** Starts `refs` on a document that cites each file, and gives the checker's token and the sources' ids. */
async function start(files, ...flags) {
  const names = Object.keys(files);
  const claims = names.map((_, at) => `Business was heard [${at + 1}].`);
  const notes = names.map((name, at) => `[${at + 1}]: ${name}`);
  const project = createProject({ ...files, 'a.md': [...claims, ...notes].join('\n\n') });
  const { run, tasks } = await project.json(['refs', 'a.md', '--delegate', ...flags]);
  for (const { token, role } of tasks.filter(({ role }) => role in agreeable)) {
    const answer = agreeable[role](await project.json(['task', token]));
    await project.json(['submit', token], { input: JSON.stringify(answer) });
  }
  const [{ token }] = (await project.json(['next', run])).tasks;
  const { sources } = await project.json(['report', run]);
  return { project, token, ids: Object.fromEntries(sources.map(({ path, id }) => [path, id])) };
}

test('a search shows a row with its caption and headings, and takes several queries', async () => {
  const { project, token } = await start({ 'farms.md': FARMS }, '--by-source');
  const search = (...args) => project.run(['search-source', token, ...args]);

  const one = (await search('Brill')).stdout;
  expect(one).toMatch(/^Source: farms\.md, Farm survey, \d+ characters\. What follows/);
  expect(one).toMatch(/Harvest in tonnes:\nFarm \| Spring \| Autumn\n.*Brill \| 412 \| 977/s);

  const many = (await search('Brill', '--queries', 'Brill 977', 'item 57', 'zebra')).stdout;
  expect(many).toContain('"zebra": No passage holds');
  expect(many).toContain('on item 57.');
  expect(many.match(/Spring|Brill/g)).toEqual(['Spring', 'Brill']);

  expect((await search('zebra')).stdout).toMatch(/\n\nNo passage holds any of these words\.$/);
  expect(await search()).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('Give the words') });
});

test('a task with several sources searches them all, and is asked which one to read', async () => {
  const { project, token, ids } = await start({ 'farms.md': FARMS, 'ferry.md': FERRY, 'other.md': filler(50) });
  project.write({ 'hidden.md': 'Corby has a zebra.' });
  const [farms, ferry] = [ids['farms.md'], ids['ferry.md']];
  const call = async (command, ...args) => (await project.run([command, token, ...args], { all: true })).all;

  const found = await call('search-source', '--queries', 'Brill harvest', 'ferry to Corby', 'zebra');
  const [summary, first, second, ...rest] = found.split('\n\nSource: ');
  expect(summary).toContain('"zebra": No passage holds');
  expect(summary).toContain(`"ferry to Corby": Best in ${ferry}.`);
  expect(first).toMatch(new RegExp(`^${farms}, farms.md, Farm survey.*Spring.*Brill`, 's'));
  expect(second).toMatch(new RegExp(`^${ferry}, ferry.md, Ferry news.*Corby sank`, 's'));
  expect(rest).toEqual([]);

  expect(await call('search-source', 'Corby', '--source', farms)).toContain('No passage holds');
  expect(await call('read-source')).toContain(`${farms} (Farm survey), ${ferry} (Ferry news)`);
  expect(await call('read-source', ferry)).toContain('Corby sank');
  expect(await call('search-source', 'zebra', '--source', 'hidden.md')).toContain('cannot read');
});
