import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UserError } from '../../schema/errors.ts';
import { decodeText } from '../../sources/formats/decode.ts';
import { isSecretPath } from '../../sources/secrets.ts';
import { findFrontMatter } from '../../system/front-matter.ts';
import { realPath } from '../../system/paths.ts';
import { type FileTree, readTree } from './files.ts';

export interface Skill {
  name: string;
  folder: string;
  /** SKILL.md. */
  text: string;
  files: FileTree;
}

const isSkill = (folder: string): boolean => existsSync(join(folder, 'SKILL.md'));

/** The folder of a skill that the user named, by itself or by its SKILL.md. */
export function skillAt(path: string, from: string): string {
  const folder = realPath(resolve(from, basename(path) === 'SKILL.md' ? dirname(path) : path));
  if (!isSkill(folder)) throw new UserError(`${path} has no SKILL.md. Name a skill's folder.`);
  return folder;
}

/** The skill that an eval file lies in, or else the one of its name. */
export function findSkill(file: string, name: string | undefined, root: string): string | undefined {
  const near = [dirname(file), dirname(dirname(file))];
  const shelves = [...near, root].flatMap((base) =>
    ['.', 'skills', '.claude/skills', '.agents/skills'].map((shelf) => join(base, shelf)),
  );
  const named = name ? shelves.map((shelf) => join(shelf, basename(name))) : [];
  const found = [...near, ...named].find(isSkill);
  return found && realPath(found);
}

/** Leaves out the evals and any earlier results, which hold the answers. */
export function readSkill(folder: string, evalFile: string): Skill {
  const isLeftOut = (path: string): boolean =>
    path === 'evals' ||
    isSecretPath(path) ||
    basename(path) === basename(evalFile) ||
    [basename(evalFile), 'benchmark.json'].some((name) => existsSync(join(folder, path, name)));
  const files = readTree(folder, isLeftOut);
  const bytes = files.get('SKILL.md');
  if (!bytes)
    throw new UserError(`${join(folder, 'SKILL.md')} is not a file of that folder. Replace the link by the file.`);
  const { text } = decodeText(bytes);
  const frontMatter = findFrontMatter(text)?.fields ?? '';
  const name = /^name: *["']?(\w[\w.-]*)["']?[ \r]*$/m.exec(frontMatter)?.[1] ?? basename(folder);
  return { name, folder, text, files };
}
