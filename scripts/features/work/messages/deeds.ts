// The plain form of a claim that something was done: a verb in the past, then its object. "I created `a.ts`."
import type { Assertion } from '../kinds.ts';
import { anyOf, type Clause, type Clauses, CODE, whole } from './clauses.ts';

export interface Deed {
  assertions: Assertion[];
  /** The clause has a subject, so it does not take one from the clause before. */
  hasSubject: boolean;
  saysMore: boolean;
  /** What the same verb says of a further object: the "`b.ts`" of "Created `a.ts` and `b.ts`". */
  also?(words: string): Assertion | undefined;
}

type CodeIn = Clauses['codeIn'];

const ADVERBS = `(?:${anyOf('also, now, just, then, already, successfully, all')} )*`;
const SPEAKER = `(?<who>(?:i|we)(?:'ve| have)? )?${ADVERBS}`;
const WORK = anyOf(String.raw`
  all, everything, (?:(?:all|the|my|your) )*(?:\w+ ){0,2}(?:changes|work|fix|fixes|code|files|commits), (?:the )?(?:branch|commit)(?: ${CODE})?`);
const BE = "(?:'s| is| are| was| were| has been| have been)?";
const DOER = `(?:${SPEAKER}|(?<what>${WORK}${BE} )${ADVERBS})`;
const GIT_OBJECT = anyOf(`
  as, on, in, with, locally, successfully, it, them, everything, all, the, this, these, my, your, both, changes, commits?, ${CODE}`);
const BRANCH = anyOf(String.raw`
  ${CODE}, main, master, origin\S*, git(?:hub)?, (?:\S+ ){0,3}(?:branch|remote|pr|repo|repository)`);
const GIT_REST = String.raw`(?<rest> (?:${GIT_OBJECT}|to ${BRANCH}|[\da-f]{7,40})(?: .*)?)?`;
const GIT_DEED = whole`${DOER}(?:force-)?(?<verb>committed|pushed)${GIT_REST}`;
const WORKED = '(?:succeeded|(?:is |was )?(?:created|amended|successful)(?: .*)?)';
const GIT_RESULT = whole`(?:the )?(?<verb>commit|push)(?<rest> ${CODE}| to ${BRANCH})? ${WORKED}`;
const MADE_COMMIT = whole`${SPEAKER}(?:created|made) (?:\w+ ){0,2}(?<verb>commit)s?(?<rest> (?:${CODE}|[\da-f]{7,40}).*|(?<=\d commits) .*)?`;
/** These say that a commit was made only when its hash follows. */
const BEFORE_HASH = /\b(?:committed|amended|squashed|landed|pushed)\b/;
const NAMES_COMMIT = whole`(?:new )?commits?(?: hash| ${CODE}(?: (?:(?:is )?on|with|via) .*)?)?`;
const ONLY_HASH = whole`(?:commit )?${CODE}`;
const OF_GIT = /\b(?:changes?|fix(?:es)?|updates?|work|files|commits?|branch|git)\b/;
const HASH = /^(?=.*\d)[\da-f]{7,40}$/;

const FILE_VERBS: Record<string, Assertion> = {
  created: { kind: 'file-created' },
  added: { kind: 'file-created', loose: true },
  wrote: { kind: 'file-created', loose: true },
  updated: { kind: 'file-changed' },
  modified: { kind: 'file-changed' },
  edited: { kind: 'file-changed' },
  changed: { kind: 'file-changed' },
  rewrote: { kind: 'file-changed' },
  deleted: { kind: 'file-deleted' },
  removed: { kind: 'file-deleted' },
};
const OBJECT = `(?:(?:the|a|new|file) )*(?<object>${CODE}|readme|changelog)(?: file)?`;
/** Other words after the path may make it no file: "removed `a.ts` from the list". */
const FILE_DEED = whole`${SPEAKER}(?<verb>${Object.keys(FILE_VERBS).join('|')}) ${OBJECT}(?<rest> (?:with|that|which|for|to \w+) .+)?`;
const FURTHER_FILE = whole`${OBJECT}`;
const FIX = whole`${SPEAKER}fixed (?:\S+ ){1,6}in (?<object>${CODE})`;
const RENAME = whole`${SPEAKER}(?:renamed|moved) ${CODE} to ${CODE}`;
const FILE_COUNT = whole`${SPEAKER}(?:changed|modified) (?<count>\d+) files?|(?<total>\d+) files? changed`;
const PACKAGE = whole`(?<name>${CODE}|[a-z][\w-]*)`;
const INSTALL = whole`${SPEAKER}installed (?<object>\S+)`;
const NOT_A_PACKAGE = /^(?:it|th(?:em|is|at|ese|ose)|both|all|n?one|\w+thing|dep(?:endencie)?s|packages|\w+ly)$/;
const EXTENSION = anyOf(`
  [cm]?[jt]sx?, jsonc?, ya?ml, toml, mdx?, rst, txt, py, rb, go, mod, rs, java, kt, cs, php, swift, [ch], [ch]pp,
  sh, ps1, sql, html, s?css, vue, svelte, xml, ini, tf, lua, exs?, dart, proto`);
const FILE = whole`[\w@.:\\/[\]-]*\w\.${EXTENSION}|(?:\S+/)?(?:Dockerfile|Makefile|\.\w+ignore)`;
/** Spelt like a file, as in "Node.js". */
const PRODUCT = /^[A-Z]\w+\.js$/;

function fileIn(object: string, codeIn: CodeIn): string | undefined {
  const [code] = codeIn(object);
  if (code === undefined) return object.toUpperCase();
  const path = code.replace(/:\d+(?:-\d+)?$/, '');
  return FILE.test(path) && !PRODUCT.test(path) ? path : undefined;
}

const hashIn = (words: string, codeIn: CodeIn): string | undefined =>
  [...codeIn(words).map((code) => code.split(' ')[0] ?? ''), ...words.split(' ')].find((word) => HASH.test(word));

/** A commit that is given by its hash, whoever made it: "Amended: `4be91c2`", "Fixes applied (`4be91c2`)". */
export function commitIn({ words, aside }: Clause, next: Clause | undefined, codeIn: CodeIn): Assertion | undefined {
  const follows = next && next.joint !== 'list' && /^(?:now )?\S+(?: on \S+)?$/.test(next.words) ? next.words : '';
  const isCited = ONLY_HASH.test(aside) && (aside.startsWith('commit') || /ed$/.test(words));
  const isOfCommit = BEFORE_HASH.test(words) || NAMES_COMMIT.test(words);
  const subject = hashIn(isOfCommit ? `${words} ${aside} ${follows}` : isCited ? aside : '', codeIn);
  // Digits alone may be a count or a date.
  return subject && /[a-f]/.test(subject) ? { kind: 'committed', subject, loose: true } : undefined;
}

function gitDeed({ words, aside }: Clause, codeIn: CodeIn): Deed | undefined {
  const result = GIT_RESULT.exec(words);
  const groups = (result ?? GIT_DEED.exec(words) ?? MADE_COMMIT.exec(words))?.groups;
  if (!groups) return undefined;
  const { who, what, verb = '', rest = '' } = groups;
  if (/\b(?:no|none|nothing|zero)\b/.test(words.slice(0, words.indexOf(verb)))) return undefined;
  const subject = hashIn(`${rest} ${aside}`, codeIn);
  const scope = /\b(?:all|everything)\b/.test(words) ? 'all' : undefined;
  const assertion: Assertion = verb.startsWith('push') ? { kind: 'pushed' } : { kind: 'committed', subject, scope };
  // Images are pushed too, and transactions committed. "Was pushed" and "is already pushed" tell of any time and doer.
  const isOfOtherThing = /^ (?:the|this|these) /.test(rest) && !OF_GIT.test(rest);
  const isOfAnyTime = !who && /\b(?:was|were|already) /.test(words.slice(0, words.indexOf(verb)));
  const loose = isOfOtherThing || isOfAnyTime || undefined;
  const hasSubject = Boolean(result ?? who ?? what);
  return { assertions: [{ ...assertion, loose }], hasSubject, saysMore: rest.split(' ').length > 5 };
}

function fileDeed(words: string, codeIn: CodeIn): Deed | undefined {
  const groups = (FILE_DEED.exec(words) ?? FIX.exec(words))?.groups;
  if (!groups) return undefined;
  const { who, verb = '', object = '', rest } = groups;
  const assertion = FILE_VERBS[verb] ?? { kind: 'bug-fixed' };
  const subject = fileIn(object, codeIn);
  // "Added `a.ts` to the list" and "removed `a.ts` for now" are about another file's text.
  if (!subject || (/^(?:added|wrote|removed)$/.test(verb) && rest?.startsWith(' to '))) return undefined;
  const also = (more: string): Assertion | undefined => {
    const next = FURTHER_FILE.exec(more)?.groups?.object;
    const path = next && rest === undefined ? fileIn(next, codeIn) : undefined;
    return path ? { ...assertion, subject: path } : undefined;
  };
  return { assertions: [{ ...assertion, subject }], hasSubject: Boolean(who), saysMore: rest !== undefined, also };
}

function packageIn(words: string, codeIn: CodeIn): Assertion | undefined {
  const subject = PACKAGE.test(words) ? (codeIn(words)[0] ?? words) : '';
  const isName = /^@?[\w./-]+(?:@[\w.^~]+)?$/.test(subject) && !NOT_A_PACKAGE.test(subject);
  return isName ? { kind: 'package-installed', subject: subject.replace(/(?<=.)@.*/, '') } : undefined;
}

function otherDeed(words: string, codeIn: CodeIn): Deed | undefined {
  const [install, counted, rename] = [INSTALL, FILE_COUNT, RENAME].map((form) => form.exec(words)?.groups);
  const deed = { hasSubject: Boolean((install ?? counted ?? rename)?.who), saysMore: false };
  const installed = packageIn(install?.object ?? '', codeIn);
  if (installed) return { ...deed, assertions: [installed], also: (more) => packageIn(more, codeIn) };
  if (counted) return { ...deed, assertions: [{ kind: 'files-count', count: Number(counted.count ?? counted.total) }] };
  const [from, to] = rename ? codeIn(words).filter((path) => FILE.test(path)) : [];
  if (!from || !to) return undefined;
  const assertions: Assertion[] = [
    { kind: 'file-deleted', subject: from, moved: true },
    { kind: 'file-created', subject: to, moved: true, loose: true },
  ];
  return { ...deed, assertions };
}

export function deedIn(clause: Clause, codeIn: CodeIn): Deed | undefined {
  return gitDeed(clause, codeIn) ?? fileDeed(clause.words, codeIn) ?? otherDeed(clause.words, codeIn);
}
