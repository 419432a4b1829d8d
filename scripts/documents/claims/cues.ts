import { wordSet } from '../../evidence/characters.ts';
import { findFigures } from '../../evidence/figures.ts';

function anyOf(flags: string, ...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'), flags);
}

const LOWER_CASE_WORD = /(?<!\S)\p{Ll}{2,}(?=[,.;:!?]?(?!\S))/gu;
const UNSPACED_SENTENCE = /[\u3040-\ud7af]{10}.{0,200}。/;

/** Whether words are more than the name of a source: they have three in lower case, or a quantity with its unit. */
export function isMoreThanName(words: string): boolean {
  if ((words.match(LOWER_CASE_WORD)?.length ?? 0) >= 3 || UNSPACED_SENTENCE.test(words)) return true;
  return /\d/.test(words) && findFigures(words).some((figure) => figure.kind === 'number' && figure.readings[0].unit);
}

/** A sentence that only tells the reader where to look. */
export const SENDS_ELSEWHERE = anyOf(
  'i',
  /^(?:(?:please|also|or|and|then|you (?:can|may|should)(?: also)?),? ){0,3}(?:see|refer to|consult|visit|check out|go to|head (?:over )?to|click|browse|(?:have|take) a look)(?![\w-])/,
  /^(?:please |you can )?(?:read|learn|find out) (?:more|about|the|our|this|on|how|it)\b/,
  /^(?:for|to) [^,]{1,80}, (?:please )?(?:see|contact|visit|refer|consult|read|check|go)\b/,
  /^for (?:more|further|details)\b[^,.]{0,40}(?: see | visit |:)/,
  /^(?:more|further|additional|full) (?:info\w*|details|reading|examples|documentation)(?::|$| (?:is|are|can|at|in|here)\b)/,
  /^(?:related|next|previous|docs|documentation|website|homepage|download)s?: \S+(?: \S+){0,5}$/,
  /^(?:详见|详情|参见|请参|更多信息|詳細は|詳しくは)/,
);

export const COMMANDS = wordSet(`
  install download use try run open follow join contact email subscribe watch get grab clone fork file submit sign read
  check add create set configure make ensure start find ask let feel welcome star explore view`);
/** After one of these, the word before is a verb: "Open the file", but "Open source is". */
export const OBJECTS = wordSet('the a an your our this these it us them out up with to sure free that one any started');
export const ADDRESSES_READER =
  /^(?:you|please|thanks?|we (?:recommend|suggest|welcome|thank)|if you|to [a-z]+ [^,]{0,80}, (?:use|run|follow|open|install))\b/i;

/** The words before a link that make it a place to go. */
export const LEADS_TO_LINK = anyOf(
  'i',
  /\b(?:available|be found|hosted|documented|described|explained|downloaded|maintained|tracked|discussed)(?: online| in (?:more )?detail)?(?: (?:at|on|in|from|under|via))?:? (?:the |our |its |this )?$/,
  /\b(?:docs|documentation|code|list|details|guide|examples?|instructions) (?:is|are|lives?) (?:(?:at|in|on) )?(?:the |our )?$/,
  /(?:\b(?:licen[sc]ed|released|distributed) under|^(?:built|made|powered|generated|inspired) (?:with|by)) (?:the )?$/,
  /\bfor (?:more|further|details)[\w ]{0,20},? see (?:the |our )?$/,
);
export const FOR_MORE =
  /^\)? (?:for (?:more|further|details|an? |the (?:full|complete)|instructions|examples|help)|to learn)/i;

/** Something to check: a quantity, a year that dates an event, or a quotation. A version or a work's year is none. */
export const CHECKABLE = anyOf(
  '',
  /(?<![\w#.,/-])(?!(?:19|20)\d\d\b)\d[\d,]{0,30}(?:\.\d{1,30})?(?![\d,]|\.\d|[-/]\d)/,
  /[$€£¥]\d|\b(?:[Ii]n|since|by) \d{4}\b|["“][^"“”]{15}/,
);

export const ATTRIBUTES =
  /\b(?:according to|per|report(?:s|ed)?|f(?:ou|i)nds?|sa(?:ys|id)|states?|stated|wr(?:ites|ote)|notes?|noted|shows?|showed|estimate[sd]|lists?|puts? it|argue[sd]|conclude[sd]|explain(?:s|ed)|warn(?:s|ed))\b|根据|によると/i;

/** The title of a section whose links are for the reader to follow. */
export const READING_LIST =
  /^(?:further reading|see also|related(?: (?:links|projects|reading))?|(?:useful |external |quick )?links|(?:additional |other |more )?resources|(?:table of )?contents|acknowledge?ments?|licen[sc]e|contributing|badges)$/i;
