import { languageOf } from '../../evidence/language.ts';
import { findQuotations } from '../../evidence/quotations.ts';
import type { Finding } from '../../schema/report.ts';
import type { OpenSource } from './open-source.ts';

/** A quotation that no source holds may be the writer's translation, when a source is in another language. */
export function allowTranslation(found: Finding, claim: string, sources: OpenSource[]): Finding {
  if (found.rule !== 'quote-mismatch' || found.severity !== 'error' || found.evidence?.length) return found;
  const quoted = findQuotations(claim).map(({ text }) => text);
  const written = languageOf(quoted.join(' ') || claim);
  const isForeign = ({ source }: OpenSource): boolean => (languageOf(source.text) ?? written) !== written;
  if (!written || !sources.some(isForeign)) return found;
  const message = `${found.message}, which is in another language. If it is translated, add "(my translation)" after it`;
  return { ...found, severity: 'warning', message };
}
