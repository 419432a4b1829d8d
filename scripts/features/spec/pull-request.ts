import { join } from 'node:path';
import type { Results } from '../../report/build.ts';
import { escapeMarkdown } from '../../report/markdown.ts';
import { savedReport } from '../../run/advance.ts';
import { openRun, readState } from '../../run/store.ts';
import { UserError } from '../../schema/errors.ts';
import { locationOf } from '../../schema/source.ts';
import { oneLine, plural } from '../../schema/text.ts';
import { readChanges } from '../../sources/changes.ts';
import { runProcess } from '../../system/process.ts';
import { MAX_ROUNDS, readLoop, treeStamp } from './loop.ts';
import type { SpecText } from './spec-file.ts';
import type { State } from './state.ts';

export const BODY_FILE = 'pull-request.md';
/** GitHub refuses a body of more than 65,536. */
const MAX_BODY_CHARACTERS = 60_000;
const GH_TIMEOUT_MS = 120_000;

/** A word joiner after the sign keeps quoted output from mentioning a person or closing an issue. */
const asText = (text: string): string => escapeMarkdown(text).replace(/[@#](?=\w)/g, '$&&#8288;');

export function pullRequestBody({ claims, sources }: Results, { name, description, spec, round }: State): string {
  const locations = new Map(sources.map((source) => [source.id, locationOf(source)]));
  const checks = claims.map(({ text, decidedBy, evidence }) => {
    const quotes = evidence.map(({ source, quote, line }) => {
      const where = decidedBy === 'model' ? ` (${locations.get(source)}${line ? `:${line}` : ''})` : '';
      return `  - ${asText(`${oneLine(quote, 400)}${where}`)}`;
    });
    return [`- [x] ${asText(text)}${decidedBy === 'model' ? ' (judged by a model)' : ''}`, ...quotes].join('\n');
  });
  const body = [
    `## ${asText(name)}`,
    description.split('\n').map(asText).join('  \n'),
    `${plural(claims.length, 'check')} of ${asText(spec.file)} passed, with none failing, in round ${round} of ${MAX_ROUNDS}. The spec did not change on the way (SHA-256 ${spec.hash}).`,
    checks.join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
  if (body.length <= MAX_BODY_CHARACTERS) return `${body}\n`;
  return `${body.slice(0, body.lastIndexOf('\n', MAX_BODY_CHARACTERS))}\n\nThe rest is left out for length.\n`;
}

/** Opens the pull request for a loop that passed on the files as they are now, and gives what `gh` printed. */
export async function openPullRequest(root: string, spec: SpecText): Promise<string> {
  const loop = readLoop(root, spec.file);
  const id = loop?.status === 'passed' && loop.rounds.at(-1)?.run;
  const run = id ? openRun(root, id) : undefined;
  const again = `Run \`corroborate spec ${spec.file} --loop\` until it passes.`;
  const passed = run && !run.foreign && savedReport(run)?.details?.passed;
  if (!passed) throw new UserError(`No loop for ${spec.file} has passed here. ${again}`);
  const state = readState(run) as State;
  if (state.spec.hash !== spec.hash || state.tree !== (await treeStamp(root)))
    throw new UserError(`Files have changed since the pass, so its evidence is not about them. ${again}`);
  const [uncommitted] = (await readChanges(root)).files.keys();
  if (uncommitted)
    throw new UserError(`${uncommitted} was part of the pass and is not committed. Commit and push the work first.`);

  const body = join(run.folder, BODY_FILE);
  const result = await runProcess(['gh', 'pr', 'create', `--title=${state.name}`, '--body-file', body], {
    cwd: root,
    timeoutMs: GH_TIMEOUT_MS,
  });
  if (result.failure)
    throw new UserError(
      `gh ${result.failure}. Push the branch and try again, or open the pull request yourself with ${body} as its body.`,
    );
  return result.stdout.trim();
}
