import { countsOf } from '../../report/digest.ts';
import type { Format } from '../../report/formats.ts';
import { type Paint, painter } from '../../report/text.ts';
import { renderHandout } from '../../run/drivers/handout.ts';
import { oneLine, plural, printable } from '../../schema/text.ts';
import type { FixResult, ListedFix, Recheck } from './result.ts';

const STATES = { open: '', applied: ' (applied)', manual: ' (by hand)' };

export function offerLines(fix: ListedFix, paint: Paint = painter(false)): string {
  const side = (sign: string, text: string): string[] =>
    (text ? printable(text).split('\n') : []).map((line) => `   ${sign} ${line}`);
  return [
    `${paint('bold', `${fix.id}. ${oneLine(fix.title)}`)}${STATES[fix.state]}  ${oneLine(`${fix.file}:${fix.line}`)}`,
    paint('dim', `   ${oneLine(fix.message, 300)}`),
    ...side('-', fix.before).map((line) => paint('red', line)),
    ...side('+', fix.after).map((line) => paint('green', line)),
  ].join('\n');
}

function recheckLines(recheck: Recheck): string {
  return [
    `Checked again as run ${recheck.run}. ${oneLine(recheck.headline)}. ${countsOf(recheck)}`,
    ...recheck.claims.map(
      ({ file, line, verdict, text }) => `  ${oneLine(file)}:${line}  ${verdict}  ${oneLine(text, 200)}`,
    ),
    ...recheck.findings.map(
      ({ file, line, severity, message }) => `  ${oneLine(file)}:${line}  ${severity}  ${oneLine(message)}`,
    ),
  ].join('\n');
}

export function renderFixes(result: FixResult, view: { format: Format; color: boolean }): string {
  const { run, fixes, applied, written, patch, recheck, unfixed, stale, notes } = result;
  // A patch must keep the file's own control codes to apply, so only a terminal is spared them.
  if (patch) return (process.stdout.isTTY ? printable(patch) : patch).replace(/\n$/, '');

  const hasWritten = written.length > 0;
  const shown = hasWritten ? fixes.filter(({ id, state }) => applied.includes(id) || state === 'manual') : fixes;
  const open = fixes.filter(({ state, file }) => state === 'open' && !stale.includes(file)).map(({ id }) => id);
  const listing = shown.map((fix) => offerLines(fix, painter(view.color))).join('\n\n');
  const closing = [
    fixes.length === 0 && !hasWritten && `Run ${run} has nothing that can be fixed automatically.`,
    hasWritten && `Wrote ${oneLine(written.join(', '))}.`,
    ...notes.map((note) => oneLine(note)),
    recheck && ('tasks' in recheck ? renderHandout(recheck) : recheckLines(recheck)),
    unfixed > 0 && `${plural(unfixed, 'finding has', 'findings have')} no safe fix; see \`corroborate report ${run}\`.`,
    open.length > 0 &&
      `${hasWritten ? `Still open: ${open.join(', ')}` : 'Nothing was changed'}. Apply with \`corroborate fix ${run} --apply ${open[0]}\`, \`--all\` or \`--ask\`.`,
  ];
  const fence = '`'.repeat(
    1 + (listing.match(/`+/g) ?? []).reduce((longest, { length }) => Math.max(longest, length), 2),
  );
  const text = [listing, closing.filter(Boolean).join('\n')].filter(Boolean).join('\n\n');
  return view.format === 'markdown' ? `${fence}text\n${text}\n${fence}` : text;
}
