import { scriptAgent } from './agent.ts';

/**
 * Runs `think` on one claim, with a verifier that gives `verify`'s answer and a maintainer that calls all evidence support.
 * `verify` gets a function that runs one of the task's tools and gives all that it printed.
 */
export async function verifying(project, claim, verify, { question = 'What does the code do?', env = {} } = {}) {
  const answer = (packet, token) =>
    verify(async (name, ...args) => {
      const { stdout, stderr } = await project.run([name, token, ...args], { env });
      return stdout + stderr;
    }, packet);
  const agent = await scriptAgent({
    'graph-generator': () => ({ atoms: [{ id: 'FINAL', question, dependsOn: [] }] }),
    'claim-generator': () => ({ answer: claim.text, claims: [{ scope: 'code', ...claim }] }),
    verifier: answer,
    'code-verifier': answer,
    maintainer: ({ draft, claims, rejected }) => ({
      answer: draft,
      results: claims.map(({ id, verification }) => ({
        claim: id,
        verdict: verification.evidence.length === 0 ? 'unverifiable' : rejected ? 'partial' : 'supported',
        reason: 'So it says.',
      })),
    }),
    judge: () => ({ issues: [] }),
  });
  const run = () => project.json(['think', question, '--offline', ...agent.flags], { env });
  const report = await run();
  return { report, verdict: report.claims[0].verdict, agent, run };
}

/** What each of a verifier's tool calls prints. */
export async function toolOutputs(project, calls: string[][], env = {}): Promise<string[]> {
  const { tasks } = await project.json(['prove', 'This repository has code.', '--delegate', '--offline'], { env });
  const outputs = [];
  for (const [name, ...args] of calls) {
    const { stdout, stderr } = await project.run([name, tasks[0].token, ...args], { env });
    outputs.push(stdout + stderr);
  }
  return outputs;
}
