import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { breaksOf, fieldsOf, missingFrom } from './fields.ts';
import { answerTask, protocolOf } from './protocol.ts';
import { agentFlags, agentOf, conclusionsOf, RELEASES, recorded, restore, STORED_RUNS } from './releases.ts';

const MAX_ROUNDS = 20;

/** Answers tasks until the run is done, and gives each task that was answered. */
async function finish(project, { release, run, protocol }) {
  const answered = [];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { done, tasks } = await project.json(['next', run]);
    if (done) return answered;
    for (const task of tasks) {
      const problems = await answerTask(project.json, agentOf(release), task.token);
      if (protocol.roles.includes(task.role)) expect(problems, task.role).toEqual([]);
      answered.push(task);
    }
  }
  throw new Error(`The run has not ended after ${MAX_ROUNDS} rounds.`);
}

function expectSameReport(report, released) {
  expect(conclusionsOf(report)).toEqual(conclusionsOf(released));
  // Whether there are notes depends on who answered.
  expect(missingFrom(fieldsOf(report), fieldsOf({ ...released, notes: [] }))).toEqual([]);
}

const finishedByModel = STORED_RUNS.filter(({ stages }) => stages.halfway);

test('every workflow and every role of a release has a stored run', () => {
  const workflows = STORED_RUNS.map(({ report }) => report.workflow);
  expect(missingFrom(workflows, ['refs', 'check', 'think', 'prove', 'docs', 'work', 'spec', 'eval'])).toEqual([]);
  const roles = STORED_RUNS.flatMap(({ protocol }) => protocol.roles);
  const agents = RELEASES.flatMap((release) => recorded(release, 'surface.json').names.agents);
  expect(missingFrom(roles, agents)).toEqual([]);
});

describe.each(STORED_RUNS.map((stored) => [stored.title, stored]))('the finished %s', (_title, stored) => {
  test("opens whole, as the project's own", async () => {
    const project = restore(stored, 'finished');
    const { report } = stored;
    expect(await project.json(['report', 'latest'])).toMatchObject(report);

    const page = await project.run(['report', stored.run, '--format', 'html', '--fail-on', 'never']);
    expect([page.exitCode, page.stderr]).toEqual([0, '']);
    project.write({ 'report.json': JSON.stringify(report) });
    expect(await project.run(['validate', 'report.json'])).toMatchObject({ exitCode: 0 });
  });

  // A task's key is a digest of its input, so a changed input shows here as a task that is asked again.
  test('gives the same verdicts again from its state and its answers', async () => {
    const project = restore(stored, 'finished');
    for (const path of [`${project.folder}/report.json`, 'proof']) {
      rmSync(project.path(path), { recursive: true, force: true });
    }
    const answered = await finish(project, stored);
    expect(answered.filter(({ role }) => stored.protocol.roles.includes(role))).toEqual([]);
    expectSameReport(await project.json(['report', stored.run]), stored.report);
  });
});

describe.each(finishedByModel.map((stored) => [stored.title, stored]))('the unfinished %s', (_title, stored) => {
  const { halfway } = stored.stages;

  test('keeps its answers and open tokens, and is finished through task, submit and next', async () => {
    const project = restore(stored, 'halfway');
    expect((await project.json(['runs'])).runs).toMatchObject([{ id: stored.run, done: false, copied: false }]);
    // Without the saved list of open tasks, `next` must work them out from the state.
    rmSync(project.path(`${project.folder}/agenda.json`));
    const { tasks } = await project.json(['next', stored.run]);
    expect(tasks.filter(({ role }) => stored.protocol.roles.includes(role))).toEqual(halfway.open);
    expect((await project.json(['task', halfway.open[0].token])).rejected).toHaveLength(1);

    await finish(project, stored);
    const tries = Object.entries(halfway.files).filter(([file]) => file.includes('.try-'));
    expect(tries).not.toEqual([]);
    for (const [file, text] of tries) expect(project.read(file)).toBe(text);
    expectSameReport(await project.json(['report', stored.run]), stored.report);
  });

  test('is finished by an agent command, whose packets and answers have the released fields', async () => {
    const project = restore(stored, 'started');
    const log = join(project.base, 'packets.jsonl');
    expectSameReport(
      await project.json(['next', stored.run, ...agentFlags(stored.release, 'fail', log)]),
      stored.report,
    );

    const lines = project.read('../packets.jsonl').trim().split('\n');
    const { packets, answers } = protocolOf(lines.map((line) => JSON.parse(line)));
    expect(missingFrom(packets, stored.protocol.packets)).toEqual([]);
    expect(breaksOf(stored.protocol.answers, answers)).toEqual([]);
  });
});

test.each(STORED_RUNS.filter(({ replay }) => replay).map((stored) => [stored.title, stored]))(
  'the proof from %s replays without its run',
  async (_title, stored) => {
    const project = restore(stored, 'finished');
    rmSync(project.path('.corroborate'), { recursive: true });
    rmSync(project.path('census.md'), { force: true });
    const report = await project.json(['replay', 'proof', '--offline']);
    expect(report).toMatchObject({ exitCode: 0, headline: stored.replay.headline });
    expect(report.details.values).toEqual(stored.replay.details.values);
    expectSameReport(report, stored.replay);
  },
);
