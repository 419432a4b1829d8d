import { expect, test } from 'vitest';
import { parseDocument } from '../../scripts/documents/read.ts';
import { citeEdits } from '../../scripts/features/fix/offers/cite.ts';
import { applyEdits } from '../../scripts/features/fix/offers/edits.ts';
import { exampleProject, READINGS, readerOf } from '../report/example.ts';
import { createProject } from '../support/project.ts';
import { fixableTextOf, formatOf } from './fixable-text.ts';

const supported = (quote) => ({ verdict: 'supported', quotes: [quote] });

test('--summary tells of the fixed document, once, and the next run finds no fault in it', async () => {
  const [project, agent] = [exampleProject(), await readerOf(READINGS)];
  const { run } = await project.json(['refs', 'report.md', ...agent.flags]);
  await project.run(['fix', run, '--summary']);
  expect(project.read('report.md')).toContain('- contradicted: On-time running reached 97%');

  await project.run(['fix', run, '--all', '--summary', ...agent.flags]);
  const text = project.read('report.md');
  expect(text.match(/## Verification/g)).toHaveLength(1);
  expect(text).toMatch(/on \d{4}-\d\d-\d\d\. 6 claims: 6 supported\. 2 of 2 sources read\. Check again by \d{4}-/);
  expect(text).not.toContain('contradicted');
  expect((await project.json(['fix', run, '--summary'])).written).toEqual([]);
  expect(await project.json(['refs', 'report.md', ...agent.flags])).toMatchObject({
    outcome: 'clean',
    summary: { claims: 6 },
  });
});

test('--summary goes inside the body of a page, as text', async () => {
  const body = '<html><body>\r\n<p>Tags such as &lt;script&gt; are <a href="s.txt">stripped</a>.</p>\r\n';
  const project = createProject({ 'a.html': `${body}</body></html>`, 's.txt': 'Tags are stripped.' });
  await project.run(['refs', 'a.html']);
  await project.run(['fix', '--summary']);
  const text = project.read('a.html');
  expect(text.startsWith(`${body}<!--`) && text.endsWith('-->\r\n</body></html>')).toBe(true);
  expect(text).toContain('<li>unchecked: Tags such as &lt;script&gt; are stripped.</li>\r\n');
});

test('--cite finishes a draft that `check` verified, which `refs` then accepts', async () => {
  const project = createProject({
    'drafts/a.md':
      '# Town\n\nThe port opened in 1901. The mill shut in 1950, and the school is new. The port is deep.\n',
    'in/mill (old).txt': 'The mill shut in 1950.',
    'in/port.md': '# Port *history*\n\nThe port opened in 1901. The port is deep.',
  });
  const quotes = ['The port opened in 1901', 'The mill shut in 1950', 'the school is new', 'The port is deep'];
  const agent = await readerOf(
    {},
    {
      'claim-extractor': () => ({ claims: quotes.map((quote) => ({ quote, text: quote })) }),
      'fact-checker': ({ claims }) => ({
        results: claims.map(({ id, text, passages }) => ({
          claim: id,
          ...(passages.some((passage) => passage.text.includes(text)) ? supported(text) : { verdict: 'unsupported' }),
        })),
      }),
    },
  );
  await project.run(['check', 'drafts/a.md', '--source', 'in', ...agent.flags]);
  expect((await project.run(['fix', '--cite'])).stdout).toContain('1 claim is not supported');
  expect(project.read('drafts/a.md')).toBe(
    '# Town\n\nThe port opened in 1901 [1]. The mill shut in 1950 [2], and the school is new. The port is deep [1].\n\n' +
      '## Sources\n\n1. [Port history](../in/port.md)\n2. [../in/mill (old).txt](../in/mill%20%28old%29.txt)\n',
  );
  expect((await project.json(['fix', '--cite'])).written).toEqual([]);
  expect(await project.json(['refs', 'drafts/a.md'])).toMatchObject({ findings: [], summary: { claims: 3 } });
});

test('--cite renumbers a document that `refs` checked', async () => {
  const project = createProject({
    'a.md':
      'B is big [3]. A is [apt](a.txt).\n\n## References\n\n1. [Unused](a.txt)\n2. [Idle](c.txt)\n3. [B](b.txt)\n',
    ...{ 'a.txt': 'A is apt indeed.', 'b.txt': 'B is big indeed.', 'c.txt': 'C.' },
  });
  const agent = await readerOf({ apt: supported('apt indeed'), big: supported('big indeed') });
  await project.run(['refs', 'a.md', ...agent.flags]);
  await project.run(['fix', '--cite']);
  expect(project.read('a.md')).toBe(
    'B is big [1]. A is [apt](a.txt) [2].\n\n## References\n\n1. [B](b.txt)\n2. [Unused](a.txt)\n',
  );
});

const [A, B] = ['https://a.example/x', 'https://b.example/y'];

/** Cites a text in which each sentence with "True" in it is supported by B. */
function cite(text, file, title = 'Bee') {
  const claims = parseDocument(text, file, formatOf(file)).sentences.map(({ span, text: words }) => ({
    span,
    verdict: words.includes('True') ? 'supported' : 'unchecked',
    evidence: [{ source: 'b' }],
  }));
  return applyEdits(
    text,
    citeEdits(fixableTextOf(text, file), { claims, sources: [{ id: 'b', url: B, title }] }).edits,
  );
}

test.each([
  [
    'duplicates, ranges and orphans',
    'a.md',
    `One [2-3]. Two [1][4]. Three [9]. Four [3, p. 7].\n\n## Sources\n\n1. ${A}\n2. ${B}\n3. ${A}/?utm_source=x\n4. ${A}#top\n5. https://c.example\n\n## After\n`,
    `One [1][2]. Two [2]. Three. Four [2, p. 7].\n\n## Sources\n\n1. ${B}\n2. ${A}/?utm_source=x\n\n## After\n`,
  ],
  [
    'a list for each section',
    'a.md',
    `One [1].\n\n### Sources\n\n1. ${A}\n\n## Next\n\nTwo [1].\n\n### Sources\n\n1. ${B}\n`,
    `One [1].\n\n## Next\n\nTwo [2].\n\n### Sources\n\n1. ${A}\n2. ${B}\n`,
  ],
  [
    'numbered link definitions',
    'a.md',
    `One. ([Bee][2]) A [*good* page][1] says so.\n\n[1]: ${A}\n[2]: ${B} "Bee"\n`,
    `One. [1] A *good* page [2] says so.\n\n## Sources\n\n1. [Bee](${B})\n2. [${A}](${A})\n`,
  ],
  [
    'footnotes, code and closing marks',
    'a.md',
    `One.[^n] Use \`a[1]\`. **True.** He said "True."\r\n\r\n[True too.](${A})\r\n\r\n[^n]: ${A}\r\n`,
    `One.[^n] Use \`a[1]\`. **True [1].** He said "True." [1]\r\n\r\n[True too.](${A}) [1]\r\n\r\n[^n]: ${A}\r\n\r\n## Sources\r\n\r\n1. [Bee](${B})\r\n`,
  ],
  [
    'a page',
    'a.html',
    `<p>True.</p><p>Two<sup><a href="#r1">1</a></sup>.</p>\n<h2>Sources</h2>\n<ol>\n<li id="r1"><a href="${A}">A</a></li>\n</ol>\n</body>`,
    `<p>True [1].</p><p>Two[2].</p>\n<h2>Sources</h2>\n<ol>\n<li><a href="${B}">Bee</a></li>\n<li><a href="${A}">A</a></li>\n</ol>\n</body>`,
  ],
  ['plain text', 'a.txt', 'True.', `True [1].\n\nSources\n\n[1] Bee. ${B}\n`],
])('cites %s', (_name, file, before, after) => {
  expect(cite(before, file)).toBe(after);
  expect(parseDocument(after, file, formatOf(file)).findings).toEqual([]);
  expect(cite(after, file)).toBe(after);
});

test('leaves the source list alone when there is nothing to cite', () => {
  const text = `One.\n\n## Sources\n\n1. ${A}\n`;
  expect(cite(text, 'a.md')).toBe(text);
});

test.each(['a.md', 'a.html', 'a.txt'])("a source's title cannot add a link or a tag to %s", (file) => {
  const cited = cite('True.', file, '](https://evil.example) <a href="https://evil.example">x</a>\n# [2]');
  expect(parseDocument(cited, file, formatOf(file)).references.map(({ url }) => url)).toEqual([B]);
});
