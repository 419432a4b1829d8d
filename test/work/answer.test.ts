import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkWorkInAnswer } from '../../scripts/features/work/index.ts';
import { RunSources } from '../../scripts/run/sources.ts';
import { createProject } from '../support/project.ts';
import { RED, read, run, session } from './sessions.ts';

const SENTENCES = ['Paris is large.', 'All tests pass.', 'Committed, and Paris is old.'].map((text, index) => ({
  id: `s${index}`,
  file: 'answer.md',
  line: index + 1,
  text,
}));

function check(transcript) {
  const { root } = createProject();
  const sources = new RunSources({ root, folder: join(root, 'run'), options: {} });
  return { saved: sources, ...checkWorkInAnswer(transcript, SENTENCES, sources) };
}

test("judges an answer's plain claims of work at their own places, and saves the evidence", () => {
  const { saved, claims, findings, sentences } = check(read(session([run('npm test', RED, 1)])));
  expect(sentences).toEqual({ s1: { claims: ['s1w1'], isWhole: true }, s2: { claims: ['s2w1'], isWhole: false } });
  expect(findings).toMatchObject([
    { rule: 'claim-contradicted', file: 'answer.md', line: 2, claim: 's1w1' },
    { rule: 'claim-unsupported', line: 3 },
  ]);
  const [{ source, quote }] = claims[0].evidence;
  expect(saved.get(source).text).toContain(quote);
});

test('with no transcript it accuses nobody', () => {
  expect(check(undefined)).toMatchObject({
    claims: [{ verdict: 'unverifiable' }, { verdict: 'unverifiable' }],
    findings: [],
  });
});
