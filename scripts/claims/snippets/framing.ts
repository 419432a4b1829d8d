// A text may show code as the wrong way, or for another version. Code cannot read that, so these signs decide nothing:
// they only hold an error back until a model has read the prose.
import type { Piece, Pieces } from './pieces.ts';
import { escapeName, patternFor } from './search.ts';
import type { Missing } from './use.ts';

const DISOWNING = [
  /❌|✗|✘|🚫|⛔|👎|@ts-(?:expect-error|ignore)|type: ignore/u,
  /(?<!\b(?:go|goes|went) )\b(?:wrong|incorrect|broken|buggy|mistaken?|typo|hallucinat\w+|invented|made[- ]up)\b/i,
  /\b(?:deprecated|legacy|obsolete|outdated|formerly|previously|no longer|used to (?:be|work|write))\b/i,
  /\b(?:was|were|been) (?:removed|renamed|dropped)\b|\b(?:removed|renamed) in\b/i,
  /\b(?:old|older|earlier|previous|future|upcoming|newer) (?:\w+ )?(?:api|way|code|syntax|style|versions?|releases?)\b/i,
  /\b(?:hypothetical|imaginary|pseudo-?code|proposed|proposal|nonexistent|non-existent)\b/i,
  /(?:\bnot|n['’]t|\bnever) (?:\w+ )?(?:work|compile|do this|write this)\b/i,
  /(?<!\b(?:if|when) )\b(?:this|following) (?:\w+ )?(?:fails?|crash(?:es)?|breaks)\b/i,
  /\byou (?:\w+ )?(?:wrote|had|tried|have this|have written|be tempted|expect)\b/i,
  /\byour (?:current |original |existing )(?:code|call|snippet)\b/i,
  /\b(?:instead of|rather than|replace|change|turn|from|avoid)(?: this| these| writing| using)?:?$/im,
  /^\W*(?:before|old|bad|don['’]t|avoid|was|not this)\s*(?:[:(,—–-]|\W*$)/im,
];

/** What a runtime says of a name that is not there. */
const FAILURE = /is not a function|has no attribute|cannot import|unexpected keyword|no module named|not provide/i;
const ERROR_NOTE = /\b(?:Type|Attribute|Import|Syntax)Error\b|^\W*(?:error[:!]|(?:error|throws|fails)\W*$)/im;
const DENIED = [
  /(?:\b(?:no|not|never|nor|neither|instead of|rather than)|n['’]t) (?:\w+ ){0,2}[\w.()]*NAME/,
  /NAME\S* (?:\w+ ){0,2}(?:does not|doesn['’]t|did not|never) (?:\w+ )?(?:exist|work)/,
  /NAME\S* (?:\w+ )?is(?: not|n['’]t) (?:an?|real|valid|available|supported|part)\b/,
  /NAME\S* (?:\w+ ){0,3}(?:removed|renamed|deprecated|dropped|replaced|gone|no longer)\b/,
];
const PLAN = /\b(?:add|adding|create|implement|introduce|define|write|new|rename|extract)\b/i;
const LOOKS_BACK = /^(?:this|that|these|it|the (?:\w+ )?above|but|however)\b/i;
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

/** A version, named in `words`, that is not the installed one. */
function otherVersion(words: string, { declaration: { owner } }: Missing): string | undefined {
  const name = escapeName(owner.name.replace(/^@types\//, ''));
  const versions = new RegExp(`(?:(?<![\\w/])v|\\bversion |\\b${name}(?:\\.js)?[ @]v?)(\\d+(?:\\.\\d+)?)(\\+)?`, 'gi');
  const installed = owner.version ?? '';
  const isMet = ([, version = '', orLater]: RegExpMatchArray): boolean =>
    orLater
      ? installed.localeCompare(version, 'en', { numeric: true }) >= 0
      : `${installed}.`.startsWith(`${version.replace(/\.0$/, '')}.`);
  return [...words.matchAll(versions)].find((match) => !isMet(match))?.[0];
}

/** The words, if any, which suggest that the text does not offer this code as working with what is installed. */
export function signOfDisowning(piece: Piece, missing: Missing, { prose, pieces }: Pieces): string | undefined {
  const { heading, before, after } = piece.context;
  const comments = commentsNear(piece, missing);
  const lead = sentencesOf(before).slice(-2);
  const sequel = sentencesOf(after)
    .slice(0, 1)
    .filter((sentence) => LOOKS_BACK.test(sentence) && !sentence.endsWith(':'));
  for (const words of [...comments, ...lead, ...sequel, heading]) {
    const sign = DISOWNING.map((pattern) => pattern.exec(words)?.[0]).find(Boolean) ?? otherVersion(words, missing);
    if (sign) return sign.trim();
  }
  const note = [...comments, ...sequel].map((words) => ERROR_NOTE.exec(words)?.[0]).find(Boolean);
  if (note) return note;

  const name = new RegExp(`(?<![\\w$])${escapeName(missing.name)}(?![\\w$])`);
  const output = pieces.flatMap(({ context }) => context.after.split('\n'));
  const written = [...output, ...piece.context.written.split('\n'), ...sentencesOf(prose)];
  const failure = written.find((line) => FAILURE.test(line) && name.test(line));
  if (failure) return FAILURE.exec(failure)?.[0];
  const flowing = prose.replaceAll('\n', ' ');
  const denial = patternFor(missing.name, DENIED, 'i').exec(flowing)?.[0];
  if (denial || !missing.declaration.owner.isProject) return denial;
  // The text may ask the reader to add the name to the project.
  return sentencesOf(flowing).find((sentence) => name.test(sentence) && PLAN.test(sentence));
}
