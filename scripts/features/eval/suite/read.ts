import { dirname } from 'node:path';
import { LineCounter, parseDocument } from 'yaml';
import { readData, readTextFile } from '../../../documents/data-file.ts';
import { UserError } from '../../../schema/errors.ts';
import { oneLine } from '../../../schema/text.ts';
import { Fields, isMapping, listOf, slugOf, takeTimeout } from '../../spec/index.ts';
import type { FileTree } from '../files.ts';
import { findSkill, skillAt } from '../skill.ts';
import type { ReadContext } from './code-tests.ts';
import type { Expectation } from './expectation.ts';
import { type Bases, locateInput, readInputs } from './inputs.ts';
import { compileSchema } from './json-schema.ts';
import { readExpectation } from './read-expectation.ts';
import { takeNumber } from './values.ts';

const MAX_BYTES = 2_000_000;
const LISTS = ['assertions', 'expectations', 'checks', 'assert', 'rubric', 'rubrics'];

export interface Case {
  id: string | number;
  name?: string;
  /** The name of its folder among the results. */
  slug: string;
  line: number;
  prompt: string;
  expected?: string;
  reference?: string;
  expectations: (Expectation & { line: number })[];
  /** The score that passes a run; without one, every expectation with a weight must hold. */
  threshold?: number;
  timeoutMs?: number;
}

export interface Suite {
  text: string;
  skillName?: string;
  skillFolder?: string;
  cases: (Case & { files: FileTree })[];
  notes: string[];
}

type Path = (string | number)[];

interface Reading extends ReadContext {
  bases: Bases;
  lineOf(path: Path): number;
  /** Gives a fault in `read` the line that it is about. */
  at<T>(path: Path, read: () => T | Promise<T>): Promise<T>;
}

function startReading(file: string, text: string, bases: Bases): Reading {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, uniqueKeys: false });
  const lineOf = (path: Path): number => {
    const start = (document.getIn(path, true) as { range?: number[] } | undefined)?.range?.[0];
    return start !== undefined ? lineCounter.linePos(start).line : path.length > 0 ? lineOf(path.slice(0, -1)) : 1;
  };
  return {
    folder: dirname(file),
    bases,
    lineOf,
    async at(path, read) {
      try {
        return await read();
      } catch (error) {
        if (!(error instanceof UserError) || error.message.startsWith(`${file}:`)) throw error;
        throw new UserError(`${file}:${lineOf(path)}: ${error.message.replace(/\.$/, '')}.`);
      }
    },
    async schemaOf(given) {
      const schema = typeof given === 'string' ? await readData(locateInput(given, bases)) : given;
      if (!isMapping(schema) && schema !== true) throw new UserError("Give a JSON Schema, or its file's name");
      await compileSchema(schema);
      return schema;
    },
  };
}

async function takeExpectations(
  fields: Fields,
  path: Path,
  prefix: string,
  reading: Reading,
): Promise<Case['expectations']> {
  const entries = LISTS.flatMap((key) =>
    listOf(fields.take(key) ?? undefined).map((entry, index) => ({ entry, place: [...path, key, index] })),
  );
  const expectations: Case['expectations'] = [];
  for (const [index, { entry, place }] of entries.entries()) {
    const expectation = await reading.at(place, () => readExpectation(entry, `${prefix}${index + 1}`, reading));
    expectations.push({ ...expectation, line: reading.lineOf(place) });
  }
  return expectations;
}

function takeProse(fields: Fields, ...names: string[]): string | undefined {
  const value = fields.take(...names) ?? '';
  return (typeof value === 'object' ? JSON.stringify(value) : String(value)).trim() || undefined;
}

async function readCase(
  fields: Fields,
  path: Path,
  shared: Pick<Case, 'expectations' | 'threshold' | 'timeoutMs'>,
  reading: Reading,
): Promise<Suite['cases'][number]> {
  const [given, name] = [fields.take('id'), fields.text('name', 'eval_name')];
  const id = typeof given === 'number' || typeof given === 'string' ? given : (name ?? Number(path.at(-1)) + 1);
  const line = reading.lineOf(path);
  const prompt = fields.need('prompt', 'question');
  const expected = takeProse(fields, 'expected_output', 'expected_outcome');
  const own = await takeExpectations(fields, path, 'e', reading);
  if (own.length === 0 && expected)
    own.push({
      type: 'plain',
      id: 'e1',
      text: `The result is as expected: ${expected}`,
      weight: 1,
      required: false,
      line,
    });
  const expectations = [...own, ...shared.expectations];
  if (!expectations.some(({ weight }) => weight > 0))
    throw new UserError(`Case ${oneLine(String(id), 60)} has nothing to score. Add "assertions" or "expected_output"`);
  return {
    ...{ id, name, line, prompt, expected, expectations },
    slug: `eval-${slugOf(String(id)) || Number(path.at(-1)) + 1}`,
    reference: takeProse(fields, 'reference_answer'),
    files: readInputs(listOf(fields.take('files') ?? undefined), reading.bases),
    threshold: takeNumber(fields, 'threshold', 1) ?? shared.threshold,
    timeoutMs: takeTimeout(fields) ?? shared.timeoutMs,
  };
}

/** Reads `evals.json` or its YAML form. `skillFolder` is the skill that the user named, if any. */
export async function readSuite(file: string, root: string, skillFolder?: string): Promise<Suite> {
  const text = readTextFile(file, MAX_BYTES);
  const data = await readData(file);
  if (!isMapping(data) || !Array.isArray(data.evals) || data.evals.length === 0)
    throw new UserError(`${file} has no cases. Write {skill_name, evals: [{id, prompt, assertions}]}.`);
  const { evals, skill_name: name, skill_path: named, ...rest } = data;
  const skillName = typeof name === 'string' ? name : undefined;
  const folder =
    skillFolder ?? (typeof named === 'string' ? skillAt(named, dirname(file)) : findSkill(file, skillName, root));
  // The format's paths start at the skill's folder, which for a copy of the skill need not hold the evals.
  const home = findSkill(file, undefined, root);
  const reading = startReading(
    file,
    text,
    [home, dirname(file), folder, root].filter((base) => base !== undefined),
  );

  const top = new Fields(rest, 'the file');
  const shared = await reading.at([], async () => ({
    expectations: await takeExpectations(top, [], 'a', reading),
    threshold: takeNumber(top, 'threshold', 1),
    timeoutMs: takeTimeout(top),
  }));
  const ignored = new Set(top.keys());
  const cases = new Map<string, Suite['cases'][number]>();
  for (const [index, entry] of evals.entries()) {
    await reading.at(['evals', index], async () => {
      const fields = new Fields(entry, 'the case');
      const one = await readCase(fields, ['evals', index], shared, reading);
      if (cases.has(one.slug))
        throw new UserError(`The id ${oneLine(String(one.id), 60)} is too like another. Change it`);
      cases.set(one.slug, one);
      for (const key of fields.keys()) ignored.add(key);
    });
  }
  for (const key of ['description', 'version', '$schema', 'tags', 'metadata']) ignored.delete(key);
  const notes =
    ignored.size > 0
      ? [`These keys mean nothing here, and were ignored: ${oneLine([...ignored].join(', '), 200)}.`]
      : [];
  return { text, skillName, skillFolder: folder, cases: [...cases.values()], notes };
}
