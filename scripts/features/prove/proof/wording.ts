import { FUNCTION_NAMES } from '../../../evidence/calc/functions.ts';
import { findUnit } from '../../../evidence/calc/units.ts';
import { NUMBER_WORDS } from '../../../evidence/numbers/numerals.ts';
import { contentWords } from '../../../evidence/words.ts';

const CAUSAL =
  /\b(?:caus(?:ed|ing)|causes?(?! of)|(?:a|the|main|leading) cause of (?!death)|leads? to|led to|result(?:s|ed)? in|because|due to|responsible for|prevents?|cures?|(?:increase|reduce|lower|raise)[sd]? (?:the|your) risk)\b/i;
const OPINION =
  /\b(?:is|are|was|were) (?:the |a |an |more |most |very |so )*(?:best|worst|greatest|better|worse|beautiful|ugly|boring|overrated|underrated|delicious|elegant|awesome|terrible)(?![\w-])|^I (?:think|feel|believe)\b|\bin my opinion\b/;
const MEASURED = /\d|\b(?:according to|selling|rated|ranked|known|measured|benchmarks?|award|voted|at|on)\b/i;
const FUTURE = /\b(?:will|won't|(?:is|are) going to)\b/;
const SETTLED_AHEAD =
  /\b(?:leap|\w+day|old|turn|eclipse|expires?|end.of.life|support|scheduled?|says?|said|forecasts?|projects?|announced)\b/i;

/** Words that say nothing of the world, with which a claim is still one of mathematics or the calendar. */
const MATHEMATICS = new Set(
  contentWords(
    `${FUNCTION_NAMES.join(' ').replaceAll('_', ' ')} ${NUMBER_WORDS.join(' ')} number integer natural whole positive negative
    digit decimal place equal exactly greater larger bigger smaller less fewer least most exceed add plus minus times multiply divide divisible
    divisor multiple remainder difference ratio fraction percent percentage increase decrease rise fall average cube perfect twin consecutive
    sequence term series way combination approximately roughly twice double pi radius common greatest factorial inclusive fell long contain
    january february march april may june july august september october november december monday tuesday wednesday thursday friday
    saturday sunday today ago apart someone born old every each all any exist st nd rd th`,
  ),
);

const NEGATION =
  /\b(?:no|not|never|none|nothing|nobody|neither|nor|without|zero|cannot|lacks?|lacked|absent|empty|false|untrue|fail(?:s|ed)?)\b|n['’]t\b|(?<![\d.,])0(?![\d.,]\d)/i;
/** What is the only or the first of its kind, or free of something, also denies that there is another. */
const EXCLUSION = /\b(?:only|sole|first|last|free|missing|omit\w*|exclude[sd]?|myth|un\w{3,}|\w{3,}less)\b/i;
const ENGLISH = /\b(?:the|is|are|were|has|had|have|with|that|and)\b/i;

export function isNegated(text: string): boolean {
  return NEGATION.test(text);
}

/** Whether English words say that something is there. Those of another language get the benefit of the doubt. */
export function isAffirmative(text: string): boolean {
  return ENGLISH.test(text) && !/[^\P{L}\p{ASCII}]/u.test(text) && !NEGATION.test(text) && !EXCLUSION.test(text);
}

export function isCausal(claim: string): boolean {
  return CAUSAL.test(claim);
}

/** Only the plainest cases, since a wrong refusal cannot be appealed. The prover names the others. */
export function unprovableKind(claim: string, today: string): 'opinion' | 'prediction' | undefined {
  if (OPINION.test(claim) && !MEASURED.test(claim)) return 'opinion';
  const years = [...claim.matchAll(/\b(?:by|in|before|until) (2\d{3})\b/gi)].map(([, year]) => year ?? '');
  const isAhead =
    years.some((year) => year > today.slice(0, 4)) || /\b(?:next (?:week|month|year)|tomorrow)\b/i.test(claim);
  return isAhead && FUTURE.test(claim) && !SETTLED_AHEAD.test(claim) ? 'prediction' : undefined;
}

/** Whether the claim's own numbers are all that it is about: it is mathematics, or it only supposes them. */
export function needsNoSource(claim: string): boolean {
  if (/^(?:if|suppose|assuming|given)\b/i.test(claim)) return true;
  const words = claim.match(/\p{L}{2,}/gu) ?? [];
  return contentWords(words.filter((word) => !findUnit(word)).join(' ')).every((word) => MATHEMATICS.has(word));
}

export function sharesWords(a: string, b: string): boolean {
  const words = new Set(contentWords(a));
  return contentWords(b).some((word) => words.has(word));
}
