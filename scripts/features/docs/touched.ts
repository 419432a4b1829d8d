import { posix } from 'node:path';
import { type Changes, type FileChange, touches } from '../../sources/changes.ts';
import { isProse, type Repository } from './code/repository.ts';
import { placer } from './places.ts';

/** The telling words of the lines that went: compound names, quoted keys, and any that the code no longer has. */
function wordsTaken(before: string, now: string, repository: Repository): string[] {
  const kept = new Set(now.split('\n'));
  return before
    .split('\n')
    .filter((line) => !kept.has(line))
    .flatMap((line) => {
      const isTelling = (word: string): boolean =>
        /[A-Z_-]/.test(word) ||
        line.includes(`"${word}"`) ||
        line.includes(`${word}(`) ||
        line.startsWith(`${word}:`) ||
        !repository.words.has(word);
      return (line.match(/[\w-]{3,}/g) ?? []).filter(isTelling).map((word) => word.replace(/^--/, ''));
    });
}

/** The functions, types and outer values in which lines changed, with the functions' parameters. */
async function namesChanged(file: string, change: FileChange, repository: Repository): Promise<string[]> {
  const place = placer(repository.read(file) ?? '');
  const lineOf = (start: number): number => place({ start, end: start }).line;
  return (await repository.declarationsIn(file))
    .filter(({ kind, span, end, isLocal }) => {
      const last = kind === 'parameter' ? span.end : end;
      return !isLocal && touches(change, { from: lineOf(span.start), to: lineOf(last) });
    })
    .map(({ name }) => name);
}

/** What a line of the docs must mention for a change of the code to concern it. */
export async function touchedNames(changes: Changes, repository: Repository): Promise<Set<string>> {
  const names: string[][] = [];
  for (const [file, change] of changes.files) {
    names.push([posix.basename(file)]);
    if (isProse(file)) continue;
    names.push(wordsTaken((await changes.before(file)) ?? '', repository.read(file) ?? '', repository));
    names.push(await namesChanged(file, change, repository));
  }
  return new Set(names.flat());
}
