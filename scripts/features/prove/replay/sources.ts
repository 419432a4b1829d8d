import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { readTextFile } from '../../../documents/data-file.ts';
import type { RunSource } from '../../../run/sources.ts';
import type { RunContext } from '../../../run/workflow.ts';
import { isWebAddress, type SavedSource } from '../../../schema/source.ts';
import { readFileSource } from '../../../sources/file.ts';
import { MAX_DOCUMENT_BYTES } from '../../../sources/formats/content.ts';
import { saved, unread } from '../../../sources/outcome.ts';
import { isSecretPath } from '../../../sources/secrets.ts';
import { confine, isInside, isNetworkPath, projectPath } from '../../../system/paths.ts';
import { savedForm } from '../proof/folder.ts';
import type { ProofRecord } from '../proof/schema.ts';

function readSavedCopy(folder: string, { source, saved: file }: ProofRecord['sources'][number]): SavedSource {
  const place = isWebAddress(source) ? { url: source } : { path: source };
  const path = confine(folder, file);
  if (!path || isSecretPath(projectPath(folder, path)))
    return unread(place, {
      status: 'refused',
      reason: `A saved copy lies in the proof's folder and holds no secrets, unlike ${file}`,
    });
  if (!statSync(path, { throwIfNoEntry: false })?.isFile())
    return unread(place, { status: 'gone', reason: `Its saved copy ${file} is missing` });
  return saved(place, { text: savedForm(readTextFile(path, MAX_DOCUMENT_BYTES)) });
}

/** A path is from the proof's folder, or else from the project's root, and leads out of neither. */
async function readFile(location: string, folder: string, root: string): Promise<SavedSource> {
  const beside = isNetworkPath(location) ? undefined : resolve(folder, location);
  if (!beside || !existsSync(beside)) return readFileSource(root, location);
  return isInside(root, beside) || !isInside(folder, beside)
    ? readFileSource(root, beside)
    : readFileSource(folder, beside);
}

/** Reads a proof's sources: from `copies` where it has one, and otherwise from where they are. */
export function proofReader(
  folder: string,
  copies: ProofRecord['sources'],
  { root, sources }: RunContext,
): (location: string) => Promise<RunSource> {
  return async (location) => {
    const copy = copies.find(({ source }) => source === location);
    if (copy) return sources.save(readSavedCopy(folder, copy));
    return isWebAddress(location) ? sources.read(location) : sources.save(await readFile(location, folder, root));
  };
}
