import { basename, join } from 'node:path';
import type { Results } from '../../report/build.ts';
import { finding } from '../../report/findings.ts';
import { openRun } from '../../run/store.ts';
import type { RunContext } from '../../run/workflow.ts';
import type { Claim } from '../../schema/report.ts';
import { locationOf } from '../../schema/source.ts';
import { writeAtomic } from '../../system/atomic.ts';
import { projectPath } from '../../system/paths.ts';
import { statusOf } from './evaluate.ts';
import { type Loop, loopFile, MAX_ROUNDS, readLoop, saveLoop } from './loop.ts';
import { nextStep } from './next-step.ts';
import { BODY_FILE, pullRequestBody } from './pull-request.ts';
import { readSpecText } from './spec-file.ts';
import type { State } from './state.ts';

const EDITED = 'The spec was edited on the way, so no pass counts. Review the change, then check again from the start.';

function wasEdited({ spec, edited }: State, root: string): boolean {
  try {
    return edited === true || readSpecText(root, spec.path).hash !== spec.hash;
  } catch {
    return true;
  }
}

function manifestOf({ claims, sources }: Results, state: State, run: string, passed: boolean): unknown {
  const locations = new Map(sources.map((source) => [source.id, locationOf(source)]));
  const checks = claims.map((claim, index) => {
    const { number, type, durationMs, artifacts } = state.entries[index] ?? {};
    const evidence = claim.evidence.map(({ source, line, quote }) => ({ source: locations.get(source), line, quote }));
    const { line, text, decidedBy, reason } = claim;
    return {
      number,
      type,
      line,
      text,
      status: statusOf(claim),
      decidedBy,
      reason,
      durationMs,
      evidence,
      files: artifacts,
    };
  });
  const { name, startedAt, spec, omitted } = state;
  return { format: 1, name, spec: { file: spec.file, sha256: spec.hash }, run, startedAt, passed, omitted, checks };
}

function loopStatus(round: number, claims: Claim[], edited: boolean): Loop['status'] {
  const statuses = claims.map(statusOf);
  if (edited) return 'refused';
  if (statuses.every((status) => status === 'passed')) return 'passed';
  if (round >= MAX_ROUNDS) return 'exhausted';
  return round === 0 || statuses.includes('failed') ? 'building' : 'blocked';
}

/** Records the round's end. A run that a later round or loop has overtaken changes nothing. */
function endRound(results: Results, state: State, edited: boolean, root: string, folder: string): Loop | undefined {
  const { round, spec } = state;
  const loop = round === undefined ? undefined : readLoop(root, spec.file);
  const last = loop?.rounds.at(-1);
  if (!loop || round === undefined || (round === 0 ? last : last?.run !== basename(folder))) return undefined;
  if (last) last.failed = results.claims.filter((claim) => statusOf(claim) === 'failed').map(({ text }) => text);
  const status = loopStatus(round, results.claims, edited);
  const next = nextStep(status, state, results.claims, projectPath(root, folder));
  if (status === 'passed') writeAtomic(join(folder, BODY_FILE), pullRequestBody(results, state));
  saveLoop(root, { ...loop, status, next });
  return { ...loop, status, next };
}

export async function finish(
  results: Results,
  state: State,
  { root, folder }: Pick<RunContext, 'root' | 'folder'>,
): Promise<Results> {
  const run = basename(folder);
  // The state of a run that came with a clone may name any path, and speaks for no loop here.
  if (openRun(root, run).foreign) return results;

  const edited = wasEdited(state, root);
  const passed = !edited && state.omitted === 0 && results.claims.every((claim) => statusOf(claim) === 'passed');
  const manifest = join(folder, 'evidence', 'manifest.json');
  writeAtomic(manifest, `${JSON.stringify(manifestOf(results, state, run, passed), null, 2)}\n`);
  const loop = endRound(results, state, edited, root, folder);
  const place = { file: state.spec.file, line: 1 };
  return {
    ...results,
    ...(edited && {
      headline: 'Refused: the spec was edited',
      findings: [finding('spec-edited', place, EDITED), ...results.findings],
    }),
    panels: loop && [{ title: 'Next step', text: loop.next }],
    notes: state.round === 0 || state.edited ? [] : [`The evidence is listed in ${projectPath(root, manifest)}.`],
    details: {
      ...results.details,
      passed,
      edited,
      manifest: projectPath(root, manifest),
      loop: loop && { status: loop.status, round: state.round, file: loopFile(loop.spec) },
    },
  };
}
