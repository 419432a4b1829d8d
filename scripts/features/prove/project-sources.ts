import { posix } from 'node:path';
import type { SavedSource } from '../../schema/source.ts';
import { listProjectFiles } from '../../sources/code/files.ts';
import { readCodeSource } from '../../sources/code/read.ts';
import { CodeView } from '../../sources/code/view.ts';
import { unread } from '../../sources/outcome.ts';

/** The files of the proofs that the project holds. They repeat their claims, and so are no evidence for one. */
function proofFiles(files: string[]): string[] {
  const all = new Set(files);
  const folders = files
    .filter((file) => posix.basename(file) === 'proof.yaml' && all.has(file.replace(/proof\.yaml$/, 'audit.md')))
    .map((file) => file.slice(0, -'proof.yaml'.length));
  const isWritten = (path: string): boolean => /^(?:proof\.yaml|(?:summary|audit)\.md|sources\/s\w+\.txt)$/.test(path);
  return files.filter((file) =>
    folders.some((folder) => file.startsWith(folder) && isWritten(file.slice(folder.length))),
  );
}

/** The code that a proof may cite. `own` is the proof's file, where it has one. */
export async function codeForProofs(root: string, own?: string): Promise<CodeView> {
  const files = await listProjectFiles(root);
  const hidden = [...proofFiles(files), ...(own ? [own] : [])].map((file) => ({ file }));
  return new CodeView(root, files, hidden);
}

/** A file of the project or of a dependency, or a search of them. */
export function readCited(view: CodeView, location: string): SavedSource {
  const source = readCodeSource(view, location);
  return 'problem' in source
    ? unread({ path: location }, { status: 'refused', reason: source.problem.replace(/\.$/, '') })
    : source;
}
