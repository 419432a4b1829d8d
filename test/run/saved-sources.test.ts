import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { RunSources, recordOf, sourceId } from '../../scripts/run/sources.ts';
import { cachedSource, cacheFileOf, cacheSource } from '../../scripts/sources/stored.ts';
import { DAY, projectCache } from '../../scripts/system/cache.ts';
import { openReader } from '../sources/support.ts';
import { createProject } from '../support/project.ts';
import { serve } from '../support/server.ts';

const url = 'https://example.org/a';
const id = sourceId(url);
const source = (text) => ({ url, status: 'ok', title: 'A "title"\n', anchors: ['top'], text });

function setUp(text = 'One line.\nAnd “another” 𝔸.') {
  const { base, root } = createProject();
  vi.stubEnv('CORROBORATE_CACHE_DIR', join(base, 'cache'));
  onTestFinished(() => void vi.unstubAllEnvs());
  const cache = projectCache(root);
  cacheSource(cache, 'key', source(text), DAY);
  const sources = new RunSources({ id: 'run', root, folder: join(root, 'run'), options: {} });
  return { cache, sources, text, cached: cachedSource(cache, 'key'), path: join(root, 'run', 'sources', `${id}.txt`) };
}

test.each([undefined, '', 'é'.repeat(600_000)])(
  "a run shares the cache's file, and outlasts its replacement %#",
  (given) => {
    const { cache, sources, text, cached, path } = setUp(given);
    const saved = sources.save(cached);
    expect(statSync(path).nlink).toBe(2);
    cacheSource(cache, 'key', source('Newer.'), DAY);
    expect(saved).toEqual({ ...source(text), id });
    expect(sources.get(id)).toEqual(saved);
  },
);

test('an entry replaced just before it is linked stands whole', () => {
  const { cache, sources, cached } = setUp();
  cacheSource(cache, 'key', { ...source('Newer.'), title: 'New' }, DAY);
  expect(sources.save(cached)).toMatchObject({ title: 'New', text: 'Newer.' });
});

test('a source that cannot be linked is copied', () => {
  const { sources, cached, text } = setUp();
  cacheFileOf(cached).path += '.gone';
  sources.save(cached);
  expect(sources.get(id)).toEqual({ ...source(text), id });
});

test('the first saved copy stands', () => {
  const { sources, cached } = setUp();
  sources.save(source('First.'));
  expect(sources.save(cached).text).toBe('First.');
});

test("an edit to a run's copy is a miss in the cache", () => {
  const { cache, sources, cached, path } = setUp();
  sources.save(cached);
  writeFileSync(path, readFileSync(path, 'utf8').replace('One', 'Two'));
  expect(cachedSource(cache, 'key')).toBeUndefined();
});

const PAGE = `<meta property="article:published_time" content="2017-03-04">
<meta property="article:modified_time" content="2021-05-06"><p>The fee is <s>ten</s> twelve pounds.</p>`;
const READ = { asides: [{ kind: 'deleted', start: 11, end: 14 }], publishedAt: '2017-03-04', modifiedAt: '2021-05-06' };

test('asides and both dates reach a run from a file and from the cache, and stay out of its report', async () => {
  const { cache, sources } = setUp();
  const server = await serve({ '/fee': PAGE });
  writeFileSync(join(sources.run.root, 'fee.html'), PAGE);
  await openReader({ cache }).read(`${server.url}/fee`);
  const cached = await openReader({ cache, offline: true }).read(`${server.url}/fee`);
  for (const { id } of [sources.save(cached), await sources.read('fee.html')]) {
    expect(sources.get(id)).toMatchObject(READ);
    const record = recordOf(sources.get(id));
    expect(record.publishedAt).toBe('2021-05-06');
    expect(Object.keys(record).filter((key) => key === 'asides' || key === 'modifiedAt')).toEqual([]);
  }
});

test('a page that was cached with no asides is read again, and serves until then offline', async () => {
  const { cache } = setUp();
  const server = await serve({ '/fee': PAGE });
  const page = `${server.url}/fee`;
  cacheSource(cache, { page, allowPrivate: true, browser: false }, { url: page, status: 'ok', text: 'Old.' }, DAY);
  expect((await openReader({ cache, offline: true }).read(page)).text).toBe('Old.');
  expect(await openReader({ cache }).read(page)).toMatchObject(READ);
  expect(await openReader({ cache, offline: true }).read(page)).toMatchObject(READ);
});
