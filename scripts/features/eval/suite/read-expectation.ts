import { UserError } from '../../../schema/errors.ts';
import { oneLine } from '../../../schema/text.ts';
import { describeCheck, Fields, fold, isMapping, listOf, readCheck } from '../../spec/index.ts';
import { CODE_TESTS, type ReadContext } from './code-tests.ts';
import { type Expectation, GROUP_MODES, type Test } from './expectation.ts';
import { takeMode, takeNumber } from './values.ts';

const MAX_DEPTH = 8;
const AVERAGE_THRESHOLD = 0.8;
const SPEC_TYPES = [
  'command',
  'file-exists',
  'file-not-exists',
  'file-contains',
  'file-not-contains',
  'http',
  'browser',
  'scenario',
  'agent',
];
const GROUP_TYPES = ['group', 'rubric', 'rubrics', 'llm-rubric', 'criteria', 'composite', ...GROUP_MODES];
const KNOWN = [...CODE_TESTS.map(([[name]]) => name), ...SPEC_TYPES, 'group', 'rubric'].join(', ');

type Described = Test & { text: string };

const isAmong = (names: readonly string[], word: string): boolean => names.some((name) => fold(name) === word);
const readerOf = (word: string): (typeof CODE_TESTS)[number][1] | undefined =>
  CODE_TESTS.find(([names]) => isAmong(names, word))?.[1];

async function readGroup(type: string, fields: Fields, id: string, context: ReadContext): Promise<Described> {
  const isRubric = /rubric|criteria/.test(type);
  const value = fields.take('value');
  const listed = fields.take('checks', 'assertions', 'expectations', 'criteria');
  if (isRubric && typeof value === 'string' && !listed) return { type: 'plain', text: value };
  if (id.split('.').length > MAX_DEPTH) throw new UserError(`Groups are nested over ${MAX_DEPTH} deep. Flatten them`);
  const entries = listOf(listed ?? (Array.isArray(value) ? value : undefined));
  if (entries.length === 0) throw new UserError('The group is empty. List its "checks"');
  const members = await Promise.all(
    entries.map((entry, index) => readExpectation(entry, `${id}.${index + 1}`, context)),
  );
  const threshold = takeNumber(fields, 'threshold', 1);
  const usual = isRubric || threshold !== undefined ? 'average' : 'all';
  const mode = takeMode(fields, GROUP_MODES) ?? GROUP_MODES.find((one) => one === type) ?? usual;
  if (threshold !== undefined && mode !== 'average') throw new UserError('"threshold" needs "mode: average"');
  if (members.every(({ weight }) => weight === 0)) throw new UserError('Every weight in the group is 0. Raise one');
  const summary = `${{ all: 'All', any: 'Any', average: 'Enough' }[mode]} of: ${members.map(({ text }) => text).join('; ')}`;
  const text = typeof value === 'string' ? value : oneLine(summary, 300);
  return { type: 'group', mode, threshold: threshold ?? AVERAGE_THRESHOLD, members, text };
}

function readSpec(type: string, entry: Record<string, unknown>, { folder }: ReadContext): Described {
  const { weight, required, text, ...rest } = entry;
  // A `file-contains` may seek its `text`; in the others it can only be the wording.
  const isWording = typeof text === 'string' && !type.endsWith('contains') && type !== 'browser';
  const check = readCheck(isWording ? { name: text, ...rest } : { ...rest, ...(text !== undefined && { text }) }, {
    root: folder,
  });
  return check.type === 'agent'
    ? { type: 'plain', text: check.prompt }
    : { type: 'spec', check, text: describeCheck(check) };
}

async function readTest(
  entry: Record<string, unknown>,
  fields: Fields,
  id: string,
  context: ReadContext,
): Promise<Described> {
  const written = fields.text('type');
  const isKnown = (word: string): boolean => Boolean(readerOf(word)) || isAmong([...SPEC_TYPES, ...GROUP_TYPES], word);
  const keys = fields.keys();
  // `contains` is a check by itself, and also a key of a command's or a page's check.
  const type =
    written === undefined ? (keys.find((key) => isAmong(SPEC_TYPES, key)) ?? keys.find(isKnown) ?? '') : fold(written);
  if (isAmong(SPEC_TYPES, type)) return readSpec(type, entry, context);
  if (written === undefined && type) fields.add({ value: fields.take(type) });

  const reader = isAmong(GROUP_TYPES, type)
    ? (): Promise<Described> => readGroup(type, fields, id, context)
    : readerOf(type);
  const test = await reader?.(fields, context);
  const [text, description, name] = [
    fields.text('text', 'assertion', 'criterion', 'outcome', 'expected_outcome'),
    fields.text('description'),
    fields.text('name'),
  ];
  const label = text ?? description ?? name;
  fields.take('id');
  if (test) {
    fields.finish('the keys that docs/evals.md lists for it');
    return { ...test, text: label ?? test.text };
  }
  // Authors give plain expectations types of their own, such as "quality".
  if (label?.trim() && fields.keys().length === 0) return { type: 'plain', text: label };
  throw new UserError(
    `"${oneLine(written ?? fields.keys().join(', '), 60)}" is no check. Write a sentence, or use ${KNOWN}`,
  );
}

/** One entry of a case's assertions: a sentence for the grader, a check for code, or a group. */
export async function readExpectation(given: unknown, id: string, context: ReadContext): Promise<Expectation> {
  const entry = typeof given === 'string' ? { text: given } : given;
  if (!isMapping(entry) || (typeof entry.text === 'string' && !entry.text.trim()))
    throw new UserError('Write an expectation as a sentence, or as keys and values');
  const fields = new Fields(entry, 'the check');
  const weight = takeNumber(fields, 'weight') ?? 1;
  const required = fields.flag('required') ?? false;
  return { ...(await readTest(entry, fields, id, context)), id, weight, required };
}
