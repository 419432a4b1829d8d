import { expect, test } from 'vitest';
import { readContent } from '../../scripts/sources/formats/read.ts';
import { serve } from '../support/server.ts';
import { openReader, reply } from './support.ts';

const textOf = async (body, contentType) => (await readContent(Buffer.from(body), { name: '/a', contentType })).text;

test('garbled punctuation is mended', async () => {
  expect(await textOf('<p>Itâ€™s open', 'text/html')).toBe('It’s open');
});

test("a JSON reply's line breaks part its words", async () => {
  expect(await textOf(JSON.stringify(['the\nharbour', 'C:\\new']), 'application/json')).toBe(
    '["the harbour","C:\\\\new"]',
  );
});

test('a Refresh header is followed', async () => {
  const site = await serve({
    '/old': reply(200, { refresh: '0; url=/new' }),
    '/new': reply(200, {}, '<p>It opened in 1932.'),
  });
  expect(await openReader().read(`${site.url}/old`)).toMatchObject({
    status: 'ok',
    text: 'It opened in 1932.',
  });
});
