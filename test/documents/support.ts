import { parseDocument } from '../../scripts/documents/read.ts';

export const parse = (text, file = 'report.md', format = 'markdown') => parseDocument(text, file, format);

/** A source list whose entry `n` is at https://s.test/n. */
export const sources = (count, title = '## Sources') =>
  `\n\n${title}\n\n${Array.from({ length: count }, (_, index) => `${index + 1}. https://s.test/${index + 1}`).join('\n')}\n`;

export const written = (document, { span }) => document.text.slice(span.start, span.end);

function nameOf(document, citation) {
  const { url, path, title } = document.references.find(({ id }) => id === citation.reference);
  return (url ?? path ?? title).replace('https://s.test/', '');
}

function listed(document, sentences) {
  return sentences.flatMap(({ text, citations }) => {
    const names = citations.filter(({ purpose }) => purpose === 'support').map((one) => nameOf(document, one));
    return names.length > 0 ? [`${text} <- ${names.join(' ')}`] : [];
  });
}

/** Each sentence that a citation of its own supports, lead-ins aside, as `text <- source source`. */
export function claimsOf(input) {
  const document = typeof input === 'string' ? parse(input) : input;
  return listed(
    document,
    document.sentences.filter(({ leadIn, inherited }) => !leadIn && !inherited),
  );
}

/** The same for the sentences that inherit their citations. */
export function inheritedOf(document) {
  return listed(
    document,
    document.sentences.filter(({ inherited }) => inherited),
  );
}

export const findingsOf = (document, rule) => document.findings.filter((finding) => finding.rule === rule);
