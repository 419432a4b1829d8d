// What `tools/record-release.ts` has a release do. A fixture keeps its own copy, so a change here affects only the next.

export interface Scenario {
  files: Record<string, string>;
  command: string[];
}

export const CENSUS = `# Marlow in figures

Marlow had 48,000 residents in 2010. Marlow had 60,000 residents in 2020.

The Marlow bridge opened in 1932. The Marlow library holds 12,400 books.

| District | Homes |
| --- | --- |
| Northgate | 9,100 |
| Riverside | 7,350 |
`;

const COPY = ['--copy', 'https://town.example/census=census.md'];
const STORE = 'export function save(password) {\n  return bcrypt(password);\n}\n';

const cited = {
  'census.md': CENSUS,
  'report.md': `# People

Marlow had 60,000 residents in 2020 ([census](census.md)). It is a fine place to live.

# Buildings

The Marlow bridge opened in 1923 ([census](census.md)).

The Marlow library holds 12,400 books ([town](https://town.example/census)).
`,
};

const uncited = {
  'census.md': CENSUS,
  'answer.md': 'The Marlow bridge opened in 1923. The Marlow library holds 12,400 books.\n',
};

/** Each key that the file can set, and a document on which each has an effect. */
export const SETTINGS: Scenario = {
  files: {
    'corroborate.yaml': `rules:
  figure-not-in-source: error
  quote-mismatch: off
exclude:
  - notes/drafts/**
ignoreUrls:
  - https://intranet.example/
tiers:
  town.example: 1
recencyDays: 60
`,
    'census.md': CENSUS,
    'notes/report.md': `The Marlow library holds 14,200 books ([town](https://town.example/census)).

The census says "The Marlow bridge closed in 1932" ([town](https://town.example/census)).

The budget is ready ([finance](https://intranet.example/budget)).
`,
    'notes/drafts/old.md': 'Marlow had 5 residents in 2010 ([town](https://town.example/census)).\n',
  },
  command: ['refs', 'notes', '--offline', ...COPY],
};

const transcript = [
  { type: 'user', content: 'Mend the cart.' },
  { type: 'assistant', content: [{ type: 'tool_use', id: 't1', name: 'Bash', input: { command: 'npm test' } }] },
  {
    type: 'user',
    content: [{ type: 'tool_result', tool_use_id: 't1', is_error: true, content: 'Tests  2 failed | 48 passed (50)' }],
  },
  { type: 'assistant', content: [{ type: 'text', text: 'I ran `npm test`. All tests pass.' }] },
].map(({ type, content }) => JSON.stringify({ type, message: { role: type, content } }));

export const SCENARIOS: Record<string, Scenario> = {
  refs: { files: cited, command: ['refs', 'report.md', ...COPY] },
  'refs-audit': { files: cited, command: ['refs', 'report.md', '--audit', ...COPY] },
  check: { files: uncited, command: ['check', 'answer.md', ...COPY] },
  'check-source': { files: uncited, command: ['check', 'answer.md', '--source', 'census.md'] },
  'check-draft': { files: uncited, command: ['check', 'answer.md', '--draft', ...COPY] },
  think: {
    files: { 'census.md': CENSUS },
    command: ['think', 'How old is the Marlow bridge?', '--rigor', 'high-stakes', ...COPY],
  },
  prove: {
    files: { 'census.md': CENSUS },
    command: ['prove', 'Marlow grew by more than 20% from 2010 to 2020.', '--out', 'proof', ...COPY],
  },
  'prove-arithmetic': { files: {}, command: ['prove', '2^10 > 1000', '--out', 'proof'] },
  docs: {
    files: { 'store.js': STORE, 'README.md': 'Passwords are hashed with bcrypt. See [the guide](guide.md).\n' },
    command: ['docs', 'README.md'],
  },
  work: {
    files: { 'session.jsonl': `${transcript.join('\n')}\n` },
    command: ['work', 'session.jsonl', '--show-claims'],
  },
  spec: {
    files: {
      'store.js': STORE,
      'spec.yaml': `name: Store
verify:
  - run: node --check store.js
  - agent: Passwords are hashed
  - agent: Logins are rate-limited
`,
    },
    command: ['spec', 'spec.yaml'],
  },
  eval: {
    files: {
      'greeter/SKILL.md':
        '---\nname: greeter\ndescription: Use when asked for a greeting.\n---\nGreet like a sailor.\n',
      'greeter/evals/evals.yaml': 'evals:\n  - prompt: Say hello.\n    assertions:\n      - It greets like a sailor\n',
      'candidate.mjs': `import { readFileSync } from 'node:fs';
console.log(JSON.parse(readFileSync(0, 'utf8')).skill ? 'Ahoy there.' : 'Hello.');
`,
    },
    command: ['eval', 'greeter/evals/evals.yaml', '--candidate-command', 'node candidate.mjs'],
  },
};
