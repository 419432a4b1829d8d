import { test } from 'vitest';
import { scriptAgent } from '../support/agent.ts';

/** Windows has no sandbox. Anywhere else a missing one fails the tests. */
export const sandboxTest = test.skipIf(process.platform === 'win32');

export const PRICES = {
  'package.json': '{ "name": "shop" }',
  'src/price.js': 'exports.total = (price, count) => price * count + 1;\n',
};
export const PROBE = { 'probe.js': "console.log('total:', require('./src/price.js').total(20, 2));\n" };

/** The tool, called as a task's agent would. `files` is a record of contents, or a list in the tool's own form. */
export function experimenter(project, token: string, options = {}) {
  return async (command: string, files: object = {}, flags: string[] = []) => {
    const list = Array.isArray(files) ? files : Object.entries(files).map(([path, content]) => ({ path, content }));
    const given = list.length > 0 ? ['--files', ...list.map((file) => JSON.stringify(file))] : [];
    const { stdout, stderr } = await project.run(['run-experiment', token, command, ...flags, ...given], options);
    const [, source, ending] = /^Source: (run:\w+), ([^.]+)\./.exec(stdout) ?? [];
    return { source, ending, output: stdout.split('\n').slice(2).join('\n').trim(), error: stderr };
  };
}

export const CLAIM = 'Two items at 20 cost 41 in total.';

/** The roles of `think` but the code-verifier, for a question with one claim about the code. */
export const thinking = {
  'graph-generator': ({ question }) => ({ atoms: [{ id: 'FINAL', question, dependsOn: [] }] }),
  'claim-generator': () => ({
    answer: CLAIM,
    claims: [{ text: CLAIM, question: 'What does total(20, 2) return?', expected: '41', scope: 'code' }],
  }),
  maintainer: ({ draft, claims }) => ({
    answer: draft,
    results: claims.map(({ id, verification }) => ({
      claim: id,
      verdict: verification.evidence.length > 0 ? 'supported' : 'unverifiable',
      reason: 'The run printed it.',
    })),
  }),
};

export const NOTHING = { answer: 'I found nothing.', evidence: [] };

/**
 * Gives a function that runs `think`, in which its `verify` plays the code-verifier. What that throws fails the test.
 * All its runs have one agent, and so share cached answers.
 */
export async function thinker(project) {
  let play: (packet, token: string) => Promise<object>;
  const agent = await scriptAgent({ ...thinking, 'code-verifier': (packet, token) => play(packet, token) });
  return async (verify, { flags = ['--run'], env = {} } = {}) => {
    const errors: unknown[] = [];
    const asked = agent.seen('code-verifier').length;
    play = async (packet, token) => {
      try {
        return (await verify(experimenter(project, token, { env }), packet)) ?? NOTHING;
      } catch (error) {
        errors.push(error);
        return NOTHING;
      }
    };
    const args = ['think', 'What do two items cost?', '--offline', ...flags, ...agent.flags];
    const report = await project.json(args, { env });
    if (errors.length > 0) throw errors[0];
    if (agent.seen('code-verifier').length === asked) throw new Error('No code-verifier was asked.');
    return { report, agent };
  };
}

export const think = async (project, verify, options?) => (await thinker(project))(verify, options);

export async function runProbe(run) {
  const { source, output } = await run('node probe.js', PROBE);
  return { answer: '41', evidence: [{ source, quote: output }] };
}
