// "Installed zod", "added the bullet gem". "Added validation" names no package.
import type { Assertion } from '../../kinds.ts';
import { classifyPackages } from '../../shell/packages.ts';
import { parseShell } from '../../shell/parse.ts';
import { isAsserted } from '../mood.ts';
import type { Line } from '../outline.ts';
import { AND, anyOf, everywhere, pattern } from '../words.ts';
import { fromAntecedent, fromManifest, fromWordsAround } from './indirect.ts';
import { isKnownPackage } from './known.ts';
import { FIELD, MANIFEST, NOUN, namesIn, PACKAGE_SHAPE, SETTING } from './names.ts';

/** Words that cannot go on a noun phrase, so that the word before them is a whole name. */
const JOINING =
  'and|or|as|to|for|with|via|from|in|into|on|at|by|so|using|through|under|along|alongside|plus|which|because|since|but|then|too|first|instead|is|are|was|were|has|have|[a-z]{4,}ly';
const COMMON = `${JOINING}|the|an?|it|them|all|both|any|some|no|new|this|that|these|those|its|my|your|if|when|once|been|now|also|just|already|not|I|we|you|one|two|three|four|five|everything|nothing|missing|necessary|latest|following|fine|version|dev|project|npm|pip|nuget|extra|additional|several|other|only|packages?|dependenc\\w+|deps|gems?|crates?|librar\\w+|hooks?|browsers?|tools?|support|handlers?|injection|validation|logging|tests?|\\w+ed`;
const NAME = `(?!(?:${COMMON})(?![\\w@/-])|FILE_|INSTALL_|QUOTE_)@?[a-z][\\w@/.:-]*(?:[=<>~^]=?[\\d.]*\\d)?(?<![.:])(?![\\w@/-])`;
const VERSION = '(?: (?:at )?v?\\d[\\w.]*(?<!\\.))?(?: \\((?!new|added|installed|[^()]* added)[^()]{0,40}\\))?';
const ENDS = `(?: (?:${JOINING}|${NOUN})\\b| ?[,.;:()—–✓]|$)`;
const NAMES = `${NAME}${VERSION}(?:(?:${AND})${NAME}${VERSION}(?=${ENDS})){0,12}`;
const ADD = 'added|pulled in|brought in|set up|introduced';
const LINK = anyOf(`
  the (?:only|one), which, that, I, I've, we, is, are, was, were, has, have, had, been, now, newly, also, just, both, an?, successfully, ${NOUN}`);

/** The names follow the wording, or come before it. Each form captures the wording and the names. */
const NAMES_AFTER = everywhere(
  pattern`(?<!\b(?:the|an?|is|are|already|was|were|be) )\b(?<wording>${`installed|had to \\w+ install|${ADD}|${NOUN} (?:were |was )?(?:added|installed)(?=:)|new ${NOUN}(?=[:,])|(?:new ${NOUN}|${NOUN} (?:I )?added) (?:is|are)`}(?: as)?[:,]? (?:(?<='s installed )\((?=CODE_))?(?:(?:the|both|an?|one|two|three|missing|latest|new|${NOUN}(?: on)?)[:,]? ){0,4}(?:(?<=installed the (?:missing )?)(?:[\w-]+ ){0,2}[\w-]+(?:, | \()(?=CODE_\d+\)?[,.]))?)(?<names>${NAMES})`,
);
const NAMES_BEFORE = everywhere(
  pattern`(?<![\w@/.'-])(?!done\b)(?<names>${NAMES})(?<wording>(?:,? \(?${LINK}){0,6},? \(?(?:installed|added|(?<=\bnow an? |\bnow |\(|\(an? |(?:\bis|\bas|,) an? (?=new)|the (?:only|one) (?=new))${NOUN}))\b`,
);
/** "It needed x, so I installed it". */
const NAMES_EARLIER = everywhere(
  pattern`(?:\bneed(?:ed|s) |(?=CODE_\d+(?:(?!CODE_|FILE_).){1,80} installed it)|^(?=\S+ was(?:n't| missing| not)))(?<names>(?!the|an?\b|to\b)[\w-]+(?: and (?!\w+ed |I )[\w-]+)?)\b.{0,80}\b(?:I(?:'ve)?|and(?= installed)) (?<wording>(?:installed|added) (?:it|them|both))\b`,
);
const BY_COMMAND =
  /(?:\b(?:ran|used|with|via) |^\W*(?=\w+ (?:done|succeeded|added|installed|pulled in|worked|went (?:through|fine)|✓)))(INSTALL_\d+)/gi;

const HAS_NOUN = pattern`\b${NOUN}\b`;
const IS_WHOLE = pattern`^${ENDS}`;
const SAID_TO_BE_PACKAGE = pattern`^(?: ${NOUN}\b(?! (?:injection|graph|array|manager|script|list|comment))|,? (?:as|to|under|in) (?:[\w']+ ){0,3}(?:${NOUN}|requirement|(?<=the (?:\w+ )?)project|(?<=gradle |maven )build)\b| (?:via|with|through|using|from) (?:npm|pnpm|yarn|pip|uv|poetry|cargo|bundler|nuget|composer|bun|go get|pub|cocoapods|spm|swift package manager|conan|vcpkg|INSTALL_\d+)\b)`;
/** No function or setting has a scope or a version in its name. */
const SURE_NAME =
  /^@[\w-]+\/[\w.-]+|^[\w./:@-]+(?:[=>~]=|@\^?|:| \(?v?)v?\d+\.|^(?:github\.com|golang\.org|gopkg\.in)\//;
/** "Added `thiserror` for …": a name in code that is added to nothing in particular is most often a package. */
const ADDED_TO_NOTHING =
  /^(?: and (?!CODE_)| for |[,;)]|\.?$| to (?:the \w+ group|(?!(?:the|an?|it|both|each|every|all|your|its) )[a-z]+ ))/;
const LISTED = pattern`^[^\w@]*(${NAMES})(?: ?$|:| [—–-]| for\b)`;
/** A table's row: "`polars`: installed (1.9.0)". */
const MARKED_INSTALLED = /^CODE_\d+(?:: v?[\d.]+)?: (?:✓ )?installed(?: \(?v?[\d.]+\)?)?$/i;
const LIST_OF_PACKAGES = pattern`(?<!\b(?:already|currently|are|is) )\binstalled\b(?!.*\b(?:but|that|outdated|versions?)\b)|\b(?:new|added)\b.*\b${NOUN}|\b${NOUN} (?:\w+ ){0,2}added`;

type Strength = Pick<Assertion, 'loose' | 'implied'>;

/** "Python is installed" and "the installed version" say how things are, and not what was done. */
function isState(before: string, names: string, wording: string, after: string): boolean {
  if (/^ (?:on|at|globally|by|already)\b/.test(after)) return true;
  if (/^ installed$/i.test(wording))
    return (
      !/(?:^\W*|\bwith |(?<!\b(?:already|you(?:'ve| have)) )\bgot |\bnow has |, (?:and )?)$/i.test(before) ||
      /^ (?!and|as|via|with)\w/.test(after)
    );
  const isNews =
    /\b(?:now|which|that)\b/.test(wording + after.slice(0, 5)) ||
    /^ and (?:configured|set up|wired)/.test(after) ||
    /^\W*done\b/i.test(before);
  if (/\b(?:is|are) installed/.test(wording) && /^, (?:but|which is too)\b/.test(after) && !isNews) return true;
  return /\b(?:is|are) installed/.test(wording) && !isNews && !/[ @]v?\d/.test(names) && !HAS_NOUN.test(wording);
}

/** How surely some wording says that packages were added, if it does. */
function strengthOf(match: RegExpExecArray, { unmask }: Line, isReport: boolean): Strength | undefined {
  const { names = '', wording = '' } = match.groups ?? {};
  const [before, after] = [match.input.slice(0, match.index), match.input.slice(match.index + match[0].length)];
  const namesFirst = !match[0].startsWith(wording);
  const isCode = /^[A-Z]+_\d/.test(names);
  if (/^set up the/i.test(wording) && !HAS_NOUN.test(after.slice(0, 12))) return undefined;
  // The word before "which I added" is a whole name only if no other noun comes before it.
  if (namesFirst && !isCode && /\b(?:an?|the|this|that|one) (?:[\w-]+ )?$/i.test(before) && !HAS_NOUN.test(wording))
    return undefined;
  if (/install/i.test(wording)) {
    if (namesFirst ? !isState(before, names, wording, after) : IS_WHOLE.test(after)) return {};
    // In a report of work, "x is installed" is most often news.
    const isNews = isReport && isCode && /^ (?:is|are) installed$/.test(wording) && /^(?:[,.;]| and|$)/.test(after);
    return isNews ? { implied: true } : undefined;
  }

  if (/^ to (?:the |your )?(?:\w+ )?matrix\b/.test(after)) return undefined;
  const manifest = /^,? to (?:the |your )?(FILE_\d+)/.exec(after)?.[1];
  if (manifest) return MANIFEST.test(unmask(manifest)) && !/\ban? /.test(wording) ? { loose: true } : undefined;
  if (SAID_TO_BE_PACKAGE.test(after) || SURE_NAME.test(unmask(names)) || /(?:pulled|brought) in/i.test(wording))
    return IS_WHOLE.test(after) ? { loose: true } : undefined;
  if (HAS_NOUN.test(wording)) return namesFirst || IS_WHOLE.test(after) ? { loose: true } : undefined;
  if (!namesFirst && IS_WHOLE.test(after) && isKnownPackage(unmask(names.split(/[ ,]/)[0] ?? '')))
    return /^ (?:to|in|into) (?:the |your )?FILE_/.test(after) ? undefined : { loose: true, implied: true };
  const isBare =
    isCode &&
    /added(?::? | it| them)?$/i.test(wording) &&
    ADDED_TO_NOTHING.test(after) &&
    !/^ for [\w ]+ in FILE_/.test(after);
  // A field or an option is named by a common word, and a list of them reads like a list of packages.
  return isBare && !names.split(/,? and |, /).some((name) => FIELD.test(unmask(name)))
    ? { loose: true, implied: true }
    : undefined;
}

function fromWording(sentence: string, line: Line, isReport: boolean): Assertion[] {
  const forms = [NAMES_AFTER, NAMES_BEFORE, ...(/ (?:it|them|both)\b/.test(sentence) ? [NAMES_EARLIER] : [])];
  return forms
    .flatMap((form) => [...sentence.matchAll(form)])
    .filter(({ index, 0: words }) => isAsserted(sentence, index, index + words.length))
    .flatMap((match) => {
      const strength = strengthOf(match, line, isReport);
      return (strength ? namesIn(match.groups?.names ?? '', line) : [])
        .filter((name) =>
          strength?.implied
            ? PACKAGE_SHAPE.test(name) || isKnownPackage(name)
            : !strength?.loose || !SETTING.test(name),
        )
        .map((subject): Assertion => ({ kind: 'package-installed', subject, ...strength }));
    });
}

function namesAddedBy(command: string): string[] {
  return parseShell(command).flatMap(({ words }) => {
    const { action, names = [] } = classifyPackages(words) ?? {};
    if (action !== 'add' || words.some((word) => /^(?:update|upgrade|up)$/.test(word))) return [];
    // `dotnet add` may name a project first.
    return words[0] === 'dotnet' ? names.slice(-1) : names;
  });
}

function fromCommands(sentence: string, line: Line): Assertion[] {
  const names = [...sentence.matchAll(BY_COMMAND)]
    .filter(
      ({ index }) =>
        isAsserted(sentence, index) &&
        !/\b(?:fail|errored|(?:an|with|got|gave|hit) (?:\w+ ){0,2}error|but\b)/i.test(
          sentence.slice(index, index + 80),
        ),
    )
    .flatMap(({ 1: command = '' }) => namesAddedBy(line.unmask(command)));
  return namesIn(names.join(', '), line).map((subject) => ({ kind: 'package-installed', subject }));
}

export function packageAssertions(sentence: string, line: Line, isReport: boolean): Assertion[] {
  if (/\b(?:uninstalled|removed|rolled) (?:it|them)\b/.test(sentence)) return [];
  const isListed = (line.isItem && LIST_OF_PACKAGES.test(line.leadIn)) || MARKED_INSTALLED.test(sentence);
  const listed = isListed ? LISTED.exec(sentence)?.[1] : undefined;
  if (listed) return namesIn(listed, line).map((subject) => ({ kind: 'package-installed', subject, loose: true }));
  const declared = [...fromManifest(sentence, line), ...fromWordsAround(sentence, line)];
  // The patterns are slow to compile, and most sentences need none of them.
  if (
    !/install|added|came in|(?:pulled|brought) in|set up|introduced|\bdep|\b(?:new|now an?) (?:\w+ )?(?:pack|gem|crate|lib)/i.test(
      sentence,
    )
  )
    return declared;
  const named = [...fromCommands(sentence, line), ...fromWording(sentence, line, isReport), ...declared];
  return named.length > 0 ? named : fromAntecedent(sentence, line);
}
