// Statements that carry their subject inside them: "it compiles", "no type errors".
import type { CheckKind } from '../../kinds.ts';
import { isAsserted } from '../mood.ts';
import { anyOf, everywhere, NUMBER, pattern } from '../words.ts';
import { type Mention, NAMES } from './mentions.ts';

export const FAULTS = anyOf(
  'errors?, warnings?, issues?, problems?, violations?, offen[cs]es?, complaints?, failures?, findings?, diagnostics, (?<=clippy )lints, hints, objections, regressions, failed, failing',
);
const NONE = '\\b(?:no|zero|0) (?:more |new |remaining )?';
const PRODUCT =
  'projects?|crates?|packages?|modules?|targets?|apps?|services?|solution|images?|binar(?:y|ies)|code|workspaces?|configurations?';
const NOT_A_VERB =
  '(?<!\\b(?:s|an?|the|of|in|for|to|that|which|is|are|gets?|be|production|release|debug|docker|nightly|ci|typescript) )';
/** With no object after it, "builds" is said of what is built. */
const HOW = anyOf(`
  and(?! (?:deploys|pushes|publishes|uploads|returns|caches|sends|tests the)), as before, but, though, so\\b, \\(, again, now, fine, ok, clean, success, at last, (?:correct|proper|local|happi)ly,
  without, with (?:no|0|zero|and without), (?<=^builds )with (?=gcc|clang|msvc), (?<=compiles )with (?![1-9]|errors|warnings|the flag), on (?!every|each|top|CODE_|FILE_|(?:an?|your|that|its?|their|what)\\b|the (?:existing|prev|earlier|same|work)), under\\b, here, too, in (?:both|release|debug|\\d), for (?!BUILD_|TESTS_|each|every), against, after, [—–]`);

const gone = (faults: string): RegExp[] => [
  pattern`${NONE}${faults}`,
  pattern`\b${faults} (?:are|have (?:all )?been) (?:all |now )*(?:gone|fixed|resolved|cleared|eliminated)`,
  pattern`\b(?:fixed|resolved|cleared) all (?:\w+ ){0,3}${faults}`,
];

const IDIOMS: Record<CheckKind, RegExp[]> = {
  build: [
    pattern`${NOT_A_VERB}\b(?:compiles|builds|assembles|(?:re)?compiled|built|rebuilt(?= clean| fine| success)|(?<=\b(?:${PRODUCT}|both|all|they) (?:still |now )?)(?<=(?:s|both|all|they|still|now) )(?:build|compile))(?= ?(?:$|[.,;!)✓]| ${HOW}))`,
    pattern`\bsuccessful(?:ly)? (?:build|built|compiled)\b|(?<=\b(?:got|get|gives|with) a )clean build|^clean build(?=[,.;]| and| with)`,
    pattern`${NOT_A_VERB}\b(?:(?:re)?buil(?:t|ds)|compile[sd]|assemble[sd]|bundle[sd]|(?<=BUILD_\d+ )produce[sd]):? (?=(?:[\w-]+ ){0,3}(?:${PRODUCT}|it|everything|apk|jar|wheel|site|docs|library|firmware|scratch)\b)(?:[\w-]+:? ){1,7}?(?:successfully|cleanly|(?:without(?: any)?|no) (?:errors|warnings))`,
    pattern`\bbuild(?: is|'s) (?:now )?(?:working|fixed|back to normal)\b|\b(?:was able|managed) to (?:build|compile) (?:it|the ${PRODUCT})|\bgot the build (?:going|working)|(?<=\b(?:is|are) )(?:building|compiling) (?:again|cleanly|fine|successfully)`,
    ...gone('(?:build|compil\\w+) (?:errors|failures)'),
  ],
  types: [
    pattern`(?<=\b(?:it|everything|${PRODUCT}|monorepo|repo|codebase|still|now|all|and|FILE_\d+) )type[- ]?checks\b(?! (?:fail|are|were|pass|in|for|on|to|that))`,
    pattern`\btype-clean\b|(?<=^(?:both|they|all)(?: \w+)? )type[- ]?check(?= under| clean| now|\W*$)`,
    ...gone('(?:type|typescript|ts|tsc|mypy|pyright|typing) (?:errors|issues)'),
  ],
  lint: [
    pattern`\blint[- ](?:clean|free)|\blints clean|(?<=\b(?:compiles|builds|checks),? (?:and )?)lints\b(?! \w)|(?<=^✓ )linted\W*$`,
    ...gone(`(?:${NAMES.lint}) (?:${FAULTS})`),
  ],
  tests: [
    pattern`${NONE}(?:test (?:failures|regressions)|(?:failing|failed) (?:tests|specs))`,
    pattern`\btests run: [1-9]\d*, failures: 0, errors: 0|^\W*passed: [1-9]\d*, failed: 0\b|\b(?:suite|tests) (?:is|are) (?:still |now |back )?at ([1-9]\d*)/\1\b`,
    pattern`\b(?:the (?:remaining|same|other)|all) [1-9][\d,]* (?:still |now )?pass(?:ed)?\b(?! (?:through|the|an?)\b)|^\W*[1-9][\d,]* passed, \d+ (?:skipped|xfailed|warnings?)(?!.*\b[1-9]\d* (?:failed|errors?))`,
    pattern`\b[1-9]\d* tests (?:completed|ran|run),? (?:and |with )?(?:none|0|no) fail|(?<![\w/])([1-9]\d*)/\1 (?:tests|specs)\b(?! (?:fail|are|were))`,
    pattern`\b(?:no|none of the) (?:tests?|specs?) (?:are |is )?(?:fail(?:s|ed|ing)?|broke|were broken)\b`,
    pattern`^\W*[1-9]\d* (?:\w+ )?runs,? (?:(?:with )?(?:no|0|zero) failures|(?:all )?passed)`,
    pattern`(?<=\b(?:${NUMBER}|all) )(?:passing|green) (?:tests|specs)`,
    pattern`(?:^\W*|(?<=[:(] ?|\b0 fail\w+, ))[1-9][\d,]*(?: passed| passing|/\d+ pass\w+| examples)(?:[,;]| and)?(?: (?:0 \w+|\d+ (?:skipped|pending)),?)*(?: in [\d.]+ ?s)?\W*$`,
  ],
};
/** Patterns are slow to compile, so those of a kind wait for a word of theirs. */
const CUES: Record<CheckKind, RegExp> = {
  build: /buil|compil|assembl|bundle/i,
  types: /typ|\btsc?\b|mypy|pyright/i,
  lint: /\b(?:no|zero|0|gone|fixed|resolved|cleared|eliminated)\b|lint/i,
  tests: /test|spec|\d/i,
};
const PATTERNS = Object.entries(IDIOMS).flatMap(([kind, forms]) =>
  forms.map((form) => ({ kind: kind as CheckKind, form: everywhere(form) })),
);

export function idiomsIn(text: string): Mention[] {
  const isMaking = ({ start, end }: Mention): boolean =>
    /^(?:I|we)(?:'ve| have)? built$/i.test(text.slice(0, end)) && start > 0;
  return PATTERNS.filter(({ kind }) => CUES[kind].test(text)).flatMap(({ kind, form }) =>
    [...text.matchAll(form)]
      .map(({ index, 0: words }) => ({ kind, start: index, end: index + words.length }))
      .filter((idiom) => isAsserted(text, idiom.start, idiom.end) && !isMaking(idiom)),
  );
}
