import { UserError } from '../../schema/errors.ts';
import { type Content, MAX_TEXT_BYTES, MEGABYTE } from './content.ts';
import { decodeText } from './decode.ts';
import type { ReadingOptions } from './html/read.ts';

export interface FormatHint {
  /** A file's name, or an address's path. */
  name: string;
  /** A reply's Content-Type, which may be empty. Absent for a file. */
  contentType?: string;
}

const OLE_SIGNATURE = '\xd0\xcf\x11\xe0';
const STARTS_AS_HTML =
  /^\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|!--|html|head|body|title|meta|script|h1|div|p|main|article)[\s>]/i;

let htmlReader: Promise<typeof import('./html/read.ts')> | undefined;

/** Reads any supported format, trusting the bytes over their label. Throws a UserError that says why it cannot. */
export async function readContent(bytes: Uint8Array, { name, contentType }: FormatHint): Promise<Content> {
  const head = String.fromCharCode(...bytes.subarray(0, 16));
  const labelledPdf = /\.pdf$/i.test(name) || contentType?.includes('pdf');
  if (head.trimStart().startsWith('%PDF-') || (labelledPdf && isPdfOrBroken(bytes, contentType))) {
    const { links: _links, ...content } = await (await import('./pdf.ts')).readPdf(bytes);
    return content;
  }
  if (head.startsWith('PK\x03\x04') || head.startsWith(OLE_SIGNATURE) || (!contentType && /\.docx$/i.test(name))) {
    const html = await (await import('./docx.ts')).docxToHtml(bytes);
    const { traits: _traits, ...content } = await fromHtml(html, { tablesHoldData: true });
    return content;
  }
  if (bytes.length > MAX_TEXT_BYTES) throw new UserError(`The text is larger than ${MAX_TEXT_BYTES / MEGABYTE} MB`);
  const format = labelledFormat(name, contentType);
  const charset = contentType && /charset=["']?([\w:.-]+)/i.exec(contentType)?.[1];
  const { text } = decodeText(bytes, { charset, markup: format !== 'markdown' });
  if (isBinary(text)) throw new UserError('The content is binary, and not HTML, text, Markdown, PDF or DOCX');
  if (format === 'html' || (format === 'unknown' && STARTS_AS_HTML.test(text.slice(0, 1000))))
    return fromHtml(withMendedMarks(text));
  const lines = text.replace(/\r\n?/g, '\n');
  // What an interface sends is quoted as it reads, and a file as it is written.
  if (contentType?.includes('json'))
    return { text: withoutEscapes(lines).replace(/\\[\\nrt]/g, (pair) => (pair === '\\\\' ? pair : ' ')) };
  if (/\.jsonl?$/i.test(name)) return { text: withoutEscapes(lines) };
  return format === 'markdown' ? (await import('./markdown.ts')).readMarkdown(lines) : { text: lines };
}

/** JSON may write any character outside ASCII as `\u00fc`, which no quotation would. */
function withoutEscapes(json: string): string {
  return json.replace(/\\(?:u(?!00[0-9])([\da-f]{4})|\\)/gi, (written, code?: string) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : written,
  );
}

const GARBLED_MARKS: Record<string, string> = { '™': '’', '˜': '‘', œ: '“', '\x9d': '”', '“': '–', '”': '—', '¦': '…' };

/** Old pages often hold UTF-8 punctuation that was once read as windows-1252, as in "itâ€™s". */
function withMendedMarks(text: string): string {
  return text.includes('â€') ? text.replace(/â€(.)/g, (written, last: string) => GARBLED_MARKS[last] ?? written) : text;
}

async function fromHtml(html: string, options?: ReadingOptions): Promise<Content> {
  htmlReader ??= import('./html/read.ts');
  return (await htmlReader).readHtml(html, options);
}

/** A link to a PDF often leads to an HTML wall instead, which must be read as one. */
function isPdfOrBroken(bytes: Uint8Array, contentType: string | undefined): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 1024));
  return start.includes('%PDF-') || !(contentType?.startsWith('text/') || STARTS_AS_HTML.test(start));
}

function labelledFormat(name: string, contentType: string | undefined): 'html' | 'markdown' | 'text' | 'unknown' {
  const type = contentType?.split(';')[0]?.trim().toLowerCase() ?? '';
  if (type.includes('html')) return 'html';
  if (type.includes('markdown') || /\.(?:md|mdx|markdown|mdown|qmd|rmd)$/i.test(name)) return 'markdown';
  if (type === 'text/plain') return 'text';
  if (/\.(?:x?html?|pdf)$/i.test(name)) return 'html';
  return contentType === undefined ? 'text' : 'unknown';
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, 2048);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are what marks binary data
  return (sample.match(/[\0-\x06\x0e-\x19]/g)?.length ?? 0) > sample.length / 50;
}
