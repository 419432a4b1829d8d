import { expect, test } from 'vitest';
import { createProject, packageRoot } from '../support/project.ts';
import { page, serve } from '../support/server.ts';
import { startHost } from './host.ts';
import { followPrompts, type Play } from './orchestrator.ts';

const FACT = 'The tower was completed in 1889.';
const WRONG = 'The tower was completed in 1887.';

async function checkingRoles(): Promise<Play['roles']> {
  const { url } = await serve({ '/tower': page(FACT) });
  return {
    'claim-extractor': ({ text }) => {
      const [quote, expected] = /The tower was completed in (\d+)\./.exec(text) ?? [];
      return { claims: [{ quote, text: quote, expected, question: 'When was the tower completed?' }] };
    },
    verifier: () => ({ answer: '1889', evidence: [{ source: `${url}/tower`, quote: FACT }] }),
    maintainer: ({ claims }) => ({
      results: claims.map(({ id, text }) => ({
        claim: id,
        verdict: text === FACT ? 'supported' : 'contradicted',
        reason: 'The page says 1889.',
      })),
    }),
    'draft-editor': () => ({ text: FACT }),
  };
}

/** The user approves the skill, and nothing after it. */
async function verifyThis(start: Play['start'], roles?: Play['roles']) {
  const project = createProject({ 'report.md': `${FACT.slice(0, -1)} ([notes](notes.md)).\n`, 'notes.md': FACT });
  const host = await startHost(followPrompts({ skill: 'verify-this', start, roles }));
  const flags = ['--plugin-dir', packageRoot, '--allowedTools', 'Skill'];
  const { replies, denials } = await host.converse('Verify this, with --allow-private', project.root, flags);
  expect(denials).toEqual([]);
  return { reply: replies.at(-1), report: await project.json(['report']) };
}

const ON_LOOPBACK = { '--delegate': '--delegate --allow-private' };

test("the skill checks a file's citations", async () => {
  const { report } = await verifyThis([
    'check',
    { "- --delegate <<'END_OF_TEXT'\nTEXT\nEND_OF_TEXT": "'report.md' --delegate" },
  ]);
  expect(report.claims).toMatchObject([{ verdict: 'supported' }]);
});

test.each([
  ['plain text', WRONG],
  ['text with code in it', `${WRONG}\n\n\`\`\`sh\necho '{"a": "$(b)"}' > c # --output\n\`\`\``],
])('the skill checks %s against the web', async (_, text) => {
  const { reply, report } = await verifyThis(
    ['check', { ...ON_LOOPBACK, '\nTEXT': `\n${text}` }],
    await checkingRoles(),
  );
  expect(reply).toContain(FACT);
  expect(report.claims).toMatchObject([{ verdict: 'contradicted' }]);
});

test('the skill guards a draft', async () => {
  const placeholders = {
    '--delegate': "--draft --request 'When was it built?' --delegate --allow-private",
    '\nTEXT': `\n${WRONG}`,
  };
  const { reply, report } = await verifyThis(['check', placeholders], await checkingRoles());
  expect(report.answer).toBe(FACT);
  expect(reply).toContain(FACT);
});

test('the skill proves a claim', async () => {
  const quotes = {
    before: 'In 2010 the census counted 48,000 residents',
    after: 'In 2020 it counted 60,000 residents',
  };
  const { url } = await serve({ '/census': page(...Object.values(quotes)) });
  const prover = () => ({
    reading: 'The 2020 count of residents is more than 20% above the 2010 count.',
    facts: [
      { id: 'before', about: 'residents in 2010', source: `${url}/census`, quote: quotes.before, pick: '48,000' },
      { id: 'after', about: 'residents in 2020', source: `${url}/census`, quote: quotes.after, pick: '60,000' },
    ],
    computations: [{ id: 'growth', compute: 'percent_change(before, after)' }],
    counterEvidence: [{ searched: 'A change of boundary.', found: 'None.' }],
    holds: 'growth > 20%',
  });
  const claim = 'Alderwick grew by more than 20% from 2010 to 2020.';
  const { reply, report } = await verifyThis(['prove', { ...ON_LOOPBACK, CLAIM: claim }], { prover });
  expect(reply).toMatch(/^Proved/);
  expect(report.claims[0]).toMatchObject({ text: claim, verdict: 'supported' });
});
