import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import Ajv from 'ajv-draft-04';
import { expect, test } from 'vitest';
import { renderReport } from '../../scripts/report/formats.ts';
import { exampleProject, READINGS, readerOf } from './example.ts';
import { fullReport } from './samples.ts';

const schemaPath = createRequire(import.meta.url).resolve('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
const formats = { uri: (text) => URL.canParse(text), 'uri-reference': /^[\w%/.~!'()*-]*$/, 'date-time': true };
const validate = new Ajv({ strict: false, unicodeRegExp: false, formats }).compile(
  JSON.parse(readFileSync(schemaPath, 'utf8')),
);
const problemsOf = (log) => (validate(log) ? [] : validate.errors);

function render(format, words?) {
  const { report, context } = fullReport(words);
  return renderReport(report, format, context);
}

test('SARIF meets its schema, and an alert keeps its fingerprint when lines move', async () => {
  const project = exampleProject();
  const check = async () => JSON.parse((await project.run(['refs', 'report.md', '--format', 'sarif'])).stdout);
  const log = await check();
  expect(problemsOf(log)).toEqual([]);
  expect(problemsOf({ ...log, version: '2.0' })).not.toEqual([]);
  const [{ results, tool }] = log.runs;
  expect(
    results.map(({ ruleIndex, level, locations }) => [
      tool.driver.rules[ruleIndex].id,
      level,
      locations[0].physicalLocation.region.startLine,
    ]),
  ).toEqual([
    ['figure-not-in-source', 'warning', 8],
    ['quote-mismatch', 'error', 9],
    ['undefined-citation', 'error', 16],
  ]);
  project.write({ 'report.md': `\n\n${project.read('report.md')}` });
  const fingerprints = (list) => list.map(({ partialFingerprints }) => partialFingerprints);
  expect(fingerprints((await check()).runs[0].results)).toEqual(fingerprints(results));
});

test('SARIF holds odd names, odd messages and findings that are in no file', async () => {
  expect(problemsOf(JSON.parse(await render('sarif', (text) => `\ud800\u001b "${text}"`)))).toEqual([]);
  const [, odd, atom] = JSON.parse(await render('sarif')).runs[0].results;
  expect(odd.locations[0].physicalLocation.artifactLocation.uri).toBe('docs/my%20file%2C%20%231.md');
  expect(odd.message.text).toBe('Gone: 100% {{0}} \\[a\\](1)');
  expect(atom.locations).toEqual([{ logicalLocations: [{ name: 'A1' }] }]);
});

test('each GitHub annotation is one line, whatever its text', async () => {
  expect((await render('github')).split('\n').slice(1, 3)).toEqual([
    '::warning file=docs/my file%2C #1.md,line=3,title=dead-link::Gone: 100%25 {0} [a](1)',
    '::notice title=reasoning-gap::A gap.',
  ]);
  const lines = (await render('github', (text) => `${text}\r\n::stop-commands::x\r::add-mask::y`)).split(/[\r\n]/);
  expect(lines.map((line) => line.split(' ')[0])).toEqual(['::error', '::warning', '::notice', '::notice']);
});

test('the pre-publish export tells "not found" from "not checked"', async () => {
  const exported = JSON.parse(await render('prepublish'));
  expect(Object.keys(exported)).toEqual(['timestamp_utc', 'skill_version', 'summary', 'run_failure_code', 'items']);
  expect(Object.keys(exported.items[0])).toEqual([
    'claim',
    'status',
    'confidence',
    'evidence_urls',
    'failure_code',
    'notes',
  ]);
  expect(exported.items.map(({ status, failure_code }) => `${status} ${failure_code}`)).toEqual([
    ...[
      'verified null',
      'weak partial',
      'conflicting contradicted',
      'not_found not_in_sources',
      'conflicting outdated',
    ],
    ...['conflicting sources_disagree', 'not_found evidence_unavailable', 'not_found not_checked'],
  ]);
  const project = exampleProject();
  project.write({ 'a.md': 'No claim.' });
  const { stdout } = await project.run(['refs', 'a.md', '--format', 'prepublish']);
  expect(JSON.parse(stdout)).toMatchObject({ run_failure_code: 'nothing_checked', items: [] });
});

test('verdicts expire, and only what changed or expired is judged again', async () => {
  const [project, agent] = [exampleProject(), await readerOf(READINGS)];
  async function check(options?) {
    agent.packets.length = 0;
    const { claims } = await project.json(['refs', 'report.md', ...agent.flags], options);
    return { claims, judged: agent.seen('fact-checker').flatMap((packet) => packet.claims.map(({ text }) => text)) };
  }
  const { claims } = await check();
  const days = ({ checkedAt, expiresAt }) => (Date.parse(expiresAt) - Date.parse(checkedAt)) / 86_400_000;
  expect([days(claims[0]), days(claims[3])]).toEqual([182, 30]);

  expect((await check()).claims).toEqual(claims);
  expect(agent.packets).toEqual([]);

  project.write({ 'report.md': project.read('report.md').replace('The line carried', 'Its trams carried') });
  expect((await check()).judged).toEqual([
    'Its trams carried 4.2 million passengers in its first year.',
    'On-time running reached 97% in the final quarter.',
  ]);

  const later = encodeURIComponent('const now = Date.now; Date.now = () => now() + 31 * 86400000;');
  const { judged } = await check({ env: { NODE_OPTIONS: `--import=data:text/javascript,${later}` } });
  expect(judged).toContain(claims[3].text);
  expect(judged).not.toContain(claims[1].text);
});
