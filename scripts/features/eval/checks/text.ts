import { statSync } from 'node:fs';
import { readTextFile } from '../../../documents/data-file.ts';
import { confine } from '../../../system/paths.ts';
import { describeObservation, observeText, show } from '../../spec/index.ts';
import type { CodeTest } from '../suite/expectation.ts';
import { compileSchema } from '../suite/json-schema.ts';
import { decided, type FinishedSession, type Mark } from './mark.ts';

const MAX_FILE_BYTES = 100_000_000;

function readSubject(file: string | undefined, { workspace, performance }: FinishedSession): string | undefined {
  if (file === undefined) return performance.answer;
  const path = confine(workspace, file);
  return path && statSync(path, { throwIfNoEntry: false })?.isFile() ? readTextFile(path, MAX_FILE_BYTES) : undefined;
}

/** An answer may have its JSON in a code fence; a file may not. */
function parseJson(text: string, isAnswer: boolean): { data: unknown } | undefined {
  const fenced = isAnswer ? text.split(/^ *```.*$/m).filter((_, index) => index % 2 === 1) : [];
  for (const candidate of [text, ...fenced.reverse()]) {
    try {
      return { data: JSON.parse(candidate) };
    } catch {
      // Try the next reading.
    }
  }
  return undefined;
}

export async function checkText(
  test: Extract<CodeTest, { type: 'text' | 'json' }>,
  session: FinishedSession,
): Promise<Mark> {
  const text = readSubject(test.file, session)?.replaceAll('\r\n', '\n');
  if (text === undefined) return decided(false, `There is no file ${test.file}.`);
  if (test.type === 'text') {
    const observations = test.tests.map((one) => observeText(one, text));
    const missed = observations.find(({ holds }) => !holds);
    const [only, another] = observations;
    return decided(
      !missed,
      another ? (missed ? [missed] : observations).map(describeObservation).join(' ') : `Found: ${only?.found}`,
    );
  }
  const parsed = parseJson(text, test.file === undefined);
  if (!parsed) return decided(false, `It is not JSON: ${show(text)}`);
  const validate = await compileSchema(test.schema);
  if (validate(parsed.data)) return decided(true, `It is valid: ${show(parsed.data)}`);
  const [error] = validate.errors ?? [];
  return decided(false, `${error?.instancePath || 'The whole value'} ${error?.message} (${error?.schemaPath}).`);
}
