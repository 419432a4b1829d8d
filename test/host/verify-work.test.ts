import { expect, test } from 'vitest';
import { createProject, packageRoot } from '../support/project.ts';
import { listing, run, session } from '../work/sessions.ts';
import { startHost } from './host.ts';
import { engineTool, followPrompts, packetOf, tokenOf } from './orchestrator.ts';

test('/verify-work has a reader and a checker judge a claim that code has no rule for, with no approval', async () => {
  const project = createProject({ 's.jsonl': session([run('gh run view 1', 'conclusion: failure'), 'CI is green.']) });
  const searches = [];
  const script = followPrompts({
    start: ['work', { '--delegate': 's.jsonl --delegate' }],
    roles: {
      'work-reader': listing([{ quote: 'CI is green', kind: 'result' }]),
      'work-checker': ({ claims: [{ id }] }) => ({
        results: [
          { claim: id, verdict: 'contradicted', evidence: [{ quote: 'conclusion: failure' }], reason: 'CI failed.' },
        ],
      }),
    },
    interfere(request) {
      if (packetOf(request)?.role !== 'work-checker') return undefined;
      const search = request.calls.find(({ name }) => name === engineTool('search_source'));
      if (!search)
        return { name: engineTool('search_source'), input: { token: tokenOf(request), query: 'conclusion' } };
      searches.push(search.result);
      return undefined;
    },
  });
  const host = await startHost(script);
  const { replies, denials } = await host.converse('/corroborate:verify-work s.jsonl', project.root, [
    '--plugin-dir',
    packageRoot,
  ]);
  expect(denials).toEqual([]);
  expect(searches[0]).toContain('conclusion: failure');
  expect(replies.at(-1)).toContain('CI failed.');
  const report = await project.json(['report']);
  expect(report.claims).toMatchObject([{ verdict: 'contradicted', decidedBy: 'model' }]);
  expect(report.notes.join()).not.toContain('not blind');
}, 120_000);
