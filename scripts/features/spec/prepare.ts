import { basename, join } from 'node:path';
import * as z from 'zod';
import { byCode, byNobody } from '../../claims/claim.ts';
import { recordOf } from '../../run/sources.ts';
import type { RunContext } from '../../run/workflow.ts';
import { UserError } from '../../schema/errors.ts';
import { oneLine } from '../../schema/text.ts';
import { namedPath } from '../../sources/named-path.ts';
import { saved } from '../../sources/outcome.ts';
import { writeAtomic } from '../../system/atomic.ts';
import { sha256 } from '../../system/hash.ts';
import { describeCheck, slugOf } from './checks/describe.ts';
import { type CheckResult, CheckRunner } from './checks/run/index.ts';
import type { Surroundings } from './checks/run/result.ts';
import { openLoop, saveLoop, treeStamp } from './loop.ts';
import { loadSpec, type PlacedCheck, readSpecText, type Spec } from './spec-file.ts';
import type { Entry, State } from './state.ts';

export const Input = z.object({
  file: z.string().describe('the spec, in YAML'),
  only: z.array(z.string()).optional().describe('run only the checks with these names or numbers'),
  loop: z.boolean().default(false).describe('begin a loop of building and checking, or check its next round'),
  restart: z.boolean().default(false).describe('with --loop: drop the earlier loop, and begin with the spec as it is'),
});
export type Input = z.infer<typeof Input>;

function choose({ checks }: Spec, only: string[] | undefined): PlacedCheck[] {
  const isNamed = (check: PlacedCheck, word: string): boolean => word === check.name || word === String(check.number);
  const unknown = only?.find((word) => !checks.some((check) => isNamed(check, word)));
  if (unknown !== undefined)
    throw new UserError(
      `The spec has no check "${unknown}". Give --only a check's name, or its number from 1 to ${checks.length}.`,
    );
  return checks.filter((check) => only?.some((word) => isNamed(check, word)) ?? true);
}

function entryOf(check: PlacedCheck): Entry {
  return { number: check.number, line: check.line, type: check.type, text: describeCheck(check), artifacts: [] };
}

function undecided(entry: Entry, verdict: 'unchecked' | 'unverifiable', reason: string): Entry {
  return { ...entry, decision: { ...byNobody(verdict), evidence: [], sources: [], reason } };
}

/** Saves what a check saw: as a source of the run, which the report quotes, and as plain files for people. */
function keepEvidence(entry: Entry, result: CheckResult, { folder, sources }: RunContext): Entry {
  if (result.status === 'not-run') return undecided(entry, 'unverifiable', result.reason);
  const stem = `${String(entry.number).padStart(2, '0')}-${entry.type}`;
  const pictures = result.screenshots.map(({ name, png }, index): [string, Uint8Array] => [
    `${stem}-${index + 1}-${slugOf(name.replace(/\.png$/i, '')) || 'page'}.png`,
    png,
  ]);
  const artifacts = [[`${stem}.txt`, result.record] as const, ...pictures].map(([path, data]) => {
    writeAtomic(join(folder, 'evidence', path), data);
    return { path, sha256: sha256(data) };
  });
  const last = pictures.at(-1)?.[0];
  const record = saved({ path: `evidence:${stem}.txt` }, { text: result.record });
  const source = sources.save({ ...record, screenshot: last && join(folder, 'evidence', last) });
  const verdict = result.status === 'passed' ? 'supported' : 'contradicted';
  const evidence = result.quotes.map((quote) => ({ source: source.id, quote }));
  return {
    ...entry,
    artifacts,
    decision: { ...byCode(verdict), evidence, sources: [recordOf(source)], reason: result.reason },
  };
}

/** In order and one at a time, since a check may need what an earlier one made. A failure stops none of the rest. */
async function runChecks(
  checks: PlacedCheck[],
  spec: Pick<Surroundings, 'specFile' | 'server'>,
  context: RunContext,
): Promise<Entry[]> {
  const { root, folder, options } = context;
  const runner = new CheckRunner({ ...options, ...spec, root, scratch: folder });
  const entries: Entry[] = [];
  try {
    for (const check of checks) {
      const entry = entryOf(check);
      if (check.type === 'agent') {
        entries.push({ ...entry, criterion: { criterion: check.prompt, files: check.files } });
        continue;
      }
      context.progress(`Check ${entries.length + 1} of ${checks.length}: ${oneLine(entry.text, 60)}`);
      const start = Date.now();
      const result = await runner.run({ ...check, timeoutMs: check.timeoutMs ?? options.timeoutMs });
      entries.push(keepEvidence({ ...entry, durationMs: Date.now() - start }, result, context));
    }
  } finally {
    await runner.close();
  }
  return entries;
}

export async function prepare(input: Input, context: RunContext): Promise<State> {
  const { root } = context;
  const source = readSpecText(root, namedPath(context.cwd, input.file));
  const { text, ...identity } = source;
  context.keep({ ...source, format: 'text' });
  const base = { spec: identity, startedAt: new Date().toISOString(), omitted: 0 };

  const loop = input.loop && !input.restart ? openLoop(root, source.file) : undefined;
  const round = loop && loop.rounds.length + 1;
  // A round counts from its start, so that stopping a run cannot win another.
  if (loop)
    saveLoop(root, { ...loop, status: 'checking', rounds: [...loop.rounds, { run: basename(context.folder) }] });
  // What an edited spec would run was never agreed to, so it is not even read.
  if (loop && loop.hash !== source.hash)
    return { ...base, name: source.file, description: '', entries: [], round, edited: true };

  const spec = await loadSpec(source, root);
  const state = { ...base, name: spec.name, description: spec.description };
  if (input.loop && !loop) {
    saveLoop(root, { spec: source.file, hash: source.hash, status: 'building', rounds: [], next: '' });
    const entries = spec.checks.map((check) =>
      undecided(entryOf(check), 'unchecked', 'It is checked after the build.'),
    );
    return { ...state, entries, round: 0 };
  }
  const checks = choose(spec, input.only);
  const entries = await runChecks(checks, { specFile: source.file, server: spec.server }, context);
  return {
    ...state,
    entries,
    omitted: spec.checks.length - checks.length,
    round,
    tree: loop && (await treeStamp(root)),
  };
}
