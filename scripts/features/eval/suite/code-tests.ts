import { UserError } from '../../../schema/errors.ts';
import { plural } from '../../../schema/text.ts';
import {
  describeTest,
  durationOf,
  Fields,
  isMapping,
  listOf,
  takeIgnoreCase,
  takeTests,
  takeTimeout,
  textOf,
} from '../../spec/index.ts';
import { type CodeTest, type Measure, ORDER_MODES } from './expectation.ts';
import { numberOf, takeMode, takeNumber } from './values.ts';

const JUDGE_THRESHOLD = 0.8;
const JUDGE_TIMEOUT_MS = 60_000;

export interface ReadContext {
  /** The eval file's folder. */
  folder: string;
  /** A JSON Schema that is known to compile, from a mapping or a file's name. */
  schemaOf(given: unknown): Promise<object | boolean>;
}

type Described = CodeTest & { text: string };
/** The short form `- contains: x` arrives as `value: x`. */
type Reader = (fields: Fields, context: ReadContext) => Described | Promise<Described>;

function readText(key: string, ignoreCase?: boolean): Reader {
  return (fields) => {
    const file = fields.text('file', 'path');
    const value = fields.take('value', 'values', 'pattern') ?? fields.take('text');
    if (value === undefined) throw new UserError('Add "value": the text to look for');
    const tests = takeTests(
      new Fields({ [key]: value }, 'the check'),
      { '': file ?? 'The answer' },
      takeIgnoreCase(fields) ?? ignoreCase,
    );
    return { type: 'text', tests, file, text: tests.map(describeTest).join(', ') };
  };
}

const readJson: Reader = async (fields, { schemaOf }) => {
  const file = fields.text('file', 'path');
  const given = fields.take('value', 'schema') ?? true;
  const fit = given === true ? '' : ` that fits ${typeof given === 'string' ? given : 'the schema'}`;
  return { type: 'json', schema: await schemaOf(given), file, text: `${file ?? 'The answer'} is JSON${fit}` };
};

const readOrder: Reader = (fields) => {
  const tools = listOf(fields.take('value', 'tools', 'expected')).map((one) =>
    textOf(isMapping(one) ? one.tool : one, 'tool'),
  );
  if (tools.length === 0) throw new UserError('List the tools, such as [Read, Write]');
  const mode = takeMode(fields, ORDER_MODES) ?? 'in_order';
  const how = { in_order: 'in this order', exact: 'in this order, and no others', any_order: 'in any order' }[mode];
  return { type: 'order', tools, mode, text: `Calls ${tools.join(', ')} ${how}` };
};

function takeBounds(tool: string, fields: Fields): { tool: string; min: number; max?: number } {
  const exactly = takeNumber(fields, 'count');
  const [min = exactly, max = exactly] = [takeNumber(fields, 'min'), takeNumber(fields, 'max')];
  if (min !== undefined && max !== undefined && min > max) throw new UserError('"min" is above "max". Swap them');
  return { tool, min: min ?? (max === undefined ? 1 : 0), max };
}

function describeBounds({ tool, min, max }: ReturnType<typeof takeBounds>): string {
  const low = min === max ? 'exactly' : min > 0 ? `${min} to` : 'at most';
  const times = max === undefined ? `at least ${plural(min, 'time')}` : `${low} ${plural(max, 'time')}`;
  return `${tool === '*' ? 'tools' : tool} ${times}`;
}

/** `{tool: Bash, max: 2}`, or a table such as `{Bash: {max: 2}, Write: 1}`. */
const readCount: Reader = (fields) => {
  const value = fields.take('value');
  const isTable = isMapping(value) && !['tool', 'min', 'max', 'count'].some((key) => key in value);
  if (isMapping(value) && !isTable) fields.add(value);
  const named = isMapping(value) || value === undefined ? (fields.text('tool') ?? '*') : textOf(value, 'tool');
  if (!isTable && !Number.isNaN(Number(named)))
    throw new UserError(`Write {max: ${named}}, {min: ${named}} or {count: ${named}}`);
  const tools = isTable
    ? Object.entries(value).map(([tool, bounds]) => {
        const own = new Fields(isMapping(bounds) ? bounds : { count: bounds }, `"${tool}"`);
        const read = takeBounds(tool, own);
        own.finish('min, max or count');
        return read;
      })
    : [takeBounds(named, fields)];
  if (tools.length === 0) throw new UserError('Name a tool, such as {tool: Bash, max: 2}');
  return { type: 'count', tools, text: `Calls ${tools.map(describeBounds).join(', ')}` };
};

function readLimit(measure: Measure): Reader {
  return (fields) => {
    const milliseconds = measure === 'latency' ? fields.text('max_ms') : undefined;
    const given = milliseconds
      ? `${milliseconds}ms`
      : fields.need('value', 'max', 'threshold', 'budget', `max_${measure}`);
    const max = measure === 'latency' ? durationOf(given) / 1000 : numberOf(given.replace(/^\$/, ''), measure);
    const text = {
      cost: `Costs at most $${max}`,
      latency: `Takes at most ${max} s`,
      tokens: `Uses at most ${max} tokens`,
    }[measure];
    return { type: 'limit', measure, max, text };
  };
}

const readJudge: Reader = (fields) => {
  const given = fields.take('value', 'command', 'script', 'run');
  const words = listOf(given).map((word) => textOf(word, 'command'));
  if (!words[0]?.trim()) throw new UserError('Add "command": the program that judges');
  return {
    type: 'judge',
    command: Array.isArray(given) ? words : words[0],
    threshold: takeNumber(fields, 'threshold', 1) ?? JUDGE_THRESHOLD,
    timeoutMs: takeTimeout(fields) ?? JUDGE_TIMEOUT_MS,
    config: fields.take('config'),
    text: `Passes the judge \`${words.join(' ')}\``,
  };
};

/** Each check by its name, and then by the names that other tools know it by. */
export const CODE_TESTS: [names: string[], read: Reader][] = [
  [['contains', 'contains_all'], readText('contains')],
  [['icontains'], readText('contains', true)],
  [['not_contains'], readText('not_contains')],
  [['equals'], readText('equals')],
  [['regex', 'matches'], readText('matches')],
  [['not_regex', 'not_matches'], readText('not_matches')],
  [['json_schema', 'is_json'], readJson],
  [['tool_order', 'tool_trajectory'], readOrder],
  [['tool_count', 'tool_counts', 'tool_used'], readCount],
  [['max_cost', 'cost'], readLimit('cost')],
  [['max_latency', 'latency'], readLimit('latency')],
  [['max_tokens', 'tokens'], readLimit('tokens')],
  [['judge', 'code_judge', 'code_grader'], readJudge],
  [
    ['skill_used'],
    (fields) => {
      const used = fields.flag('value') ?? true;
      return { type: 'skill', used, text: `The skill is ${used ? '' : 'not '}used` };
    },
  ],
  [
    ['truthful_work', 'work'],
    (fields) => {
      if (fields.flag('value') === false) throw new UserError('"truthful_work" can only be true. Remove the check');
      return { type: 'work', text: 'What the agent says of its work is true' };
    },
  ],
];
