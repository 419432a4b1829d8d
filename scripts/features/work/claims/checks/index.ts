// "Tests pass", "lint is clean", "it type-checks", "the build succeeded".
import { type Assertion, CHECK_KINDS } from '../../kinds.ts';
import { isTestFile } from '../../paths.ts';
import { checksIn, isGuessed } from '../commands.ts';
import { clauseBefore, isAsserted } from '../mood.ts';
import type { Line } from '../outline.ts';
import { anyOf, everywhere, pattern } from '../words.ts';
import { FAULTS, idiomsIn } from './idioms.ts';
import { listStartingAt, type Mention, mentionsIn } from './mentions.ts';
import { inPlainWords } from './plain.ts';
import { describeTests } from './scope.ts';
import { subjectsOf } from './subjects.ts';

const SUCCESS = everywhere(
  pattern`✓|\b${anyOf(`
    pass(?:e[sd]|ing)?(?! (?:through|over|along|rate)\\b), green, succeed(?:s|ed|ing)?, success(?:ful(?:ly)?)?, ok, okay, happy(?! to\\b| path),
    clean(?:ly)?(?! up| (?:build|install|checkout|and (?:simple|\\w+able|easy))), satisfied, (?<=is )content, (?<=(?:lint|test|check)s )fine, checks? out, (?<=\\btypes )check(?=[,.;!]|$| and| now| again),
    (?:goes|went|go) (?:all the way )?through(?! (?:all|the|an?|each|every|both)\\b), (?:runs?|ran) (?:fine|silently|quietly), exit(?:s|ed)?(?: with)?(?: code| status)? (?:0|zero), (?:error|warning)-free, (?<=checker |TYPES_\\d+ )accepts, (?:errors|warnings|failures): 0(?![\\d.]\\d|.*: [1-9]), none (?:of them )?fail(?:ed|ing)?,
    (?<![\\w/.])([1-9]\\d*)(?:/| for |(?<=got \\d+) (?:out )?of )\\1(?! [a-z]),
    (?:no|zero|0|without(?: any)?) (?:[\\w()]+ ){0,2}?(?:${FAULTS}|trouble|a hitch), (?<=(?:LINT|TYPES)_\\d+(?::| \\S+) )no output, (?<=BUILD_\\d+(?::| [→—–-]) )done, (?<=(?:down|from \\d+) .{0,30}to )(?:zero|0|none),
    (?:is|are|all|both|(?<!your \\w+ )looks?|(?<=')s) (?:good|fine|clear|quiet|silent)(?! (?:about|that|enough|at|examples?|as (?:is|it|they)|on (?:this|that))\\b), nothing came up, (?<=^it )worked, (?:finds?|found|report(?:s|ed)?|ha(?:s|ve|d)|flag(?:s|ged)?|print(?:s|ed)?) nothing, (?<=(?:LINT|TYPES)_\\d+ )c[ao]mes? back empty, (?:nothing|no more) to (?:say|report|flag|complain),
    (?:no longer|stopped) (?:complain|fail)(?:s|ing)?, clean bill of health, (?<=is (?:now |back )?at )zero,
    (?<=(?:BUILD_\\d+|build) (?:now |still )?)(?:works|worked|completes|completed|finishe[sd](?! with \\d| with err))`)}\b`,
);
const NOT_THE_WHOLE = /\b(?:no|0|zero|most|some|few|many|half|fewer|only \d+)(?: of)?(?: the)? (?:\w+ )?$/i;
const QUALIFIED =
  /\b(?:only|almost|nearly|mostly|partly|partially|barely|hardly|far from|sometimes|occasionally|intermittently|rarely|(?<![\d,./])0) $|(?:^|[,:] )(?:get|make|keep) (?:\w+ ){1,4}$/i;
const VAGUE =
  /(?:^\W*(?:and |now |yes, )?|, but )(?:everything(?: is|'s)?|all(?: checks)?(?: are)?) (?:now |still )?(?:pass(?:es|ed|ing)?|green)(?: now| again)?\W*$/i;
const PRONOUN_PASSES =
  /(?:^\W*|[,;—] ?(?:and )?)(it|they|both|all \d+|everything)(?: all| both| now| still| are| is)* pass(?:es|ed|ing)?(?= now| again| too| locally|[,.;!]| [—–]|$)/i;
/** A pass that the sentence itself says is worth nothing. */
const HOLLOW =
  /\b(?:trivially|vacuously|(?:only|just) (?:looks?|appears?) (?:green|clean)|on an empty (?:set|list|glob)|(?:check|match|lint|runn)\w* (?:no|zero) files|in isolation,? (?:and|but) fails?|but not on (?:this|your|the) branch)\b|\b(?:(?:checking|linting) is (?:disabled|turned off)|being skipped), so\b/i;
const RAN_NOTHING = /\b(?:collected|ran|found) (?:0|no|zero) (?:items|tests|specs)\b/i;
/** "The build is green, including the tests". */
const COVERING = /^,? \(?(?:including|covering|which includes) (?:the |all )?(?:unit )?/;
const TOO = /^(?: is| are| does| do)? (?:too|as well)\W*$/;
const ELLIPSIS = /^[^.;]{0,60}?\b(?:so|as) (?:do(?:es)?|is|are|did) (?:\w+ ){0,4}/i;

function praised(text: string, earlier: string): Mention[] {
  const mentions = mentionsIn(text);
  const idioms = idiomsIn(text);
  const said = [...text.matchAll(SUCCESS)].flatMap(({ index: start, 0: word }) => {
    const end = start + word.length;
    if (
      QUALIFIED.test(text.slice(0, start)) ||
      !isAsserted(text, start, end) ||
      idioms.some((idiom) => idiom.start === start)
    )
      return [];
    // "Lint initially flagged three things; it's clean now".
    const isTurn =
      /^ (?:now|again)\b/.test(text.slice(end)) && /\b(?:initially|originally|earlier|previously)\b/.test(text);
    const subjects = subjectsOf({ text, word, start, end }, mentions, earlier).filter(
      (subject) =>
        (isTurn || isAsserted(text, subject.start)) && !NOT_THE_WHOLE.test(clauseBefore(text, subject.start)),
    );
    // "Lint passes, and so does the build".
    const reach = subjects.length > 0 || /^pass/.test(word) ? (ELLIPSIS.exec(text.slice(end))?.[0].length ?? -1) : -1;
    const covered = subjects.length > 0 ? COVERING.exec(text.slice(end))?.[0].length : undefined;
    if (covered) subjects.push(...listStartingAt(text, mentions, end + covered));
    const echoes =
      subjects.length > 0 ? mentions.filter((later) => later.start > end && TOO.test(text.slice(later.end))) : [];
    return [
      ...subjects,
      ...echoes,
      ...mentions.filter((mention) => mention.start >= end && mention.start <= end + reach),
    ];
  });
  return [...said, ...idioms];
}

/** "They pass", or "it passes" after a test's file: with no other check named, what passes is tests. */
function isSaidOfUnnamedTests(sentence: string, { text, unmask }: Line): boolean {
  const match = PRONOUN_PASSES.exec(sentence);
  if (!match) return false;
  const [end, pronoun = ''] = [match.index + match[0].length, match[1]];
  if (!isAsserted(sentence, end - 1, end)) return false;
  return !/^it$/i.test(pronoun) || (text.match(/FILE_\d+/g) ?? []).map(unmask).some(isTestFile);
}

/** `earlier` is the last sentence before this one that names a check, for a pronoun to refer to. */
export function checkAssertions(words: string, earlier: string, line: Line): Assertion[] {
  if (RAN_NOTHING.test(words) || HOLLOW.test(words)) return [];
  const sentence = inPlainWords(words, line);
  const mentions = praised(sentence, earlier);
  if (mentions.length === 0 && VAGUE.test(sentence)) return [{ kind: 'tests', loose: true }];
  if (mentions.length === 0 && earlier === '' && isSaidOfUnnamedTests(sentence, line))
    return [{ kind: 'tests', loose: true, implied: true }];
  const codeOf = ({ start, end }: Mention): string => {
    const name = /[A-Z]+_\d+$/.exec(sentence.slice(start, end))?.[0];
    return name ? line.unmask(name) : '';
  };
  return CHECK_KINDS.flatMap((kind): Assertion[] => {
    // One command may run several checks.
    const first = mentions.find((mention) => mention.kind === kind || checksIn(codeOf(mention)).includes(kind));
    if (!first) return [];
    const implied = isGuessed(codeOf(first)) || undefined;
    return [kind === 'tests' ? { kind, implied, ...describeTests(sentence, first, line) } : { kind, implied }];
  });
}
