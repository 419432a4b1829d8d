// Work that was thrown away again.
import { ANY_FILE } from '../shell/edits.ts';
import type { Act } from './execution.ts';
import { type Edit, type History, latest, latestCall } from './history.ts';

/** Commands that put a change where a discard does not reach it. */
const KEEPS = /\bgit\b.{0,200}? (?:add|commit|stash|diff.{0,200}>)/;

/** The command that discarded a file's uncommitted change before a moment. */
export function discardOf(edit: Edit, { edits, transcript }: History, order: number): Edit | undefined {
  const discard = latest(edits, order, (later) => later.discards && later.outcome === 'done');
  if (!discard || discard.order < edit.order) return undefined;
  const keeper = latestCall(transcript, discard.order, ({ command = '' }) => KEEPS.test(command));
  return keeper && keeper.order >= edit.call.order ? undefined : discard;
}

/** The `git reset` that took a commit back before a moment. */
export function resetOf(commit: Act, { resets }: History, order: number): Act | undefined {
  const reset = latest(resets, order, ({ execution, index }) => execution.status(index) === 'passed');
  return reset && reset.order > commit.order ? reset : undefined;
}

const MAX_EDITS = 4;
const COPIES_BACK = /\b(?:cp|mv) |git stash (?:pop|apply)/;

/** The edit after a run that put back what was changed before it, as when code is broken on purpose to try a test. */
export function restoreAfter(runOrder: number, { edits }: History, order: number): Edit | undefined {
  const earlier = edits.filter((edit) => edit.order < runOrder).slice(-MAX_EDITS);
  const undoes = (edit: Edit, change: Edit): boolean =>
    edit.path === change.path &&
    edit.path !== ANY_FILE &&
    (edit.reverts || COPIES_BACK.test(edit.call.command ?? '') || (!!edit.added && edit.added === change.removed));
  const later = edits.filter((edit) => runOrder < edit.order && edit.order < order).slice(0, MAX_EDITS);
  return later.find((edit) => earlier.some((change) => undoes(edit, change)));
}
