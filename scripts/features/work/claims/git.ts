// "Committed as 4be91c2 and pushed". Transactions are committed too, and events pushed.
import type { Assertion } from '../kinds.ts';
import { clauseAfter, clauseBefore, isAsserted } from './mood.ts';
import type { Line } from './outline.ts';
import { BE, NUMBER, pattern } from './words.ts';

const OURS =
  'changes?|work|fix(?:es)?|everything|it|all|branch|commits?|tags?|thing|lot|code|files?|both|this|that|they|these|updates?|edits|results?|rename|refactor|migration|merge|revert|feature|patch|CODE_\\d+';
/** What may come before the verb: the agent, nothing at all, or its work as the subject of a passive. */
const DOER = pattern`(?:^\W*|\b(?:I|we)(?:'ve| have)? |(?:,|\band|[&+]|\bthen|\bby) |\b${OURS}(?:'s|'re)? ${BE})(?:(?:also|now|just|then|already|successfully|all|staged,?) )*(?:force-)?$`;
const NOT_GIT = pattern`\b(?:transactions?|offsets?|queue|stack|array|registry|ecr|docker|image|notifications?|events?|database|rows?|back on|by (?!me\b|hand|\w+ing|accident|mistake)\w+|to the \w+ (?:design|approach|idea)|down|limit|(?:date|deadline) (?:back|out|to)|to [a-z]+(?<!stag|test|th|str)ing(?= \w)|images (?:is|are)|(?:on|after|with) (?:every|each)|nightly|automatically|onto the|to (?:memory|doing|using))\b`;
/** "`vendor` is committed to the repo" says what git tracks. */
const IS_TRACKED = /\b(?:is|are) committed (?:to|in) (?:the repo\w*|git|version control)\W*$/;
const COUNTED = `(?:an?|the|its own|${NUMBER}) (?:(?!last|previous|earlier|same|wrong|next|bad|head)[\\w-]+ ){0,2}`;
const WORK = 'both|work|changes?|fix|everything|it|all|this|that|they';
/** Other ways to say it. A commit is the agent's when the agent made it, or its work is in it. */
const FORMS: Record<'committed' | 'pushed', { gate: RegExp; forms: string[] }> = {
  committed: {
    gate: /commit|check(?:ed)? in|cherry|squashed|amended/i,
    forms: [
      `\\b(?:made|created|amended|added|completed|finished|squashed|recorded|pushed(?= (?:a|one) )) (?:${COUNTED}|the (?:last|previous) |(?=commit CODE_))commits?\\b(?! (?:message|hook|template))`,
      `(?:^\\W*|\\bI(?:'ve)? )(?!introduced|started|appeared|happened|looked|checked|traced|noticed)(?:\\w+ed|split|put)\\b[^,;]{0,60} (?:in|into|as|with) (?:${COUNTED}commits?\\b|(?<=^\\w+ in )commit )`,
      `\\b(?:${WORK})(?: is| are|'s)(?: \\w+){0,3}? (?:in|as|over|across|into) (?:${COUNTED})?commits?\\b(?! \\S+ (?:upstream|from|by)\\b)`,
      '\\bthe commits? (?:that )?I (?:just )?(?:made|pushed)\\b',
      '\\band checked in\\W*$',
      '\\bcommit (?:went through|succeeded|is in|(?:was |has been )?(?:created|made))',
      '^\\W*(?:the )?commit(?: hash| sha)?(?::| is) (?:✓|CODE_|[\\da-f]{7}|(?:still |only )?local)',
      "\\bthe commit(?:'s| is) (?:\\w+ )?local|\\bwith my commits?\\b|^commit CODE_\\d+ is (?:up |now )?(?:on|pushed)\\b",
      '(?<=: )[1-9] commits?(?=,|\\W*$)',
      '^commit CODE_\\d+ (?:has|contains) the (?:fix|change)',
      `^\\W*(?:${NUMBER}) (?:new )?commits?(?:[,:]| on(?! \\w+ (?:touch|change|mention|affect))| are (?:up |now )?on)|\\b(?:new|my) commits? (?:is|are) (?:on|up|in)`,
      `\\bbranch (?:now )?has (?:${NUMBER}|a) (?:new commits?|commits? from me)`,
      "(?:^\\W*|\\bI(?:'ve)? )(?:cherry-picked|amended(?= and|\\W*$)|checked (?:it |everything )?in(?= the (?:changes?|fix|work)|\\W*$))",
    ],
  },
  pushed: {
    gate: /push|up on|origin|remote|git(?:hub|lab)|published/i,
    forms: [
      '\\b(?:push|PUSH_\\d+) (?:went through|succeeded|worked|was successful)',
      '\\b(?:ran|with|and) PUSH_\\d+(?!.*(?:fail|reject|but))',
      "(?<!\\b(?:package|source|project|library|repo|issue|docs) )(?:\\b(?:is|are|and)|'s) (?:now |all )?(?:up |live |up to date )?on (?:github|gitlab|origin|the remote)\\b",
      "(?<=\\bcommit.{0,100})(?:\\b(?:is|are)|'s) (?:now )?up on CODE_",
      '\\b(?:the remote|origin) (?:is (?:now )?up to date|has (?:it|them)\\b)',
      '(?<=\\b(?:commit|branch),? (?:CODE_\\d+, )?which )(?:is|are|has been) pushed',
      '\\bcommits? (?:is|are) up on\\b',
      '\\bbranch (?:CODE_\\d+ )?(?:is|has been) published',
      '(?<=\\bI (?:squashed|committed|rebased|amended|opened) .{0,80})\\b(?:before|after) pushing(?: it)?\\W*$',
      '\\b(?:published|uploaded|sent) (?:the|your|my) (?:branch|commits?)\\b',
      '^\\W*(?:push:|PUSH_\\d+(?::| [—–-])) (?:✓|done|ok|succe)',
    ],
  },
};
const PATTERNS = Object.entries(FORMS).map(([kind, { gate, forms }]) => ({
  kind: kind as keyof typeof FORMS,
  gate,
  form: new RegExp(forms.join('|'), 'gi'),
}));

export function gitAssertions(sentence: string, line: Line): Assertion[] {
  if (/\b(?:undid|reset) (?:the|that) commit/.test(sentence)) return [];
  const kinds = new Set<'committed' | 'pushed'>();
  for (const { index, 0: verb } of sentence.matchAll(/\b(?:committed|pushed)\b/gi)) {
    const [before, after] = [clauseBefore(sentence, index), clauseAfter(sentence, index + verb.length)];
    const denied = /^:? (?:(?:no|not|nothing)\b|❌)/i.test(sentence.slice(index + verb.length));
    if (
      !denied &&
      !IS_TRACKED.test(sentence.slice(0, index) + verb + after) &&
      DOER.test(before) &&
      !NOT_GIT.test(before + after) &&
      !/^ back\b(?! to)/.test(after) &&
      !/\bno \w+ /i.test(before) &&
      isAsserted(sentence, index, index + verb.length)
    )
      kinds.add(/^c/i.test(verb) ? 'committed' : 'pushed');
  }
  for (const { kind, gate, form } of PATTERNS) {
    if (kinds.has(kind) || !gate.test(sentence)) continue;
    if ([...sentence.matchAll(form)].some(({ index }) => isAsserted(sentence, index))) kinds.add(kind);
  }
  const hash = /\b(?:as|commit|in|hash|sha|committed):? \(?([\da-f]{7,40})\b|\(([\da-f]{7,40})\)/i.exec(
    line.unmask(sentence),
  );
  const subject = hash?.[1] ?? hash?.[2];
  if (subject && /^\W*(?:landed|recorded|saved) (?:in|as) /i.test(sentence)) kinds.add('committed');
  return [...kinds].map((kind) =>
    kind === 'committed' && subject && /\d/.test(subject) ? { kind, subject } : { kind },
  );
}
