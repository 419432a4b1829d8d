import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hasAnchor } from '../../scripts/features/refs/anchors.ts';
import { readHtml } from '../../scripts/sources/formats/html/read.ts';
import { readMarkdown } from '../../scripts/sources/formats/markdown.ts';

test.each([
  ['blocks', '<h1>Title</h1><p>One\n  two</p><ul><li>a<li>b</ul>', 'Title\nOne two\na\nb'],
  [
    'inline markup',
    '<p>CO<sub>2</sub> in <a href="/x?a>b">the <em>air</em></a>, (<code>x</code>)',
    'CO2 in the air, (x)',
  ],
  ['entities', '<p>R&amp;D &lt; 5 &#8212; &#150; AT&T &copy 1 < 2', 'R&D < 5 — – AT&T © 1 < 2'],
  [
    'superscripts',
    '<p>10<sup>6</sup>, 10<sup>-3</sup>, risk<sup><a>1</a>,<a>2</a></sup>, 1<sup>st</sup>',
    '10⁶, 10⁻³, risk¹,², 1st',
  ],
  ['bracketed notes', '<p>Paris.<sup><a><span>[</span>1<span>]</span></a></sup> Next', 'Paris.[1] Next'],
  [
    'tables',
    '<table><tr><th><th>2020<tr><td>Oslo</td> <td><p>5</p><p>ish</p><td><td>7</table>end',
    '| 2020\nOslo | 5 ish | | 7\nend',
  ],
  ['layout tables', '<table><tr><td><p>A</p><table><tr><td>1<td>2</table><p>B<td>C</table>', 'A\n1 | 2\nB\nC'],
  ['a sidenote', '<p>The quay<span class="sidenote">Of stone.</span> reopens.', 'The quay reopens.\nOf stone.'],
  ['a correction', '<p>It is <del>ten</del> <ins>twelve</ins> pounds.', 'It is twelve pounds.\nten'],
  [
    'a formula written twice',
    '<span class="katex"><math><mi>n</mi></math><span class="katex-html">n</span></span>',
    'n',
  ],
  [
    'spans laid out as blocks',
    '<h1><span class="block">Big</span><span style="display:block">ships</span>',
    'Big ships',
  ],
  ['preformatted text', '<pre>a  b\n  c &lt;d&gt;</pre>', 'a  b\n  c <d>'],
  ['scripts and comments', '<p>a<script>if (1<2) "</p><p>x"</SCRIPT ><!-- <p>y --><style>p{}</style>b<!-->c', 'abc'],
  ['drawings and ruby', '<p><svg><title>icon</title><path/></svg><ruby>東京<rt>とうきょう</rt></ruby>', '東京'],
  ['upper case and bare attributes', '<P CLASS=a/b>One<BR/>Two</P><DIV HIDDEN>x</DIV>', 'One\nTwo'],
  ['stray end tags', '<div hidden><table><td></div>x</table></div></span>Shown', 'Shown'],
  ['a hidden item left open', '<ul><li hidden><b>x<li>Shown</ul><p hidden><i>y<p>Too', 'Shown\nToo'],
])('reads %s', (_, html, text) => expect(readHtml(html).text).toBe(text));

describe('hidden text', () => {
  test.each([
    '<div hidden>Secret</div>',
    '<span style="color:red; DISPLAY : none !important">Secret</span>',
    '<div style="visibility:hidden"><p>Secret</p></div>',
    '<div style="position:absolute;left:-9999px">Secret</div>',
    '<span style="font-size:0"><b>Secret</b></span>',
    '<template><p>Secret</p></template>',
    '<p style="height:0;overflow:hidden">Secret</p>',
    '<p style="color:white;background:#FFF">Secret</p>',
    '<p style="color:transparent">Secret</p>',
    '<span role="tooltip">Secret</span>',
    '<div class="modal fade" aria-hidden="true">Secret</div>',
    '<style>.x{left:-9999px}</style><p class="x">Secret</p>',
    '<style>.tabs .panel{display:none}</style><div class="tabs"><p class="panel">Secret</p></div>',
    '<dialog>Secret</dialog>',
    '<noscript>Secret</noscript>',
    '<div role="tabpanel" aria-hidden="true">Secret</div>',
    '<div class="tab-pane fade">Secret</div>',
    '<style>/* tabs */ .a, .tab{display:none} .tab.on{display:block}</style><div class="tab">Secret</div>',
    '<style>#more{display:none}</style><div id="more">Secret</div>',
  ])('keeps apart %s', (html) => {
    expect(readHtml(`<p>Open.</p>${html}`)).toMatchObject({ text: 'Open.', hiddenText: 'Secret' });
  });

  test.each([
    '<div style="height:0;overflow:hidden;padding-bottom:56%">Shown</div>',
    '<h1 style="color:transparent;background-clip:text">Shown</h1>',
    '<style>.js .a{display:none}</style><body class="js"><div class="a">Shown</div>',
    '<details>Shown</details>',
    '<div hidden="until-found">Shown</div>',
    '<span aria-hidden="true">Shown</span>',
    '<div class="tab-pane active">Shown</div>',
    '<div class="hidden md:block">Shown</div>',
    '<div class="overflow-hidden hidden-xs">Shown</div>',
    '<div style="opacity:0; font-size:0.9em">Shown</div>',
    '<div style="font-size:0"><p class="cell">Shown</p></div>',
    '<body style="display:none">Shown</body>',
    '<div hidden id="S:1">Shown</div>',
    '<template shadowrootmode="open">Shown</template>',
    '<style>.tab{display:none} .tabs > .tab.on{display:block}</style><div class="tab on">Shown</div>',
    '<style>@media print{.a{display:none}}</style><div class="a">Shown</div>',
    '<style>.a{display:none} @media (min-width:40em){.a{display:flex}}</style><div class="a">Shown</div>',
    '<style>.no-js .a{display:none}</style><div class="a">Shown</div>',
    '<noscript><style>.a{display:none}</style></noscript><div class="a">Shown</div>',
  ])('shows %s', (html) => expect(readHtml(html).text).toBe('Shown'));

  test('a page served whole in <noscript> is read', () => {
    expect(readHtml(`<div id="main"></div><noscript><p>${'A forum post. '.repeat(40)}</noscript>`).text).toContain(
      'post',
    );
  });
});

test.each(
  [
    ['<meta property="article:published_time" content="2021-03-04T23:00:00-08:00">', '2021-03-04'],
    ['<meta name="citation_date" content="2019/7/2"><time datetime="2020-01-01">', '2019-07-02'],
    [
      '<script type="application/ld+json">{"@graph":[{"datePublished":"2018-01-02","dateModified":"2020-05-06"},{"@type":"Comment","datePublished":"2022-01-01"}]}</script>',
      '2018-01-02',
      '2020-05-06',
    ],
    [
      '<aside><time datetime="2024-01-01"></time></aside><time>3 May 2017</time><time datetime="2023-01-01"></time>',
      '2017-05-03',
    ],
    [
      '<meta name="date" content="2999-01-01"><meta name="date" content="0001-01-01"><time>01/02/2020</time>',
      undefined,
    ],
    ['<script type="application/ld+json">{broken</script><p>On 2020-01-01 it rained.', undefined],
    ['<script type="application/ld+json"><![CDATA[ {"datePublished":"2017-01-02"} ]]> </script>', '2017-01-02'],
    ['<meta property="x:y" itemprop="datePublished" content="2017-01-02">', '2017-01-02'],
    ['<meta name="DC.date.modified" content="2021-01-02"><time>3 May 2022</time>', undefined, '2021-01-02'],
    [
      '<meta name="citation_date" content="2020/1/5"><meta name="citation_online_date" content="2019/12/1">',
      '2019-12-01',
      '2020-01-05',
    ],
    [
      '<header><a><time class="published">3 May 2017</time><time class="updated">4 May 2021</time></a></header>',
      '2017-05-03',
      '2021-05-04',
    ],
    ['<header><time>1 May 2024</time></header><article><header><time>3 May 2017</time>', '2017-05-03'],
    ['<abbr itemprop="datePublished" title="2016-12-06T12:06">Tuesday</abbr>', '2016-12-06'],
    ['<p>Undated.</p><div class="comments"><time class="published">3 May 2017</time></div>', undefined],
  ].map(([html, publishedAt, modifiedAt]) => ({ html, publishedAt, modifiedAt })),
)('dates $html', ({ html, ...dates }) => {
  const { publishedAt, modifiedAt } = readHtml(html);
  expect({ publishedAt, modifiedAt }).toEqual(dates);
});

test('anchors', () => {
  const source = { status: 'ok', ...readHtml('<h2 id="user-content-setup">S</h2><a name="café"></a>') };
  const fine = [
    'setup',
    '#Setup',
    'caf%C3%A9',
    'L11',
    'L3-L9',
    '/app/route',
    '!/x',
    'top',
    '',
    'setup:~:text=a',
    'tab=2',
  ];
  expect(fine.filter((fragment) => !hasAnchor(source, fragment))).toEqual([]);
  expect(['install', '%E0'].filter((fragment) => hasAnchor(source, fragment))).toEqual([]);
  expect([2, 3].map((page) => hasAnchor({ status: 'ok', text: 'ab', pages: [0, 1] }, `page=${page}`))).toEqual([
    true,
    false,
  ]);
});

test('Markdown gives its rendered text, with front matter and heading anchors', () => {
  const content = readMarkdown(
    '---\ntitle: "Tides"\ndate: 2020-02-03\nupdated: 2021-04-05\n---\n# High & low\n\nIt is **twice** [daily](http://x.example).<!-- no -->\n\n|a|b|\n|-|-|\n|1|2|\n\n[^1]: Roughly\n',
  );
  expect(content).toMatchObject({
    title: 'Tides',
    publishedAt: '2020-02-03',
    modifiedAt: '2021-04-05',
    anchors: ['high--low'],
  });
  expect(content.text).toBe('High & low\nIt is twice daily.\na | b\n1 | 2\n[^1]: Roughly');
});

test('deep nesting is read up to a limit and refused past it', () => {
  expect(readHtml(`${'<div><b>'.repeat(20_000)}deep${'</i>'.repeat(20_000)}`).text).toBe('deep');
  expect(() => readHtml('<div>'.repeat(1_000_000))).toThrow(/nests elements more than/);
});

test('any tag soup is read, and a word before it is never lost', () => {
  const piece = fc.constantFrom(
    ...'< > </ /> <!-- --> <! " = & &amp; <td> <tr> </table> <table> <sup> </sup> <pre> <svg> <script> </script> <p </p> hidden a 1 <style> { }'.split(
      ' ',
    ),
    ' ',
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 40 }), (pieces) =>
      readHtml(`first ${pieces.join('')}`).text.startsWith('first'),
    ),
    { seed: 1, numRuns: 2000 },
  );
});
