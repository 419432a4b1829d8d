import { messageOf, UserError } from '../../schema/errors.ts';
import { datesOf } from './dates.ts';
import { parseIsolated } from './isolated.ts';
import { layOut, type PdfText } from './pdf/layout.ts';

export interface PdfContent extends PdfText {
  title?: string;
  publishedAt?: string;
}

/** A scan often carries a stamp or a page number as real text. */
const MAX_STAMP_A_PAGE = 80;
const MIN_SCAN_BYTES_A_PAGE = 15_000;
const MIN_FULL_PAGE = 500;
const PLACEHOLDER_TITLE =
  /^(?:untitled|anonymous|\(anonymous\)|about:blank|microsoft word - .*|.*\.(?:docx?|dvi|tex|pdf|indd|html))?$/i;

/** Throws a UserError that names the cause for a scanned, encrypted or broken file. */
export async function readPdf(bytes: Uint8Array): Promise<PdfContent> {
  const pdf = await parseIsolated('pdf', bytes).catch((error) => {
    throw explain(error);
  });
  const content = layOut(pdf.pages);
  const { text } = content;
  const perPage = text.length / pdf.pages.length;
  if ((pdf.lacksCharacterMap && perPage < MIN_FULL_PAGE) || isGarbled(text)) {
    throw new UserError(
      "The PDF's fonts do not say which characters they draw. Run it through OCR, or use another copy",
    );
  }
  const hasLargeImages =
    bytes.length / pdf.pages.length > MIN_SCAN_BYTES_A_PAGE && Buffer.from(bytes).includes('/BitsPerComponent');
  if (text === '' || (perPage < MAX_STAMP_A_PAGE && hasLargeImages && !/\p{Ll}[.!?](?:\s|$)|。/u.test(text))) {
    throw new UserError('The PDF has no text layer: its pages are scanned images or empty. Run it through OCR first');
  }
  const title = pdf.title?.trim().slice(0, 300) ?? '';
  return {
    ...content,
    title: PLACEHOLDER_TITLE.test(title) ? undefined : title,
    publishedAt: datesOf([pdf.createdAt], []).publishedAt,
  };
}

function explain(error: unknown): UserError {
  if (error instanceof UserError) return error;
  const name = error instanceof Error ? error.name : '';
  if (name === 'PasswordException')
    return new UserError('The PDF is encrypted with a password. Save a copy without it');
  if (name === 'RangeError') return new UserError(`The PDF is too large: ${messageOf(error)}. Split it into parts`);
  return new UserError(
    `The PDF is damaged or not a PDF (${messageOf(error).replace(/\.$/, '')}). Download or export it again`,
  );
}

function isGarbled(text: string): boolean {
  const sample = text.slice(0, 20_000).replace(/\s+/g, '');
  return (sample.match(/[\p{Cc}\p{Co}\uFFFD]/gu)?.length ?? 0) > sample.length / 4;
}
