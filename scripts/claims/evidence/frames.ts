import { wordSet } from '../../evidence/characters.ts';
import { forcesOf } from '../../evidence/quoting/meaning.ts';
import { tokenize } from '../../evidence/quoting/tokens.ts';
import { contentWords, splitWords, stemOf } from '../../evidence/words.ts';
import { oneLine } from '../../schema/text.ts';
import { type Quoted, textOf, widened } from './stretch.ts';

/** A frame is the words that embed a statement in a sentence: "Critics claimed that". */
const EMBEDS = /(?:^|\s)(?:that|whether|if|dass|ob|que|che|dat)[\s"“'‘]*$/i;
const THAT = /\s(?:that|dass)\s/;
const CLAUSE_END = /[;:|—]|,\s(?!dass|ob\b)/;
const TURNS = /[;:|—]|\b(?:but|yet|however|though|although|while)\b/i;
const LONGEST_TAG = 6;

const stems = (words: string): Set<string> => new Set([...wordSet(words)].map(stemOf));

/** A frame that ends in one of these vouches for its statement. Any other may not. */
const VOUCHING = stems(`
  find found show shown confirm conclude reveal report say said state note add announce explain write wrote tell told
  estimate indicate demonstrate establish determine discover observe record mean meant know known fact so such ensure
  acknowledge admit agree rule decide require specify provide recommend warn stress emphasize out clear`);
/** These keep a statement at a distance even with no "that". */
const DISTANCING = wordSet(`
  claimed claiming alleges alleged alleging allegedly denied denies believe believed believes argue argued argues
  insisted insists suspected rumoured rumored falsely wrongly supposedly purportedly`);
const ATTRIBUTES = /\b(?:according to|said|says?|claim\w*|alleg\w*|argu\w*|believ\w*|reportedly|laut|selon|según)\b/i;

function isDenied(words: string): boolean {
  return forcesOf(tokenize(words)).has('negation');
}

function isDistant(words: string[]): boolean {
  return words.some((word) => DISTANCING.has(word.toLowerCase()));
}

function hasFrame(claim: string, frame: string): boolean {
  if (isDenied(frame)) return isDenied(claim);
  const [own, claimed] = [contentWords(frame), contentWords(claim)];
  const needed = THAT.test(claim) ? own : own.slice(-1);
  return ATTRIBUTES.test(claim) || needed.some((word) => claimed.includes(word));
}

/** A frame further back, as in "Critics claimed that, in 2019, …". Most such "that"s embed something else. */
function outerFrame(lead: string): string | undefined {
  const clause = lead.split(TURNS).at(-1) ?? '';
  const frame = clause.slice(0, Math.max(0, clause.search(/\s(?:that|dass)\b/)));
  const ending = splitWords(frame).slice(-2);
  return isDistant(ending) || isDenied(ending.join(' ')) ? frame : undefined;
}

function frameBefore({ source, span, whole }: Quoted): string | undefined {
  const lead = textOf({ source, span: { start: whole.start, end: span.start } });
  // The quote may take the "that" with it.
  const [opening = ''] = /^that\s/.exec(textOf({ source, span })) ?? [];
  const frame = `${lead}${opening}`.split(CLAUSE_END).at(-1) ?? '';
  if (!EMBEDS.test(frame)) return isDistant(splitWords(frame).slice(-2)) ? frame : outerFrame(lead);
  const isVouched = VOUCHING.has(stemOf(splitWords(frame).at(-2) ?? '')) && !/\b(?:whether|if)\W*$/i.test(frame);
  return isVouched && !isDenied(frame) && !isDistant(splitWords(frame)) ? undefined : frame;
}

/** "The firm hid data, critics claimed." */
function frameAfter({ source, span, whole }: Quoted): string | undefined {
  const tail = textOf({ source, span: { start: span.end, end: whole.end } });
  const words = splitWords(tail);
  return words.length <= LONGEST_TAG && isDistant(words.slice(-2)) ? tail : undefined;
}

/** Refuses a statement that was cut out of a frame which the claim does not have. */
export function frameProblem(claim: string, quoted: Quoted): string | undefined {
  const frame = frameBefore(quoted) ?? frameAfter(quoted);
  if (frame === undefined || hasFrame(claim, frame)) return undefined;
  const [cut, sentence] = [oneLine(textOf(quoted), 100), oneLine(textOf(widened(quoted)), 300)];
  return `"${cut}" is cut out of "${sentence}". Quote the whole sentence, and judge by what the source itself asserts.`;
}

/** The sentence is quoted whole, but all that it shares with the claim follows words such as "It is false that". */
export function denialCaution(claim: string, quoted: Quoted): string | undefined {
  const sentence = textOf(widened(quoted));
  const that = THAT.exec(sentence);
  if (!that || isDenied(claim)) return undefined;
  const lead = sentence.slice(0, that.index);
  if (!isDenied(splitWords(lead).slice(-2).join(' '))) return undefined;
  const statement = contentWords(sentence.slice(that.index).split(CLAUSE_END)[0] ?? '');
  const claimed = contentWords(claim);
  const isRepeated = claimed.length > 1 && claimed.every((word) => statement.includes(word));
  return isRepeated ? `The source may deny it: "${oneLine(sentence, 300)}"` : undefined;
}
