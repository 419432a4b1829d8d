import { pickPassages } from '../evidence/passages.ts';
import type { Claim } from '../schema/report.ts';
import type { IndexedSource } from './checks/quotations.ts';

interface Wording {
  text: string;
  context?: string;
}

/** The words by which a claim's passages are looked for. */
export function queryOf({ text, context }: Wording): string {
  return context ? `${context} ${text}` : text;
}

export function passagesOf(claim: Wording, { source, text }: IndexedSource): Claim['passages'] {
  return pickPassages(queryOf(claim), text).map((passage) => ({ source: source.id, text: passage.text }));
}
