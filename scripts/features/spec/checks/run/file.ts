import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { UserError } from '../../../../schema/errors.ts';
import { plural } from '../../../../schema/text.ts';
import { decodeText } from '../../../../sources/formats/decode.ts';
import { isSecretPath } from '../../../../sources/secrets.ts';
import { sha256 } from '../../../../system/hash.ts';
import { confine, projectPath } from '../../../../system/paths.ts';
import type { FileCheck, TextTest } from '../check.ts';
import { describeTest, show } from '../describe.ts';
import { RENDERED_MARK, selectionOf, UNSEARCHED } from '../paths.ts';
import { comparable, lineAround, locate } from './match.ts';
import { type Examination, failure, type Surroundings } from './result.ts';

const MAX_FILE_BYTES = 100_000_000;

function filesBelow(root: string, path: string): string[] {
  if (statSync(join(root, path)).isFile()) return [path];
  return readdirSync(join(root, path), { withFileTypes: true })
    .filter((entry) => (entry.isFile() || entry.isDirectory()) && !UNSEARCHED.includes(entry.name))
    .flatMap((entry) => filesBelow(root, posix.join(path, entry.name)));
}

/** A folder stands for itself when the question is whether it exists, and else for its files. */
function select(root: string, path: string, expand: boolean): string[] {
  const { base, filter } = selectionOf(path);
  if (!confine(root, base)) throw new UserError(`${path} lies outside the project. Use --root, or a command check`);
  if (!existsSync(join(root, base))) return [];
  if (!filter && !expand) return [path];
  const matcher = new RegExp(filter ?? '');
  return filesBelow(root, base)
    .filter((file) => matcher.test(file))
    .sort();
}

function readText(root: string, file: string): { text: string; hash: string } {
  if (statSync(join(root, file)).size > MAX_FILE_BYTES)
    throw new UserError(`${file} is over ${MAX_FILE_BYTES / 1e6} MB. Narrow the path, or use a command check`);
  const bytes = readFileSync(join(root, file));
  return { text: comparable(decodeText(bytes).text), hash: sha256(bytes) };
}

/** A file of secrets can be checked, but none of its text is kept. */
function describeHit(root: string, file: string, text: string, at: number): string {
  const line = text.slice(0, at).split('\n').length;
  const isSecret = isSecretPath(file) || isSecretPath(projectPath(root, confine(root, file) ?? file));
  return `${isSecret ? 'a line that is withheld' : show(lineAround(text, at))} at ${file}:${line}`;
}

export function examineFile(check: FileCheck, timeoutMs: number, { root, specFile }: Surroundings): Examination {
  const deadline = Date.now() + timeoutMs;
  const path = projectPath(root, check.path) || '.';
  const files = select(root, path, check.tests.length > 0);
  if (check.tests.length === 0) {
    const wanted = check.type === 'file-exists';
    const expected = `${path} ${wanted ? 'exists' : 'does not exist'}`;
    const found = files.slice(0, 5).join(', ') || 'no such file';
    return { observations: [{ holds: files.length > 0 === wanted, expected, found }], log: files.join('\n') };
  }

  const hits = new Map<TextTest, string>();
  const read: string[] = [];
  for (const file of files) {
    if (Date.now() > deadline) throw new UserError(`${path} was not searched within ${timeoutMs / 1000} s. Narrow it`);
    const { text, hash } = readText(root, file);
    if (file !== path && (file === specFile || text.slice(0, 40).includes(RENDERED_MARK))) continue;
    read.push(`${hash}  ${file}`);
    for (const test of check.tests) {
      const at = hits.has(test) ? -1 : locate(test, text);
      if (at !== -1) hits.set(test, describeHit(root, file, text, at));
    }
  }
  // A search that looked at nothing must not pass, even one for what should be absent.
  if (read.length === 0) return { observations: [failure(`a file to search at ${path}`, 'no such file')], log: '' };
  const observations = check.tests.map((test) => ({
    holds: hits.has(test) !== test.negated,
    expected: describeTest({ ...test, subject: path }),
    found: hits.get(test) ?? `no match in ${plural(read.length, 'file')}`,
  }));
  return { observations, log: read.join('\n') };
}
