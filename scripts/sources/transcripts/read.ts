import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { codeOf, UserError } from '../../schema/errors.ts';
import { isCodexRow, recordCodexRow } from './codex.ts';
import { isCopilotRow, recordCopilotRow } from './copilot.ts';
import type { Transcript } from './events.ts';
import { excerptLines } from './excerpt.ts';
import { GeminiReader, isGeminiRow } from './gemini.ts';
import { asObject, parseJson, timeOf } from './json.ts';
import { readLines } from './lines.ts';
import { type Item, listedItems } from './list.ts';
import { recordMarkdown } from './markdown.ts';
import { recordMessageRow } from './messages.ts';
import { isOpenCodeRow, OpenCodeReader } from './opencode.ts';
import { Recorder } from './recorder.ts';
import { addSavedOutput } from './saved-output.ts';
import { subagentFiles, withSubagents } from './subagents.ts';
import { skillOf } from './tools.ts';

const MAX_FILE_BYTES = 1_000_000_000;

function readRows(items: Iterable<Item>): Transcript {
  const recorder = new Recorder();
  const [gemini, opencode] = [new GeminiReader(recorder), new OpenCodeReader(recorder)];
  const unreadLines: number[] = [];
  for (const { line, text } of items) {
    const parsed = text?.trimStart().startsWith('{') ? parseJson(text) : undefined;
    if (parsed === undefined) {
      unreadLines.push(line);
      continue;
    }
    const row = asObject(parsed);
    recorder.place = { line, time: timeOf(row.timestamp) };
    if (recorder.layout === 'gemini' || isGeminiRow(row)) gemini.record(row);
    else if (isCopilotRow(row)) recordCopilotRow(recorder, row);
    else if (isOpenCodeRow(row)) opencode.record(row);
    else if (isCodexRow(row)) recordCodexRow(recorder, row);
    else recordMessageRow(recorder, row);
  }
  return recorder.transcript(unreadLines);
}

function* filledLines(lines: Iterable<string | undefined>): Generator<Item> {
  let line = 0;
  for (const text of lines) {
    line++;
    if (text?.trim() !== '') yield { line, text };
  }
}

function readJsonLines(path: string, topics?: RegExp[]): Transcript {
  return readRows(filledLines(topics ? excerptLines(path, topics) : readLines(path)));
}

function readJsonList(path: string): Transcript {
  return readRows(listedItems(readLines(path)));
}

function readMarkdown(path: string): Transcript {
  const recorder = new Recorder();
  recordMarkdown(recorder, readLines(path));
  return recorder.transcript([]);
}

function readAnyLayout(path: string, label: string, topics?: RegExp[]): Transcript {
  const stats = statSync(path);
  if (!stats.isFile()) throw new UserError(`${label} is not a file. Name a transcript, such as a .jsonl file.`);
  if (stats.size > MAX_FILE_BYTES) throw new UserError(`${label} is over the limit of 1 GB. Check a part of it.`);
  // An export may quote JSON Lines, so its name decides which layout is tried first.
  // A list comes before JSON Lines, since its last message may stand on a line by itself.
  const readers: (typeof readJsonLines)[] = /\.(?:md|markdown|txt)$/i.test(path)
    ? [readMarkdown, readJsonList, readJsonLines]
    : [readJsonList, readJsonLines, readMarkdown];
  for (const read of readers) {
    const transcript = read(path, topics);
    if (transcript.events.some((event) => event.kind === 'call' || event.role === 'assistant')) return transcript;
  }
  throw new UserError(
    `${label} has no agent's messages that can be read. Give a transcript of Claude Code, Codex, Copilot CLI, Gemini CLI, OpenCode or Cursor, {role, content} messages as JSON Lines or a JSON array, or a Markdown export.`,
  );
}

/**
 * A session's events in order, with those of its subagents. `label` names the file in errors.
 * With `topics`, only the latest calls of a long session are read, and the latest that match each.
 */
export function readTranscript(path: string, label = path, topics?: RegExp[]): Transcript {
  try {
    const main = readAnyLayout(path, label, topics);
    const subagents = subagentFiles(path).map((file): [string, Transcript] => [
      basename(file, '.jsonl').replace(/^agent-/, ''),
      readJsonLines(file, topics),
    ]);
    const whole = withSubagents(main, new Map(subagents));
    addSavedOutput(whole, path);
    const loaded = whole.events.flatMap((event) => (event.kind === 'call' && skillOf(event)) || []);
    return { ...whole, skills: [...new Set([...whole.skills, ...loaded])] };
  } catch (error) {
    const code = codeOf(error);
    if (code === 'ENOENT') throw new UserError(`${label} does not exist. Check the path.`);
    throw code ? new UserError(`${label} could not be read (${code}). Check the path and its permissions.`) : error;
  }
}
