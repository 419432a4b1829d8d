import { decodeHTML } from 'entities';

const BLOCK_TAG = /<\/?(?:jats:)?(?:p|sec|title|br|h\d|li)\b[^<>]{0,200}>/gi;
const TAG = /<\/?[a-z][\w:-]{0,40}(?:\s[^<>=]{1,80}=[^<>]{0,400})?\s?\/?>/gi;
/** UTF-8 that was read as Latin-1, as in "WÃ¼bben". */
const MISREAD = /[\u00c3-\u00c5][\u0080-\u00bf]/g;

/** Indexes pass on what publishers deposit: JATS and HTML tags, entities escaped twice, and misread accents. */
export function plainText(markup: string): string {
  return decodeHTML(decodeHTML(markup))
    .replace(MISREAD, (pair) => Buffer.from(pair, 'latin1').toString())
    .replace(/\s+/g, ' ')
    .replace(BLOCK_TAG, '\n')
    .replace(TAG, '')
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .join('\n');
}
