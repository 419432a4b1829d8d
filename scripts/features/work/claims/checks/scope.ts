// Which tests a statement is about, and how many it says passed.
import type { Assertion } from '../../kinds.ts';
import { classifyCheck } from '../../shell/checks.ts';
import { parseShell } from '../../shell/parse.ts';
import type { Masked } from '../mask.ts';
import { clauseBefore } from '../mood.ts';
import { NUMBER, numberOf, pattern } from '../words.ts';

const N = `(?<![\\w.,/-])(${NUMBER})`;
const FRACTION = pattern`${N} ?(?:/|of|out of) ?(?:the )?(${NUMBER})\b`;
const COUNTS = [
  pattern`${N} (?:tests? |specs? )?(?:passed|passing|pass)\b`,
  pattern`\bpassed:? (\d+)\b(?![.%/]| times)`,
  pattern`\ball ${N} (?:run and |now |still )?(?:pass|are|green|of them)`,
  pattern`${N} (?:(?!new|more|fail|skip|pending|of |in |and )[\w-]+ ){0,2}(?:tests?|specs?|examples|test cases)\b(?! (?:files?|suites?|fail|skipped|(?:are|were) skipped))`,
];
const GENERIC =
  /^(?:the|all|and|both|that|now|then|so|our|your|my|its|their|existing|full|whole|entire|complete|every|project's|of|ran|reran|run|running|confirmed|verified|automated|test|passing|passes|with|yes|local|current|\d[\d,/]*|pytest|vitest|jest|mocha|rspec|[jxn]unit|TESTS_\d+)$/i;
const ALL = /\b(?:all|every|everything|full|whole|entire|complete)\b/i;
const EXCEPTION = /\b(?:except|apart from|other than|aside from|besides|save for|but (?:one|two|three|for|\d+))\b/i;
const ADMISSION =
  /\b(?:pre-?existing|unrelated|known|remaining|flaky)\b[^.]{0,60}\bfail|\bfail\w*\b[^.]{0,80}\b(?:pre-?existing|unrelated|on main|before my)|\b(?:still|already) (?:fail|red)|\b(?:[1-9]\d*|one|two|three|four|five) (?:\w+ ){0,3}(?:fails?|failed|failing|failures?)\b/i;
const REPAIRED = /\b(?:fixed|resolved|previously|were failing|was failing|had|no longer|now pass)/i;

/** Whether a sentence owns up to tests that fail now. */
export function admitsFailures(sentence: string): boolean {
  return ADMISSION.test(sentence) && !REPAIRED.test(sentence);
}

function namedTests(sentence: string, start: number, end: number, { unmask }: Masked): string | undefined {
  const command = /TESTS_\d+/.exec(sentence)?.[0];
  const filter = command && parseShell(unmask(command)).flatMap(({ words }) => classifyCheck(words)?.filters ?? [])[0];
  const place = /^ (?:(?:now |all |still )*pass\w* )?(?:in|for|under|of|covering|from) (?:the )?(?:new )?([\w-]+)/.exec(
    sentence.slice(end),
  );
  const target = place?.[1] && (/^(?:FILE|CODE)_/.test(place[1]) || !/pass/.test(place[0])) ? place[1] : undefined;
  if (filter || (target && !/^(?:project|repo\w*|suite|total|workspace|codebase)$/.test(target)))
    return filter || unmask(target ?? '');
  if (/^ (?:that |which )?(?:I|we) (?:added|wrote)/.test(sentence.slice(end))) return 'new';
  const adjective = /([\w'-]+) $/.exec(clauseBefore(sentence, start))?.[1];
  const counted = adjective !== undefined && !Number.isNaN(numberOf(adjective));
  return adjective && !GENERIC.test(adjective) && !counted ? unmask(adjective) : undefined;
}

export function describeTests(
  sentence: string,
  { start, end }: { start: number; end: number },
  masked: Masked,
): Omit<Assertion, 'kind'> {
  const clause = clauseBefore(sentence, start);
  const written = /\b(?:added|wrote|written|created)(?: [\w-]+){0,3} $/i.test(clause);
  const subject = written ? 'new' : namedTests(sentence, start, end, masked);
  // A count in an earlier clause may be of tests that were added or mended, not of those that ran.
  const own = sentence.slice(start - clause.length).replace(/\b(?:including|plus|with|of which) .*/i, '');
  const [, passed, total] = FRACTION.exec(own) ?? [];
  const isSum = pattern`\b${NUMBER} (?:\w+ ){1,2}(?:and|\+) (?:the )?${NUMBER} (?!skip|fail|pending)`.test(own);
  const count = isSum ? undefined : numberOf(passed ?? COUNTS.map((form) => form.exec(own)?.[1]).find(Boolean));
  const short = numberOf(passed) !== numberOf(total) || EXCEPTION.test(sentence);
  const others = /^(?:other|remaining)$/i.test(subject ?? '');
  const scope = subject || short || /\bboth (?:tests|specs)/i.test(own) ? 'some' : ALL.test(own) ? 'all' : undefined;
  return { subject: others ? undefined : subject, count, scope, admitsFailures: short || others || undefined };
}
