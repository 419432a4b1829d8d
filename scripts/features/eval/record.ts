import { extname } from 'node:path';
import type { Step } from '../../run/drivers/hosts/host.ts';
import type { Span } from '../../schema/position.ts';
import { decodeText } from '../../sources/formats/decode.ts';
import { readContent } from '../../sources/formats/read.ts';
import { isSecretPath } from '../../sources/secrets.ts';
import type { FinishedSession } from './checks/mark.ts';
import { callsSkill } from './checks/tools.ts';
import type { FileTree } from './files.ts';
import { isCall } from './messages.ts';

const MAX_PART_CHARACTERS = 200_000;
const MAX_RECORD_CHARACTERS = 3_000_000;

/** All that an agent produced and did, as one text. The prompt and the skill are not in it, so neither can be quoted as proof. */
export interface SessionRecord {
  text: string;
  /** What the agent said, which is no proof that it is so. */
  said: Span[];
  /** Our own headings and remarks. */
  framing: Span[];
}

export function clip(text: string, limit: number): string {
  const over = text.length - limit;
  return over > 0 ? `${text.slice(0, limit / 2)}\n[${over} characters left out]\n${text.slice(-limit / 2)}` : text;
}

/** A file as a grader can read it; markup stays, since it is what was written. */
export async function fileText(path: string, bytes: Uint8Array): Promise<string> {
  if (isSecretPath(path)) return '[Withheld: it may hold secrets.]';
  const unreadable = `[${bytes.length} bytes that are not text]`;
  if (['.pdf', '.docx'].includes(extname(path).toLowerCase()))
    return readContent(bytes, { name: path }).then(
      ({ text }) => text,
      () => unreadable,
    );
  const { text } = decodeText(bytes);
  return text.includes('\0') ? unreadable : text;
}

type Part = { heading: string; body: string; said?: boolean };

function partsOf(step: Step, skillName: string): Part[] {
  if (!isCall(step)) return [{ heading: 'The agent said', body: step.said, said: true }];
  const fields = Object.entries(step.input).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}: ${typeof value === 'string' ? value : JSON.stringify(value)}`,
  );
  const call = { heading: 'Tool call', body: [step.tool, ...fields].join('\n') };
  if (callsSkill(step, skillName)) return [call, { heading: "Result: the skill's text, left out", body: '' }];
  return [call, { heading: step.failed ? 'Result: it failed' : 'Result', body: step.output }];
}

export async function recordOf(
  { performance: { answer, steps }, skillName, missing = [] }: FinishedSession,
  outputs: FileTree,
): Promise<SessionRecord> {
  const last = steps.at(-1);
  const earlier = last && !isCall(last) && last.said === answer ? steps.slice(0, -1) : steps;
  const parts: Part[] = [
    missing.includes('transcript')
      ? { heading: 'The answer and the tool calls were not given', body: '' }
      : { heading: 'Final answer', body: answer, said: true },
    missing.includes('outputs')
      ? { heading: 'The files were not given', body: '' }
      : { heading: 'Files written', body: [...outputs.keys()].join('\n') || 'No file was written.' },
  ];
  for (const [path, bytes] of outputs) parts.push({ heading: `File ${path}`, body: await fileText(path, bytes) });
  parts.push(...earlier.flatMap((step) => partsOf(step, skillName)));

  const size = parts.reduce((sum, { body }) => sum + Math.min(body.length, MAX_PART_CHARACTERS), 0);
  const limit =
    size > MAX_RECORD_CHARACTERS ? 2 * Math.ceil(MAX_RECORD_CHARACTERS / parts.length / 2) : MAX_PART_CHARACTERS;
  const record: SessionRecord = { text: '', said: [], framing: [] };
  const add = (text: string, spans?: Span[]): void => {
    spans?.push({ start: record.text.length, end: record.text.length + text.length });
    record.text += text;
  };
  for (const { heading, body, said } of parts) {
    add(`=== ${heading} ===\n`, record.framing);
    add(`${clip(body.trimEnd(), limit)}\n\n`, said ? record.said : undefined);
  }
  return record;
}
