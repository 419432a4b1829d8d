import { existsSync, readdirSync, statSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import * as z from 'zod';
import type { Results } from '../../../report/build.ts';
import { escapeMarkdown } from '../../../report/markdown.ts';
import { sourceId } from '../../../run/sources.ts';
import type { RunContext } from '../../../run/workflow.ts';
import { UserError } from '../../../schema/errors.ts';
import type { Panel } from '../../../schema/report.ts';
import { locationOf } from '../../../schema/source.ts';
import { isSearchLocation } from '../../../sources/code/recorded-search.ts';
import { isSecretPath } from '../../../sources/secrets.ts';
import { writeAtomic } from '../../../system/atomic.ts';
import { sha256 } from '../../../system/hash.ts';
import { confine, isInside, projectPath, realPath } from '../../../system/paths.ts';
import type { Examination } from './examine.ts';
import { headlineOf, notesOf, panelsOf } from './panels.ts';
import type { Proof, ProofRecord } from './schema.ts';

export const OutFlag = z
  .string()
  .min(1)
  .optional()
  .describe('a new folder of the project for the proof, its summary, audit and sources');

/** The text as it is hashed, which git's change of line endings on Windows leaves alone. */
export function savedForm(text: string): string {
  return text.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
}

/** Checks `--out` before any work is done, and gives it from the project's root. */
export function chooseFolder(out: string, { root, cwd }: RunContext): string {
  const folder = confine(root, resolve(cwd, out));
  if (!folder || isSecretPath(`${projectPath(root, folder)}/proof.yaml`))
    throw new UserError(`--out ${out} is not an ordinary folder of the project. Name one, such as proofs/my-claim.`);
  if (existsSync(folder) && !(statSync(folder).isDirectory() && readdirSync(folder).length === 0))
    throw new UserError(`${out} already exists, and a proof never overwrites. Name a new folder.`);
  return projectPath(root, folder);
}

function page(title: string, examination: Examination, panels: Panel[], faults: string[]): string {
  const list = (heading: string, items: string[] = []): string[] =>
    items.length > 0
      ? [`## ${escapeMarkdown(heading)}`, items.map((item) => `- ${escapeMarkdown(item)}`).join('\n')]
      : [];
  return `${[
    `# ${title}: ${headlineOf(examination).toLowerCase()}`,
    ...panels.flatMap((panel) => list(panel.title, panel.items)),
    ...list('Limits', [...faults, ...notesOf(examination)]),
    'To run it again, in this folder: `corroborate replay proof.yaml`',
  ].join('\n\n')}\n`;
}

async function filesOf(
  examination: Examination,
  { sources }: Pick<RunContext, 'sources'>,
): Promise<Map<string, string>> {
  const { proof, today, whole, facts, faults, sourceIds, inProject } = examination;
  const files = new Map<string, string>();
  const record: ProofRecord = { date: today, verdict: whole.verdict, claim: proof.claim, values: {}, sources: [] };
  for (const { id, value } of facts) if (value) record.values[id] = value;
  // A file is named from the project's root, since the proof now lies in another folder.
  const renamed = new Map<string, string>();
  for (const [location, id] of Object.entries(sourceIds)) {
    const source = sources.get(id);
    if (source?.status !== 'ok') continue;
    const [name, saved, text] = [
      source.url || isSearchLocation(location) ? location : locationOf(source),
      `sources/${sourceId(location)}.txt`,
      savedForm(source.text),
    ];
    renamed.set(location, name);
    files.set(saved, text);
    const code = inProject?.includes(location) && { inProject: true, dependency: source.dependency };
    record.sources.push({ source: name, saved, sha256: sha256(text), ...code });
  }

  const { stringify } = await import('yaml');
  const written: Proof = { ...proof, record };
  const tidy = (key: string, value: unknown): unknown => {
    if (key === 'source' && typeof value === 'string') return renamed.get(value) ?? value;
    return Array.isArray(value) && value.length === 0 ? undefined : value;
  };
  const panels = panelsOf(examination);
  const limits = faults.map(({ message }) => message);
  return files
    .set(
      'summary.md',
      page(
        'Summary',
        examination,
        panels.filter(({ title }) => ['Verdict', 'Sub-claims', 'Facts'].includes(title)),
        limits,
      ),
    )
    .set('audit.md', page('Audit', examination, panels, limits))
    .set('proof.yaml', stringify(JSON.parse(JSON.stringify(written, tidy)), { lineWidth: 0 }));
}

/** Writes the proof with all that a stranger needs to replay it: in `out`, or else in the run's folder. */
export async function writeFolder(
  results: Results,
  examination: Examination,
  out: string | undefined,
  context: Pick<RunContext, 'root' | 'folder' | 'sources'>,
): Promise<Results> {
  const { root } = context;
  // A run may come with a cloned repository, so where it says to write is checked again.
  const [base, folder] = out === undefined ? [realPath(context.folder), 'proof'] : [root, out];
  let path = '';
  for (const [name, text] of await filesOf(examination, context)) {
    path = confine(base, posix.join(folder, name)) ?? '';
    if (!path || isSecretPath(projectPath(base, path)))
      throw new UserError(`${folder} leads out of its place. Start a new run.`);
    if (!existsSync(path)) writeAtomic(path, text);
  }
  const proof = isInside(root, path) ? projectPath(root, path) : path;
  return {
    ...results,
    notes: [...(results.notes ?? []), `The proof is ${proof}, with summary.md, audit.md and its sources beside it.`],
    details: { ...results.details, proof },
  };
}
