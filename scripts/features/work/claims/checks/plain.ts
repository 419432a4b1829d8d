// Rewrites the many ways to report a check into the few that the patterns read.
import { isTestFile } from '../../paths.ts';
import { isAsserted } from '../mood.ts';
import type { Line } from '../outline.ts';
import { mentionsIn } from './mentions.ts';

const REWORDINGS: [RegExp, string][] = [
  [/\bneither (.{1,40}) nor (.{1,60}?) any /i, '$1 and $2 no '],
  [/\bneither (\w+s) anything/i, 'they $1 nothing'],
  [/\b(?:and )?d(?:id|oes|o)(?:n't| not) (?:see|get|find|hit|report|show|flag|raise) (?:any|a single)\b/i, 'with no'],
  [/\bd(?:id|oes|o)(?:n't| not) (?:complain|(?:report|flag|find) anything)/i, 'has no complaints'],
  [/\bthere (?:are|is|were)(?:n't| not) any\b|\bnot (?:a single|one)\b/i, 'no'],
  [/\b(?:got|managed to get) ([\w ]{1,40} )to (?=pass|succeed|go through)/i, 'got $1'],
  [/\bthey're\b/i, 'they are'],
  [/\bno (lint|type|build|test) or (lint|type|build|test) (errors|failures)/gi, 'no $1 $3 and no $2 $3'],
  [/\b(no (?:\w+ ){1,2}(?:errors|failures|warnings)),? or /gi, '$1 and no '],
  [/\b(no \w+ from \w+) or /i, '$1 and '],
  [/\b(lint|tests?|types|type-?check|build)\/(?=(?:lint|tests?|types|type-?check|build)\b(?![\w/.]))/gi, '$1, '],
  [/\b((?:\w*lint|tsc|mypy|ruff|clippy|(?:LINT|TYPES)_\d+):? )0(?= ?(?:$|[|,·]))/gi, '$1no errors'],
];
const PRINTED =
  /(?::| →| (?:now )?(?:says|said|report(?:s|ed)|print(?:s|ed)|gives|shows|end(?:s|ed) (?:with|in)):?) ((?:QUOTE|CODE|BUILD)_\d+)/;
const FILE_PASSES =
  /(?:^|\beverything in |(?<=[,;] |\band ))((?:FILE|CODE)_\d+)(?= (?:now |still )?(?:passes(?= now| again| too|[,.;!]|$)|is (?:now )?(?:green|passing)))/i;
const LISTS_PASSES = /\b(?:pass(?:e[sd]|ing)?|green|clean|succe\w+)\W*$/i;

/** What a tool is said to have printed is the agent's own statement, unlike what a person said. */
function withOutputQuoted(sentence: string, { unmask }: Line): string {
  return sentence.replace(PRINTED, (words: string, output: string, at: number) =>
    mentionsIn(sentence.slice(0, at)).at(-1)?.end === at ? `: ${unmask(output)}` : words,
  );
}

/** "All of these pass:" ticks each item under it. */
function isTickedByLeadIn({ isItem, leadIn }: Line): boolean {
  const verdict = isItem ? leadIn.search(LISTS_PASSES) : -1;
  return verdict !== -1 && mentionsIn(leadIn).length === 0 && isAsserted(leadIn, verdict);
}

export function inPlainWords(words: string, line: Line): string {
  const reworded = REWORDINGS.reduce((text, [from, to]) => text.replace(from, to), withOutputQuoted(words, line));
  const plain = reworded.replace(FILE_PASSES, (whole, file: string) =>
    isTestFile(line.unmask(file)) ? `the tests in ${file}` : whole,
  );
  return isTickedByLeadIn(line) && !plain.includes('✓') ? `✓ ${plain}` : plain;
}
