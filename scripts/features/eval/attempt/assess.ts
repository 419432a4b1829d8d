import { join } from 'node:path';
import { type RunSource, recordOf as sourceRecordOf } from '../../../run/sources.ts';
import type { RunContext } from '../../../run/workflow.ts';
import { oneLine } from '../../../schema/text.ts';
import { saved } from '../../../sources/outcome.ts';
import { writeAtomic } from '../../../system/atomic.ts';
import { projectPath } from '../../../system/paths.ts';
import { runChecks } from '../checks/index.ts';
import type { FinishedSession, Mark } from '../checks/mark.ts';
import { type FileTree, writeTree } from '../files.ts';
import { countCalls, isCall } from '../messages.ts';
import { recordOf } from '../record.ts';
import { expectationsOf, type Finished, folderOf, type Slot } from '../state.ts';

/** The rest of a longer record is there for the grader's tools. */
const PACKET_CHARACTERS = 60_000;

/** A mark's line in the source that lists what code found. */
export const checkLine = (id: string, { status, reason }: Mark): string => `${id} ${status}: ${oneLine(reason)}`;

/** Saves what a session left, and checks all of it that code can. */
export async function assess(
  session: FinishedSession,
  outputs: FileTree,
  slot: Slot,
  context: RunContext,
): Promise<Finished> {
  const { performance } = session;
  const folder = folderOf(session.case, slot);
  const save = (name: string, text: string): RunSource => {
    writeAtomic(join(context.folder, folder, name), text);
    return context.sources.save(
      saved({ path: projectPath(context.root, join(context.folder, folder, name)) }, { text }),
    );
  };
  writeTree(join(context.folder, folder, 'outputs'), outputs);
  writeAtomic(join(context.folder, folder, 'answer.md'), performance.answer);
  const { text, said, framing } = await recordOf(session, outputs);
  const record = save('record.txt', text);
  const marks = await runChecks(expectationsOf(session.case, slot), session, context.options);
  const checks = save(
    'checks.txt',
    Object.entries(marks)
      .map(([id, mark]) => `${checkLine(id, mark)}\n`)
      .join(''),
  );

  const { steps, seconds, tokens, costUsd, model } = performance;
  return {
    status: 'finished',
    marks,
    record: {
      source: record.id,
      hash: record.hash,
      characters: text.length,
      text: text.slice(0, PACKET_CHARACTERS),
      said,
      framing,
    },
    checks: checks.id,
    sources: [record, checks].map(sourceRecordOf),
    metrics: {
      ...{ seconds, tokens, costUsd },
      toolCalls: countCalls(steps),
      steps: steps.length,
      errors: steps.filter((step) => isCall(step) && step.failed).length,
      outputCharacters: [...outputs.values()].reduce((sum, bytes) => sum + bytes.length, 0),
    },
    model,
  };
}
