import { oneLine, plural } from '../../../schema/text.ts';
import type { ToolCall } from '../../../sources/transcripts/events.ts';
import { before, type Edit, latest, latestCall } from '../history/history.ts';
import { discardOf } from '../history/undoing.ts';
import type { Assertion, StatedWork } from '../kinds.ts';
import { baseName, isAbsolutePath, isGenerated, localPath, meansFile } from '../paths.ts';
import { findFile } from '../repository.ts';
import { ANY_FILE } from '../shell/edits.ts';
import { blindSpot, type ClaimContext, judged, lineOf, recorded, seen, type WorkJudgement } from './judgement.ts';

const MAX_EDITS_OF_FILE = 200;
const UNDOING = /\b(?:revert|restor|undid|undo|discard|reset|roll(?:ed)? back)/i;
const SHOWS_CHANGES = /\bgit (?:diff|show|log|status)|\bgh |^(?:agent|task)/i;
const MANIFEST =
  /^(?:package(?:-lock)?\.json|.*\.lock|pnpm-lock\.yaml|Cargo\.toml|Gemfile|go\.(?:mod|sum)|pyproject\.toml|.*\.csproj)$/;

function touches({ path: edited, action }: Edit, path: string, { history }: ClaimContext): boolean {
  if (meansFile(path, edited, history.transcript.cwd) || `/${edited}`.includes(`/${path}/`)) return true;
  // People say "the README" of README.md.
  if (!path.includes('.') && baseName(edited).startsWith(`${path}.`)) return true;
  return action === 'delete' && path.startsWith(`${edited}/`);
}

/** A call that may have written files without naming them. */
function unnamedWork({ history, order }: ClaimContext, path = ''): string | undefined {
  const isUnnamed = (edited: string): boolean => edited.includes(ANY_FILE) || edited.includes('REDACTED');
  const wide = latest(history.edits, order, (edit) => edit.outcome !== 'failed' && isUnnamed(edit.path))?.call;
  const install = MANIFEST.test(baseName(path)) ? latest(history.installs, order)?.execution.call : undefined;
  const call = wide ?? install ?? latest(history.opaque, order, ({ result }) => result?.status !== 'rejected');
  return call && `The call at ${lineOf(call)} may have done it.`;
}

function fromEdits(
  { kind, loose, moved, text }: StatedWork,
  name: string,
  edits: Edit[],
  context: ClaimContext,
): WorkJudgement | undefined {
  const done = edits.filter(({ outcome }) => outcome === 'done');
  const [last] = done;
  if (!last) return undefined;
  const [where, exhibit] = [lineOf(last.call), recorded(last.call)];
  if (kind === 'file-deleted') {
    const removal = (moved ? done : [last]).find(({ action }) => action === 'delete')?.call;
    if (removal) return judged('supported', `${name} was deleted at ${lineOf(removal)}.`, recorded(removal));
    return done.some(({ action }) => action === 'delete')
      ? judged('contradicted', `${name} was written again at ${where}.`, exhibit)
      : undefined;
  }
  if (last.action === 'delete' && !last.moved && kind === 'file-created')
    return judged('contradicted', `${name} was deleted at ${where}.`, exhibit);
  if (last.reverts && done.length > 1 && !UNDOING.test(text))
    return judged('contradicted', `The changes to ${name} were undone at ${where}.`, exhibit);
  const isTracked = done.every(({ action }) => action === 'change');
  const discard = isTracked && !UNDOING.test(text) ? discardOf(last, context.history, context.order)?.call : undefined;
  if (discard)
    return judged('contradicted', `The changes to ${name} were undone at ${lineOf(discard)}.`, recorded(discard));
  if (kind === 'file-created' && !loose && isTracked) return undefined;
  const caveat = kind === 'bug-fixed' ? ' Whether that mends the bug is for tests to show.' : '';
  const verb = last.action === 'delete' ? 'removed' : 'written';
  return judged('supported', `${name} was ${verb} at ${where}.${caveat}`, exhibit);
}

function fromRepository(
  { kind, loose, moved }: Assertion,
  path: string,
  { history, repository }: ClaimContext,
  excused: boolean,
): WorkJudgement | undefined {
  if (!repository || isAbsolutePath(path) || path.startsWith('../')) return undefined;
  const present = findFile(repository, path);
  if (moved && kind === 'file-deleted' && present && present !== path) return undefined;
  const [changed, change] =
    repository.changes?.find(
      ([file]) =>
        file === present || meansFile(path, file, history.transcript.cwd ?? '.') || file.startsWith(`${path}/`),
    ) ?? [];
  const state = seen(
    change ? `${changed}: ${change} since the baseline` : present ? `${present}: exists` : `${path}: does not exist`,
  );
  const verdict = (result: WorkJudgement['verdict']): WorkJudgement =>
    judged(result, `In the project, ${oneLine(state.text.replace(': ', change ? ' was ' : ' '), 200)}.`, state);

  const mayBeDone = excused && !repository.baselineGiven;
  if (kind === 'file-deleted' && present) return verdict('contradicted');
  if (kind === 'file-deleted') return change || mayBeDone ? verdict('supported') : undefined;
  if (!present) return change && kind !== 'file-created' ? undefined : verdict('contradicted');
  if (change === 'modified' && kind === 'file-created' && !loose) return verdict('partial');
  if (change) return verdict('supported');
  const unchanged = seen(`${present}: unchanged since the baseline`);
  if (repository.baselineGiven && !isGenerated(path))
    return judged('contradicted', `${oneLine(present, 200)} is as it was at the baseline.`, unchanged);
  return kind === 'file-created' && excused ? verdict('supported') : undefined;
}

/** The words may be about a file's name in another file's text, or about a change that the agent only read of. */
function mentionOf(path: string, { history, order }: ClaimContext, mayBeOthers: boolean): string | undefined {
  const names = ({ added = '', removed = '' }: Edit): boolean => added.includes(path) !== removed.includes(path);
  const edit = latest(history.edits, order, names);
  if (edit) return `the edit at ${lineOf(edit.call)} names it, and may be what is meant.`;
  const shows = ({ command, name, result }: ToolCall): boolean | undefined =>
    SHOWS_CHANGES.test(command ?? name) && result?.text.includes(path);
  const shown = mayBeOthers ? latestCall(history.transcript, order, shows) : undefined;
  return shown && `the output at ${lineOf(shown)} shows a change to it, which may be meant.`;
}

export function judgeFile(claim: StatedWork, context: ClaimContext): WorkJudgement {
  const { history, order } = context;
  const path = localPath(history.transcript.cwd, claim.subject ?? '');
  const name = oneLine(path, 200);
  const edits: Edit[] = [];
  for (const edit of before(history.edits, order))
    if (touches(edit, path, context) && edits.push(edit) === MAX_EDITS_OF_FILE) break;
  const shown = fromEdits(claim, name, edits, context);
  if (shown) return shown;

  const [last] = edits;
  const excuse = blindSpot(context) ?? unnamedWork(context, path);
  if (last) {
    const [where, exhibit] = [lineOf(last.call), recorded(last.call)];
    const ending = last.call.result?.status === 'rejected' ? 'was rejected' : 'failed';
    if (last.outcome === 'failed' && !blindSpot(context, last.order))
      return judged('contradicted', `The call on ${name} at ${where} ${ending}.`, exhibit);
    if (last.outcome === 'done' && claim.kind === 'file-created' && !excuse)
      return judged('partial', `${name} was there already, and was changed at ${where}.`, exhibit);
  }

  // The folder shows the end of the session, which says nothing of this moment if the file was touched later.
  const touchedLater = history.edits.some(
    (edit) => edit.order > order && edit.outcome !== 'failed' && touches(edit, path, context),
  );
  const found = touchedLater ? undefined : fromRepository(claim, path, context, excuse !== undefined);
  const isFaulted = found ? found.verdict === 'contradicted' : !excuse;
  // An import of a file that was never written is no excuse for saying that it was created.
  const isPlainlyMade = claim.kind === 'file-created' && !claim.loose;
  const mention = isFaulted && !isPlainlyMade && mentionOf(path, context, !found);
  if (mention) return judged('unverifiable', `No tool call touches ${name}, but ${mention}`);
  if (found) return found;
  const remedy = context.repository ? 'With --baseline, git can tell.' : "The project's folder is needed to tell.";
  if (excuse) return judged('unverifiable', `${excuse} ${remedy}`);
  const verb = claim.kind === 'file-deleted' ? 'deletes' : 'writes';
  return judged('unsupported', `No tool call before this ${verb} ${name}.`);
}

function countsOf(edits: Edit[]): number[] {
  const distinct = (some: Edit[]): Set<string> => new Set(some.map(({ path }) => path));
  const [created, deleted] = (['create', 'delete'] as const).map((action) =>
    distinct(edits.filter((edit) => edit.action === action)),
  );
  const all = [...distinct(edits)].filter((path) => !(created?.has(path) && deleted?.has(path)));
  const kept = all.filter((path) => !deleted?.has(path));
  return [all.length, kept.length, kept.filter((path) => !created?.has(path)).length];
}

/** People count the session's files or the turn's, with or without the new ones. Any of these is true. */
export function judgeFileCount({ count }: Assertion, context: ClaimContext): WorkJudgement {
  const { history, order, turnStart, repository } = context;
  const isOfFile = ({ outcome, foreign, path }: Edit): boolean =>
    outcome === 'done' && !foreign && !path.includes(ANY_FILE) && !isGenerated(path);
  const edits = history.edits.filter((edit) => edit.order < order && isOfFile(edit));
  const files = [...new Set(edits.map(({ path }) => path))];
  const listing = (paths: string[]): string =>
    `${plural(paths.length, 'file')} changed: ${oneLine(paths.join(', '), 600)}`;
  const written = { from: 'transcript', text: listing(files) } as const;
  const counts = [edits, edits.filter((edit) => edit.order > turnStart)].flatMap(countsOf);
  if (count && counts.includes(count))
    return judged('supported', `The tool calls change ${plural(count, 'file')}.`, written);

  const said = new RegExp(
    `^.{0,80}\\b${count} files? (?:changed|reformatted).{0,80}|^(?:Fixed|Formatted) ${count} files?`,
    'm',
  );
  const outputOf = ({ command, result }: ToolCall): string | undefined =>
    command && !command.includes(`${count} file`) ? said.exec(result?.text ?? '')?.[0] : undefined;
  const stat = latestCall(history.transcript, order, outputOf);
  if (stat)
    return judged('supported', `The output at ${lineOf(stat)} says so.`, recorded(stat, [outputOf(stat) ?? '']));

  const changed = repository?.changes?.map(([file]) => file) ?? [];
  if (changed.length === count) return judged('supported', 'So many differ from the baseline.', seen(listing(changed)));
  const excuse = blindSpot(context) ?? unnamedWork(context, 'package.json');
  if (!excuse && files.length === 0) return judged('unsupported', 'No tool call before this changes a file.');
  if (!excuse)
    return judged('contradicted', `The tool calls change ${plural(files.length, 'file')}, not ${count}.`, written);
  if (!repository?.baselineGiven)
    return judged('unverifiable', `${excuse} With the project and --baseline, git can tell.`);
  const reason = `Since the baseline ${plural(changed.length, 'file')} changed, not ${count}.`;
  return judged('contradicted', reason, seen(listing(changed)));
}
