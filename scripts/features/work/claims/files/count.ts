import type { Assertion } from '../../kinds.ts';
import { isAsserted } from '../mood.ts';
import { BE, NUMBER, numberOf, pattern } from '../words.ts';
import { CHANGED, FIXED } from './verbs.ts';

const FILES = `(?<![\\w.,/-])(${NUMBER}) (?:(?!new|test|of|more|other)[\\w-]+ )?files?\\b`;
const TOUCHED = 'changed|modified|touched|updated|edited|affected|reformatted|rewritten|converted|migrated|refactored';
const FORMS = [
  pattern`${FILES} (?:in total |total )?${BE}${TOUCHED}`,
  pattern`\b${`${TOUCHED}|touching|touches|changing|modifying|spans|spanned|spanning|refactored|migrated|converted|formatted|rewrote`} (?:a total of |only |just |all |exactly )?${FILES}`,
  pattern`\bmy (${NUMBER}) file changes\b`,
  pattern`${FILES} needed (?:chang|edit|updat)`,
  pattern`(?<![\w.,/-])(${NUMBER}) (?:changed|modified) files\b`,
  pattern`\bfiles ${TOUCHED} ?[:(] ?(\d+)\b`,
  pattern`\b(?:${TOUCHED} files|^files(?= \(\d+ changed)) \((\d+)(?: changed)?\)|(?<![\w-])an? (${NUMBER})-file (?:change|diff)`,
  pattern`\b(?:diff|patch|change ?set)(?: is| was| comes to| covers|:)? \(?(?:just |only )?${FILES}`,
  pattern`^\W*(?:net |overall )?(?:change[sd]?|diff|diffstat|total|scope) ?[:(—–-] ?${FILES}`,
  pattern`\b(?:${CHANGED}|${FIXED})\b[^.;(]{0,60} \(${FILES}\)`,
  pattern`^(?:that's|that is|that makes|that was) ${FILES} (?:in total|in all|altogether|total)`,
  pattern`^\W*across ${FILES},? (?:I|we) (?:${CHANGED}|${FIXED}|added|removed)\b`,
  pattern`\b(?:${CHANGED}|${FIXED}|added|removed|worked through|changes?|edits|diff|rename)\b[^.;]{0,60}?,? (?:in|across|to|from|over) (?:a total of |all )?${FILES}`,
];
const ROUGH = /\b(?:about|around|roughly|over|nearly|some|at least|more than|lists) $|~$/i;

/** "14 files changed". */
export function fileCountAssertions(sentence: string): Assertion[] {
  const match = /files?\b/i.test(sentence) ? FORMS.map((form) => form.exec(sentence)).find(Boolean) : undefined;
  if (!match || !isAsserted(sentence, match.index, match.index + match[0].length)) return [];
  return ROUGH.test(sentence.slice(0, match.index))
    ? []
    : [{ kind: 'files-count', count: numberOf(match[1] ?? match[2]) }];
}
