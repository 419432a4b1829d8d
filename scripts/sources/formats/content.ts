import type { SourceContent } from '../../schema/source.ts';
import type { PageTraits } from './html/read.ts';

export interface Content extends SourceContent {
  title?: string;
  publishedAt?: string;
  /** Present for HTML. */
  traits?: PageTraits;
}

export const MEGABYTE = 1024 * 1024;
export const MAX_TEXT_BYTES = 20 * MEGABYTE;
export const MAX_DOCUMENT_BYTES = 64 * MEGABYTE;
