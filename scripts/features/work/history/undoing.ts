// Work that git threw away again.
import type { Act } from './execution.ts';
import { type Edit, type History, latest } from './history.ts';

/** Commands that put a change where a discard does not reach it. */
const KEEPS = /\bgit\b.{0,200}? (?:add|commit|stash|diff.{0,200}>)/;

/** The command that discarded a file's uncommitted change before a moment. */
export function discardOf(edit: Edit, { edits, transcript }: History, order: number): Edit | undefined {
  const discard = latest(edits, order, (later) => later.discards && later.outcome === 'done');
  if (!discard || discard.order < edit.order) return undefined;
  const keeper = latest(
    transcript.events,
    discard.order,
    (event) => event.kind === 'call' && KEEPS.test(event.command ?? ''),
  );
  return keeper && keeper.order >= edit.call.order ? undefined : discard;
}

/** The `git reset` that took a commit back before a moment. */
export function resetOf(commit: Act, { resets }: History, order: number): Act | undefined {
  const reset = latest(resets, order, ({ execution, index }) => execution.status(index) === 'passed');
  return reset && reset.order > commit.order ? reset : undefined;
}
