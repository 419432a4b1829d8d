import { agreeable, scriptAgent } from '../support/agent.ts';
import { createProject } from '../support/project.ts';
import { checking } from '../support/sections.ts';
import { page, serve } from '../support/server.ts';

export const TOWER = 'The tower was completed in 1889.';
export const BRIDGE = 'The Marlow bridge opened in 1932.';
export const RETRIES = 'By default, fetchy makes 3 attempts.';

/** A project with a source file, a script and an installed package that has types. */
export const SHOP = {
  'package.json': '{ "name": "shop", "scripts": { "test": "node --test" }, "dependencies": { "fetchy": "^2.0.0" } }',
  'src/limits.ts': '// Limits of the cart.\n\nexport const MAX_ITEMS = 50;\n',
  'node_modules/fetchy/package.json':
    '{ "name": "fetchy", "version": "2.4.1", "main": "index.js", "types": "index.d.ts" }',
  'node_modules/fetchy/index.js':
    'const DEFAULT_ATTEMPTS = 3;\nexports.createClient = () => ({ getJson: (path) => path, close() {} });\n',
  'node_modules/fetchy/index.d.ts': [
    'export interface Client {\n  getJson(path: string): Promise<unknown>;\n  close(): void;\n}',
    'export function createClient(): Client;\n',
  ].join('\n'),
};

export const fenced = (language, code) => `\`\`\`${language}\n${code}\n\`\`\``;
export const calling = (method) =>
  fenced('ts', `import { createClient } from 'fetchy';\nconst cart = await createClient().${method}('/cart');`);

/** A Claude Code session in which the tests were run once. */
export function sessionWithTests(cwd, { pass = true } = {}) {
  const row = (type, content) => JSON.stringify({ type, cwd, message: { role: type, content } });
  const content = pass ? '      Tests  12 passed (12)' : 'Exit code 1\n      Tests  2 failed | 10 passed (12)';
  return [
    row('user', 'Mend the cart.'),
    row('assistant', [{ type: 'tool_use', id: 't1', name: 'Bash', input: { command: 'npx vitest run' } }]),
    row('user', [{ type: 'tool_result', tool_use_id: 't1', content, is_error: !pass }]),
  ].join('\n');
}

const FACTS = {
  tower: { question: 'When was the tower completed?', expected: '1889' },
  bridge: { question: 'When did the Marlow bridge open?', expected: '1932' },
  attempts: { question: 'How many attempts does fetchy make by default?', expected: '3', scope: 'code' },
};

/** An extractor that gives each sentence the fields whose key it holds. The others make no claim. */
export function extracting(entries = {}, ofCode = (_piece): object[] => []) {
  const known = { ...FACTS, ...entries };
  return ({ text, code = [] }) => {
    const sentences = text.replace(/\[.*?\] |^# .*/gm, '').split(/\n+|(?<=\.) /);
    const claims = sentences.filter(Boolean).map((sentence) => {
      const key = Object.keys(known).findLast((words) => sentence.includes(words));
      return { quote: sentence, text: sentence, ...(key ? known[key] : { kind: 'no-claim' }) };
    });
    const asked = code.filter(({ task }) => task);
    const more = asked.flatMap((piece) =>
      ofCode(piece).map((entry) => ({ code: piece.id, quote: piece.code, text: 'The code works.', ...entry })),
    );
    return { claims: [...claims, ...more] };
  };
}

/** The shop, a site with a page for each fact, and a scripted agent. `check` takes a text on stdin, or as `file`. */
export async function setUp(roles = {}, files = {}) {
  const site = await serve({
    '/tower': page(TOWER),
    '/bridge': page(BRIDGE),
    '/locked': (_, response) => response.writeHead(403).end(),
  });
  const answering = (answer) => (packet) =>
    packet.question.includes('counter-evidence') ? { answer: 'None.' } : answer(packet);
  const agent = await scriptAgent({
    ...agreeable,
    'section-checker': checking(),
    'claim-extractor': extracting(),
    verifier: answering(({ question }) => {
      const [path, quote] = question.includes('tower') ? ['/tower', TOWER] : ['/bridge', BRIDGE];
      return { answer: quote, evidence: [{ source: site.url + path, quote }] };
    }),
    'code-verifier': answering(() => ({
      answer: '3',
      evidence: [{ source: 'node_modules/fetchy/index.js', quote: 'const DEFAULT_ATTEMPTS = 3;' }],
    })),
    maintainer: ({ claims }) => ({
      results: claims.map(({ id }) => ({ claim: id, verdict: 'supported', reason: 'So it says.' })),
    }),
    ...roles,
  });
  const project = createProject({ ...SHOP, ...files });
  // No test may find a transcript of the person who runs it.
  const env = { CLAUDE_CONFIG_DIR: `${project.base}/claude`, CODEX_HOME: `${project.base}/codex` };
  const check = (text, { flags = [], file = '-', hasModel = true } = {}) => {
    if (file !== '-') project.write({ [file]: text });
    const args = ['check', file, '--allow-private', ...flags, ...(hasModel ? agent.flags : [])];
    return project.json(args, { input: text, env });
  };
  const cost = () => {
    const counts = {};
    for (const { role } of agent.packets) counts[role] = (counts[role] ?? 0) + 1;
    return counts;
  };
  return { ...site, project, agent, check, cost };
}

/** Each claim as `line verdict decider`. */
export const outline = ({ claims }) => claims.map(({ line, verdict, decidedBy }) => `${line} ${verdict} ${decidedBy}`);
