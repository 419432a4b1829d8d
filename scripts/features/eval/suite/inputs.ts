import { existsSync, statSync } from 'node:fs';
import { basename, isAbsolute, posix, resolve } from 'node:path';
import { UserError } from '../../../schema/errors.ts';
import { isSecretPath } from '../../../sources/secrets.ts';
import { isInside, projectPath, realPath } from '../../../system/paths.ts';
import { Fields, isMapping } from '../../spec/index.ts';
import { type FileTree, readTree } from '../files.ts';

/** Where a case's files may lie. A path is tried from each in turn. */
export type Bases = string[];

/** An eval file may come with a cloned repository, and what it names is sent to a model. */
export function locateInput(path: string, bases: Bases): string {
  const found = bases.map((base) => resolve(base, path)).find(existsSync);
  if (!found)
    throw new UserError(`${path} does not exist. Give its path from the skill's folder, or from the eval file's`);
  const real = realPath(found);
  const home = bases.find((base) => isInside(base, real));
  if (!home) throw new UserError(`${path} lies outside the project and the skill. Copy it beside the eval file`);
  if (isSecretPath(projectPath(home, real)))
    throw new UserError(`${path} may hold secrets. Give a made-up one as {path, content}`);
  return real;
}

function placeOf(path: string): string | undefined {
  const normal = posix.normalize(path.replaceAll('\\', '/')).replace(/\/$/, '');
  return isAbsolute(path) || /^(?:\.\.(?:\/|$)|[a-z]:)/i.test(normal) ? undefined : normal;
}

function readFrom(from: string, to: string, bases: Bases): [string, Uint8Array][] {
  const real = locateInput(from, bases);
  const isFolder = statSync(real).isDirectory();
  const files = readTree(real, (path) => isFolder && isSecretPath(path));
  return [...files].map(([path, bytes]) => [isFolder ? posix.join(to, path) : to, bytes]);
}

/** A case's files by their place in the workspace. An entry is a path, `{path, from}` or `{path, content}`. */
export function readInputs(entries: unknown[], bases: Bases): FileTree {
  return new Map(
    entries.flatMap((entry): [string, Uint8Array][] => {
      if (typeof entry === 'string') return readFrom(entry, placeOf(entry) ?? basename(entry), bases);
      if (!isMapping(entry)) throw new UserError('Write a file as its path, or as {path, content}');
      const fields = new Fields(entry, 'the file');
      const [path, from, content] = [fields.need('path', 'name'), fields.text('from'), fields.text('content')];
      fields.finish('path, and from or content');
      const place = placeOf(path);
      if (!place) throw new UserError(`${path} leads out of the workspace. Give a relative path`);
      return content === undefined ? readFrom(from ?? path, place, bases) : [[place, Buffer.from(content)]];
    }),
  );
}
