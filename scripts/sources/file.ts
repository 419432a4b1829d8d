import { readFileSync, statSync } from 'node:fs';
import { codeOf } from '../schema/errors.ts';
import type { SavedSource } from '../schema/source.ts';
import { confine, projectPath, realPath } from '../system/paths.ts';
import { MAX_DOCUMENT_BYTES, MEGABYTE } from './formats/content.ts';
import { readContent } from './formats/read.ts';
import { type Problem, saved, unread, unreadable } from './outcome.ts';
import { isSecretPath } from './secrets.ts';

/** Reads a file that a document or a model named. Neither the path nor a link on its way may lead out or to a secret. */
export async function readFileSource(root: string, path: string): Promise<SavedSource> {
  const label = projectPath(root, path) || '.';
  const refuse = (reason: string): SavedSource => unread({ path: label }, { status: 'refused', reason });
  // Merely resolving a network path makes Windows sign in to that server.
  if (/^[\\/]{2}/.test(path) && !path.startsWith(root)) return refuse('The file is outside the project');
  const realRoot = realPath(root);
  const real = confine(realRoot, path);
  if (!real) return refuse('The file is outside the project');
  if (isSecretPath(label) || isSecretPath(projectPath(realRoot, real))) {
    return refuse('The file may hold secrets, so it is never read as a source');
  }
  return readGivenFile(real, label);
}

/** Reads a file that the user named, wherever it is. `label` becomes the source's `path`. */
export async function readGivenFile(absolutePath: string, label: string): Promise<SavedSource> {
  const place = { path: label };
  const cannotRead = (reason: string): SavedSource => unread(place, { status: 'unreadable', reason });
  try {
    const stats = statSync(absolutePath);
    if (stats.isDirectory()) return cannotRead('This is a folder, not a file');
    if (!stats.isFile()) return cannotRead('This is a device or a pipe, not a file');
    if (stats.size > MAX_DOCUMENT_BYTES)
      return cannotRead(`The file is larger than ${MAX_DOCUMENT_BYTES / MEGABYTE} MB`);
    const content = await readContent(readFileSync(absolutePath), { name: absolutePath });
    return content.text.trim() === '' ? cannotRead('The file has no text') : saved(place, content);
  } catch (error) {
    return unread(place, fileProblem(error));
  }
}

function fileProblem(error: unknown): Problem {
  const code = codeOf(error) ?? '';
  if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP', 'ERR_INVALID_ARG_VALUE'].includes(code)) {
    return { status: 'gone', reason: 'There is no such file' };
  }
  if (code === 'EACCES' || code === 'EPERM') return { status: 'unreadable', reason: 'Permission to read it is denied' };
  return unreadable(error);
}
