import { blocksOf, markupOf } from '../../scripts/report/layout.ts';

export const formatOf = (file) => ({ html: 'html', txt: 'text' })[file.split('.').at(-1)] ?? 'markdown';

export function fixableTextOf(text, file) {
  const document = { file, format: formatOf(file) };
  return { file, text, markup: markupOf(document), blocks: blocksOf(document, text) };
}
