import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import type { Suppression } from '../schema/document.ts';
import type { Report } from '../schema/report.ts';
import { digest } from '../system/hash.ts';
import type { Session } from './advance.ts';
import { allowExperiments } from './experiments.ts';
import { findTwin } from './resume.ts';
import { loadSettings } from './settings.ts';
import { cacheFor, RunSources } from './sources.ts';
import {
  createRunFolder,
  originOf,
  RUN_FORMAT,
  type Run,
  type RunOptions,
  readState,
  saveDocumentBlocks,
  saveDocumentText,
  saveRun,
} from './store.ts';
import type { Environment, RunContext, Workflow } from './workflow.ts';

export interface RunRequest {
  root: string;
  subject: string;
  options: RunOptions;
  /** Who will answer, in any words that differ between judges; null when nobody will. */
  judge: string | null;
  /** The user gave `--run`. */
  wantsExperiments?: boolean;
}

export function openSession(run: Run, workflow: Workflow): Session {
  return { run, workflow, state: readState(run), sources: new RunSources(run) };
}

/** Reads the input and saves a new run. The caller closes the session's sources. */
export async function startRun(
  workflow: Workflow,
  input: unknown,
  request: RunRequest,
  environment: Environment,
): Promise<Session> {
  const { root, subject, wantsExperiments } = request;
  const { settings, notes } = await loadSettings(root);
  const place = createRunFolder(root);
  const obstacle = wantsExperiments ? await allowExperiments(place, request.judge !== null) : undefined;
  if (obstacle) notes.push(`No experiment was run. ${obstacle}`);
  // Both values are part of the fingerprint, so a run is the twin only of one that was given `--run` just as it was.
  const options = { ...request.options, experiments: wantsExperiments ? !obstacle : undefined };
  const sources = new RunSources({ ...place, options });
  const documents: Report['documents'] = [];
  const suppressions: Suppression[] = [];
  const context: RunContext = {
    ...environment,
    root,
    folder: place.folder,
    options,
    settings,
    sources,
    cache: cacheFor(sources.run),
    judged: request.judge !== null,
    keep({ file, format, text, hash, blocks, suppressions: comments = [] }): void {
      documents.push({ file, format, hash });
      for (const comment of comments) suppressions.push(comment);
      saveDocumentText(place, file, text);
      if (blocks && (format === 'pdf' || format === 'docx')) saveDocumentBlocks(place, file, blocks);
    },
  };

  let kept = false;
  try {
    const state = await workflow.prepare(input, context);
    const judge = request.judge && digest(request.judge);
    const timeless = (key: string, value: unknown): unknown => (key === 'fetchedAt' ? undefined : value);
    const fingerprint = judge
      ? digest(JSON.stringify([workflow.name, judge, options, settings, documents, state], timeless))
      : undefined;
    const twin = fingerprint && options.cache ? findTwin(root, fingerprint) : undefined;
    if (twin) return openSession(twin, workflow);

    const manifest = {
      format: RUN_FORMAT,
      workflow: workflow.name,
      createdAt: new Date().toISOString(),
      secret: randomBytes(16).toString('hex'),
      origin: originOf(place.folder),
      call: { input: workflow.input.parse(input), cwd: environment.cwd },
      ...{ subject, judge, fingerprint, options, settings, notes, documents, suppressions },
    };
    const run = saveRun(place, manifest, state, environment.cwd);
    kept = true;
    // Task keys are digests of the state, so this process must see it just as a later one will.
    return { run, workflow, state: judge ? readState(run) : state, sources };
  } finally {
    if (!kept) {
      await sources.close();
      rmSync(place.folder, { recursive: true, force: true });
    }
  }
}
