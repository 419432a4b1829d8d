import { expect } from 'vitest';
import { scriptAgent } from '../support/agent.ts';
import { createProject } from '../support/project.ts';
import { CLAIM, experimenter, PRICES, PROBE, runProbe, sandboxTest, think } from './support.ts';

sandboxTest('a blind verifier runs a script, the maintainer sees it, and every format shows it', async () => {
  const project = createProject(PRICES);
  const { report, agent } = await think(project, async (run) => {
    await run('ls src');
    const { source } = await run('node probe.js # <b>```', PROBE);
    return { answer: '41', evidence: [{ source, quote: '41' }] };
  });
  const script = {
    files: [{ path: 'probe.js', content: PROBE['probe.js'] }],
    command: 'node probe.js # <b>```',
    exitCode: 0,
  };
  expect(report.claims).toMatchObject([{ verdict: 'supported', evidence: [{ quote: 'total: 41' }] }]);
  expect(report.experiments).toMatchObject([{ ...script, output: 'total: 41' }]);
  expect(agent.seen('code-verifier')[0].experiments).toContain('run_experiment');
  expect(JSON.stringify(agent.seen('code-verifier'))).not.toContain(CLAIM);
  expect(agent.seen('maintainer')[0].claims[0].verification.evidence).toMatchObject([
    { quote: 'total: 41', experiment: { ...script, computed: ['41'] } },
  ]);

  for (const format of ['text', 'markdown', 'html', 'sarif', 'github', 'prepublish']) {
    const { stdout } = await project.run(['report', '--format', format]);
    for (const part of [report.experiments[0].id, 'total(20, 2));', 'node probe.js', 'total: 41'])
      expect(stdout, format).toContain(part);
    if (format === 'html') expect(stdout).not.toContain('# <b>');
  }
  await project.run(['report', '--output', 'report.json']);
  expect(await project.json(['validate', 'report.json'])).toMatchObject({ valid: true });
  project.write({
    'report.json': JSON.stringify({ ...report, experiments: [{ ...report.experiments[0], output: '40' }] }),
  });
  expect((await project.json(['validate', 'report.json'])).problems).toEqual([
    expect.stringContaining('not the saved one'),
  ]);
});

sandboxTest("a quote of the script's own words, of an exit code or of no real run is refused", async () => {
  const { agent, report } = await think(createProject(PRICES), async (run, { rejected }) => {
    if (rejected) return undefined;
    const { source } = await run('node probe.js && echo it returns 40', PROBE);
    const evidence = ['it returns 40', 'total:', 'exit code 0', ''].map((quote) => ({ source, quote }));
    return { answer: '41', evidence: [...evidence, { source: 'run:00000000', quote: 'total: 41' }] };
  });
  expect(agent.seen('code-verifier')[1].rejected).toEqual(
    ['only repeats', 'only repeats', 'not its exit code', 'exit code alone', 'no experiment'].map((words) =>
      expect.stringContaining(words),
    ),
  );
  expect(report.claims[0].verdict).toBe('unverifiable');
  expect(report.experiments).toBeUndefined();
});

sandboxTest('rerun says whether the output is the same', async () => {
  const project = createProject(PRICES);
  const { report } = await think(project, async (run) => {
    const timed = await run('node probe.js; echo "took $RANDOM$RANDOM ms"', PROBE);
    const { evidence } = await runProbe(run);
    return { answer: '41', evidence: [...evidence, { source: timed.source, quote: 'total: 41' }] };
  });
  expect(await project.json(['rerun', report.run])).toMatchObject({
    exitCode: 0,
    experiments: [{ result: 'same' }, { result: 'same-but-timings' }],
  });

  project.write({ 'src/price.js': 'exports.total = (price, count) => price * count;\n' });
  const { id } = report.experiments[0];
  expect(await project.run(['rerun', report.run, `run:${id}`])).toMatchObject({
    exitCode: 1,
    stdout: `run:${id}  different  node probe.js\n    - total: 41\n    + total: 40`,
  });
  expect((await project.run(['rerun', report.run, 'nope'])).stderr).toContain(`It has ${id}`);
  expect(await project.run(['rerun'], { env: { PATH: project.base } })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('Nothing was run. The sandbox needs'),
  });
});

sandboxTest('check keeps the document out of the copy, on a rerun too', async () => {
  const project = createProject({ ...PRICES, 'answer.md': `${CLAIM}\n` });
  const agent = await scriptAgent({
    'claim-extractor': () => ({
      claims: [
        {
          quote: CLAIM,
          text: CLAIM,
          question: 'What does total(20, 2) in src/price.js return?',
          expected: '41',
          scope: 'code',
        },
      ],
    }),
    async 'code-verifier'(_packet, token) {
      const { source } = await experimenter(project, token)('ls; node probe.js', PROBE);
      return { answer: '41', evidence: [{ source, quote: 'total: 41' }] };
    },
    maintainer: ({ claims }) => ({ results: claims.map(({ id }) => ({ claim: id, verdict: 'supported' })) }),
  });
  const report = await project.json(['check', 'answer.md', '--run', '--offline', ...agent.flags]);
  expect(report.claims).toMatchObject([{ verdict: 'supported' }]);
  expect(report.experiments[0].output).toBe('package.json\nprobe.js\nsrc\ntotal: 41');
  expect(await project.json(['rerun'])).toMatchObject({ same: true });
});

sandboxTest('docs keeps the comment that it checks out of the copy, and the code beside it in', async () => {
  const project = createProject({ 'src/price.js': `${PRICES['src/price.js'].trim()} // ${CLAIM}\n` });
  const claim = {
    quote: CLAIM,
    text: CLAIM,
    question: 'What does total(20, 2) return?',
    expected: '41',
  };
  const agent = await scriptAgent({
    'docs-extractor': () => ({ claims: [claim] }),
    async 'code-verifier'(_packet, token) {
      const { source } = await experimenter(project, token)('cat src/price.js; node probe.js', PROBE);
      return { answer: '41', evidence: [{ source, quote: 'total: 41' }] };
    },
    maintainer: ({ claims }) => ({ results: claims.map(({ id }) => ({ claim: id, verdict: 'supported' })) }),
  });
  const report = await project.json(['docs', 'src/price.js', '--comments', '--run', '--offline', ...agent.flags]);
  expect(report.claims).toMatchObject([{ verdict: 'supported' }]);
  expect(report.experiments[0].output).toMatch(/count \+ 1; +\ntotal: 41$/);
});
