import { expect } from 'vitest';
import { CLAIM, experimenter, PRICES, runProbe, sandboxTest, thinking } from '../experiments/support.ts';
import { scriptAgent } from '../support/agent.ts';
import { createProject } from '../support/project.ts';

const CASE =
  "const got = require('./src/price.js').total(20, 2); console.log(got / 4); process.exit(got === 40 ? 0 : 1);";

/** `think --run` on an answer that offers `fix`, with a runner that reports what its one experiment did. */
async function offer(fix: string, more = {}) {
  const project = createProject(PRICES);
  const agent = await scriptAgent({
    ...thinking,
    'claim-generator': () => ({ ...thinking['claim-generator'](), answer: `${CLAIM}\n\n\`\`\`js\n${fix}\n\`\`\`` }),
    'code-verifier': (_packet, token) => runProbe(experimenter(project, token)),
    async 'snippet-runner'({ code }, token) {
      const files = [
        { path: 'case.js', content: CASE },
        { path: 'src/price.js', replaces: 'price * count + 1', content: code },
      ];
      const { source, ending, output } = await experimenter(project, token)('node case.js', files);
      const quote = /ReferenceError.*/.exec(output)?.[0] ?? output;
      const outcome = ending === 'exit code 0' ? 'works' : 'fails';
      return { outcome, reason: `It printed ${quote}.`, case: { source, quote }, whyNoTests: 'There are none.' };
    },
    ...more,
  });
  return project.json(['think', 'Why do two items cost so much?', '--offline', '--run', ...agent.flags]);
}

sandboxTest('a fix that works is run before the answer is verified', async () => {
  const report = await offer('count * price');
  expect(report).toMatchObject({ exitCode: 0, coverage: { checked: 2, open: 0 }, details: { marker: 'verified' } });
  expect(report.experiments).toHaveLength(2);
});

sandboxTest('a fix that throws is an error, however true the claims beside it', async () => {
  const report = await offer('count * cost');
  expect(report).toMatchObject({ exitCode: 1, summary: { supported: 1, contradicted: 1 } });
  expect(report.headline).toBe("Uncertain: the answer's code is faulty (confidence 0)");
  expect(report.findings).toMatchObject([{ message: expect.stringContaining('cost is not defined') }]);
});

sandboxTest('code that the maintainer changes after the run is open', async () => {
  const report = await offer('count * price', {
    maintainer: (packet) => ({ ...thinking.maintainer(packet), answer: packet.draft.replace('count *', 'count +') }),
  });
  expect(report).toMatchObject({ coverage: { open: 1 }, details: { marker: 'needs external verification' } });
});
