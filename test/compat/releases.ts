// The recordings of `tools/record-release.ts`, and projects as a user of a release left them.
import { createHash } from 'node:crypto';
import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, packageRoot } from '../support/project.ts';

const fixtures = join(packageRoot, 'test', 'compat', 'fixtures');

export const RELEASES = readdirSync(fixtures);

export const recorded = (release, file) => JSON.parse(readFileSync(join(fixtures, release, file), 'utf8'));

export const STORED_RUNS = RELEASES.flatMap((release) =>
  readdirSync(join(fixtures, release, 'runs')).map((file) => ({
    release,
    title: `${file.replace('.json', '')} of ${release}`,
    ...recorded(release, join('runs', file)),
  })),
);

export const agentOf = (release) => join(fixtures, release, 'agent.mjs');

export const agentFlags = (release, ...args) => [
  '--agent-command',
  [process.execPath, agentOf(release), ...args].map((word) => `"${word}"`).join(' '),
];

const inJson = (text) => JSON.stringify(text).slice(1, -1);

/** A project that holds the run as it stood at that stage, and in which it counts as the project's own. */
export function restore({ run, stages }, stage) {
  const project = createProject();
  const folder = `.corroborate/runs/${run}`;
  const files = {};
  for (const name of Object.keys(stages)) {
    Object.assign(files, stages[name].files);
    if (name === stage) break;
  }
  for (const [file, text] of Object.entries(files)) {
    const placed = text.replaceAll('<project>', () => inJson(project.root));
    project.write({ [file]: placed.replaceAll('<temp>', () => inJson(project.base)) });
  }

  // These two are worked out as the release does it, so that a change to either in `scripts/` fails here.
  const manifest = JSON.parse(project.read(`${folder}/run.json`));
  const { ino, birthtimeNs, ctimeNs } = lstatSync(project.path(`${folder}/origin`), { bigint: true });
  manifest.origin = `${ino}:${birthtimeNs || ctimeNs}`;
  const state = project.read(`${folder}/state.json`);
  if (state !== files[`${folder}/state.json`]) manifest.stateHash = createHash('sha256').update(state).digest('hex');
  project.write({ [`${folder}/run.json`]: JSON.stringify(manifest, null, 2) });
  return { ...project, folder };
}

/** What a report concludes, without its wording and its times. */
export const conclusionsOf = ({ outcome, answer, claims, findings }) => ({
  outcome,
  answer,
  claims: claims.map(({ id, text, verdict, evidence }) => ({
    id,
    text,
    verdict,
    quotes: evidence.map(({ quote }) => quote),
  })),
  findings: findings.map(({ rule, severity, file, line }) => ({ rule, severity, file, line })),
});
