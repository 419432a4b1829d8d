import { resolve } from 'node:path';
import { isSecretPath } from '../sources/secrets.ts';
import { confine, findProjectRoot, projectPath } from '../system/paths.ts';
import type { Word } from './shell-words.ts';

const flags = (names: string): Set<string> => new Set(names.split(/\s+/).map((name) => `--${name}`));

/** What a command's grant is meant to cover. A flag that is not listed takes approval, so a new one is safe by default. */
const HARMLESS = flags(`help format fail-on full delegate idle offline no-cache archive timeout max-tasks agent model
  concurrency agent-timeout audit by-source changed rigor max-atoms source strict recency-days max-claims draft request out live only
  loop render apply all dry-run summary cite baseline show-claims tolerance uncommitted comments pr mode list skip clarity
  glossary transcript`);

/** These read more, and run or write nothing. Like a path, the user approves one by typing it. */
const READING = flags('allow-private root project-dir copy browser');

/** The host's question is the user's one grant of experiments, so it names them, and typing the word does not replace it. */
const EXPERIMENTS: Excess = {
  what: '--run, which lets agents run scripts in a sandboxed copy of the project,',
  leads: true,
};
const RERUN: Excess = { what: "rerun, which runs a report's scripts in a sandboxed copy of the project," };

const TAKES_TEXT = new Set(['think', 'prove', 'calc']);

export interface Excess {
  /** What the grant does not cover, in words for the user. */
  what: string;
  /** The word that allows it, if the user typed it. */
  word?: string;
  /** It is named before the line's other excesses, since one approval covers them all. */
  leads?: boolean;
}

function leavesProject(text: string, cwd: string): boolean {
  // A glob's braces could spell any path.
  if (text.replace(/\.\{[\w,]+\}$/, '').includes('{')) return true;
  const root = findProjectRoot(cwd);
  const path = confine(root, resolve(cwd, text));
  return !path || isSecretPath(projectPath(root, path));
}

/** All in the launcher's arguments that goes beyond checking the project's own files against the public web. */
export function excessesOf([command, ...words]: Word[], cwd: string): Excess[] {
  // Nothing of ours grants `eval`, so the host asks about it, or follows a rule that the user wrote.
  if (command?.text === 'eval' && !command.expands) return [];
  if (command?.text === 'rerun') return [RERUN];
  return words.flatMap(({ text, expands }, index): Excess[] => {
    if (expands) return [{ what: `${text}, which the shell expands,` }];
    const [, flag, value = flag ? '' : text] = /^(--[^=]+)(?:=(.*))?$/s.exec(text) ?? [];
    if (flag === '--run') return [EXPERIMENTS];
    const owner = flag ?? words[index - 1]?.text ?? '';
    const isPath = READING.has(owner) || !(TAKES_TEXT.has(command?.text ?? '') || owner === '--request');
    // The user's copy of a page is named after its address.
    const path = /^https?:.*=(.*)$/is.exec(value)?.[1] ?? value;
    return [
      ...(flag && !HARMLESS.has(flag) ? [{ what: flag, word: READING.has(flag) ? flag : undefined }] : []),
      ...(path && isPath && leavesProject(path, cwd)
        ? [{ what: `${path}, which may be secret or outside the project,`, word: path }]
        : []),
    ];
  });
}
