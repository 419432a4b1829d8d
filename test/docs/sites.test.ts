import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDocument } from '../../scripts/documents/read.ts';
import { readPage } from '../../scripts/features/docs/reading/index.ts';
import { linksIn } from '../../scripts/features/docs/reading/links.ts';
import { createProject } from '../support/project.ts';
import { docs, fence, flagged } from './support.ts';

/** `page` gets each link: those that work, those of which code cannot tell, and the dead ones. */
const SITES = {
  VitePress: {
    files: {
      'web/.vitepress/config.mts': "export default { base: '/shop/', srcDir: 'src' };",
      'web/src/public/img/cart.png': 'x',
      'web/src/index.md': '# Home',
      'web/src/guide/index.md': '# Guide\n\n## Über uns\n\n## 2. Pay <Badge text="new" />\n\n## Tax {#vat}',
      'web/src/guide/parts.md': '<!--@include: ./more.md-->',
      'web/src/api/.gitignore': '*.md',
      'netlify.toml': '[[redirects]]\nfrom = "/moved"',
    },
    page: 'web/src/guide/a.md',
    working: [
      '/img/cart.png',
      '/',
      '/guide/',
      '/shop/guide/parts.html',
      './parts',
      '/guide/index.md#uber-uns',
      './#_2-pay',
      './#vat',
    ],
    unknown: ['/api/cart', '/moved'],
    dead: ['/img/till.png', '/examples/scripts', './gone', '/guide/#refunds'],
  },
  Docusaurus: {
    files: {
      'website/docusaurus.config.js':
        "module.exports = { baseUrl: '/shop/', presets: [{ docs: { path: '../docs' } }] };",
      'website/static/img/cart.png': 'x',
      'website/src/pages/help.tsx': '',
      'docs/01-start/02-install.mdx': '# Install\n\n## On Linux {/* #linux */}',
      'docs/api/api.md': '# API',
      'docs/api/cart.md': '---\nid: basket\n---\n# Cart',
      'docs/api/till.md': '---\nslug: /checkout\n---\n# Till',
    },
    page: 'docs/api/a.md',
    working: [
      '/img/cart.png',
      '/shop/help',
      '/docs/start/install#linux',
      '/docs/api',
      'basket',
      '../checkout',
      'api/till.md',
    ],
    unknown: ['/docs/category/start', '/blog/2020/hello'],
    dead: ['/img/till.png', '/docs/api/till', './stock.md', '../01-start/02-install.mdx#windows'],
  },
  MkDocs: {
    files: {
      'mkdocs.yml':
        'site_url: https://example.org/shop/\ndocs_dir: manual\nplugins:\n  - redirects:\n      redirect_maps:\n        moved.md: api.md',
      'manual/img/cart.png': 'x',
      'manual/use/README.md': '# Use\n\n## Größe & Maß\n\n## Tax { #vat }\n\n## Notes\n\n## Notes',
      'manual/api.md': '::: shop.Cart',
    },
    page: 'manual/use/a.md',
    working: [
      '../../img/cart.png',
      '/shop/use/',
      '../../api/',
      'README.md#groe-ma',
      'README.md#vat',
      'README.md#notes_1',
      '../api.md#shop.Cart.pay',
    ],
    unknown: ['../moved.md'],
    dead: ['../img/till.png', '../stock.md', '/shop/stock/', 'README.md#refunds'],
  },
  'Sphinx with MyST': {
    files: {
      'docs/conf.py': 'extensions = ["myst_parser"]',
      'docs/api.rst': '.. _the-api:\n\nAPI\n===',
      'docs/use/b.md': '(pay-label)=\n# Paying',
    },
    page: 'docs/use/a.md',
    working: ['#pay-label', 'pay-label', '#the-api', '/api.rst', '../api', '../api.html', 'b.md#paying'],
    unknown: ['shop.Cart.pay', '#shop.Cart', '../genindex.html'],
    dead: ['stock.md', '#refunds', '/use/stock.rst'],
  },
  mdBook: {
    files: {
      'book/book.toml': '[book]\nsrc = "text"\n[output.html.redirect]\n"/moved.html" = "cli/index.html"',
      'book/text/cli/README.md': '# The `shop` command',
      'book/text/pay.md': '# Pay { #till .wide }',
    },
    page: 'book/text/use/a.md',
    working: ['../cli/index.html#the-shop-command', '../pay.html', '../pay.md#till'],
    unknown: ['../print.html', '../moved.html', '../../std/index.html'],
    dead: ['../stock.html', '../stock.md', '../pay.html#refunds'],
  },
  'another generator': {
    files: { 'web/astro.config.mjs': '', 'web/public/cart.png': 'x', 'web/src/content/docs/pay.md': '# Pay' },
    page: 'web/src/content/docs/a.md',
    working: ['/cart.png', './pay.md#pay'],
    unknown: ['/pay/', '/any/route', '/fetched/at-build.gif'],
    dead: [],
  },
  GitHub: {
    files: { 'docs/b.md': `# A_b: \`<c>\`\n\n${fence('sh', '# comment')}`, 'docs/c (1).md': '', 'src/a.js': '' },
    page: 'docs/a.md',
    working: ['b.md#a_b-c', '/src/a.js', '../src', 'c%20(1).md'],
    unknown: ['../../../issues'],
    dead: ['stock.md', '/src/b.js', 'b.md#refunds'],
  },
};

test.each(Object.entries(SITES))('the links of %s', async (_, { files, page, working, unknown, dead }) => {
  const links = [...working, ...unknown, ...dead].map((target) => `[It](${target})`);
  const project = createProject({ ...files, [page]: links.join('\n\n') });
  const report = await docs(project, page);
  expect(flagged(project, report)).toEqual(dead);
  const supported = report.claims.filter(({ verdict }) => verdict === 'supported');
  expect(supported.map(({ span }) => project.read(page).slice(span.start, span.end))).toEqual(working);
});

test('where a site makes pages as it builds, a link to none is only a warning', async () => {
  const project = createProject({ 'mkdocs.yml': 'plugins:\n  - gen-files', 'docs/a.md': '[It](reference/cart.md)' });
  expect(flagged(project, await docs(project))).toEqual(['reference/cart.md (warning)']);
});

test("an anchor in another renderer's spelling, or made from a comment in an example, is a warning", async () => {
  const page = `# Über uns\n\n${fence('sh', '# pay')}\n\n[a](#über-uns) [b](#pay)`;
  const project = createProject({ 'docs/.vitepress/config.ts': '', 'docs/a.md': page });
  expect(flagged(project, await docs(project))).toEqual(['#über-uns (warning)', '#pay (warning)']);
});

test('a definition that no link uses, and a link inside code, lead no reader astray', async () => {
  const readme = 'See [it][used], <code>a[0](b.md)</code> and `[a](c.md)`.\n\n[used]: d.md\n[unused]: e.md\n';
  const project = createProject({ 'README.md': readme });
  expect(flagged(project, await docs(project))).toEqual(['d.md']);
});

test('every link points at its own text', () => {
  const part = fc.constantFrom(
    '[a]',
    '(b.md)',
    '(',
    ')',
    '`',
    '\n',
    '\r\n',
    '[a]: c',
    ' src="d"',
    '<!--',
    '-->',
    '😀',
    '```',
  );
  const property = fc.property(fc.array(part, { maxLength: 30 }), (parts) => {
    const text = parts.join('');
    for (const link of linksIn(readPage(parseDocument(text, 'a.md', 'markdown'))))
      expect(text.slice(link.start, link.start + link.text.length)).toBe(link.text);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
