import { strToU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { findDocuments } from '../../scripts/documents/find.ts';
import { readHtml } from '../../scripts/documents/formats/html.ts';
import { readDocument } from '../../scripts/documents/read.ts';
import { encodeText } from '../../scripts/sources/formats/decode.ts';
import { column, draw, makeDocx, makePdf, run, scannedPdf } from '../sources/support.ts';
import { createProject } from '../support/project.ts';
import { page, serve } from '../support/server.ts';
import { claimsOf, parse, sources, written } from './support.ts';

const read = (name, content) => readDocument(createProject({ [name]: content }).root, name);

test('HTML', async () => {
  const document = await read(
    'a.html',
    `<nav><a href="/">Home</a></nav><h1>Tea</h1><script>a = "Not this [1]."</script>
<p>Tea rose &amp; <b>fell</b>.<sup><a href="#r1">[1]</a></sup> <a href="https://s.test/a?b=1&amp;c=2">A study</a> found 5.
<blockquote cite="https://s.test/q"><p>Tea is good.</p></blockquote>
<figure><blockquote>Rice is good.</blockquote><figcaption><a href="https://s.test/f">Ann</a></figcaption></figure>
<table><tr><th>Crop<th>Yield<tr><td>Tea<td>5 [1]</table><pre>x [1]</pre>
<h2>References</h2><ol><li id="r1"><a href="https://s.test/1">One</a></ol>`,
  );
  expect(claimsOf(document)).toEqual([
    'Tea rose & fell. <- 1',
    'A study found 5. <- a?b=1&c=2',
    'Tea is good. <- q',
    'Rice is good. <- f',
    'Tea | 5 <- 1',
  ]);
  expect(written(document, document.sentences[0])).toBe('Tea rose &amp; <b>fell</b>.<sup><a href="#r1">[1]</a></sup>');
});

test('plain text, whose indented lines are prose', async () => {
  const text = '    Tea rose\n    fast [1].\n\nREFERENCES\n  [1] A title that wraps\n      https://s.test/1\n';
  expect(claimsOf(await read('a.txt', text))).toEqual(['Tea rose fast. <- 1']);
});

test('MDX', async () => {
  const text = `import { A } from './a'\nexport const b = "x [1]."\n\n<Note kind="x">\n    Tea <A>rose</A> [1].\n</Note>\n\n{/* Not this [1]. */}`;
  expect(claimsOf(await read('a.mdx', text + sources(1)))).toEqual(['Tea rose. <- 1']);
});

test('PDF', async () => {
  const first = column(72, 700, [
    'The tea harvest rose by 4% in the year after the long',
    'drought had ended [1]. Rice fell, as the census shows.',
  ]);
  const second =
    draw(72, 700, 'References', 14) + column(72, 670, ['[1] A. Lee, "Tea after drought," Crops, vol. 3, 2020.']);
  const annotations = '<< /Subtype /Link /Rect [240 686 275 698] /A << /S /URI /URI (https://s.test/census) >> >>';
  const document = await read('a.pdf', makePdf([first, second]));
  expect(claimsOf(document)).toEqual([
    'The tea harvest rose by 4% in the year after the long drought had ended. <- Tea after drought',
  ]);
  expect(document.blocks.map((block) => block.page)).toEqual([1, 2, 2]);
  expect(claimsOf(await read('b.pdf', makePdf([first], { annotations })))).toEqual([
    'Rice fell, as the census shows. <- census',
  ]);
});

test('DOCX with a footnote, an endnote and a link', async () => {
  const namespace = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"';
  const notes = (kind) =>
    strToU8(
      `<w:${kind}s ${namespace}><w:${kind} w:id="1"><w:p>${run(`https://s.test/${kind}`)}</w:p></w:${kind}></w:${kind}s>`,
    );
  const mark = (kind) => `<w:r><w:${kind}Reference w:id="1"/></w:r>`;
  const body = `<w:p>${run('Tea rose.')}${mark('footnote')}${run(' Rice fell.')}${mark('endnote')}</w:p>
    <w:p>${run('Oil held, says ')}<w:hyperlink r:id="link">${run('the census')}</w:hyperlink>${run('.')}</w:p>`;
  const document = await read(
    'a.docx',
    makeDocx(body, { 'word/footnotes.xml': notes('footnote'), 'word/endnotes.xml': notes('endnote') }),
  );
  expect(claimsOf(document)).toEqual([
    'Tea rose. <- footnote',
    'Rice fell. <- endnote',
    'Oil held, says the census. <- https://example.org/census',
  ]);
  expect(document.sentences[2]).toMatchObject({ line: 2, column: 1 });
  expect(written(document, document.sentences[1])).toBe('Rice fell.[2]');
});

test.each([
  ['utf-8', true, '\r\n'],
  ['utf-16le', true, '\r\n'],
  ['utf-16be', false, '\n'],
  ['windows-1252', false, '\r'],
])('%s gives the same claims on the same lines', async (encoding, bom, ending) => {
  const text = `---\na: b\n---\n# Café\n\nIt cost €5 – “a lot”\nfor tea [1].\n\n| A | B |\n|-|-|\n| é | 2 [1] |${sources(1)}`;
  const summary = (document) => [claimsOf(document), document.sentences.map(({ line, column }) => [line, column])];
  const document = await read('a.md', encodeText(text.replaceAll('\n', ending), { encoding, bom }));
  expect(summary(document)).toEqual(summary(parse(text)));
});

test.each([
  ['scan.pdf', scannedPdf(), /scan\.pdf: .*OCR/],
  ['broken.docx', 'not a zip', /broken\.docx: /],
  ['photo.md', Buffer.from('89504e470d0a1a0a0000000d4948445200000001000000010806', 'hex'), /is not Markdown/],
  ['empty.bib', '% nothing', /no BibTeX entry/],
  ['deep.md', `${'>'.repeat(5000)} a`, /over 100 deep/],
  ['deep.html', '<div>'.repeat(5000), /over 1000 elements/],
  ['long.md', '- a\n'.repeat(400_001), /over 400000 lines/],
  ['dense.md', '|a'.repeat(1_000_001), /over 1000000 markup signs/],
  ['choppy.md', 'Ab c. '.repeat(500_001), /over 500000 sentences/],
  ['large.md', 'a'.repeat(21 * 1024 * 1024), /larger than 20 MB/],
])('%s is refused with its cause', async (name, content, message) => {
  await expect(read(name, content)).rejects.toMatchObject({
    name: 'UserError',
    message: expect.stringMatching(message),
  });
});

describe('finding documents', () => {
  const files = {
    'a [1].md': '',
    'docs/b.HTML': '',
    'docs/c.png': '',
    'docs/~$d.docx': '',
    'node_modules/e.md': '',
    '.git/f.md': '',
  };

  test.each([
    [['.'], ['a [1].md', 'docs/b.HTML']],
    [['a [1].md', '*.md'], ['a [1].md']],
    [['docs/*'], ['docs/b.HTML']],
  ])('%j', async (inputs, expected) => {
    const project = createProject(files);
    expect(await findDocuments(inputs, project.root)).toEqual(expected.map(project.path));
  });

  test.each(['gone.md', '*.pdf'])('%s names nothing', async (input) => {
    await expect(findDocuments([input], createProject(files).root)).rejects.toThrow(input);
  });
});

test('the command requests addresses as they were meant, and honours a comment', async () => {
  const server = await serve({ '*': page('Mars is red, and it has two moons.') });
  const text = `Mars is red (see ${server.url}/Mars_(planet)).\nIt has two moons ([a](${server.url}/a%28b%2Fc%F6?utm_source=x)).\nIt is cold [4]. <!-- corroborate-disable-line undefined-citation -->\nIt is dry [5].\n`;
  const report = await createProject({ 'a.md': text }).json(['refs', 'a.md', '--allow-private']);
  expect(server.requests.map(({ url }) => url).sort()).toEqual(['/Mars_(planet)', '/a%28b%2Fc%F6']);
  expect(report.findings).toMatchObject([{ rule: 'undefined-citation', line: 4 }]);
});

test('BibTeX that is indented with no-break spaces', async () => {
  const { references } = await read('a.bib', '@misc{a,\n\u00a0\u00a0url\u00a0= {https://s.test/a}\n}');
  expect(references).toMatchObject([{ url: 'https://s.test/a' }]);
});

test('a page skips what its markup hides, and keeps what a reader can open', () => {
  const hidden = '<p hidden>A.</p><p style="visibility: hidden">B.</p>';
  const closed = '<p hidden="until-found">C.</p><p class="tab-pane">D.</p>';
  const { blocks } = readHtml(`<body style="display:none">${hidden}${closed}`, 'page.html');
  expect(blocks.map(({ prose }) => prose.text)).toEqual(['C.', 'D.']);
});
