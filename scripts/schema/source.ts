import * as z from 'zod';

export const SourceStatus = z.enum(['ok', 'gone', 'blocked', 'unreachable', 'unreadable', 'refused', 'skipped']);
export type SourceStatus = z.infer<typeof SourceStatus>;

export const SourceOrigin = z.enum(['live', 'archive', 'user']);
export type SourceOrigin = z.infer<typeof SourceOrigin>;

/** What is known of a source apart from its text. It has a `url` (no fragment) or a `path` (from the project's root, with `/`). */
export const SourceRecord = z.object({
  url: z.string().optional(),
  path: z.string().optional(),
  status: SourceStatus,
  reason: z.string().optional().describe('Why the status is not ok'),
  title: z.string().optional(),
  dependency: z.string().optional().describe('The installed package that it is from, with its version'),
  finalUrl: z.string().optional().describe('Where the text was read, when that is not `url`'),
  origin: SourceOrigin.optional(),
  coverage: z.enum(['full', 'abstract']).optional().describe('Whether the whole work was read; full when absent'),
  publishedAt: z.string().optional().describe("The source's own latest date, as YYYY-MM-DD"),
  fetchedAt: z.string().optional(),
  hash: z.string().optional().describe('SHA-256 of the saved text'),
  replacement: z.string().optional().describe('An archived capture that can stand in for a dead link'),
  screenshot: z.string().optional(),
});
export type SourceRecord = z.infer<typeof SourceRecord>;

/** Words in a source's `text` that are not what the page says: struck out, or a reader's comment. */
export const Aside = z.object({ kind: z.enum(['deleted', 'comment']), start: z.number().int(), end: z.number().int() });
export type Aside = z.infer<typeof Aside>;

/** What a reader gets out of a file or a reply. */
export const SourceContent = z.object({
  /** Visible text, one block a line. `<sup>` digits are written as superscript characters. Empty unless the source was read. */
  text: z.string(),
  /** Text that a reader would not see, such as a closed tab. Never evidence. */
  hiddenText: z.string().optional(),
  /** The ids that a link's fragment may name; absent when the format has none. */
  anchors: z.array(z.string()).optional(),
  /** The offset in `text` at which each page of a PDF starts. */
  pages: z.array(z.number().int()).optional(),
  /** In order of `start`, and absent when there are none. Struck text may lie inside a comment. */
  asides: z.array(Aside).optional(),
  /** When the source says that it last changed, as YYYY-MM-DD. */
  modifiedAt: z.string().optional(),
});
export type SourceContent = z.infer<typeof SourceContent>;

/** Its `publishedAt` is the date of first publication. `publicRecord` gives the latest date in its place. */
export const SavedSource = SourceRecord.extend(SourceContent.shape);
export type SavedSource = z.infer<typeof SavedSource>;

export function latestDateOf({
  publishedAt,
  modifiedAt,
}: Pick<SavedSource, 'publishedAt' | 'modifiedAt'>): string | undefined {
  return modifiedAt && modifiedAt > (publishedAt ?? '') ? modifiedAt : publishedAt;
}

/** A source as reports and commands show it, without what only the checks need. */
export function publicRecord<Source extends Omit<SavedSource, 'text'>>(
  source: Source,
): Omit<Source, Exclude<keyof SourceContent, 'text'>> {
  const { hiddenText, anchors, pages, asides, modifiedAt, ...record } = source;
  return modifiedAt ? { ...record, publishedAt: latestDateOf(source) } : record;
}

export function locationOf(source: Pick<SourceRecord, 'url' | 'path'>): string {
  return source.url ?? source.path ?? '';
}

export function isWebAddress(location: string): boolean {
  return /^https?:\/\//i.test(location);
}
