import { wordSet } from './characters.ts';

/** A text shows its language within this many characters. */
const SAMPLE = 6000;

/** Each language's commonest words, without those that are common in English too. */
const COMMON_WORDS = Object.entries({
  English: wordSet('the and of that is with for was are this will were has have from by its'),
  German: wordSet(`
    der die das und nicht ist sind mit für sich auch ein eine einer wird wurde wurden im auf von dem den bei nach zum
    zur über um betrug`),
  French: wordSet('le les et des est une dans pour qui pas du au aux sur ont été avec'),
  Spanish: wordSet('el los las y del una por con para es'),
  Italian: wordSet('il di che della per non sono gli'),
  Portuguese: wordSet('não uma com os do da em são'),
  Dutch: wordSet('het een van niet zijn voor dat'),
});
const SCRIPTS = ['Han', 'Hangul', 'Cyrillic', 'Arabic', 'Greek', 'Hebrew', 'Thai', 'Devanagari'].map((name) => ({
  name,
  letters: new RegExp(`\\p{Script=${name}}`, 'gu'),
}));

function scriptOf(sample: string): string | undefined {
  if (!/[\u0370-\u1fff\u2e80-\ud7af]/.test(sample)) return undefined;
  const latin = sample.match(/[a-z]/gi)?.length ?? 0;
  return SCRIPTS.find(({ letters }) => 3 * (sample.match(letters)?.length ?? 0) > latin)?.name;
}

/**
 * A text's language, or else its script. Nothing when the text does not show it.
 * `leastWords` is how many different words must point to the language.
 */
export function languageOf(text: string, leastWords = 1): string | undefined {
  const sample = text.slice(0, SAMPLE);
  const script = scriptOf(sample);
  if (script) return script;
  const words = sample.toLowerCase().split(/[^a-zà-ÿ]+/);
  const [best, next] = COMMON_WORDS.map(([name, common]) => ({
    name,
    hits: words.filter((word) => common.has(word)),
  })).sort((a, b) => b.hits.length - a.hits.length);
  if (!best || new Set(best.hits).size < leastWords) return undefined;
  return best.hits.length > 2 * (next?.hits.length ?? 0) ? best.name : undefined;
}
