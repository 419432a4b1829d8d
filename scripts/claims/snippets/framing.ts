// A text may show code as the wrong way, or for another version. Code cannot read that, so these signs decide nothing:
// they only hold an error back until a model has read the prose.
import type { Piece, Pieces } from './pieces.ts';
import { escapeName, patternFor } from './search.ts';
import type { Missing } from './use.ts';

/** A longer comment or lead-in is prose, in which these words may be about anything. */
const MAX_LABEL_WORDS = 7;
const MARKED = [
  /❌|✗|✘|🚫|⛔|👎|@ts-(?:expect-error|ignore)|type: ignore/u,
  /^\W*(?:before|old|bad|wrong|incorrect|deprecated|don['’]t|avoid|was|not this)\s*(?:[:(,—–-]|\W*$)/i,
  /\b(?:instead of|rather than|replace|change|you wrote)(?: this| these| writing)?:$/i,
];
const LABELLED = [
  /\b(?:wrong|incorrect|broken|buggy|deprecated|legacy|outdated|previously|pseudo-?code)\b/i,
  /\b(?:old|older|previous) (?:api|way|code|syntax|style|versions?)\b|\b(?:removed|renamed) in\b/i,
  /(?:\bnot|n['’]t|\bno longer) (?:works?|compiles?|do this)\b|\bthis fails\b/i,
];

/** What a runtime says of a name that is not there. */
const FAILURE = /is not a function|has no attribute|cannot import|unexpected keyword|no module named|not provide/i;
const ERROR_NOTE = /\b(?:Type|Attribute|Import|Syntax)Error\b|^\W*(?:error[:!]|(?:error|throws|fails)\W*$)/im;
const DENIAL_BEFORE =
  /(?:\b(?:no|not|nor|instead of|rather than)|(?:n['’]t|\bnot|\bnever) (?:use|call|have))(?: an?)? $/i;
const DENIALS_AFTER = [
  /^ (?:\w+ ){0,2}(?:does not|doesn['’]t|did not|never) (?:\w+ )?(?:exist|work)/,
  /^ (?:\w+ )?is(?: not|n['’]t) (?:an?|real|valid|available|supported|part)\b/,
  /^ (?:\w+ )?(?:is|was|are|were|has been) (?:\w+ )?(?:removed|renamed|deprecated|dropped|replaced|gone)\b/,
  /^ (?:\w+ ){0,2}no longer\b/,
];
const PLAN = /\b(?:add|adding|create|implement|introduce|define|write|new|rename|extract)\b/i;
const COMMENT = /(?:\/\/|\/\*|#)\s(.*)/;

const sentencesOf = (text: string): string[] => text.replaceAll('\n', ' ').split(/(?<=[.!?])\s+/);

/** The comments on the name's line and the next, and the nearest ones above it. */
function commentsNear({ code }: Piece, { span }: Missing): string[] {
  const lines = code.split('\n');
  const at = code.slice(0, span.start).split('\n').length - 1;
  const isComment = (line = ''): boolean => /^\s*(?:\/\/|\/\*|#)/.test(line);
  const last = lines.slice(0, at).findLastIndex(isComment);
  let first = last;
  while (isComment(lines[first - 1])) first--;
  const below = ERROR_NOTE.test(lines[at + 1] ?? '') ? [lines[at + 1]] : [];
  const near = [...lines.slice(Math.max(first, 0), last + 1), lines[at], ...below];
  return near.flatMap((line) => COMMENT.exec(line ?? '')?.[1] ?? []);
}

function firstMatch(patterns: RegExp[], words: string): string | undefined {
  return patterns.map((pattern) => pattern.exec(words)?.[0].trim()).find(Boolean);
}

/** Another major version than the installed one. */
function otherVersion(label: string, { declaration: { owner } }: Missing): string | undefined {
  const name = escapeName(owner.name.replace(/^@types\//, ''));
  const versions = new RegExp(`(?:(?<![\\w/])v|\\bversion |\\b${name}[ @]v?)(\\d+)(?![\\d.]*\\+)`, 'gi');
  return [...label.matchAll(versions)].find(([, major]) => major !== owner.version?.split('.')[0])?.[0];
}

function signInLabel(words: string, missing: Missing): string | undefined {
  const mark = firstMatch(MARKED, words);
  if (mark || words.split(/\s+/).length > MAX_LABEL_WORDS) return mark;
  return firstMatch(LABELLED, words) ?? otherVersion(words, missing);
}

function denialAround({ context: { before, after } }: Piece): string | undefined {
  return firstMatch([DENIAL_BEFORE], before) ?? firstMatch(DENIALS_AFTER, after);
}

/** The words, if any, which suggest that the text does not offer this code as working with what is installed. */
export function signOfDisowning(piece: Piece, missing: Missing, { prose, pieces }: Pieces): string | undefined {
  const { heading, before, written } = piece.context;
  const comments = commentsNear(piece, missing);
  const labels = [...comments, ...sentencesOf(before).slice(-1), heading];
  const name = patternFor(missing.name, [/NAME/]);
  const hasName = (words: string): boolean => words.search(name) !== -1;
  const output = pieces.flatMap(({ kind, context }) => (kind === 'block' ? context.after.split('\n') : []));
  const naming = sentencesOf(prose).filter(hasName);
  const signs = [
    ...labels.map((label) => signInLabel(label, missing)),
    ...comments.map((comment) => ERROR_NOTE.exec(comment)?.[0]),
    ...[...output, ...written.split('\n'), ...naming].filter(hasName).map((line) => FAILURE.exec(line)?.[0]),
    ...pieces.filter(({ kind, code }) => kind === 'inline' && hasName(code)).map(denialAround),
    // The text may ask the reader to add the name to the project.
    ...(missing.declaration.owner.isProject ? naming.filter((sentence) => PLAN.test(sentence)) : []),
  ];
  return signs.find(Boolean);
}
