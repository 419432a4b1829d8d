import { assemble, type Content } from '../../documents/assemble.ts';
import type { Draft } from '../../documents/draft.ts';
import { readBibtexContent } from '../../documents/formats/bibtex.ts';
import { type Library, loadLibrary } from '../../documents/works/bibliography.ts';
import { readBibtex } from '../../documents/works/bibtex.ts';
import type { Results } from '../../report/build.ts';
import { blockAt, markupOf, readDraft } from '../../report/layout.ts';
import type { ParsedDocument, Reference, Sentence } from '../../schema/document.ts';
import type { Finding } from '../../schema/report.ts';
import { type Changes, readChanges } from '../../sources/changes.ts';

/** Looks up what a citation leads to. Numbers and labels are left out, so that renumbering a list changes nothing. */
function addressesOf({ references }: Content): Map<string, string> {
  const addressOf = ({ url, path, fragment, work }: Reference): string => JSON.stringify([url, path, fragment, work]);
  return new Map(references.map((reference) => [reference.id, addressOf(reference)]));
}

function signatureOf({ text, context, citations }: Sentence, addresses: Map<string, string>): string {
  return JSON.stringify([text, context, citations.map(({ reference }) => addresses.get(reference)).sort()]);
}

const findingKey = ({ rule, message }: Finding): string => `${rule} ${message}`;

/** What is new since `earlier`: sentences whose words, sources or cited files differ, and new links and faults. */
function narrow(document: ParsedDocument, earlier: Content, changed: Changes['files']): ParsedDocument {
  const [addresses, earlierAddresses] = [addressesOf(document), addressesOf(earlier)];
  const knownSentences = new Set(earlier.sentences.map((sentence) => signatureOf(sentence, earlierAddresses)));
  const knownAddresses = new Set<string | undefined>(earlierAddresses.values());
  const knownFindings = new Set(earlier.findings.map(findingKey));
  const fresh = new Set(
    document.references
      .filter((entry) => changed.has(entry.path ?? '') || !knownAddresses.has(addresses.get(entry.id)))
      .map(({ id }) => id),
  );

  const sentences = document.sentences.filter(
    (sentence) =>
      !knownSentences.has(signatureOf(sentence, addresses)) ||
      sentence.citations.some(({ reference }) => fresh.has(reference)),
  );
  const needed = new Set([
    ...fresh,
    ...sentences.flatMap(({ citations }) => citations.map(({ reference }) => reference)),
  ]);

  return {
    ...document,
    sentences,
    references: document.references.filter(({ id }) => needed.has(id)),
    citations: document.citations.filter(({ reference }) => needed.has(reference)),
    findings: document.findings.filter(
      (finding) => !knownFindings.has(findingKey(finding)) || (finding.span && blockAt(sentences, finding.span)),
    ),
  };
}

const IS_BIBLIOGRAPHY = /\.(?:bib|bibtex|json|ya?ml)$/i;
const IS_BIBTEX = /\.bib(?:tex)?$/i;

/** The bibliographies as they were. Any other kind than BibTeX counts as new once it has changed. */
async function earlierLibrary(root: string, file: string, draft: Draft, changes: Changes): Promise<Library> {
  const { records } = await loadLibrary(root, file, draft);
  const files = new Set(records.map((record) => record.file));
  const changed = [...changes.files].filter(
    ([name, { status }]) => IS_BIBTEX.test(name) && (files.has(name) || status === 'deleted'),
  );
  const earlier = await Promise.all(changed.map(async ([name]) => readBibtex((await changes.before(name)) ?? '')));
  return {
    records: [...records.filter((record) => !changes.files.has(record.file ?? '')), ...earlier.flat()],
    problems: [],
  };
}

/** The document as it was at the base; undefined when it is new, or cannot be compared. */
async function earlierOf(document: ParsedDocument, root: string, changes: Changes): Promise<Content | undefined> {
  const change = changes.files.get(document.file);
  const file = change?.formerly ?? document.file;
  const markup = markupOf(document);
  if (file.startsWith('../')) return undefined;
  if (!change && (!markup || ![...changes.files.keys()].some((name) => IS_BIBLIOGRAPHY.test(name)))) return document;
  const text = change ? (await changes.before(document.file))?.replace(/^\uFEFF/, '') : document.text;
  if (text === undefined) return undefined;
  if (document.format === 'bibtex') return readBibtexContent(text, file).catch(() => undefined);
  const draft = markup && readDraft(text, file, markup);
  return draft && assemble(draft, file, await earlierLibrary(root, file, draft, changes));
}

/** Keeps of each document only what the branch touched since it left `ref`. */
export async function narrowToChanges(
  documents: ParsedDocument[],
  root: string,
  ref: string,
): Promise<ParsedDocument[]> {
  const changes = await readChanges(root, ref);
  const narrowed: ParsedDocument[] = [];
  for (const document of documents) {
    const earlier = await earlierOf(document, root, changes);
    narrowed.push(earlier ? narrow(document, earlier, changes.files) : document);
  }
  return narrowed;
}

/** Says that the results are of a part only. A branch that touched no claim has nothing to fail. */
export function asChanged(results: Results, ref: string): Results {
  const note = `Only what changed since ${ref} was checked.`;
  if (results.claims.length > 0) {
    return { ...results, headline: { clean: 'The changed claims hold' }, notes: [note, ...(results.notes ?? [])] };
  }
  return { ...results, headline: { clean: 'No claim changed' }, notes: [note], nothingChecked: false };
}
