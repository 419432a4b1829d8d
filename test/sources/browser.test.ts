import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findChromium } from '../../scripts/sources/browser/chromium.ts';
import { createProject } from '../support/project.ts';
import { serve } from '../support/server.ts';
import { openReader, redirect, reply } from './support.ts';

const shell = (script) =>
  `<title>App</title><link rel="stylesheet" href="/app.css"><div id="root"></div><script>${script}</script>`;
const needChromium = (skip) => skip(!findChromium(), 'No Chromium is installed; set CORROBORATE_CHROMIUM to one');

test('renders a script-built page as a reader sees it, and saves a screenshot', async ({ skip }) => {
  needChromium(skip);
  const server = await serve({
    '/app': shell(`fetch('/data').then((reply) => reply.text()).then((text) => setTimeout(() => {
      root.innerHTML = '<p>' + text + '</p><p class="closed">Draft figures.</p><x-note></x-note>';
      root.lastChild.attachShadow({ mode: 'open' }).innerHTML = '<p>It cost 10<sup>6</sup> pounds &lt;net&gt;.</p>';
    }, 700))`),
    '/app.css': reply(200, { 'content-type': 'text/css' }, '.closed { display: none }'),
    '/data': 'The bridge opened in 1932.',
  });
  const source = await openReader({ browser: true, artifactsDir: createProject().root }).read(`${server.url}/app`);
  expect(source).toMatchObject({
    status: 'ok',
    title: 'App',
    text: 'The bridge opened in 1932.\nIt cost 10⁶ pounds <net>.',
    hiddenText: 'Draft figures.',
  });
  expect(readFileSync(source.screenshot).toString('latin1', 1, 4)).toBe('PNG');
  expect(server.requests.filter(({ url }) => url === '/app')).toHaveLength(1);
});

test.for([false, true])(
  "a public page's requests reach nothing private (allowPrivate: %s)",
  async (allowPrivate, { skip }) => {
    needChromium(skip);
    const inner = await serve({ '*': 'Inside.' });
    const proxy = await serve({
      'http://site.example/hop': redirect(inner.url),
      'http://site.example/app': shell(`
      const inner = '${inner.url}';
      root.innerHTML = '<p>The page itself was built.</p><img src="' + inner + '/image"><iframe src="/hop"></iframe>';
      for (const url of [inner, '/hop']) fetch(url, { mode: 'no-cors' });
      fetch('/post', { method: 'POST' });
      navigator.sendBeacon(inner);
      window.open(inner);
      new WebSocket(inner.replace('http', 'ws'));
      new Worker(URL.createObjectURL(new Blob(['fetch("' + inner + '"); new WebSocket("' + inner.replace('http', 'ws') + '")'])));`),
    });
    const reader = openReader({ browser: true, allowPrivate }, { http_proxy: proxy.url, no_proxy: '127.0.0.1' });
    expect(await reader.read('http://site.example/app')).toMatchObject({
      status: 'ok',
      text: 'The page itself was built.',
    });
    expect(inner.requests).toHaveLength(0);
    expect(new Set(proxy.requests.map(({ method }) => method))).toEqual(new Set(['GET']));
  },
);

test('a script that never ends leaves the page unreadable', async ({ skip }) => {
  needChromium(skip);
  const server = await serve({ '/': shell('while (true);') });
  const source = await openReader({ browser: true, timeoutMs: 2000 }).read(server.url);
  expect(source).toMatchObject({ status: 'unreadable', reason: expect.stringContaining('timed out') });
});

test('says so when there is no browser', async () => {
  const server = await serve({ '/': shell('') });
  const source = await openReader({ browser: true }, { CORROBORATE_CHROMIUM: createProject().path('none') }).read(
    server.url,
  );
  expect(source).toMatchObject({ status: 'unreadable', reason: expect.stringContaining('CORROBORATE_CHROMIUM') });
});

test('`refs --browser` checks a quotation against the rendered page', async ({ skip }) => {
  needChromium(skip);
  const server = await serve({ '/': shell("root.textContent = 'In the end the bridge opened in 1932.'") });
  const project = createProject({ 'a.md': `It says "the bridge opened in 1932" ([source](${server.url}/)).` });
  const report = await project.json(['refs', 'a.md', '--allow-private', '--browser']);
  expect(report).toMatchObject({
    sources: [{ status: 'ok', screenshot: expect.stringMatching(/png$/) }],
    findings: [],
  });
});

test('a rendered page keeps its comments and struck text, and shows what its styles show', async ({ skip }) => {
  needChromium(skip);
  const server = await serve({
    '/app': shell(
      `root.innerHTML = '<p class="hidden">The fee is <b>ten</b> twelve pounds.<ul class="comments"><li>Free.'`,
    ),
    '/app.css': reply(200, { 'content-type': 'text/css' }, 'b { text-decoration: line-through }'),
  });
  const { text, asides } = await openReader({ browser: true }).read(`${server.url}/app`);
  expect(asides.map(({ kind, start, end }) => [kind, text.slice(start, end)])).toEqual([
    ['deleted', 'ten'],
    ['comment', 'Free.'],
  ]);
});
