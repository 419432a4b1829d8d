// What a command or a tool that a message names is for, in any ecosystem.
import { CHECK_KINDS, type CheckKind } from '../kinds.ts';
import { classifyCheck } from '../shell/checks.ts';
import { classifyPackages } from '../shell/packages.ts';
import { gitCommand, isPlainProgram, parseShell } from '../shell/parse.ts';
import { anyOf } from './words.ts';

/** Tools that prose names as it would the check itself. */
export const TOOLS: Record<CheckKind, string> = {
  tests: anyOf(`
    (?:py|vi|mini|unit|c|g|go|next?|xc|ko|scala|doc|google)test, test ?bench, jest, mocha, rspec, (?:[jxnb]|php|ex)unit, tox, nox, playwright,
    cypress, jasmine, karma, pest, bats, busted, testthat, pester, cucumber, behat`),
  lint: anyOf(`
    (?!sp|f)[a-z]+lint, [a-z]+-lint, biome, ruff, flake8, clippy, rubocop, standardrb, vet, checkstyle, detekt, spotbugs, pmd,
    (?:static|shell|cpp|lua)check, spotless, credo, phpcs, clang-tidy, clj-kondo, sqlfluff, lintr, perlcritic, psscriptanalyzer, solhint`),
  types: 'tsc|vue-tsc|mypy|(?:based)?pyright|pyre|sorbet|srb|svelte-check|phpstan|psalm|dialyzer',
  build: 'xcodebuild|msbuild',
};
const TASKS: Record<CheckKind, string> = {
  tests: '(?:run)?tests?|specs?|prove',
  lint: 'lint|analy[sz]e',
  types: 'type-?check',
  build: 'build|compile|assemble|make',
};
const WORDS = CHECK_KINDS.map((kind) => [kind, new RegExp(`^(?:${TOOLS[kind]}|${TASKS[kind]})$`, 'i')] as const);

/** A program and its subcommands say what it does: `dune runtest`, `mix credo`, `Pkg.test()`. */
function kindsByWords(words: string[]): CheckKind[] {
  const names = words.slice(0, 3).flatMap((word) => (/^-|\//.test(word) ? [] : word.split(':')));
  return WORDS.flatMap(([kind, word]) => (names.some((name) => word.test(name)) ? kind : [])).slice(0, 1);
}

function kindsOfStep(words: string[]): CheckKind[] {
  if (isPlainProgram(words) || classifyPackages(words)) return [];
  const kinds = classifyCheck(words)?.kinds ?? [];
  if (kinds.length === 0 && words.join(' ') === 'make check') return ['tests'];
  // Maven and Gradle run the tests on their way to a build, but it is the build that people speak of.
  if (/^(?:mvn|gradle)/.test(words[0] ?? '') && words.some((word) => /(?:package|install|build)$/.test(word)))
    return ['build'];
  return kinds.length > 0 ? kinds : kindsByWords(words);
}

/** The checks that a piece of code runs or names. */
export function checksIn(code: string): CheckKind[] {
  if (/^test_\w+$|^Test[A-Z]\w+$|^[A-Z]\w+Tests?$|^(?:Pkg\.|devtools::)test\(\)$/.test(code)) return ['tests'];
  if (!/ |^[\w:-]+$|^\.\//.test(code) || /^\S*[(=]/.test(code.replace(/^[A-Z_]+=/, ''))) return [];
  return parseShell(code).flatMap(({ words }) => kindsOfStep(words));
}

/** Whether a command's kind was only guessed from its words, so that a transcript's run of it would go unseen. */
export function isGuessed(code: string): boolean {
  const steps = parseShell(code).map(({ words }) => words);
  return code.includes(' ') && !steps.some((words) => classifyCheck(words)?.kinds.length);
}

/** The word that stands for a piece of code in a masked sentence. */
export function labelOf(code: string): string {
  const words = parseShell(code).find(({ words: [program] }) => program !== 'cd')?.words ?? [];
  if (gitCommand(words)[0] === 'push') return 'PUSH';
  const [kind] = checksIn(code);
  return kind?.toUpperCase() ?? (words.length > 1 && classifyPackages(words) ? 'INSTALL' : 'CODE');
}
