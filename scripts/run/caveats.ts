import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Report } from '../schema/report.ts';
import { sha256 } from '../system/hash.ts';
import type { Run } from './store.ts';

/** Their verdicts are about a document's text, and their documents' hashes are of whole files. */
const READS_WHOLE_FILES = new Set(['refs', 'check']);

/** Whoever wrote a copied run could have written any verdict, so its bottom line is never shown as ours. */
function asCopied(report: Report): Report {
  const note =
    'This run was copied from elsewhere, so it is only as trustworthy as its origin. Check again to be sure.';
  const outcome = report.outcome === 'clean' ? 'not-fully-checked' : report.outcome;
  return { ...report, outcome, headline: `A copied run says: ${report.headline}`, notes: [note, ...report.notes] };
}

function hasChanged(root: string, { file, hash }: Report['documents'][number]): boolean {
  if (file.startsWith('<')) return false;
  try {
    const path = resolve(root, file);
    // A pipe cannot be read a second time.
    return statSync(path).isFile() && sha256(readFileSync(path)) !== hash;
  } catch {
    return true;
  }
}

/** An all-clear is for the text that was read, and for no later one. */
function asEdited(report: Report, files: string[]): Report {
  const have = files.length > 1 ? 'have' : 'has';
  const note = `${files.join(', ')} ${have} changed since this run read the text. Check again: verdicts on unchanged sentences are reused.`;
  const edited = { ...report, notes: [note, ...report.notes] };
  if (report.outcome !== 'clean') return edited;
  return { ...edited, outcome: 'not-fully-checked', headline: 'Not fully checked: the document has changed' };
}

/** A report as it may be shown today, with what has happened to its run and documents since it was made. */
export function withCaveats(run: Run, report: Report): Report {
  if (run.foreign) return asCopied(report);
  const documents = READS_WHOLE_FILES.has(run.workflow) ? run.documents : [];
  const changed = documents.filter((document) => hasChanged(run.root, document)).map(({ file }) => file);
  return changed.length > 0 ? asEdited(report, changed) : report;
}
