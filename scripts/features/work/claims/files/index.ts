import type { Assertion, FileKind } from '../../kinds.ts';
import { clauseAfter } from '../mood.ts';
import type { Line } from '../outline.ts';
import { AND, everywhere, pattern } from '../words.ts';
import { fromDescription, fromResumption, fromWordsAfter } from './after.ts';
import { fromWordsBefore } from './before.ts';
import { moveAssertions } from './moves.ts';
import { isNew } from './newness.ts';
import { ADDITION, CHANGE, CREATED, DELETED, type Reading } from './verbs.ts';

/** Files that are listed together share their verb. */
export const FILES = everywhere(
  pattern`FILE_\d+(?:(?: \((?!new\b|created|deleted|removed|edited|modified|updated)[^()]{0,80}\))?${AND}(?:(?:an?|the|its) (?:(?!new)[\w-]+ )?|its \w+, )?FILE_\d+\b(?! (?:is|was|has|now|still|\w+ed to|\w+s (?:it|them|the|an?)|(?!as )\w+s (?:to|from|at) (?:it|them|there))\b))*`,
);
const LEAD_INS: [RegExp, FileKind][] = [
  [pattern`\b(?:${DELETED}|deletions)\b`, 'file-deleted'],
  [pattern`\b(?:new|${CREATED}|added)\b`, 'file-created'],
  [/\b(?:fixed|fixes)\b/i, 'bug-fixed'],
  [/\b(?:changed?|changes|changing|modified|updated|edited|edits|touched|refactored)\b/i, 'file-changed'],
];
export const EXEMPT = /\b(?:unchanged|untouched|no changes?|not|(?<!the )left|leaving)\b|n't/i;

/** What "New files:" says of each file that is listed under it. */
function fromLeadIn(words: string): Reading | undefined {
  const leadIn = words.replace(/,? (?:because|since|as) .*/, '');
  const [kind, ...others] = LEAD_INS.flatMap(([verbs, named]) => (verbs.test(leadIn) ? named : []));
  if (!kind || /\b(?:no|not|nothing)\b|n't|\b(?:to cover|tests for):/i.test(leadIn)) return undefined;
  // "Removed the import from these files:" names files that were changed.
  const namesPlaces = kind !== 'bug-fixed' && /\b(?:to|from|in|across)\b(?! the (?:repo|project))/i.test(leadIn);
  if (others.length > 0 || namesPlaces) return CHANGE;
  return /added/i.test(leadIn) ? ADDITION : { kind };
}

function asListItem(sentence: string, end: number, { leadIn }: Line): Reading | undefined {
  const listed = EXEMPT.test(clauseAfter(sentence, end + 2)) ? undefined : fromLeadIn(leadIn);
  return listed && /created|deleted/.test(listed.kind) ? listed : (fromDescription(sentence.slice(end)) ?? listed);
}

const FIX: Reading = { kind: 'bug-fixed' };

/** "Guarded x, which fixes the crash". */
function isRemedy(sentence: string, end: number): boolean {
  return /^(?:(?!FILE_).)*\b(?:(?:which|that) (?:fixe[sd]|resolve[sd]|was (?:the cause|causing))|to fix|fixing)\b(?! (?:the |a )?(?:lint|typo|type))/.test(
    sentence.slice(end),
  );
}

function kindOfChange(sentence: string, start: number, end: number): Reading {
  if (isNew(sentence, start, end)) return ADDITION;
  return isRemedy(sentence, end) ? FIX : CHANGE;
}

/** The files that a sentence says were created, changed, deleted or fixed. */
export function fileAssertions(sentence: string, line: Line): Assertion[] {
  const moves = moveAssertions(sentence, line);
  const others = [...sentence.matchAll(FILES)].flatMap(({ index: start, 0: list }) => {
    const end = start + list.length;
    const opensLine = start <= 2 && line.text.slice(0, end) === sentence.slice(0, end);
    const resumed = fromResumption(sentence, start, end);
    const reading =
      (resumed?.kind === 'file-deleted' && /^ into /.test(sentence.slice(end)) ? resumed : undefined) ??
      fromWordsAfter(sentence, start, end) ??
      fromWordsBefore(sentence, start, end, line) ??
      resumed ??
      (opensLine ? asListItem(sentence, end, line) : undefined);
    if (!reading) return [];
    const refined = reading === CHANGE ? kindOfChange(sentence, start, end) : reading;
    return (list.replace(/\([^()]*\)/g, '').match(/FILE_\d+/g) ?? [])
      .map((name) => ({
        ...refined,
        subject: line.unmask(name),
      }))
      .filter(({ kind, subject }) => !/\/$|\.log$/.test(subject) || /created|deleted/.test(kind));
  });
  return [...moves, ...others.filter(({ subject }) => !moves.some((move) => move.subject === subject))];
}
