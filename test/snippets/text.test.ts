import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editDistance, nearestName } from '../../scripts/claims/snippets/nearest.ts';
import { findPieces, inDocument } from '../../scripts/claims/snippets/pieces.ts';
import { fence, NPM, PYTHON, projectWith } from './support.ts';

const WRONG = 'import post\npost.fetch()';

test('output and bare words have nothing to check, and another language is open', async () => {
  const text = `Set \`timeout\` in \`config.json\`.\n\n${fence('text', '200 OK')}\n${fence('sql', 'SELECT 1')}`;
  const { standings, claims } = await projectWith({}).check(text);
  expect(standings).toEqual(['nothing to check', 'nothing to check', 'nothing to check', 'open']);
  expect(claims).toMatchObject([{ verdict: 'unchecked', decidedBy: null }]);
});

test('a missing name in inline code is a doubt, with the error ready for a model to confirm', async () => {
  const checked = await projectWith(NPM).check('There is no `courier.crate()`, so call `courier.create()`.');
  expect(checked).toMatchObject({ errors: [], warnings: ['crate'], standings: ['open', 'resolved'] });
  expect(checked.snippets[0].ifOffered).toMatchObject({
    claim: { id: 'code1', verdict: 'contradicted' },
    findings: [{ severity: 'error' }],
  });
});

test.each([
  `This is the old API:\n\n${fence('py', WRONG)}`,
  `**Before:**\n\n${fence('py', WRONG)}`,
  `In post 2:\n\n${fence('py', WRONG)}`,
  fence('py', 'import post\n# Wrong\npost.fetch()'),
  `${fence('py', WRONG)}\n${fence('text', "AttributeError: module 'post' has no attribute 'fetch'")}`,
  `${fence('py', WRONG)}\nSadly \`fetch\` does not exist.`,
])('holds the error back for a model in %j', async (text) => {
  const checked = await projectWith(PYTHON).check(text);
  expect(checked).toMatchObject({ errors: [], warnings: ['fetch'] });
  expect(checked.snippets.find(({ kind }) => kind === 'block').ifOffered.claim.verdict).toBe('contradicted');
});

test.each([
  'In post 3, `fetch` does not throw. If the call fails, it is tried again:',
  'Then it never tries to fetch twice, which is why your old code was broken:',
  'It is no longer slow, and there is no fetch limit.',
])('ordinary prose holds nothing back: %s', async (lead) => {
  expect((await projectWith(PYTHON).check(`${lead}\n\n${fence('py', WRONG)}`)).errors).toEqual(['fetch']);
});

test('of a diff, only what it leaves is checked', async () => {
  const diff = ' import post\n-post.gone()\n+post.fetch()';
  expect((await projectWith(PYTHON).check(fence('diff', diff))).errors).toEqual(['fetch']);
});

test('code that is nested past the stack is open', async () => {
  const code = `${'('.repeat(20_000)}1${')'.repeat(20_000)}`;
  expect((await projectWith({}).check(fence('js', code))).standings).toEqual(['open']);
});

test('a name keeps its place in lists, quotations, sessions and CRLF', () => {
  const shapes = fc.tuple(
    fc.constantFrom(['', ''], ['> ', '> '], ['- ', '  '], ['1. > ', '   > ']),
    fc.constantFrom('', '>>> ', '+', '    '),
    fc.constantFrom('\n', '\r\n'),
    fc.array(fc.constantFrom('a = 1', 'print("é😀")'), { maxLength: 3 }),
  );
  const property = fc.property(shapes, ([[first, rest], mark, ending, before]) => {
    const lines = ['```python', ...[...before, 'x.target()'].map((line) => mark + line), '```'];
    const text = lines.map((line, index) => (index === 0 ? first : rest) + line).join(ending);
    const [piece] = findPieces(text, 'a.md').pieces;
    const start = piece.code.indexOf('target');
    const span = inDocument(piece, { start, end: start + 6 });
    expect(text.slice(span.start, span.end)).toBe('target');
  });
  fc.assert(property, { seed: 1 });
});

test('the nearest name goes by spelling and by words', () => {
  expect(nearestName('parseSafe', ['parse', 'safeParse', 'spa'])?.name).toBe('safeParse');
  const word = fc.string({ maxLength: 8 });
  const isSound = (a, b) => editDistance(a, b) === editDistance(b, a) && editDistance(a, a + b) === b.length;
  fc.assert(fc.property(word, word, isSound), { seed: 1 });
});
