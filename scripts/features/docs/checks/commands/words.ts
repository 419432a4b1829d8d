import { languageOf } from '../../code/languages/index.ts';
import type { Repository } from '../../code/repository.ts';
import type { Piece } from '../../page.ts';
import { programNames } from './programs.ts';

/** Docs write placeholders such as `<file>` and `[options]`, which a shell's parser would take for syntax. */
const WORD = /(?:"[^"]*"?|'[^']*'?|<[^<>]*>|\$\([^)]*\)?|[^\s"'])+/g;
const REDIRECT = /^\d?>|^<(?![^<>]*>)/;
const RUNNERS = [
  ...['sudo', 'npx', 'bunx', 'uvx', 'pnpx', 'node', 'bun', 'tsx', 'python -m', 'python3 -m', 'python', 'python3'],
  ...['pnpm dlx', 'pnpm exec', 'yarn dlx', 'pipx run', 'uv run', 'poetry run', 'go run'],
].map((runner) => runner.split(' '));

export function wordsOf({ text, start }: Piece): Piece[] {
  const words = [...text.matchAll(WORD)].map(({ index, 0: word }) => ({ text: word, start: start + index }));
  const end = words.findIndex((word) => REDIRECT.test(word.text));
  return words.slice(0, end < 0 ? undefined : end).filter((word) => word.text !== '\\');
}

function withoutRunners(words: Piece[]): Piece[] {
  if (/^\w+=/.test(words[0]?.text ?? '')) return withoutRunners(words.slice(1));
  const runner = RUNNERS.find((own) => own.every((word, index) => words[index]?.text === word));
  if (!runner) return words;
  const rest = words.slice(runner.length);
  return withoutRunners(/^(?:-y|--yes)$/.test(rest[0]?.text ?? '') ? rest.slice(1) : rest);
}

/** The program or source file of the project that a command line starts, with its words. */
export function ownProgramIn(line: Piece, repository: Repository): { name: string; words: Piece[] } | undefined {
  const [first, ...words] = withoutRunners(wordsOf(line));
  const name = first?.text.replace(/^\.\/|@latest$/g, '') ?? '';
  const names = programNames(repository);
  // git and cargo start `git-NAME` for `git NAME`.
  const plugin = `${name}-${words[0]?.text}`;
  if (/^(?:git|cargo)$/.test(name) && names.has(plugin)) return { name: plugin, words: words.slice(1) };
  const isScript =
    repository.files.has(name) && (languageOf(name) !== undefined || !/gradlew|mvnw|configure/.test(name));
  return names.has(name) || isScript ? { name, words } : undefined;
}
