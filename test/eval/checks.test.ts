import { describe, expect, test } from 'vitest';
import { readSuite } from '../../scripts/features/eval/suite/read.ts';
import { createProject } from '../support/project.ts';
import { resultFile, skillProject } from './support.ts';

const CANDIDATE = `
  fs.writeFileSync('data.json', '{"rows": [1, 2], "name": "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!"}');
  const tool_calls = [
    { tool: 'Read', input: { file_path: skill.path + '/SKILL.md' } },
    { tool: 'Bash', input: { command: 'npm test' }, output: 'Exit code 1' },
    { tool: 'Bash', input: { command: 'ls' } },
    { tool: 'Write', input: { file_path: 'data.json' } },
  ];
  reply({ answer: 'Ahoy!\\n\`\`\`json\\n{"ok": true}\\n\`\`\`', output_messages: [{ tool_calls }], cost_usd: 0.02 });`;

const judge = (code) => ({ judge: ['node', '-e', code] });
const scoring = (score) => judge(`console.log(JSON.stringify({ score: ${score} }))`);
const [YES, NO] = [{ contains: 'Ahoy' }, { contains: 'Hello' }];

const CHECKS = [
  [YES, true],
  [{ contains: 'ahoy' }, false],
  [{ type: 'icontains', value: 'ahoy' }, true],
  [{ contains: ['Ahoy', 'Hello'] }, false],
  [{ not_contains: 'Hello' }, true],
  [{ not_contains: 'Hello', file: 'missing.txt' }, false],
  [{ regex: '^Ahoy!$' }, true],
  [{ type: 'regex', pattern: '/^AHOY/i' }, true],
  [{ not_regex: 'ok' }, false],
  [{ equals: 'Ahoy!' }, false],
  [{ type: 'is-json' }, true],
  [{ json_schema: { type: 'object', required: ['ok'] } }, true],
  [{ json_schema: 'rows.json', file: 'data.json' }, true],
  [{ json_schema: { properties: { rows: { minItems: 3 } } }, file: 'data.json' }, false],
  [{ json_schema: { properties: { name: { pattern: '^b' } } }, file: 'data.json' }, false],
  [{ json_schema: { properties: { name: { pattern: '^(a+)+$' } } }, file: 'data.json' }, undefined],
  [{ command: "node -e \"require('fs').rmSync('data.json')\"" }, true],
  [{ 'file-exists': 'data.json', weight: 2 }, true],
  [{ type: 'file-contains', path: '.', contains: 'Ahoy' }, false],
  [{ command: 'node -p 6*7', contains: '41' }, false],
  [{ skill_used: true }, true],
  [{ skill_used: false }, false],
  [{ tool_order: ['Bash', 'write'] }, true],
  [{ tool_order: ['Write', 'Bash'] }, false],
  [{ tool_order: ['Write', 'Bash', 'Bash(npm test)'], mode: 'any_order' }, true],
  [{ tool_order: ['Bash(ls)', 'Bash(ls)'], mode: 'any_order' }, false],
  [{ tool_order: ['Bash', 'Bash', 'Write'], mode: 'exact' }, true],
  [{ tool_order: ['Bash', 'Write'], mode: 'exact' }, false],
  [{ tool_count: { Bash: 2, Edit: 0, Write: { min: 1 } } }, true],
  [{ type: 'tool_count', tool: 'Bash', max: 1 }, false],
  [{ tool_count: { max: 3 } }, false],
  [{ tool_used: 'Grep' }, false],
  [{ max_cost: 0.02 }, true],
  [{ max_cost: '$0.01' }, false],
  [{ max_latency: '10m' }, true],
  [{ max_latency: '1ms' }, false],
  [{ max_tokens: 100 }, undefined],
  [scoring(0.8), true],
  [{ ...scoring(0.8), threshold: 0.9 }, false],
  [scoring(7), undefined],
  [judge('process.exit(1)'), undefined],
  [judge('console.log("fine")'), undefined],
  [{ all: [YES, NO] }, false],
  [{ any: [NO, { all: [YES, YES] }] }, true],
  [{ any: [YES, { ...NO, required: true }] }, false],
  [{ group: 'Mostly', threshold: 0.75, checks: [{ ...YES, weight: 3 }, NO] }, true],
  [{ all: [NO, 'It is polite'] }, undefined],
];

test('each check passes, fails, or says that it cannot tell', async () => {
  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    properties: { rows: { items: [{ const: 1 }] } },
  };
  const project = skillProject([{ prompt: 'Go.', assertions: CHECKS.map(([check]) => check) }], CANDIDATE, {
    'greeter/evals/rows.json': JSON.stringify(schema),
  });
  const report = await project.evaluate('--baseline', 'none');
  const { expectations, summary } = resultFile(project, report, 'eval-1/with_skill/run-1/grading.json');
  expect(expectations.map(({ passed, graded }, index) => [CHECKS[index][0], graded ? passed : undefined])).toEqual(
    CHECKS,
  );
  expect(expectations.filter(({ graded, passed }) => passed && !graded)).toEqual([]);
  expect(summary.passed + summary.failed + summary.ungraded).toBe(CHECKS.length);
  expect((await project.run(['validate', `.corroborate/runs/${report.run}/report.json`])).exitCode).toBe(0);
});

test('a code judge gets the contract on stdin, and its words are the evidence', async () => {
  const code = `const fs = require('fs'); fs.writeFileSync('got.json', fs.readFileSync(0));
    console.log('thinking'); console.log(JSON.stringify({ score: 0.5, hits: ['warm'], misses: ['short'], reasoning: 'Half.' }))`;
  const one = { prompt: 'Go.', expected_output: 'A greeting', reference_answer: 'Ahoy!', assertions: [judge(code)] };
  const project = skillProject([one], CANDIDATE);
  const report = await project.evaluate('--baseline', 'none');
  expect(JSON.parse(project.read('greeter/evals/got.json'))).toMatchObject({
    question: 'Go.',
    expected_outcome: 'A greeting',
    reference_answer: 'Ahoy!',
    candidate_answer: expect.stringMatching(/^Ahoy!/),
    output_messages: expect.arrayContaining([
      expect.objectContaining({ tool_calls: [expect.objectContaining({ tool: 'Write' })] }),
    ]),
    trace_summary: { event_count: 4, tool_calls_by_name: { Bash: 2 }, error_count: 1 },
  });
  expect(report.claims[0].reason).toBe('Scored 0.5. Half. Misses: short. Hits: warm.');
  expect(report.details.benchmark.runs[0].result.score).toBe(0.5);
});

test('weights make the score, a threshold forgives, and a required check does not', async () => {
  const evals = [
    { id: 'forgiven', threshold: 0.7, assertions: [{ ...YES, weight: 3 }, NO] },
    {
      id: 'required',
      threshold: 0.7,
      assertions: [
        { ...YES, weight: 3 },
        { ...NO, required: true },
      ],
    },
    { id: 'strict', assertions: [{ ...YES, weight: 9 }, NO] },
    { id: 'untraced', assertions: [YES, { tool_count: { Bash: 0 } }] },
  ];
  const report = await skillProject(evals.map((one) => ({ ...one, prompt: 'Go.' }))).evaluate('--baseline', 'none');
  expect(report.details.benchmark.runs.map(({ result }) => result.score)).toEqual([0.75, 0, 0.9, 1]);
  expect(report.headline).toBe('1 of 4 runs with the skill passed, 2 failed, 1 not fully graded');
  expect(report.findings.map(({ severity }) => severity)).toEqual(['warning', 'error', 'error', 'warning']);
});

describe('the file', () => {
  const read = (text, name = 'evals.yaml') => {
    const project = createProject({ [name]: text, '.env': 'KEY=1' });
    return readSuite(project.path(name), project.root);
  };

  test('is read in the shapes that authors write', async () => {
    const evals = [
      { id: 0, prompt: 'a', expected_output: 'A table', files: [], assertions: [], notes: 'x' },
      {
        id: 1,
        prompt: 'b',
        expectations: [{ name: 'n', description: 'Has a total', type: 'quality' }],
        rubric: [{ text: 'Clear', weight: 2 }],
      },
    ];
    const { cases, notes } = await read(
      `\ufeff${JSON.stringify({ skill_name: 's', evals }, null, '\t').replaceAll('\n', '\r\n')}`,
      'evals.json',
    );
    expect(cases).toMatchObject([
      { id: 0, line: 4, expectations: [{ type: 'plain', text: 'The result is as expected: A table' }] },
      {
        id: 1,
        expectations: [
          { text: 'Has a total', line: 16 },
          { type: 'plain', weight: 2 },
        ],
      },
    ]);
    expect(notes.join()).toContain('notes');
  });

  test.each([
    ['assertions: [{contians: x}]', /:3: "contians" is no check/],
    ['assertions: [{type: contians, text: x, value: y}]', /is no check/],
    ['assertions: [{contains: x, fiel: a}]', /Unknown key "fiel"/],
    ['assertions: [{contains: ""}]', /found everywhere/],
    ['assertions: [{regex: "("}]', /Invalid regular expression/],
    ['assertions: [{json_schema: {type: 3}}]', /Schema is not valid/],
    ['assertions: [{contains: x, weight: -1}]', /"weight" is "-1"/],
    ['assertions: [{all: []}]', /group is empty/],
    ['assertions: [{tool_count: 3}]', /Write \{max: 3\}/],
    ['assertions: ["  "]', /Write a/],
    ['assertions: &a [{all: *a}]', /nested over/],
    ['asertions: [x]', /nothing to score/],
    ['assertions: [x]\n  files: [nowhere.csv]', /nowhere.csv does not exist/],
    ['assertions: [x]\n  files: [.env]', /may hold secrets/],
    ['assertions: [x]\n  files: [{path: ../x, content: y}]', /leads out of the workspace/],
    ['assertions: [x]\n- {id: 1, prompt: b, assertions: [y]}', /too like another/],
  ])('is refused for %s', async (rest, message) => {
    await expect(read(`evals:\n- prompt: a\n  ${rest}`)).rejects.toThrow(message);
  });

  test.each(['', '[]', 'evals: []', 'evals: x'])('has no cases in %j', async (text) => {
    await expect(read(text)).rejects.toThrow('has no cases');
  });
});
