// What a word of success is said of.
import { clauseAfter, clauseBefore } from '../mood.ts';
import { anyOf, NUMBER, pattern } from '../words.ts';
import { listEndingWith, listStartingAt, type Mention, mentionsIn, WORKED_ON } from './mentions.ts';

/** A word of success in its sentence. */
export interface Praise {
  text: string;
  word: string;
  start: number;
  end: number;
}

const MAX_WORDS_BETWEEN = 12;
const FAILURE = pattern`(?<!\b(?:no|0|zero|without|previously)[ -](?:\w+ )?)\b(?:fail(?:s|ed|ing|ures?)?(?!:? 0)|broken|red|errors? out|times? out|crash\w*|not|never|(?<!\d )skipped|pending|yet)\b|n't|[❌✗✘]`;
const PRONOUN = pattern`^ ?(?:and |now |then |so )*(?:they|those|these|it|everything|both|each|(?:every|all) (?:one|runs?)|all(?: ${NUMBER})?(?: of them)?|${NUMBER}(?: of ${NUMBER}|/\d+)?|results?|)(?:'re|'s|'ve)?(?: ?(?:all|both|now|still|is|are|was|were|run and|(?:stay|remain)(?:s|ed)?|c[ao]mes? back|again))* ?$`;
const OTHER_SUBJECT = pattern`\b(?:(?<!\b(?:runs?|ran|completes?|finish\w*) )and|that|where|when|(?<!continues? )to|be|a|an|first|second|another|single|I|we) $|\b(?:and|where|when|because) (?:the|a|an|its|my|I) |^ (?:that|which) (?!were|was|I|cover|fail|used to|had|previously)`;
/** "The test checks that valid input passes". */
const DESCRIBES = pattern`\b(?:checks?|asserts?|verif(?:y|ies)|expects?|ensures?|covers?|simulates?|sends?|calls?|uses?) (?!pass|are|is|all|now|still|out|and|both|c[ao]m|succeed)\w+ `;
const SOURCE =
  /^ (?:[a-z]+ ){0,3}?(?:from|under|across|reported by|in(?= the (?:full |whole )?(?:test )?suite)) (?:the |either |all )?(?:[\d,]+ )?/;
/** After "test" or "build", any word but these is a noun that it only describes: "the test server". */
const OTHER_NOUN = pattern`^ (?!${anyOf(`
  is, was, are, were, has, had, have, do, did, now, still, also, too, again, then, both, all, itself, here, just, already, and, or, plus, as, but,
  in, on, for, of, with, without, from, to, at, under, after, across, against, via, over, that, which, I, we, you, ran, went, came, got, gave,
  found, took, go, come, run, remain, stay, continue, look, step, job, check, stage, task, target, command, script, status, output, result, pass, gate,
  pipeline, binary, process, set, matrix, error, warning, back, \\w+(?:ed|ly|ing), \\w+s(?! (?:are|were|have)\\b), (?:step|job|check|target|result|run|error|warning)s`)}\b)[a-z]+\b(?!_)`;
/** "ESLint was installed successfully" praises the installing. */
const OTHER_DEED =
  /\b(?:added|updated|installed|configured|migrated|created|written|removed|set up|moved|renamed|upgraded|converted|started) (?:with )?$/;
const WRITTEN = /\b(?:added|written|updated|created)\b/i;

/** "✓ Tests", but not "✓ Added tests". */
function ticked({ text, end }: Praise, mentions: Mention[]): Mention[] {
  const first = mentions.find(({ start }) => /^ (?:[\w/]+(?<!ed|ote|ew) ){0,2}$/.test(text.slice(end, start)));
  const list = first ? listStartingAt(text, mentions, first.start) : [];
  const isBare = /^(?: ?[(:—–-].*|(?: verified| checked)?\W*)$/.test(text.slice(list.at(-1)?.end));
  return isBare && !WRITTEN.test(text) && !FAILURE.test(text) ? list : [];
}

/** "Passes lint and the tests", "all green: lint, tests". */
function objectsOf({ text, word, start, end }: Praise, mentions: Mention[]): Mention[] {
  const source = /^(?:no|zero|0|clean|all clear)\b/i.test(word) ? SOURCE.exec(text.slice(end)) : null;
  if (source && !FAILURE.test(text.slice(end))) return listStartingAt(text, mentions, end + source[0].length);
  // "A clean `tsc`", but "a clean build" may be one from scratch.
  const named = /^(?:clean|green|successful)$/i.test(word) && /^ (?:run of )?(?=[A-Z]+_\d)/.exec(text.slice(end));
  if (named) return listStartingAt(text, mentions, end + named[0].length);
  const isVerb = /^pass(?:es|ed)?$/i.test(word) && !/\b(?:an?|to|the|of|with) $/i.test(text.slice(0, start));
  const link = isVerb
    ? /^ (?:(?:all|the|both|their|its|every|full|existing|unit|\d+) )*/i
    : /^[\w ]{0,20}(?::| [—–-]| on| for) (?:the )?(?:unit )?/;
  const listed = isVerb ? /^(?::| [—–-]) (?:format\w*, )?/.exec(text.slice(end)) : null;
  const words =
    isVerb || /^(?:green|clean|passing)$/i.test(word) ? (listed ?? link.exec(text.slice(end)))?.[0] : undefined;
  return words && !FAILURE.test(text.slice(end)) ? listStartingAt(text, mentions, end + words.length) : [];
}

function inSameClause({ text, word }: Praise, subject: Mention, gap: string): boolean {
  const isTopic =
    WORKED_ON.test(clauseBefore(text, subject.start)) && /\b(?:for|on|with|of|to|about) (?:\w+ )*$/.test(gap);
  if (isTopic && !/^pass(?:es)?$/i.test(word)) return false;
  if (/\ban? (?:\w+ )?$/i.test(gap) && !/^(?:clean|success|no|zero|0)/i.test(word)) return false;
  return gap.split(' ').length <= MAX_WORDS_BETWEEN && !OTHER_SUBJECT.test(gap) && !DESCRIBES.test(gap);
}

function inEarlierClause({ text, word, start }: Praise, subject: Mention, gap: string): boolean {
  const clause = clauseBefore(text, start);
  if (/^(?:✓|ok|okay|happy)$/i.test(word) && WRITTEN.test(text)) return false;
  const isLabel =
    /^[^,;]{0,30}?(?::| [—–-]|—| ?\()/.test(text.slice(subject.end)) && !WORKED_ON.test(text.slice(0, subject.start));
  return (
    gap.trim() === '' ||
    PRONOUN.test(
      clause.replace(/^ ?(?:after|with) .* (?=they|it\b|all|both)|^ ?the (?:second|next|re-?run)(?: run| one)? $/, ''),
    ) ||
    (isLabel && (clause.split(' ').length <= 5 || /^[\d, ]*(?:\d+ \w+, )+$/.test(clause)))
  );
}

/** "I ran the tests. All 12 pass." */
function inEarlierSentence({ text, word, start, end }: Praise, earlier: string): Mention[] {
  const clause = clauseBefore(text, start);
  // "I ran mypy. No issues."
  const isVerdict =
    /\b(?:re-?)?ran\b/i.test(earlier) &&
    /^(?:it |all )?$/i.test(text.slice(0, start)) &&
    /^(?: found| at all| reported)?\W*$/.test(text.slice(end));
  const isReported = /^it (?:now |still )?(?:reports|finds|found|shows) $/i.test(text.slice(0, start));
  if (!isVerdict && !isReported && (!/^(?:pass|green|clean)/i.test(word) || !clause.trim() || !PRONOUN.test(clause)))
    return [];
  const mentions = mentionsIn(earlier);
  const kinds = /\b(?:both|all|everything)\b/i.test(clause) ? listEndingWith(earlier, mentions) : mentions.slice(-1);
  const place = { start: start - clause.length, end: start };
  if (pattern`\ball ${NUMBER}\b`.test(clause) && kinds.length < 2) return [{ kind: 'tests', ...place }];
  const meant = kinds.filter(({ kind }) => kind !== 'tests' || !/^clean/i.test(word));
  return meant.map(({ kind }) => ({ kind, ...place }));
}

/** "The test failed before and passes with it": a second verb of the same subject, with no object. */
function isSecondVerb({ text, word, start, end }: Praise): boolean {
  return (
    /^pass(?:e[sd]|ing)?$/.test(word) &&
    /\b(?:and|but) (?:(?:now|still|all|both) )*$/.test(text.slice(0, start)) &&
    /^(?: ?[.,;(]|$| (?:now|with|after|again|too)\b)/.test(text.slice(end))
  );
}

export function subjectsOf(praise: Praise, mentions: Mention[], earlier: string): Mention[] {
  const { text, word, start, end } = praise;
  const objects = objectsOf(praise, mentions);
  const group = listEndingWith(
    text,
    mentions.filter((mention) => mention.end <= start),
  );
  const subject = group.at(-1);
  if (objects.length > 0 && (!subject || /^pass/i.test(word))) return objects;
  // "Passes the context on" is another verb.
  if (
    /^pass/i.test(word) &&
    /^ (?:an?|the|this|that|its|it|them|null|nil|two|three|in an?|(?:CODE|FILE|QUOTE)_\d+)\b/.test(text.slice(end))
  )
    return [];
  if (!subject) return word === '✓' && start === 0 ? ticked(praise, mentions) : inEarlierSentence(praise, earlier);

  const gap = text
    .slice(subject.end, start)
    .replace(
      /\([^()]*\)|\bthat (?:were|was) (?:red|failing|broken)|\bused to fail|\band (?:got|saw) an? $|(?<=\bgone |\bwent )from \d+ \w+ to $|\bback to |\bfrom (?:red|failing) to |\bto $(?<=down .*)/g,
      '',
    );
  const isModifier =
    /\b(?:test|spec|build|lint)$/i.test(text.slice(subject.start, subject.end)) && OTHER_NOUN.test(gap);
  if (isModifier || (/^(?:success|no|without)/i.test(word) && OTHER_DEED.test(gap))) return [];
  const clause = clauseBefore(text, start);
  if (subject.kind === 'tests' && isSecondVerb(praise) && !DESCRIBES.test(gap.replace(/covers? /, ''))) return group;
  if (FAILURE.test(gap) && !/\b(?:now|after)\b/.test(clause + clauseAfter(text, end))) return [];
  const belongs = clause.length >= start - subject.end ? inSameClause : inEarlierClause;
  return belongs(praise, subject, gap) ? group : [];
}
