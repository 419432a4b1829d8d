// What each verb says of a file.
import type { Assertion, FileKind } from '../../kinds.ts';
import { anyOf, pattern } from '../words.ts';

export const CREATED = 'created|scaffolded|bootstrapped|generated|introduced';
const ADDED = 'added|wrote|written|made|built|set up|put together|drafted|saved|authored';
export const DELETED = anyOf(`
  deleted, removed, dropped, got rid of, gone, purged, nuked, retired, erased, axed, cleared out, took out(?! of), ripped out, scrapped, binned, ditched,
  did away with, threw (?:out|away), thrown (?:out|away), trashed, tossed, cleaned out, wiped out`);
export const FIXED = anyOf(`
  fixed, resolved, patched, corrected, repaired, solved, squashed, plugged, closed, addressed, took care of, taken care of,
  eliminated, sorted out, stamped out, stopped`);
export const CHANGED = anyOf(`
  updated, modified, changed, edited, refactored, rewrote, rewritten, reworked, tweaked, adjusted, extended,
  expanded, bumped, switched, swapped, replaced, converted, migrated, ported, moved, renamed, extracted, split,
  trimmed, simplified, cleaned up, cleaned, tidied, wired, hooked, registered, configured, implemented, appended,
  prepended, inserted, documented, annotated, wrapped, raised, lowered, increased, decreased, reduced, enabled,
  disabled, turned on, turned off, set, put, pinned, upgraded, downgraded, regenerated, retargeted, overhauled,
  reformatted, formatted, reordered, reorgani[sz]ed, restructured, revised, reworded, touched, linked, exported,
  exposed, tightened, loosened, relaxed, hardened, guarded, improved, optimi[sz]ed, inlined, merged, consolidated,
  stripped, commented out, uncommented, declared, defined, applied, taught, brought(?! in| up), gave(?! up), given, overrode, overridden, pointed, threaded, flipped,
  refreshed, restored, reverted, translated, stubbed, mocked, filled in, fleshed out, polished, shortened, capped,
  marked, noted, recorded, mounted, parameteri[sz]ed, deduplicated, adapted, altered, amended, aligned, synced,
  redid, swapped out, pulled, factored, broke, hoisted, limited, cached, memoi[sz]ed, normali[sz]ed, sorted,
  covered, included, imported, injected, sped up, cut, shrank, threw, stuck, taken, froze, did add, did update, did change, took, flipped on, rewired,
  plumbed, swapped in, narrowed(?! (?:it|this|down|the \\w+ down)), widened`);
export const LOOKED = anyOf(`
  noticed, traced, tracked, looked, checked, searched, grepped, opened, reviewed, inspected, examined, verified,
  confirmed, tested, spotted, used, needed, wanted, tried, started, stopped, skipped, ignored, reproduced,
  compared, scanned, analy[sz]ed, audited, followed, copied, asked, mentioned, suspected, expected, considered,
  located, identified, narrowed, isolated, diagnosed, profiled, measured, debugged, stepped, walked, skimmed,
  studied, explored, investigated, counted, listed, observed, passed, failed, installed, committed, pushed,
  staged, stashed, compiled, linted, executed, loaded, parsed, validated, avoided, preserved, based, model+ed,
  mirrored, matched, assumed, missed, flagged, reported, discovered, learned, realised, realized, paused, viewed,
  benchmarked, printed, deployed, queried, summari[sz]ed, explained, restarted, rebased, launched, invoked, triggered,
  uploaded, downloaded, fetched, timed, simulated, evaluated, exercised, visited, attempted, aborted, encountered,
  consulted, referenced, reused, called, finished, worked, landed, ended, double-checked, re-?checked`);
export const VERBS = `${CREATED}|${ADDED}|${DELETED}|${FIXED}|${CHANGED}`;

const is = (verbs: string): RegExp => pattern`^${verbs}$`;
export const [CREATES, ADDS, DELETES, FIXES] = [is(CREATED), is(ADDED), is(DELETED), is(`${FIXED}|fix`)] as const;

export const BUGS = anyOf(`
  bugs?, issues?, errors?, crash\\w*, leaks?, race, regression, deadlock, overflow, panic, \\w*exception, \\w+error, off-by-one, hole,
  vulnerability, mismatch, problem, defect, failure, flak\\w+, condition, injection, loop, hang, N\\+1, XSS, NPE, segfault, dereference, discrepancy,
  underflow, use-after-free, double[- ]free, glitch, corruption, traversal, bypass, CSRF, SSRF, divi\\w+[- ]by[- ]zero, (?<=the (?:\\w+ )?)[45]0\\ds?`);
const BUG = pattern`\b(?:${BUGS}|(?:wrong|incorrect|inverted|faulty) (?!link|comment|word|spell|import)\w+)\b`;
const TRIVIA = pattern`\b(?:(?<=^ )up|todos?|typos?|spelling|wording|formatting|indentation|comments?|links?|imports?|conflicts?|lint\w*|warnings?|docstrings?|type errors?)\b`;

/** What may befall a file that nobody edited, when another one changes. */
export const CONSEQUENCE = pattern`^ (?:(?:is|are) )?(?:now ${'stale|unused|unreferenced|redundant|obsolete|dead|orphaned|broken|outdated|out of (?:date|sync)|the only|times? out|hangs'}|no longer needs)\b`;

export type Reading = Pick<Assertion, 'loose'> & { kind: FileKind };
export const CHANGE: Reading = { kind: 'file-changed' };
export const CREATION: Reading = { kind: 'file-created' };
/** The file is said to be new, in words that people also use of one that they added to. */
export const ADDITION: Reading = { kind: 'file-created', loose: true };

/** "Fixed the leak" is a bug fixed; "fixed a typo" is only a change. */
export function readFix(verb: string, what: string): Reading {
  const isBug = BUG.test(what)
    ? !/\b(?:lint|type)\w* (?:errors?|issues?)/i.test(what)
    : /^(?:fix|resolved|solved)/i.test(verb) && !TRIVIA.test(what);
  return isBug ? { kind: 'bug-fixed' } : CHANGE;
}

/** What a verb says of a file that is its object. */
export function readVerb(verb: string, context: string): Reading {
  if (ADDS.test(verb) || /^generated/i.test(verb)) return ADDITION;
  if (CREATES.test(verb) || /^new/i.test(verb)) return CREATION;
  if (DELETES.test(verb)) return { kind: 'file-deleted' };
  return readPlace(verb, context);
}

/** What a verb says of the file in which it took place. */
export function readPlace(verb: string, what: string): Reading {
  return FIXES.test(verb) ? readFix(verb, what) : CHANGE;
}

/** Words that end in "in the", so that the file which follows is a place, and not an object. */
export const PREPOSITION = pattern`(?<!\w-)\b(?:in|to|into|from|of|inside|within|at|on|across|throughout|under|as)(?: (?:existing|[\w-]+(?<!ed|ing))){0,3},? $`;
