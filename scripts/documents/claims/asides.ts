import type { Span } from '../../schema/position.ts';
import { type Marker, STAND_IN, textAfter, textBefore } from '../citations/marker.ts';
import type { DraftBlock } from '../draft.ts';
import { mergeSpans, overlaps, spanOfMatch } from '../positions.ts';
import { isMoreThanName } from './cues.ts';

/** Words of a block that are no part of any sentence's text, with what stands in their place. */
export interface Cut extends Span {
  replacement: string;
}

const SOURCE = '(?:(?:data )?sources?|refs?|references?|citations?|via|(?:资料|数据)?来源|出典|出处|quelle)';
/** The brackets around a citation, with words such as "see" or a publisher's name after the first. */
const OPENS = new RegExp(
  String.raw`[(（[【](?:(?:${SOURCE}|see(?: also)?|cf\.|e\.g\.|per|from|according to)[,:：]?)?\s?$`,
  'i',
);
const OPENS_NAMED = /[(（](?:(?:[Ss]ources?|来源|出典)[:：][^()]{0,50}|\p{Lu}[^()\d]{1,40}(?:\d{4})?[,:] ?)$/u;
const CLOSES =
  /^(?:,? (?:(?:pp?\.|page|section|§) ?[\d.–-]+|(?:[A-Z][a-z]+\.? )?(?:\d{1,2}, )?\d{4}|(?:accessed|retrieved) [\w ,./-]{4,24}))?\s?[)）\]】]/;
const ANNOUNCES = new RegExp(
  String.raw`(?<=^|[.!?。"”)]\s|[。\n\u2028]|[—–-] )(?:\p{Extended_Pictographic}\ufe0f? ?)?${SOURCE}[:：] ?(?:[^.:|\n\u2028]{0,50})$`,
  'iu',
);
/** A link after a sentence and an icon: "It rose. 🔗 [Acme](…)". */
const ICON = /(?<=[.!?。]\s)(?:[🔗📎📄📰]|↗\ufe0f?) ?$/u;
const BETWEEN = /^(?:[\s,;，、；·•]{0,3}|,? and | & )$/;
const TAG_WORDS =
  /^(?:\[?(?:sources?|src|link|ref|reference|citation|cite|来源|出典)(?: ?\d+)?\]?|[^\p{L}\d]{1,3}|oai_citation.*)$/iu;
const ADDRESS_WORDS = /^(?:https?:\/\/|www\.)\S+$/i;
const SITE_WORDS = /^[\w-]+(?:\.[\w-]+)*\.[a-z]{2,6}(?: ?\+\d+)?$|^[a-z][\w.-]+\+\d+$/;
/** After one of these, a link's words may be the sentence's own. */
const NEEDS_AN_OBJECT =
  /(?:^|[\s(])(?:as|in|by|of|from|to|see|at|on|per|and|with|the|this|a|refs?\.?|references?|unlike|following|visit|open|is)\s$/i;
const TAKES_AN_OBJECT =
  /(?:ed|ing|\b(?:says?|said|won|for|its|their|since|until|before|after|during|than|was|were|are)) $/;
/** These open a clause and cannot end one, so the marker after them is a word: "As shown in [1], it rose." */
const OPENS_WITH_OBJECT =
  /(?:^|[.!?,;]\s|\()(?:in|per|from|unlike|following|see(?: also)?|as(?: \w+){1,2} (?:in|by))\s$/i;
const NAMES_A_SOURCE = /\b(?:according to|refs?\.)\s$/i;
const CLAUSE_GOES_ON = /^\s(?!(?:and|but|or)\b)\p{Ll}{2}/u;
const SOURCE_LINE = new RegExp(`^${SOURCE}[:：]`, 'i');
const INLINE_NOTE = /\^\[(?:[^[\]]|\[[^[\]]{0,200}\]){1,2000}\]/g;
const SOURCE_COLUMN = /^(?:sources?|refs?\.?|references?|citations?|evidence|来源|出典)(?:\(s\))?$/i;

/** Whether a block's words, without its markers, do no more than say what its sources are. */
export function isSourceLine(text: string): boolean {
  return text === '' || SOURCE_LINE.test(text);
}

export function findInlineNotes(text: string): Span[] {
  return [...text.matchAll(INLINE_NOTE)].map(spanOfMatch);
}

/** Whether a marker such as `[3]` is a word that its sentence cannot do without. */
function isNoun(before: string, after: string, startsSentence: boolean): boolean {
  if (OPENS_WITH_OBJECT.test(before) || NAMES_A_SOURCE.test(before)) return true;
  return (startsSentence || NEEDS_AN_OBJECT.test(before)) && CLAUSE_GOES_ON.test(after);
}

/** Whether two markers of one sort stand side by side, as in `[1], [2]` or `[A](…) and [B](…)`. */
function areNeighbours(text: string, last: Marker, next: Marker, isRow: boolean): boolean {
  if (last.replacement !== next.replacement || next.replacement || next.start - last.end > 7) return false;
  const gap = text.slice(last.end, next.start);
  return (BETWEEN.test(gap) || (gap === ' | ' && !isRow)) && (next.replacement === undefined || !gap.includes('and'));
}

function runsOf(text: string, markers: Marker[], isRow: boolean): Marker[][] {
  const runs: Marker[][] = [];
  for (const marker of markers) {
    const last = runs.at(-1)?.at(-1);
    if (last && areNeighbours(text, last, marker, isRow)) runs.at(-1)?.push(marker);
    else runs.push([marker]);
  }
  return runs;
}

/** Whether a link's words only name its source, wherever it stands. */
function isTag(words: string, { references }: Marker, before: string, after: string): boolean {
  if (NEEDS_AN_OBJECT.test(before) || before === '') return false;
  const url = references[0]?.url ?? '';
  const isPageTitle = url.includes('#:~:') && / [-|–—·] |^\p{Lu}\S*(?: \S+){2}/u.test(words);
  const isAddress =
    ADDRESS_WORDS.test(words) || (SITE_WORDS.test(words) && url.includes(words.replace(/ ?\+\d+$/, '')));
  const isCaption =
    /^[A-Z].*(?: [-|–—] |\b(?:19|20)\d\d$)/.test(words) && /\w{3} $/.test(before) && !TAKES_AN_OBJECT.test(before);
  const endsClause = /^(?:$|\s?[.,;:!?。，|]|[\n\u2028]| \p{Lu})/u.test(after);
  return TAG_WORDS.test(words) || isPageTitle || ((isAddress || isCaption) && endsClause);
}

function cutsOfRun(text: string, run: Marker[], inSourceColumn: boolean): Cut[] {
  const [first] = run;
  const last = run.at(-1);
  if (!first || !last) return [];
  const { start } = first;
  const { end } = last;
  const before = textBefore(text, start, 80);
  const after = textAfter(text, end);
  const icon = first.link && ICON.exec(before)?.[0];
  if (icon && /^\.?(?:$|[\n\u2028])/.test(after)) return [{ start: start - icon.length, end, replacement: '' }];
  if (first.replacement) return [{ start, end, replacement: first.replacement }];

  const closing = CLOSES.exec(after)?.[0];
  const named = closing && first.link ? OPENS_NAMED.exec(before)?.[0] : undefined;
  const opening = closing && (OPENS.exec(before)?.[0] ?? (named && !isMoreThanName(named) ? named : undefined));
  if (closing && opening) return [{ start: start - opening.length, end: end + closing.length, replacement: '' }];
  const announcement = ANNOUNCES.exec(before)?.[0];
  const trailer = /^(?:(?:,| \()[^.\n\u2028]{0,30})?(?:\.(?=\s|$)|。|$)|^(?=[\n\u2028])/.exec(after)?.[0];
  if (announcement && trailer !== undefined && !isMoreThanName(announcement + trailer)) {
    return [{ start: start - announcement.length, end: end + trailer.length, replacement: '' }];
  }

  const followsStop =
    /[.!?。！？]["”’)]?\s?$/.test(before) && !/\b(?:al|e\.g|i\.e|cf|vs|refs?|Dr|Mr|Ms)\.\s?$/i.test(before);
  if (first.replacement === '') {
    const startsSentence = before === '' || (followsStop && /\s$/.test(before));
    const printsAsNumber = first.style === 'number' ? /^[[(]/.test(text.charAt(start)) : text[start] === '\\';
    const isWord = printsAsNumber && isNoun(before, after, startsSentence);
    return [{ start, end, replacement: isWord ? STAND_IN : '' }];
  }
  const trails = followsStop && /^(?:\.?$|[\n\u2028]| \|| (?!Inc|Corp|Ltd)[A-Z][a-z ])/.test(after);
  // A whole sentence may be a link's words.
  const linked = text.slice(start, end);
  const isSentence = run.length === 1 && (linked.endsWith('.') || after.startsWith('.')) && isMoreThanName(linked);
  if ((trails && !isSentence) || inSourceColumn)
    return [{ start, end: after === '.' ? end + 1 : end, replacement: '' }];
  return run.flatMap((marker): Cut[] => {
    const words = text.slice(marker.start, marker.end);
    const lead = /(?:[:,]| [-–—]) $/.exec(textBefore(text, marker.start, 3))?.[0].length ?? 0;
    if (isTag(words, marker, before, after)) return [{ start: marker.start - lead, end: marker.end, replacement: '' }];
    return ADDRESS_WORDS.test(words) ? [{ start: marker.start, end: marker.end, replacement: STAND_IN }] : [];
  });
}

/** What to take out of a block so that only its sentences are left: markers, the brackets around them, "Source:", hidden text. */
export function findCuts({ prose, cells = [] }: DraftBlock, markers: Marker[], headers: string[]): Cut[] {
  const { text, marks } = prose;
  const sourceCells = cells.filter((_, column) => column > 0 && SOURCE_COLUMN.test(headers[column] ?? ''));
  const whole = mergeSpans([...marks.filter(({ kind }) => kind === 'hidden'), ...findInlineNotes(text)]);
  const inSourceColumn = (marker: Marker): boolean => overlaps(sourceCells, marker);
  const ofMarkers = runsOf(text, markers, cells.length > 0).flatMap((run) =>
    cutsOfRun(text, run, run.some(inSourceColumn)),
  );
  const cuts = [
    ...whole.map((span) => ({ ...span, replacement: '' })),
    ...ofMarkers.filter((cut) => !overlaps(whole, cut)),
  ];

  let end = 0;
  return cuts
    .sort((a, b) => a.start - b.start)
    .flatMap((cut) => {
      const start = Math.max(cut.start, end);
      end = Math.max(cut.end, end);
      return start < cut.end ? [{ ...cut, start }] : [];
    });
}
