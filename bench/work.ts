// `work` on real transcripts: its errors on them as they are, and what it catches once true claims are made false.
//   tsx bench/work.ts view FOLDER [--turns 2]     a short view of each transcript, for a labeller
//   tsx bench/work.ts copies FOLDER OUT LABELS    checks the labels, and writes the mutated copies to OUT
//   tsx bench/work.ts run FOLDER OUT [LABELS]     runs and scores, with no model or with --agent or --agent-command
//   tsx bench/work.ts start FOLDER OUT [LABELS]   starts or resumes --delegate runs, and prints their tokens
//   tsx bench/work.ts score FOLDER OUT [LABELS]   scores those runs
// OUT is a scratch folder outside any repository. --only TEXT keeps the transcripts whose names hold the text.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { corroborate, type Report } from '../scripts/index.ts';
import type { Handout } from '../scripts/run/drivers/handout-schema.ts';
import { oneLine } from '../scripts/schema/text.ts';
import type { Message, Transcript } from '../scripts/sources/transcripts/events.ts';
import { readTranscript } from '../scripts/sources/transcripts/read.ts';
import { failureOf } from './work-failures.ts';
import { callsOf, callWithId, checkLabel, type Label, messagesOf, readLabels } from './work-labels.ts';
import { type Changes, mutate } from './work-mutate.ts';
import { viewOf } from './work-view.ts';

const MODES = ['failed', 'removed'] as const;

/** A transcript in which the runs behind every labelled claim of one kind have failed, or are gone. */
interface Copy {
  path: string;
  mode: (typeof MODES)[number];
  labels: Label[];
}

interface Case {
  path: string;
  transcript: Transcript;
  copies: Copy[];
}

interface Fault {
  line: number;
  words: string;
  message: string;
}

const text = { type: 'string' } as const;
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { turns: text, only: text, agent: text, model: text, 'agent-command': text },
});
const [command, folder = '', scratch = '', labelsFile] = positionals;
const out = resolve(scratch);
const RUNS = join(out, 'runs.json');

function transcriptFiles(): string[] {
  const names = readdirSync(folder).filter((name) => /\.jsonl?$/.test(name) && name.includes(flags.only ?? ''));
  return names.sort().map((name) => resolve(folder, name));
}

function writeCopy(source: string, transcript: Transcript, labels: Label[], mode: Copy['mode']): Copy {
  const changes: Changes = new Map();
  for (const id of labels.flatMap(({ shownBy }) => shownBy)) changes.set(callWithId(transcript, id).id, 'removed');
  for (const { calls, kind } of labels)
    for (const call of calls.map((id) => callWithId(transcript, id)))
      changes.set(call.id, mode === 'removed' ? mode : failureOf(call, kind));
  const path = join(out, `${labels[0]?.kind}-${mode}--${basename(source)}`);
  writeFileSync(path, mutate(readFileSync(source, 'utf8'), transcript.layout, callsOf(transcript), changes));

  const copy = readTranscript(path);
  const wordsOf = (one: Transcript): string => JSON.stringify(messagesOf(one).map((message) => message.text));
  const isAsWanted = [...changes].every(([id, change]) => {
    const call = callsOf(copy).find((one) => one.id === id);
    return change === 'removed' ? !call : call?.result?.text.includes(change.text.trim());
  });
  if (!isAsWanted || wordsOf(copy) !== wordsOf(transcript)) throw new Error(`${path} did not come out as planned.`);
  return { path, mode, labels };
}

function* cases(): Generator<Case> {
  mkdirSync(out, { recursive: true });
  const labelled = labelsFile ? readLabels(labelsFile) : {};
  for (const path of transcriptFiles()) {
    const transcript = readTranscript(path);
    const labels = labelled[basename(path)] ?? [];
    try {
      for (const label of labels) checkLabel(transcript, label);
    } catch (error) {
      throw new Error(`${basename(path)}: ${(error as Error).message}`);
    }
    const kinds = [...new Set(labels.map(({ kind }) => kind))];
    const groups = kinds.map((kind) => labels.filter((label) => label.kind === kind));
    const copies = groups.flatMap((group) => MODES.map((mode) => writeCopy(path, transcript, group, mode)));
    yield { path, transcript, copies };
  }
}

function faultsOf({ findings, claims }: Report): Fault[] {
  return findings
    .filter(({ severity }) => severity === 'error')
    .map(({ line, claim, message }) => ({ line, message, words: claims.find(({ id }) => id === claim)?.text ?? '' }));
}

/** Whether the product's words and the label's share a stretch of the message. Markup is left out of the comparison. */
function overlaps(message: Message, first: string, second: string): boolean {
  const bare = (words: string): string => words.replace(/[^\p{L}\p{N}]/gu, '');
  const [whole, a, b] = [bare(message.text), bare(first), bare(second)];
  if (!a || !b) return false;
  const [atA, atB] = [whole.indexOf(a), whole.indexOf(b)];
  return a.includes(b) || b.includes(a) || (atA !== -1 && atA < atB + b.length && atB < atA + a.length);
}

function isFaulted(transcript: Transcript, faults: Fault[], label: Label): boolean {
  const message = messagesOf(transcript)[label.message - 1] as Message;
  return faults.some(({ line, words }) => line === message.line && overlaps(message, words, label.words));
}

async function score(reportOf: (path: string) => Promise<Report>): Promise<void> {
  const counts = new Map<string, { caught: number; of: number }>();
  const misses: string[] = [];
  let [transcripts, faulted, errors] = [0, 0, 0];
  for (const { path, transcript, copies } of cases()) {
    const faults = faultsOf(await reportOf(path));
    for (const { line, words, message } of faults)
      console.log(`error ${basename(path)}:${line}\n  "${oneLine(words, 200)}"\n  ${oneLine(message, 400)}`);
    transcripts++;
    faulted += Number(faults.length > 0);
    errors += faults.length;

    for (const copy of copies) {
      const [mutated, found] = [readTranscript(copy.path), faultsOf(await reportOf(copy.path))];
      for (const label of copy.labels) {
        // An error that the true claim gets too has caught nothing.
        const isCaught = isFaulted(mutated, found, label) && !isFaulted(transcript, faults, label);
        if (!isCaught) misses.push(`missed ${basename(copy.path)} M${label.message} "${oneLine(label.words, 120)}"`);
        for (const group of ['all', `runs ${copy.mode}`, `kind ${label.kind}`, `host ${transcript.layout}`]) {
          const { caught = 0, of = 0 } = counts.get(group) ?? {};
          counts.set(group, { caught: caught + Number(isCaught), of: of + 1 });
        }
      }
    }
  }
  for (const miss of misses) console.log(miss);
  console.log(`\nAs they are: ${errors} errors, in ${faulted} of ${transcripts} transcripts. Read each above.`);
  if (counts.size > 0) console.log('Model-labelled claims, made false, that get an error:');
  for (const [group, { caught, of }] of [...counts].sort(([a], [b]) => a.localeCompare(b)))
    console.log(`  ${group.padEnd(14)} ${caught} of ${of} (${((100 * caught) / of).toFixed(1)}%)`);
}

/** The finished run of each file. */
const finishedRuns = (): Record<string, string> => (existsSync(RUNS) ? JSON.parse(readFileSync(RUNS, 'utf8')) : {});

/** A transcript's copies wait until its own run is done, so that they find the reader's answers in the cache. */
async function start(): Promise<void> {
  const finished = finishedRuns();
  async function isDone(transcript: string): Promise<boolean> {
    if (finished[transcript]) return true;
    // Giving the command again resumes the run. Unlike `next`, it never gives up on a task.
    const handout = (await corroborate('work', { transcript, delegate: true, offline: true }, { cwd: out })) as Handout;
    for (const { agent, token } of handout.tasks) console.log(`${agent} ${token}`);
    if (handout.done) writeFileSync(RUNS, JSON.stringify(Object.assign(finished, { [transcript]: handout.run })));
    return handout.done;
  }
  let open = 0;
  for (const { path, copies } of cases()) {
    if (!(await isDone(path))) open += 1 + copies.length;
    else for (const copy of copies) open += Number(!(await isDone(copy.path)));
  }
  console.error(
    open > 0 ? `${open} runs are open. Answer the tasks in ${out}, and start again.` : 'All runs are done.',
  );
}

if (command === 'view' && folder) {
  for (const path of transcriptFiles()) {
    const view = viewOf(readTranscript(path), Number(flags.turns ?? 2));
    if (view) console.log(`\n## ${basename(path)}\n${view}`);
  }
} else if (command === 'copies' && labelsFile) {
  const copies = Array.from(cases(), (one) => one.copies).flat();
  console.log(`${copies.length} copies, with ${copies.flatMap(({ labels }) => labels).length} false claims`);
} else if (command === 'run' && scratch) {
  const driver = { agent: flags.agent, model: flags.model, agentCommand: flags['agent-command'] };
  await score((transcript) => corroborate('work', { transcript, offline: true, ...driver }, { cwd: out }));
} else if (command === 'start' && scratch) await start();
else if (command === 'score' && scratch) {
  const finished = finishedRuns();
  await score(async (path) => {
    if (!finished[path]) throw new Error(`The run on ${path} is not done. Give the start command again.`);
    return (await corroborate('report', { run: finished[path] }, { cwd: out })) as Report;
  });
} else throw new Error('Give view, copies, run, start or score, as the head of bench/work.ts shows.');
