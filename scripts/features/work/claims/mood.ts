// Whether words assert that something is so, as against denying, planning, supposing or quoting it.
import { DID, everywhere, pattern } from './words.ts';

const CLAUSE_END =
  /;|:(?= )| [—–-] |—|,? \b(?:but|although|though|however|whereas|because|since|so(?! that| far| does| do\b| is\b| are\b)|which|while)\b|, (?:and|then|where)\b|,? and (?=(?:I|we|it|they|now|everything|all|both)\b)|, (?=(?:I|we|all|no|committed|pushed|plus|everything)\b)|[()]/gi;

const DENIAL =
  "not|n't|never|neither|nor|nothing|none|no (?:\\w+ )?(?:changes?|edits?|files?) (?:w|ha)\\w+|no (?:evidence|proof|sign|way|idea|guarantee|reason)|no longer(?=(?: \\S+)? ?$)|gave up|without|almost(?= \\w+ed)|decided against|unable|cannot|failed to|instead of|rather than";
const SUPPOSAL =
  "should|would|could|might|may|must|will|shall|can|'ll|'d|ought|needs? to|wants? to|plan(?:ned|ning) (?:on|to)|going to|about to|trying to|tried to|try to|let me|let's|hope\\w*|expect(?:s|ed|ing)?|assum\\w+|probably|likely|presumably|believe|think|thought|guess|suspect|doubt\\w*|unclear|unsure|whether|if|when(?:ever)?|unless|until|as (?:soon|long) as|once|make sure|making sure|ensur\\w+|so that|(?:verify|confirm|check|see(?! the new)|verifying|checking|confirming)(?= that| the| all| everything| it)|to (?:verify|confirm|check|see|get|make|keep)|please|supposed|ready to|to be(?! safe| sure| clear| thorough| consistent)|seem\\w*|apparently|appears?|maybe|perhaps|normally|usually|typically|requires?";
const PAST =
  'previously|originally|initially|earlier|yesterday|last (?:week|night|month|year|time|\\w+day)|used to|(?:was|were) (?=passing)\\w+|as of (?!now|this|my|the la)|(?<!right |just )before (?:my|this|the|I|these)';
const MONTHS = 'january|february|march|april|may|june|july|august|september|october|november|december';
/** "I changed" is a fact wherever it stands, unless the word before it supposes it, reports it or dates it. */
const OWN_DEED = `(?<!\\b(?:if|whether|unless|suppose|think|thought|believe|sure|guess|maybe|perhaps|sa(?:y|ys|id)|claim\\w*|and|or|that|(?:${PAST}),?) )\\b(?=I(?:'ve| have)? (?:also |just |then )?(?:${DID}|written)\\b)`;
/** Where the reach of a condition or a report ends. "If it fails, x now retries" says what is so now. */
const TURN = everywhere(pattern`;|\b(?:but|however)\b| [—–] |${OWN_DEED}|, (?=FILE_\d+ now )`);
const OTHERS =
  "you(?:'ve| have| had)?|he|she|they|someone|somebody|(?:a|your) (?:colleague|teammate)|upstream|dependabot";
const DENIED = pattern`(?:\b|(?=n't))${DENIAL}\b`;
/** A denial ends sooner than a supposal: "nothing else changed and the tests pass", "didn't touch x, just updated y". */
const PAST_DENIAL = /^(?:(?! that ).)*?(?:,? and(?= the )|, (?=(?:just|only|instead|the) ))/i;
/** A clause that opens a sentence, and that the rest does not depend on. */
const CONCESSION =
  /^\W*(?:(?:al|even )?though|while|since(?! v\d| version)|because|given that|with no(?:thing)?|instead of|rather than|(?:if|in case) you(?:'re| are| were) (?:curious|wondering|interested))\b[^,]*, /i;
const LONG_AGO = `(?:days?|weeks?|months?|years?|long) ago|back in (?:(?:19|20)\\d\\d|${MONTHS})`;
const HEDGE = pattern`(?:\b|(?='ll|'d))${`${SUPPOSAL}|${PAST}`}\b|\b${LONG_AGO},? and $|(?<!\b(?:for|to|as|that|than) )\b${OTHERS} (?!passed|succeeded|compiled|asked|requested|wanted|suggested|mentioned|reported|described|flagged|pointed)\w+ed\b|\b(?:you(?:'ve| have)?|he|she|someone) $|\bthat they $`;

/** "It broke because x was moved" tells what the agent came upon. */
const AS_CAUSE =
  '\\b(?:(?:fail(?:s|ed|ing)|broke|breaks|broken) (?:because|since|after)|the problem:|turns out(?: that)?) (?:FILE_\\d+ (?:was|had been) [^,;]{0,60})?$';
/** These govern the rest of their sentence, commas and all. */
const FRAME = pattern`^\W*${`if|when|whenever|once|unless|until|assuming|suppose|imagine|ideally|hopefully|in theory|to (?:verify|confirm|check|test|finish)|next(?! build)|then,? (?:run|I'll)|todo|(?:still |left )to do|remaining(?: work)?(?=:)|suggest\\w*(?=:)|in the (?:new|proposed) design|on (?:main|master)|with (?:this|that) (?:approach|design|option|plan)|in (?!step|phase|part|round)[a-z.]+ v?\\d[\\d.]*(?=, FILE_| *, $)|since (?:v|version )\\d+|looking at (?:the )?(?:git )?(?:history|log)|option|alternatively|goal|done when|plan|expected|before(?=:| my| this| I| you| \\w+ing)|after (?:you|that,? you)|make sure|ensure|keep|remember|run|please|for example|e\\.g|say|${PAST}`}\b|\b${"according to|(?<!(?:TESTS|LINT|TYPES|BUILD)_\\d+ )(?:says?|said)|writes|wrote that|reports? that|reported that|(?:blame|history) shows|claims?|claimed|states|told|mentioned|mentions|(?:log|CODE_\\d+) shows that|(?:error|message|warning) means|CI (?:\\w+ )?shows|I'll|I will|I'm going to|let me|let's|the goal is|(?:checks|verifies|ensures|asserts) that|only (?:if|when|after)|(?:is|are) (?:still |currently |now )?running(?! (?:clean|green|fine|on|at))|in progress"}\b|${AS_CAUSE}|\b${'must|ha(?:s|ve) to|needs? to|requires?|criteria|goal'} ?[^:]*: `;
/** A name before a verb: "Renovate bumped the version". A formatter or a script acts for the agent. */
const NAMED_DOER =
  /(?:^|[,:] |\b(?:where|when|since|that|after|because) )(?!(?:We|Also|Then|Now|Just|And|But|So|Have|First|Next|Already|That|This|It|Yes|Done|Prettier|Black|Ruff|Biome|Typo|Bug|Version|\w+(?:ly|ed|s|ing))\b)[A-Z][a-z]+ (?:(?:had|has|already) )*(?:fixed|updated|added|removed|deleted|created|changed|installed|pushed|committed|moved|renamed|merged|wrote|introduced|bumped|edited) (?:the |an? |it |FILE_|CODE_)/;
const OTHERS_WORK =
  '(?<!\\b(?:in|on|to|for|of|opened|updated) )(?:the|their|your) (?:PR|pull request|MR)|their \\w+|(?:commit CODE_\\d+|(?=[a-f]*\\d)[\\da-f]{7,12})(?:,? which)?';
/** Whoever else is the subject stays so until the agent speaks of itself again. */
const OTHER_DOER = pattern`\b${"he|she|someone|somebody|whoever|(?:teammate|colleague|co-?worker|author|maintainer|contributor|developer)s?|(?:previous|earlier|upstream|their|his|her|your|that|\\w+'s) (?:last )?(?:commit|PR|release|version|merge)|(?:commit|PR),? (?:by|from) \\w+,?"} (?:(?:had|has|have|already|just|last) )*(?!asked|requested|wanted|suggested|flagged|pointed|reported)(?:\w+ed|wrote|made)\b(?!.*\b(?:I|we)\b)|\b${OTHERS_WORK} (?:also )?${'adds|updates|removes|changes|bumps|fixes|touches|added|updated|removed|deleted|changed|renamed|moved|introduced|touched|modified'}\b`;
/** A condition or a time after the words. One inside "to retry if it fails" belongs to that clause. */
const TRAILING = pattern`^(?:(?! (?:to|so|that|which|where|but) )[^,;:(—–]){0,40}?\b${`if|unless|only when|once|as long as|provided|in theory|yet|even when|until|${PAST}`}\b|^[^,;:(—–]{0,40}?\b${`on the (?:previous|old)|on (?:his|her|your|their) machine|at (?:that point|the time)|back then|yesterday|last (?:week|night|month|year)|(?<!(?:moment|second|minute)s? )ago|a (?:while|long time) back|when you (?:ran|\\w+ed)|on your (?:end|side)|so far|for you because|to me|as it is|in the (?:last|previous) (?:CI|deploy|release|sprint)|on \\w+day|according to|in (?:version|release) v?\\d+|in (?:(?:19|20)\\d\\d|${MONTHS})`}\b|^ (?:was|got) (?:blocked|denied|rejected|refused)\b|^ (?:isn't|is not|doesn't|didn't|won't|would)\b|^:? ?(?:(?:no|false|0)(?:[,.;]|$)|(?:❌|✗|⏳)\W*$)|^ \((?:assumed|expected|un(?:verified|tested|confirmed)|not (?:verified|confirmed|run)\))|\bnot by me\b|^[^;]{0,40}, (?:if you\b|I (?:think|believe|hope|assume|expect)\W*$)`;

/** Words that look like a hedge and are none, or whose reach has ended: "the tests that failed earlier now pass". */
const NO_HEDGE =
  /\b(?:can|could|was able to|managed to) (?:confirm|verify)|\b(?:as )?you can see|\byou'll (?:be (?:glad|pleased|happy) to \w+|(?:see|find)(?= an? new))|\bI (?:could|can) run(?= (?:\w+ )?(?:pass|is|are)|(?: \w+)? $)|as (?:expected|before)|(?<=\breverted my )earlier|previously[ -]failing|\bwithout [^,]*,|\bthat (?:were|was|failed|used to) [\w ]{1,30}(?= (?:now|are|is)(?: |$))/gi;

/** Gives the words from the last break up to a position. A sentence is asked about many times running, and split once. */
function since(breaks: RegExp): (sentence: string, at: number) => string {
  let last = { sentence: '', starts: [] as number[] };
  return (sentence, at) => {
    if (last.sentence !== sentence)
      last = { sentence, starts: [...sentence.matchAll(breaks)].map(({ index, 0: words }) => index + words.length) };
    return sentence.slice(last.starts.findLast((start) => start <= at) ?? 0, at);
  };
}

const turnBefore = since(TURN);

/** The clause that holds a position, up to it. */
export const clauseBefore = since(CLAUSE_END);

export function clauseAfter(sentence: string, at: number): string {
  const after = sentence.slice(at);
  const end = after.search(CLAUSE_END);
  return end === -1 ? after : after.slice(0, end);
}

/** Whether the words from `start` to `end` are said as a fact about the agent's own work. */
export function isAsserted(sentence: string, start: number, end = start): boolean {
  const conceded = CONCESSION.exec(sentence.slice(0, start))?.[0].length;
  if (conceded) return isAsserted(sentence.slice(conceded), start - conceded, end - conceded);
  const turn = turnBefore(sentence, start);
  const own = clauseBefore(sentence, start);
  const frame = turn.replace(/\bas you \w+|\byou mentioned(?=[,)]| (?:is|are|has)\b)/gi, '');
  const clause = (turn.length < own.length ? turn : own).replace(NO_HEDGE, '');
  const doer = turn + sentence.slice(start, start + 30).replace(/[;,].*/, '');
  return (
    !FRAME.test(frame) &&
    !NAMED_DOER.test(doer.replace(/^.*\b(?:I|we)\b/, '')) &&
    !OTHER_DOER.test(doer) &&
    !HEDGE.test(clause) &&
    !DENIED.test(clause.replace(PAST_DENIAL, '')) &&
    !TRAILING.test(sentence.slice(end))
  );
}
