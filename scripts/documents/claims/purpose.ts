import { splitWords } from '../../evidence/words.ts';
import type { Citation } from '../../schema/document.ts';
import { type Marker, STAND_IN, textAfter, textBefore } from '../citations/marker.ts';
import type { DraftBlock } from '../draft.ts';
import {
  ADDRESSES_READER,
  ATTRIBUTES,
  CHECKABLE,
  COMMANDS,
  FOR_MORE,
  LEADS_TO_LINK,
  OBJECTS,
  READING_LIST,
  SENDS_ELSEWHERE,
} from './cues.ts';
import type { MarkedSentence } from './statements.ts';

const LINK = '\ufffc';
const LABELLED = new RegExp(`^[^.${LINK}]{1,50}(?:[:：]| [-–—]) ?${LINK}[\\s${LINK},.|]*$`);
const DESCRIBED = new RegExp(`^[^A-Za-z\\u3040-\\ud7af]{0,4}${LINK}(?:[:：]| ?[-–—(|·]| by )`);

export interface Setting {
  block: DraftBlock;
  sectionTitle: string;
  /** Whether a marker's words are taken out of the sentence. */
  isAside: (marker: Marker) => boolean;
}

/** A link from a name to that site's or person's front page says who is meant, and not where a fact is from. */
function isFrontPage({ references }: Marker, words: string): boolean {
  const [, host = '', path = ''] = /^https?:\/\/([^/?#]+)(?:\/([^?#]*))?$/.exec(references[0]?.url ?? '') ?? [];
  if (/^(?:www\.)?(?:github|gitlab|twitter|x)\.com$/.test(host)) return /^[^/]*\/?$/.test(path);
  return (
    host !== '' &&
    path === '' &&
    splitWords(words.toLowerCase()).some((word) => /^\D{2}/.test(word) && host.includes(word))
  );
}

/** The statement with each link as one character. */
function skeletonOf({ start, end, markers }: MarkedSentence, text: string): string {
  let skeleton = '';
  let at = start;
  for (const link of markers.filter(({ style }) => style === 'link')) {
    skeleton += text.slice(at, link.start) + LINK;
    at = link.end;
  }
  return skeleton + text.slice(at, end);
}

/** Links with at most a label before them or a description after, as in a list of links. */
function isListing(skeleton: string, sentence: string): boolean {
  const words = splitWords(skeleton).filter((word) => !/^(?:and|or)$/.test(word)).length;
  // A whole sentence may be the link's words, which a title in capitals is not.
  if (words === 0) return !(/[.。]$/.test(sentence) && / [a-z]{3,} /.test(sentence));
  if (CHECKABLE.test(skeleton)) return false;
  const isFragment = words < 6 && !/[.。!]/.test(skeleton) && !ATTRIBUTES.test(skeleton);
  return (words < 5 && LABELLED.test(skeleton)) || DESCRIBED.test(skeleton) || isFragment;
}

function instructs(skeleton: string): boolean {
  const [, verb = '', object = ''] = /^\W{0,4}([A-Za-z]+) (\S+)/.exec(skeleton) ?? [];
  return (
    ADDRESSES_READER.test(skeleton) ||
    (COMMANDS.has(verb.toLowerCase()) && (OBJECTS.has(object) || object.startsWith(LINK)))
  );
}

/** Whether the words around a link that is part of its sentence make it a place to go. */
function isDestination(text: string, { start, end }: Marker, isAttributed: boolean): boolean {
  const before = textBefore(text, start).replace(/\s/g, ' ');
  const isAddress = /^(?:https?:|www\.)/.test(textAfter(text, start, 6));
  if (isAddress && !isAttributed && /\b(?:at|to|on|internet|website|site) $/.test(before)) return true;
  return LEADS_TO_LINK.test(before) || (/\bsee (?:\w+ )?$/i.test(before) && FOR_MORE.test(textAfter(text, end)));
}

/**
 * Decides what each marker of a sentence is for. Numbers, footnotes and keys exist to cite, so they nearly always
 * support. A link supports a sentence that states something, and only points in one that directs or lists.
 */
export function purposesIn(
  statement: MarkedSentence,
  { block, sectionTitle, isAside }: Setting,
): (marker: Marker) => Citation['purpose'] {
  const { text } = block.prose;
  const sentence = statement.text.replaceAll(STAND_IN, 'it');
  if (SENDS_ELSEWHERE.test(sentence.slice(0, 200).replace(/^[^\w\u3040-\ud7af]+/, ''))) return () => 'pointer';

  const skeleton = skeletonOf(statement, text);
  const isCheckable = CHECKABLE.test(sentence);
  const isAttributed = ATTRIBUTES.test(sentence);
  const statesNothing =
    !isCheckable && (instructs(skeleton) || /[?？]$/.test(sentence) || READING_LIST.test(sectionTitle));
  const isRow = block.kind === 'row';
  const isList = isRow ? !CHECKABLE.test(skeleton) && !/[.。]$/.test(sentence) : isListing(skeleton, sentence);
  const isMereLabel = isList && !isRow && splitWords(sentence).length < (LABELLED.test(skeleton) ? 4 : 3);
  const hasAside = statement.markers.some((marker) => marker.references.length > 0 && isAside(marker));

  const supports = (marker: Marker): boolean => {
    const [reference] = marker.references;
    if (marker.hidden || marker.start === marker.end) return false;
    if (marker.style !== 'link' || reference?.url?.includes('#:~:')) return true;
    if (statesNothing || reference?.path?.endsWith('/')) return false;
    if (isAside(marker)) return !isMereLabel;
    if (isList || marker.replacement || (!isCheckable && isDestination(text, marker, isAttributed))) return false;
    return !isFrontPage(marker, text.slice(marker.start, marker.end)) || (!hasAside && (isCheckable || isAttributed));
  };
  return (marker) => (supports(marker) ? 'support' : 'pointer');
}
