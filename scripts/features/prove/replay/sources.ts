import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { readTextFile } from '../../../documents/data-file.ts';
import type { RunSource } from '../../../run/sources.ts';
import type { RunContext } from '../../../run/workflow.ts';
import { isWebAddress, type SavedSource } from '../../../schema/source.ts';
import { isSearchLocation, parseSearchLocation } from '../../../sources/code/recorded-search.ts';
import { scopeOf } from '../../../sources/code/scope.ts';
import type { CodeView } from '../../../sources/code/view.ts';
import { readFileSource } from '../../../sources/file.ts';
import { MAX_DOCUMENT_BYTES } from '../../../sources/formats/content.ts';
import { saved, unread } from '../../../sources/outcome.ts';
import { isSecretPath } from '../../../sources/secrets.ts';
import { confine, isInside, isNetworkPath, projectPath } from '../../../system/paths.ts';
import { codeForProofs, readCited } from '../project-sources.ts';
import { isCode } from '../proof/code.ts';
import { savedForm } from '../proof/folder.ts';
import type { ProofRecord } from '../proof/schema.ts';

function readSavedCopy(
  folder: string,
  { source, saved: file, dependency }: ProofRecord['sources'][number],
): SavedSource {
  const place = isWebAddress(source) ? { url: source } : { path: source };
  const path = confine(folder, file);
  if (!path || isSecretPath(projectPath(folder, path)))
    return unread(place, {
      status: 'refused',
      reason: `A saved copy lies in the proof's folder and holds no secrets, unlike ${file}`,
    });
  if (!statSync(path, { throwIfNoEntry: false })?.isFile())
    return unread(place, { status: 'gone', reason: `Its saved copy ${file} is missing` });
  return { ...saved(place, { text: savedForm(readTextFile(path, MAX_DOCUMENT_BYTES)) }), dependency };
}

/** A path is from the proof's folder, or else from the project's root, and leads out of neither. */
async function readFile(location: string, folder: string, root: string): Promise<SavedSource> {
  const beside = isNetworkPath(location) ? undefined : resolve(folder, location);
  if (!beside || !existsSync(beside)) return readFileSource(root, location);
  return isInside(root, beside) || !isInside(folder, beside)
    ? readFileSource(root, beside)
    : readFileSource(folder, beside);
}

export interface ProofReader {
  read(location: string): Promise<RunSource>;
  /** The locations that were read from the project's code as it is. */
  inProject: string[];
  /** The locations that were read from their saved copies. */
  copied: string[];
}

/**
 * Reads the sources of the proof at `path`. Code is read from the project, which costs nothing.
 * Unless `live`, the rest, and code away from its project, is read from its saved copy where it has one.
 */
export function proofReader(
  path: string,
  recorded: ProofRecord['sources'],
  live: boolean,
  { root, sources }: RunContext,
): ProofReader {
  const folder = dirname(path);
  const [inProject, copied]: [string[], string[]] = [[], []];
  let view: Promise<CodeView> | undefined;

  function openCode(): Promise<CodeView> {
    view ??= codeForProofs(root, projectPath(root, path));
    return view;
  }

  async function readCode(location: string, isKnownAsCode: boolean): Promise<SavedSource | undefined> {
    const source = readCited(await openCode(), location);
    return isKnownAsCode || (source.dependency && isCode(source)) ? source : undefined;
  }

  /** Code that is missing from the proof's own project has changed, and its copy must not hide that. */
  async function belongsHere(location: string): Promise<boolean> {
    if (folder === root) return false;
    if (isInside(root, folder)) return true;
    return isSearchLocation(location) && !('problem' in scopeOf(await openCode(), parseSearchLocation(location).path));
  }

  async function read(location: string): Promise<RunSource> {
    const record = recorded.find(({ source }) => source === location);
    const copy = live ? undefined : record;
    const isKnownAsCode = record?.inProject === true || isSearchLocation(location);
    const mayBeCode = !isWebAddress(location) && (isKnownAsCode || !record);
    const code = mayBeCode ? await readCode(location, isKnownAsCode) : undefined;
    if (code && (code.status === 'ok' || !copy || (await belongsHere(location)))) {
      inProject.push(location);
      return sources.save(code);
    }
    if (copy) {
      copied.push(location);
      return sources.save(readSavedCopy(folder, copy));
    }
    return isWebAddress(location) ? sources.read(location) : sources.save(await readFile(location, folder, root));
  }
  return { read, inProject, copied };
}
