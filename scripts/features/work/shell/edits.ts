// What a shell command does to files.
import type { FileEdit } from '../../../sources/transcripts/events.ts';
import { patchEdits } from '../../../sources/transcripts/tools.ts';
import { baseName } from '../paths.ts';
import { gitCommand, operands, type Step } from './parse.ts';

export interface ShellEdit extends FileEdit {
  /** It seldom changes what code does, as with a formatter or a linter's own fixes. */
  light?: boolean;
  /** It may have changed nothing of the project, as with a path in a variable or a switch of branch. */
  unsure?: boolean;
  /** A move: the file is not gone. */
  moved?: boolean;
  /** It puts back what git has. */
  reverts?: boolean;
  /** It throws away every uncommitted change to a tracked file. */
  discards?: boolean;
}

/** Stands for files that the command does not name. */
export const ANY_FILE = '*';

const FORMATTER =
  /^(?:(?:prettier|biome format|gofmt|goimports|clang-format)\b.* (?:--write|-w|-i)\b|(?:black|isort|rustfmt|(?:ruff|dotnet) format|(?:cargo|go|deno) fmt|(?:npm|pnpm|yarn|bun|make|just)(?: run)? (?:format|fmt|prettier))(?= |$))/;
const FIXER = / --(?:fix|write|apply|autocorrect)\b|^rubocop.* -[aA]\b|^cargo fix|[: ]lint[:-]fix\b/;
const WRITES_FILES =
  /\bwrite(?:File(?:Sync)?|_text|_bytes)\(|appendFile|\bopen\([^()]{1,200}, ?(?:mode=)?['"][wa]|File\.write|inplace=True/;
const PATH_LITERAL = /['"]([\w@./~-]{1,200}\.[a-z]\w{0,5})['"]/gi;

const MAX_EXPANSIONS = 200;

/** `src/{a,b}.ts` is two paths. */
function expandBraces(paths: string[]): string[] {
  const expanded = paths.flatMap((path) => {
    const [group, choices = ''] = /\{([^{},]*,[^{}]*)\}/.exec(path.slice(0, 1000)) ?? [];
    return group ? choices.split(',').map((choice) => path.replace(group, () => choice)) : path;
  });
  return expanded.length === paths.length || expanded.length > MAX_EXPANSIONS ? expanded : expandBraces(expanded);
}

const each = (paths: string[], action: FileEdit['action'], more: Partial<ShellEdit> = {}): ShellEdit[] =>
  expandBraces(paths).map((path) => ({
    path: path === '.' || /^\{\}$|\$/.test(path) ? ANY_FILE : path,
    action,
    unsure: path.includes('$'),
    ...more,
  }));

const orAny = (paths: string[]): string[] => (paths.length > 0 ? paths : [ANY_FILE]);

function copied(paths: string[], moved: boolean): ShellEdit[] {
  const [sources, target = ''] = [paths.slice(0, -1), paths.at(-1)];
  const intoFolder =
    sources.length > 1 ||
    /(?:\/|^\.)$/.test(target) ||
    (!baseName(target).includes('.') && /\.\w+$/.test(sources[0] ?? ''));
  const targets = intoFolder ? sources.map((source) => `${target}/${baseName(source)}`) : [target];
  return [...each(moved ? sources : [], 'delete', { moved }), ...each(targets, 'write')];
}

function gitEdits([verb, ...words]: string[]): ShellEdit[] {
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  const named = operands(words, /^(?:-s|--source)$/);
  if (has(/^(?:--(?:check|dry-run|stat)|-n)$/)) return [];
  if (verb === 'rm') return each(named, 'delete', { light: has(/^--cached$/) });
  if (verb === 'mv') return copied(expandBraces(named), true);
  const discards = named.length === 1 && named[0] === '.';
  if (verb === 'restore')
    return has(/^(?:--staged|-S)$/) && !has(/^(?:--worktree|-W)$/)
      ? []
      : each(named, 'change', { reverts: true, discards });
  if (verb === 'checkout' || verb === 'switch') {
    if (has(/^-[bBcC]$/) && named.length < 2) return [];
    const files = words.includes('--')
      ? words.slice(words.indexOf('--') + 1)
      : named.filter((word) => /\.[a-z]+$/.test(word));
    return each(orAny(files), 'change', { reverts: true, discards, unsure: files.length === 0 && !discards });
  }
  if (verb === 'reset') return has(/^--hard$/) ? each([ANY_FILE], 'change', { discards: true }) : [];
  if (/^(?:pull|merge|rebase|clean)$/.test(verb ?? '')) return each([ANY_FILE], 'change', { light: true });
  return /^(?:apply|am|revert|cherry-pick)$/.test(verb ?? '') ? each([ANY_FILE], 'change') : [];
}

function inPlace(words: string[]): ShellEdit[] {
  if (!words.some((word) => /^(?:-[a-zA-Z0]{0,4}i|--in-place)/.test(word))) return [];
  const scripted = words.some((word) => /^-[a-zA-Z]*[ef]$/.test(word));
  const named = operands(words, /^-[a-zA-Z]*[ef]$/);
  const script = words.filter((word) => !word.startsWith('-')).join(' ');
  return each(orAny(scripted ? named : named.slice(1)), 'change', { added: script });
}

function programEdits({ words: all, body }: Step): ShellEdit[] {
  const [program = '', ...words] = all;
  const line = all.slice(0, 40).join(' ');
  if (program === 'git') return gitEdits(gitCommand(all));
  if (/^(?:rm|rmdir|unlink|del|trash|rimraf|Remove-Item)$/.test(program)) return each(operands(words), 'delete');
  if (/^(?:mv|cp)$/.test(program)) return copied(expandBraces(operands(words)), program === 'mv');
  if (/^(?:tee|Set-Content|Out-File)$/.test(program)) return each(operands(words), 'write');
  if (program === 'touch') return each(operands(words), 'write', { light: true });
  if (/^(?:g?sed|perl)$/.test(program)) return inPlace(words);
  if (program === 'patch') return each([ANY_FILE], 'change');
  if (program === 'find') {
    const inner = words.indexOf('-exec');
    if (inner !== -1 && words[inner + 1] === 'sed') return inPlace(words.slice(inner + 2, words.indexOf('{}')));
    return words.includes('-delete') || words[inner + 1] === 'rm' ? each([ANY_FILE], 'delete', { light: true }) : [];
  }
  if (/^(?:python[\d.]*|node|ruby)$/.test(program)) {
    const script = body ?? words.join(' ');
    if (!WRITES_FILES.test(script)) return [];
    const paths = new Set([...script.matchAll(PATH_LITERAL)].map(([, path = '']) => path));
    // Of several paths in a script, some are only read.
    return each(orAny([...paths]), 'write', { added: script, unsure: paths.size !== 1 });
  }
  const formats = FORMATTER.test(line) && !/ --(?:check|diff|verify)/.test(line);
  if (!formats && !FIXER.test(line)) return [];
  return each(orAny(operands(words).filter((word) => /\.[a-z]+$/.test(word))), 'change', { light: true });
}

export function shellEdits(step: Step): ShellEdit[] {
  if (patchEdits(step.body ?? '').length > 0) return [];
  const written = step.writes.filter((path) => !/^(?:\/dev\/|nul$|\$null$)/i.test(path));
  return [...each(written, 'write', { added: step.body ?? step.words.slice(1).join(' ') }), ...programEdits(step)];
}
