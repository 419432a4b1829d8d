import { wordSet } from '../../evidence/characters.ts';
import { findQuotations } from '../../evidence/quotations.ts';
import type { Finding } from '../../schema/report.ts';
import type { OpenSource } from './open-source.ts';

const SAMPLE = 6000;
const LATIN_LANGUAGES = Object.entries({
  English: wordSet('the and of that is with for was are this will'),
  German: wordSet('der und das nicht ist mit für sich auch ein wird'),
  French: wordSet('le les et des est une dans pour qui pas du'),
  Spanish: wordSet('el los las y del una por con para es'),
  Italian: wordSet('il di che della per non sono gli'),
  Portuguese: wordSet('não uma com os do da em são'),
  Dutch: wordSet('het een van niet zijn voor dat'),
});
const SCRIPTS = ['Han', 'Hangul', 'Cyrillic', 'Arabic', 'Greek', 'Hebrew', 'Thai', 'Devanagari'];

/** A language by its commonest words, or else a script. Nothing when the text does not show it. */
function languageOf(text: string): string | undefined {
  const latin = text.match(/[a-z]/gi)?.length ?? 0;
  const count = (script: string): number => text.match(new RegExp(`\\p{Script=${script}}`, 'gu'))?.length ?? 0;
  const script = SCRIPTS.find((name) => 3 * count(name) > latin);
  if (script) return script;
  const words = text.toLowerCase().split(/\P{L}+/u);
  const [best, next] = LATIN_LANGUAGES.map(([name, common]) => ({
    name,
    hits: words.filter((word) => common.has(word)).length,
  })).sort((a, b) => b.hits - a.hits);
  return best && best.hits > 2 * (next?.hits ?? 0) ? best.name : undefined;
}

/** A quotation that no source holds may be the writer's translation, when a source is in another language. */
export function allowTranslation(found: Finding, claim: string, sources: OpenSource[]): Finding {
  if (found.rule !== 'quote-mismatch' || found.severity !== 'error' || found.evidence?.length) return found;
  const quoted = findQuotations(claim).map(({ text }) => text);
  const written = languageOf(quoted.join(' ') || claim);
  const isForeign = ({ source }: OpenSource): boolean =>
    (languageOf(source.text.slice(0, SAMPLE)) ?? written) !== written;
  if (!written || !sources.some(isForeign)) return found;
  const message = `${found.message}, which is in another language. If it is translated, add "(my translation)" after it`;
  return { ...found, severity: 'warning', message };
}
