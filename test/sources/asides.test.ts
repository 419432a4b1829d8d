import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readHtml } from '../../scripts/sources/formats/html/read.ts';
import { readMarkdown } from '../../scripts/sources/formats/markdown.ts';
import { readContent } from '../../scripts/sources/formats/read.ts';
import { makeDocx, run } from './support.ts';

const marked = ({ text, asides = [] }) => asides.map(({ kind, start, end }) => `${kind}: ${text.slice(start, end)}`);

describe('struck text', () => {
  test.each([
    '<p>It is <del>ten pounds</del> <ins>twelve</ins>.',
    '<p>It is <s>ten <b>pounds</b></s> twelve.',
    '<strike><s>ten</s> pounds</strike>',
    '<p>It is<span style="text-decoration: red line-through"> ten pounds </span>twelve.',
    '<p>It is <span class="old line-through">ten pounds</span>',
    '<style>.c3, .c4{text-decoration:line-through}</style><p>It is <span class="c1 c4">ten pounds</span>',
    '<p>It is 10<sup>6</sup><sup>a<s>ten pounds</s></sup>',
    '<table><tr><td rowspan=2>Fee<td>9<tr><td class="line-through"><p>ten<p>pounds<td>twelve</table>',
    '<table><tr><td><s>ten pounds</s></td></tr><caption>Fees</caption></table>',
    '<table><tr><td rowspan=2><s>ten pounds</s><td>a<tr><td>b</table>',
  ])('%s', (html) => {
    const page = readHtml(html);
    expect(marked(page)).toEqual(['deleted: ten pounds']);
    expect(page.text.split('ten pounds')).toHaveLength(2);
  });

  test('in Markdown, where code is not struck', () => {
    expect(marked(readMarkdown('---\na: b\n---\nIt is ~~ten~~ twelve, `~~x~~`, ~5 or ~6.'))).toEqual(['deleted: ten']);
  });

  test('in a Word file', async () => {
    const docx = makeDocx(`<w:p>${run('It is ')}<w:r><w:rPr><w:strike/></w:rPr><w:t>ten</w:t></w:r></w:p>`);
    expect(marked(await readContent(docx, { name: 'a.docx' }))).toEqual(['deleted: ten']);
  });

  test('a style for hovering strikes nothing', () => {
    const html = '<style>.a:hover{text-decoration:line-through}</style><p class="a hover:line-through">Ten.';
    expect(readHtml(html).asides).toBeUndefined();
  });
});

describe('comments', () => {
  const story = '<h1>Fire</h1><p>The fire destroyed 157 stalls.</p>';

  test.each([
    '<section id="comments"><p>It was arson.</p></section>',
    '<div class="comments"><p>It was arson.</p></div><h2>More news</h2>',
    '<ol class="commentlist"><li class="comment"><div class="comment-body">It was arson.</div></ol>',
    '<ol id="commentlist"><li>It was arson.</ol><h2>More news</h2>',
    '<div class="comment">It was arson.</div>',
    '<div class="Thread_commentBody">It was arson.</div>',
    '<div itemscope itemtype="https://schema.org/Comment">It was arson.</div>',
    '<div id="comments"><pre>It was arson.</pre><textarea></textarea></div><h2>More news</h2>',
  ])('marks %s', (html) => {
    expect(marked(readHtml(`${story}${html}<footer>Contact us.</footer>`))).toEqual(['comment: It was arson.']);
  });

  test.each([
    ['a state of the page', `<body class="comments-open"><article class="has-comments tag-comments">${story}`],
    ['an opinion piece', `<p>We use cookies on this site.</p><article class="comment">${story}</article>`],
    ['highlighted code', `${story}<pre><div class="comment"># a</div></pre><span class="token comment">// b</span>`],
    ["a forum's page", `<body class="Forum">${story}<div class="comment-text">Use 2.1.</div>`],
    ['a column', `${story}<table><tr><td class="comments">Rebuilt in June.</table>`],
    ['a chapter', `${story}<section id="comments"><h2>Comments</h2><p>Keep them true.</section><h2>Names</h2>`],
    ['a last chapter', `${story}<section id="comments"><h2>Comments</h2><p>Start with <code>#</code>.</section>`],
    [
      'an issue',
      `<p>We use cookies on this site.</p><h1>Why does it crash on start?</h1><p>Open</p>
       <details><p>Sign up to ask a question.</p></details>
       <div class="comment-body">It crashes on every start.</div><p>Ann closed this issue as done.</p>
       <div class="comment-body">Fixed in 2.1.</div>`,
    ],
    [
      'a forum',
      `<div itemtype="http://schema.org/DiscussionForumPosting">${story}<div itemprop="comment">Use 2.1.</div></div>`,
    ],
  ])('leaves %s alone', (_, html) => expect(readHtml(html).asides).toBeUndefined());

  test('a count of comments above the story does not make the page a thread', () => {
    const html = '<h1>Fire</h1><p class="comments"><a>1 comment</a><p>The fire destroyed 157 stalls.</p>';
    expect(marked(readHtml(`${html}<ul class="comment-list"><li>It was clearly arson.</ul>`))).toContain(
      'comment: It was clearly arson.',
    );
  });

  test('an answer is the page, and a remark under it is not', () => {
    const html = `${story}<div itemtype="https://schema.org/Answer">Use 2.1.<ul class="comments-list"><li>No.</ul></div>`;
    expect(marked(readHtml(html))).toEqual(['comment: No.']);
  });

  test('a declared article with no sentence of its own is no thread', () => {
    const html = '<script type="application/ld+json">{"@type":"BlogPosting"}</script><h1>Photo</h1>';
    expect(marked(readHtml(`${html}<div class="comments">Fake.</div>`))).toEqual(['comment: Fake.']);
  });

  test("what leaves a comment for the page's end is still a comment", () => {
    const page = readHtml(`${story}<div class="comments">It was <del>luck</del> arson.</div><p>End.`);
    expect(marked(page)).toEqual(['comment: It was arson.', 'deleted: luck', 'comment: luck']);
  });
});

test('in any nesting, a word is marked as deleted exactly when it is struck', () => {
  const wrappers = [
    (inner) => `<sup>${inner}</sup>`,
    (inner) => `<div>${inner}</div>`,
    (inner) => `<pre>${inner}\n</pre>`,
    (inner) => `<span class="sidenote">${inner}</span>`,
    (inner) => `<table><tr><td colspan=2>${inner}<td>${inner}</tr><caption>${inner}</caption></table>`,
    (inner) => `<s>${inner.replaceAll('kept', 'gone')}</s>`,
    (inner) => `<del>${inner.replaceAll('kept', 'gone')}</del>`,
  ];
  const piece = fc.array(fc.constantFrom(...wrappers), { maxLength: 4 });
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 4 }), (pieces) => {
      const html = pieces.map((wraps) => wraps.reduce((inner, wrap) => wrap(`kept 1 ${inner}`), 'kept')).join(' ');
      const { text, asides = [] } = readHtml(html);
      for (const { 0: word, index } of text.matchAll(/kept|gone/g)) {
        expect(asides.some(({ start, end }) => start <= index && index + 4 <= end)).toBe(word === 'gone');
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});
