import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { renderReport } from '../../scripts/report/formats.ts';
import { findChromium, launchChromium } from '../../scripts/sources/browser/chromium.ts';
import { draw, makeDocx, makePdf, run } from '../sources/support.ts';
import { createProject } from '../support/project.ts';
import { serve } from '../support/server.ts';
import { exampleProject, READINGS, readerOf } from './example.ts';
import { fullReport } from './samples.ts';

describe.skipIf(!findChromium())('the report page (skipped where Chromium is not installed)', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  /** Opens a project's page.html. `trouble` gathers requests, dialogs, errors and breaches of the page's policy. */
  async function open(project, options = {}) {
    const context = await browser.newContext(options);
    onTestFinished(() => context.close());
    const page = await context.newPage();
    const address = pathToFileURL(project.path('page.html')).href;
    const trouble = [];
    await page.route(/^https?:/, (route) => route.abort());
    page.on('request', (request) => request.url() !== address && trouble.push(request.url()));
    page.on('dialog', (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on('console', (message) => trouble.push(message.text()));
    await page.goto(address);
    return { page, trouble, card: page.locator('.card:visible') };
  }

  async function checked(project, args, options?) {
    await project.run(['refs', ...args, '--format', 'html', '--output', 'page.html']);
    return open(project, options);
  }

  const example = async (options?) =>
    checked(exampleProject(), ['report.md', ...(await readerOf(READINGS)).flags], options);

  test('shows the document, and the passage beside the chosen claim', async () => {
    const { page, card, trouble } = await example();
    expect(await page.locator('article h4').allInnerTexts()).toEqual(['Passengers', 'Costs', 'Sources']);
    expect(await page.locator('article .spot').evaluateAll((spots) => spots.map((spot) => spot.dataset.tone))).toEqual([
      ...['supported', 'contradicted', 'contradicted', 'supported', 'supported', 'contradicted', 'error'],
    ]);
    expect(await card.locator('.claim .differs').allInnerTexts()).toEqual(['97%']);
    expect(await card.locator('figure').first().locator('.differs').allInnerTexts()).toEqual(['91%']);

    await page.getByRole('link', { name: /eliminated congestion.*Contradicted/ }).click();
    expect(await card.locator('.differs').allInnerTexts()).toEqual(['eliminated', 'eased']);
    expect(await card.locator('figure .same').allInnerTexts()).toContain('congestion on Quay Street at peak hours');
    expect((await card.boundingBox()).x).toBeGreaterThan(640);
    expect(await page.locator('#sources tbody tr').count()).toBe(2);
    expect(trouble).toEqual([]);
  });

  test('works by keyboard alone, filters included', async () => {
    const { page, card } = await example();
    const focused = () => page.evaluate(() => document.activeElement.textContent);
    await page.keyboard.press('Tab');
    expect(await focused()).toContain('Supported 3');
    await page.keyboard.press('Space');
    expect(await page.locator('.spot:not(.muted)').count()).toBe(3);
    expect(await page.locator('.findings li:visible').count()).toBe(0);
    await page.keyboard.press('j');
    expect(await card.innerText()).toContain('$308.6 million');
    await page.keyboard.press('k');
    expect(await focused()).toContain('4.2 million');
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    expect(await focused()).toContain('$308.6 million');
    await page.keyboard.press('Escape');
    expect(await card.count()).toBe(0);
    expect(await focused()).toContain('Construction cost about');
  });

  test('fits a phone, and prints every card', async () => {
    const { page, card } = await example({ viewport: { width: 360, height: 700 } });
    expect(await card.count()).toBe(0);
    const spot = page.locator('.spot').nth(5);
    await spot.click();
    const [claim, sheet] = [await spot.boundingBox(), await page.locator('aside').boundingBox()];
    expect(claim.y + claim.height).toBeLessThanOrEqual(sheet.y);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await page.emulateMedia({ media: 'print' });
    expect(await card.count()).toBe(7);
  });

  test('is whole without its script', async () => {
    const { card } = await example({ javaScriptEnabled: false });
    expect(await card.count()).toBe(7);
  });

  test.each(['light', 'dark'])('tells verdicts apart by sign, with enough contrast, in %s', async (colorScheme) => {
    const { report, context } = fullReport();
    const { page } = await open(createProject({ 'page.html': await renderReport(report, 'html', context) }), {
      colorScheme,
    });
    const signs = await page.locator('article .spot .badge:first-child').allInnerTexts();
    expect(new Set(signs.map((text) => text.split(' ')[0])).size).toBe(9);
    const ratios = await page.locator('.badge, .chip, .spot, mark, .rule, .around').evaluateAll((elements) => {
      const pen = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
      const luminance = (colours) => {
        for (const colour of colours) {
          pen.fillStyle = colour;
          pen.fillRect(0, 0, 1, 1);
        }
        const [red, green, blue] = [...pen.getImageData(0, 0, 1, 1).data].map(
          (value) => ((value / 255 + 0.055) / 1.055) ** 2.4,
        );
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
      };
      const behind = (element) =>
        element ? [...behind(element.parentElement), getComputedStyle(element).backgroundColor] : [];
      return elements.map((element) => {
        const ratio = luminance([getComputedStyle(element).color]) / luminance(behind(element));
        return Math.max(ratio, 1 / ratio);
      });
    });
    expect(Math.min(...ratios)).toBeGreaterThan(4.5);
  });

  test('keeps hostile text in every field as text', async () => {
    const { url, requests } = await serve({});
    const attack = `javascript:alert(1)//"'></title></script></style></svg><script>alert(2)</script><img src="${url}/i" onerror="alert(3)"> [a](javascript:alert(4)) ![b](${url}/m) \u202e`;
    const { report, context } = fullReport((text) => `${attack} ${text}`);
    const { page, trouble } = await open(createProject({ 'page.html': await renderReport(report, 'html', context) }));
    for (let presses = 0; presses < 12; presses++) await page.keyboard.press('j');

    expect(await page.locator('script').count()).toBe(1);
    expect(await page.locator('img, iframe, object, link, form, [onerror], [src], [style]').count()).toBe(0);
    for (const target of await page
      .locator('[href]')
      .evaluateAll((links) => links.map((link) => link.getAttribute('href')))) {
      expect(target).toMatch(/^(?:#(?:card|atom)-\d+$|https?:)/);
    }
    for (const part of ['h1', '.notes', '.card .claim', 'figure', '.atom', '#sources', '#findings', 'details']) {
      expect(await page.locator(part).first().textContent()).toContain('<script>alert(2)</script>');
    }
    expect(await page.content()).not.toContain('\u202e');
    expect(trouble).toEqual([]);

    await page.evaluate((address) => fetch(address).catch(() => {}), url);
    expect(trouble.join()).toContain('Content Security Policy');
    expect(requests).toEqual([]);
  });

  test("draws the graph, whose nodes lead to each atom's trace", async () => {
    const { report, context } = fullReport();
    report.documents = [];
    report.atoms[0].claims = ['c0', 'c2'];
    const { page, card } = await open(createProject({ 'page.html': await renderReport(report, 'html', context) }));
    await page.getByRole('link', { name: 'A1: First?' }).click();
    const trace = page.locator(':target');
    expect(await trace.innerText()).toMatch(/One\..*2 attempts.*agreement 0\.9/s);
    await trace.locator('.spot').first().click();
    expect(await card.innerText()).toMatch(/Asked blind\s+A question\?\s+Answered\s+An answer\./);
    expect(await page.locator('.spot').count()).toBe(10);
  });

  const SOURCE = 'Trams carried 500 people.';
  const paragraph = (text, style = '') =>
    `<w:p>${style && `<w:pPr><w:pStyle w:val="${style}"/></w:pPr>`}${run(text)}</w:p>`;
  const cell = (text) => `<w:tc>${paragraph(text)}</w:tc>`;
  test.each([
    [
      'a.md',
      '# Title\n\n- One\n  1. **Trams** carried `500` people [1].\n\n| A | B |\n|---|---|\n| x | y |\n\n```js\nlet a;\n```\n\n> Said.\n\n## Sources\n\n1. ./s.txt\n',
      ['h3', 'ul ol li .spot strong', '.spot code', 'th', 'td', 'pre', 'blockquote'],
    ],
    [
      'a.html',
      '<h1>Title</h1><script>alert(1)</script><ul><li><b>Trams</b> carried <a href="s.txt">500 people</a>.</li></ul><table><tr><th>A<tr><td>x</table><pre>a</pre>',
      ['h3', 'li .spot strong', '.spot .link', 'th', 'td', 'pre'],
    ],
    ['a.txt', 'Trams carried 500 people [1].\n\nSources\n\n[1] ./s.txt\n', ['p .spot']],
    [
      'a.pdf',
      makePdf([
        draw(72, 700, 'Trams carried 500 people [1].') + draw(72, 650, 'References') + draw(72, 600, '[1] ./s.txt'),
      ]),
      ['.page', 'p .spot', 'h4'],
    ],
    [
      'a.docx',
      makeDocx(
        `${paragraph('Title', 'Heading1')}${paragraph('Trams carried 500 people [1].')}<w:tbl><w:tr>${cell('A')}${cell('B')}</w:tr><w:tr>${cell('x')}${cell('y')}</w:tr></w:tbl>${paragraph('Sources')}${paragraph('[1] ./s.txt')}`,
      ),
      ['h3', 'p .spot', 'td + td'],
    ],
  ])('renders %s with its structure', async (file, content, selectors) => {
    const { page, card, trouble } = await checked(createProject({ [file]: content, 's.txt': SOURCE }), [file]);
    for (const selector of selectors)
      expect(await page.locator(`article ${selector}`).count(), selector).toBeGreaterThan(0);
    expect(await page.locator('article .spot').first().innerText()).toMatch(/^Trams carried 500 people/);
    expect(await card.locator('figure').innerText()).toContain(SOURCE);
    expect(trouble).toEqual([]);
  });
});
