import { joinPath } from '../paths.ts';
import type { Step } from './parse.ts';

interface FolderState {
  folder: string | undefined;
  /** The folders that were left, the latest last. */
  left: (string | undefined)[];
}

const ENTERS = /^(?:cd|pushd|chdir|Set-Location|Push-Location)$/i;
const RETURNS = /^(?:popd|Pop-Location|cd -)$/i;

function after({ folder, left }: FolderState, words: string[]): FolderState {
  if (RETURNS.test(words.join(' ')))
    return left.length > 0 ? { folder: left.at(-1), left: left.slice(0, -1) } : { folder, left };
  const target = words.slice(1).find((word) => !/^(?:-|\/d$)/.test(word));
  if (!ENTERS.test(words[0] ?? '') || !target) return { folder, left };
  return { folder: joinPath(folder, target), left: [...left, folder] };
}

export const changesFolder = ({ words: [program = ''] }: Step): boolean =>
  ENTERS.test(program) || RETURNS.test(program);

/** The folder in which each step runs. A subshell's `cd` ends with the subshell. */
export function foldersOf(steps: Step[], start: string | undefined): (string | undefined)[] {
  const shells = new Map<string, FolderState>([['', { folder: start, left: [] }]]);
  const whereIs = (shell: string): FolderState => shells.get(shell) ?? whereIs(shell.slice(0, shell.lastIndexOf('/')));
  return steps.map(({ shell, words }) => {
    const here = whereIs(shell);
    shells.set(shell, after(here, words));
    return here.folder;
  });
}
