import { describe, expect, onTestFinished, test } from 'vitest';
import { listIds, readLink } from '../../scripts/features/refs/scholarly/ids.ts';
import { Indexes } from '../../scripts/features/refs/scholarly/indexes.ts';
import { resolveWork } from '../../scripts/features/refs/scholarly/resolve.ts';
import { GuardedClient } from '../../scripts/sources/web/client.ts';
import { noCache } from '../../scripts/system/cache.ts';
import { everyService, paper, reply, serveIndexes } from './indexes.ts';

async function connect(works, instead = {}, settings = {}, cache = noCache) {
  const { env, asked } = await serveIndexes(works, instead);
  const http = new GuardedClient({ env: {} });
  onTestFinished(() => http.close());
  const indexes = new Indexes({ http, cache, env: { ...env, ...settings } });
  return { asked, resolve: (work) => resolveWork({ raw: work.title ?? '', ...work }, listIds(work), indexes) };
}

const { doi, title, authors } = paper();

describe.each([
  ['500', reply(500)],
  ['429 that asks for 15 hours', reply(429, '', { 'retry-after': '54000' })],
  ['403', reply(403, 'Forbidden')],
  ['empty reply', reply(200)],
  ['empty object', reply(200, '{}')],
  ['maintenance page', reply(200, '<html><body>Back soon</body></html>', { 'content-type': 'text/html' })],
  ['reply that was cut short', reply(200, '<feed><title>arXiv</title>')],
  ['reset', (request) => request.socket.destroy()],
])('a %s', (_name, handler) => {
  test('leaves every kind of reference unknown', async () => {
    const { resolve } = await connect([], everyService(handler), { CORROBORATE_CONTACT_EMAIL: 'a@example.org' });
    const results = await Promise.all([{ doi }, { arxiv: '2101.00001' }, { pmid: '123' }, { raw: title }].map(resolve));
    expect(results.map(({ kind, skipped }) => [kind, skipped])).toEqual(Array(4).fill(['unknown', false]));
  });
});

test('an arXiv feed that counts a result and holds none does not make the paper absent', async () => {
  const { resolve } = await connect([], {
    arxiv: reply(200, '<feed><opensearch:totalResults>1</opensearch:totalResults></feed>'),
  });
  expect(await resolve({ arxiv: '2101.00001v2' })).toMatchObject({ kind: 'unknown' });
});

test('a service that keeps answering 403 is left alone', async () => {
  const works = [0, 1, 2, 3, 4].map((at) => paper({ doi: `10.1000/${at}`, crossref: {} }));
  let count = 0;
  const { resolve } = await connect(works, { openalex: (...exchange) => ++count && reply(403)(...exchange) });
  for (const work of works) await resolve({ doi: work.doi });
  expect(count).toBe(3);
});

test("a DOI that is not Crossref's is read from its own agency", async () => {
  const { resolve } = await connect([paper({ datacite: { title } })]);
  expect(await resolve({ doi, title })).toMatchObject({ kind: 'found', record: { index: 'doi.org' }, gaps: [] });
});

test('only doi.org can say that a DOI does not exist', async () => {
  const { resolve } = await connect([], { doi: reply(200, '{"responseCode":2}') });
  expect(await resolve({ doi })).toMatchObject({ kind: 'unknown' });
});

test('a DOI whose agency sends a web page exists, with its details unknown', async () => {
  const handler = (request, response) =>
    (request.url.includes('handles')
      ? reply(200, '{"responseCode":1}')
      : reply(200, '<p>Hi', { 'content-type': 'text/html' }))(request, response);
  const { resolve } = await connect([], { doi: handler });
  expect(await resolve({ doi })).toMatchObject({ kind: 'unknown', reason: expect.stringContaining('the DOI exists') });
});

test('without Crossref, a work that exists is not known to be unretracted', async () => {
  const { resolve } = await connect([paper({ crossref: {} })], { crossref: reply(403) });
  expect(await resolve({ doi })).toMatchObject({ kind: 'found', gaps: [expect.stringContaining('retracted')] });
});

test('a record without a title confirms no title', async () => {
  const { resolve } = await connect([paper({ crossref: { title: [] } })]);
  expect(await resolve({ doi, title })).toMatchObject({ gaps: ['Crossref has no title to compare'] });
});

test('a DOI stays one segment of the path', async () => {
  const { resolve, asked } = await connect([]);
  await resolve({ doi: '10.5555/../../admin?x=1#y' });
  expect(asked.crossref.map(({ path, query }) => [path, query.size])).toEqual([
    ['/works/10.5555/../../admin?x=1#y', 0],
  ]);
});

test('a short 429 is waited out, and a long one ends the asking', async () => {
  let calls = 0;
  const crossref = (request, response) =>
    reply(429, '', { 'retry-after': ++calls === 1 ? '0' : '54000' })(request, response);
  const { resolve, asked } = await connect(
    [],
    { crossref },
    { CORROBORATE_DOI_URL: 'off', CORROBORATE_OPENALEX_URL: 'off' },
  );
  await Promise.all(Array.from({ length: 30 }, (_, at) => resolve({ doi: `10.5555/${at}` })));
  expect(asked.crossref).toHaveLength(2);
});

test('arXiv and PubMed ids go in batches, and an id left out is missing', async () => {
  const works = Array.from({ length: 25 }, (_, at) =>
    paper({ doi: undefined, arxiv: `2101.${10000 + at}`, pmid: `${at + 1}` }),
  );
  const { resolve, asked } = await connect(works, {}, { CORROBORATE_OPENALEX_URL: 'off' });
  const ids = [...works, { arxiv: '2101.99999', pmid: '999' }].flatMap(({ arxiv, pmid }) => [{ arxiv }, { pmid }]);
  const kinds = (await Promise.all(ids.map(resolve))).map(({ kind }) => kind);
  expect(kinds).toEqual([...Array(50).fill('found'), 'id-missing', 'id-missing']);
  expect(asked.arxiv.map(({ query }) => query.get('max_results'))).toEqual(['26']);
  expect(asked.pubmed.map(({ path }) => path)).toEqual(['/esummary.fcgi', '/efetch.fcgi']);
});

test('an id that arXiv calls malformed costs its batch one more request, three seconds on', async () => {
  const error =
    '<feed><entry><id>https://arxiv.org/api/errors#x</id><title>Error</title><summary>incorrect id format for 2113.00001</summary></entry></feed>';
  const good = '<feed><entry><id>http://arxiv.org/abs/2101.00001v2</id><title>Kelp</title></entry></feed>';
  const arxiv = (request, response) =>
    (request.url.includes('2113') ? reply(400, error) : reply(200, good))(request, response);
  const { resolve, asked } = await connect([], { arxiv });
  const started = performance.now();
  const results = await Promise.all([{ arxiv: '2113.00001' }, { arxiv: '2101.00001' }].map(resolve));
  expect(results.map(({ kind }) => kind)).toEqual(['id-missing', 'found']);
  expect(asked.arxiv[1].at - started).toBeGreaterThan(2990);
});

test.each([
  ['a 429', reply(429)],
  ['an empty feed', reply(200, '<feed></feed>')],
])("after %s from arXiv, the paper's DOI answers", async (_name, arxiv) => {
  const { resolve, asked } = await connect([paper({ doi: '10.48550/arXiv.2101.00001', datacite: {} })], { arxiv });
  expect(await resolve({ arxiv: '2101.00001', title })).toMatchObject({ kind: 'found', differences: [] });
  expect(asked.arxiv).toHaveLength(1);
});

test('a PMC id is resolved', async () => {
  const { resolve } = await connect([paper({ pmid: '7', pmcid: 'PMC1234' })]);
  expect(await resolve({ pmcid: 'PMC1234', title, authors })).toMatchObject({ kind: 'found', differences: [] });
});

const updates = (...types) => ({
  'updated-by': types.map((type, at) => ({ type, updated: { 'date-parts': [[2022 + at]] } })),
});
test.each([
  ['a retraction after a correction', { crossref: updates('correction', 'retraction') }, 'retraction'],
  [
    'an expression of concern',
    { crossref: updates('expression_of_concern'), openalex: { is_retracted: true } },
    'concern',
  ],
  ['a correction alone', { crossref: updates('correction') }, undefined],
  ['a reinstatement', { crossref: updates('retraction', 'reinstatement') }, undefined],
  ['a marked title', { crossref: { title: [`RETRACTED: ${title}`] } }, 'retraction'],
  ["OpenAlex's flag", { crossref: {}, openalex: { is_retracted: true } }, 'retraction'],
  ["PubMed's type", { pmid: '7', pubtype: ['Retracted Publication'] }, 'retraction'],
  ["PubMed's concern", { pmid: '7', notice: 'ExpressionOfConcernIn' }, 'concern'],
  ["Crossref's notice for a PubMed id", { pmid: '7', crossref: updates('retraction') }, 'retraction'],
  [
    'a withdrawn preprint',
    { arxiv: '2101.00001', comment: 'This paper has been withdrawn by the author' },
    'retraction',
  ],
])('notices: %s', async (_name, fields, kind) => {
  const { resolve } = await connect([paper(fields)]);
  const { pmid, arxiv } = fields;
  const { notices, differences } = await resolve({ title, ...(pmid || arxiv ? { pmid, arxiv } : { doi }) });
  expect([notices.map((notice) => notice.kind), differences]).toEqual([kind ? [kind] : [], []]);
});

test('keys reach only their own service, and neither messages nor the cache; failures are not cached', async () => {
  const stored = [];
  const cache = { get: () => undefined, set: (...entry) => stored.push(entry) };
  const settings = {
    CORROBORATE_OPENALEX_KEY: 'secret-a',
    CORROBORATE_PUBMED_KEY: 'secret-b',
    CORROBORATE_CONTACT_EMAIL: 'a@example.org',
  };
  const { resolve, asked } = await connect(
    [paper({ pmid: '7', crossref: {} })],
    { openalex: reply(401) },
    settings,
    cache,
  );
  const result = await resolve({ pmid: '7' });
  const sent = (service, name) => asked[service][0].query.get(name);
  expect([sent('openalex', 'api_key'), sent('pubmed', 'api_key'), sent('crossref', 'api_key')]).toEqual([
    'secret-a',
    'secret-b',
    null,
  ]);
  expect(sent('crossref', 'mailto')).toBe('a@example.org');
  expect(JSON.stringify([result, stored])).not.toContain('secret');
  expect(stored.map(([key]) => key[1]).sort()).toEqual(['Crossref', 'PubMed', 'PubMed']);
});

test('a search that one index fails is not "not found"', async () => {
  const { resolve } = await connect([], { openalex: reply(403) });
  expect(await resolve({ title, authors })).toMatchObject({ kind: 'unknown', reason: 'OpenAlex answered 403' });
});

test('a search does not take the notice of a retraction for the paper', async () => {
  const notice = paper({ doi: '10.5555/notice', title: `Retraction Note: ${title}`, crossref: {} });
  const { resolve } = await connect([notice, paper({ crossref: updates('retraction') })]);
  expect(await resolve({ title, authors })).toMatchObject({ record: { doi }, notices: [{ kind: 'retraction' }] });
});

test('a reference without a title is found by its author, volume and page', async () => {
  const { resolve } = await connect([paper({ crossref: { volume: '47', page: '777-780' } })]);
  expect(await resolve({ raw: 'A. Müller et al., J. Mar. Ecol. 47, 777 (2021).' })).toMatchObject({ kind: 'found' });
  expect(await resolve({ raw: 'A. Müller et al., J. Mar. Ecol. 12, 3 (2021).' })).toMatchObject({ kind: 'not-found' });
});

test.each([
  ['https://dx.doi.org/10.1000%2FA(1)?utm_source=x', { doi: '10.1000/A(1)' }],
  ['https://arxiv.org/pdf/hep-th/9901001v2.pdf', { arxiv: 'hep-th/9901001v2' }],
  ['https://www.ncbi.nlm.nih.gov/pubmed/123', { pmid: '123' }],
  ['https://arxiv.org/list/cs.AI/recent', undefined],
  ['https://doi.org.example.org/10.1000/x', undefined],
])('the id in %s', (url, ids) => {
  expect(readLink(url)?.ids).toEqual(ids);
});
