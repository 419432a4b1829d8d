// Which checks a command runs, and whether it runs all of the tests.
import type { CheckKind } from '../kinds.ts';
import { filtersOf } from './filters.ts';
import { isPlainProgram, operands } from './parse.ts';

export interface CheckCommand {
  kinds: CheckKind[];
  /** Checks that hold too if it succeeds: tests that pass have compiled. */
  implies: CheckKind[];
  /** Absent for a task runner that serves any language. */
  language?: string;
  /** The files, names and packages that narrow it; empty when it runs everything. */
  filters: string[];
  /** The part of the tests that a task's name gives: `unit` in `test:unit`. */
  suite?: string;
  /** Its name says that it checks, but not what. */
  catchAll?: boolean;
}

type Tool = [command: RegExp, kinds: CheckKind[], language?: string, implies?: CheckKind[]];

const COMPILED: CheckKind[] = ['build', 'types'];
const TOOLS: Tool[] = [
  [
    /^(?:vitest(?: run)?|jest|mocha|ava|tap|jasmine|(?:playwright|bun|deno|ng|react-scripts) test|cypress run|(?:node|tsx)(?=.* --test(?: |$)))(?= |$)/,
    ['tests'],
    'js',
  ],
  [
    /^(?:py\.?test|unittest(?: discover)?|tox|nox|nose2|(?:python[\d.]* \S*)?manage\.py test)(?= |$)/,
    ['tests'],
    'python',
  ],
  [/^(?:go test|gotestsum)\b/, ['tests'], 'go', COMPILED],
  [/^cargo(?: \+\S+)? (?:test|t|nextest run)\b/, ['tests'], 'rust', COMPILED],
  [/^dotnet test\b/, ['tests'], 'dotnet', COMPILED],
  [/^(?:rspec|rails test)(?= |$)/, ['tests'], 'ruby'],
  [
    /^(?:phpunit|pest|ctest|bats|prove|(?:mix|swift|flutter|dart|sbt|bazel|zig build|php artisan) test)(?= |$)/,
    ['tests'],
  ],
  [/^(?:tsc|tsgo|vue-tsc)(?= |$)(?!.*--init)/, ['types'], 'js', ['build']],
  [/^(?:svelte-check|flow|(?:astro|deno) check)(?= |$)/, ['types'], 'js'],
  [/^(?:mypy|(?:based)?pyright|(?:ty|pyre|pyrefly) check)(?= |$)/, ['types'], 'python'],
  [/^(?:srb tc|steep check|phpstan|psalm)\b/, ['types']],
  [/^cargo(?: \+\S+)? check\b/, COMPILED, 'rust'],
  [/^cargo(?: \+\S+)? clippy\b/, ['lint'], 'rust', COMPILED],
  [/^(?:go vet|golangci-lint|staticcheck)\b/, ['lint'], 'go', COMPILED],
  [/^(?:eslint|oxlint|xo|standard|stylelint|biome (?:check|lint|ci)|(?:ng|next|deno) lint)(?= |$)/, ['lint'], 'js'],
  [/^(?:ruff(?! format)|flake8|pylint)(?= |$)/, ['lint'], 'python'],
  [
    /^(?:rubocop|standardrb|shellcheck|hadolint|ktlint|swiftlint|phpcs|\w+lint(?:-cli2?)?|pre-commit run)(?= |$)/,
    ['lint'],
  ],
  [/^(?:prettier|black|ruff format|cargo fmt|dotnet format)\b(?=.* --(?:check|verify))/, [], undefined, ['lint']],
  [/^cargo(?: \+\S+)? (?:build|b)\b/, ['build'], 'rust', ['types']],
  [/^go (?:build|install)\b/, ['build'], 'go', ['types']],
  [/^(?:dotnet (?:build|publish|pack)|msbuild)\b/, ['build'], 'dotnet', ['types']],
  [/^(?:next|ng) build\b/, ['build'], 'js', ['types']],
  [
    /^(?:(?:vite|nuxt|astro|parcel|swift|zig|bazel|uv|poetry|mkdocs|docker(?:[ -]compose| buildx)?) build|cmake --build|webpack|rollup|esbuild|tsup|build|py_compile|compileall|sphinx-build|xcodebuild|ninja|javac|rustc|gcc|g\+\+|clang)(?= |$)/,
    ['build'],
  ],
];

const TASK_RUNNER =
  /^(?:(npm|pnpm|yarn|bun|turbo|nx|lerna)|(mvnw?|gradlew?)|g?make|just|task|rake|mise|composer|poe|invoke|deno)$/;
const TASKS: [RegExp, CheckKind][] = [
  [/(?:^|[:_./-])(?:t|tests?|specs?|e2e|coverage|unit|integration|jest|vitest|pytest)(?:$|[:_.-])|[a-z]Test$/, 'tests'],
  [/lint|checkstyle|spotbugs|spotlessCheck|detekt|clippy|^pmd|^vet$/i, 'lint'],
  [/type-?check|check[:_-]?types?|(?:^|:)(?:types?|tsc|mypy)(?:$|:)/i, 'types'],
  [/(?:^|[:_./-])(?:build|compile|assemble|bundle)/, 'build'],
];
const MANNER =
  /^(?:all|full|ci|run|once|only|local|dev|docker|cov(?:er(?:age)?)?|watch|quiet|silent|verbose|debug|race|parallel|serial|headless|report|json|junit|strict|node|bun|js|ts|py|python|go|rust|vitest|jest|mocha|pytest)$/;
const CATCH_ALL = /(?:^|\/)(?:check|ci|verify|validate|qa|quality|precommit|preflight)(?:[:_-]all)?(?:\.\w+)?$/;
const NOT_A_TASK =
  /^(?:i|install|add|remove|rm|uninstall|ci|update|upgrade|view|info|ls|list|why|init|create|pkg|audit|link)$/;

function taskKinds(name: string): CheckKind[] {
  const kinds = TASKS.filter(([pattern]) => pattern.test(name)).map(([, kind]) => kind);
  // `test:types` and `lint:test` run no tests.
  return kinds.length > 1 ? kinds.filter((kind) => kind !== 'tests') : kinds;
}

/** What follows `test:` names some of the tests, unless it says how they are run. */
function suiteOf(task: string): string | undefined {
  if (task === 'affected') return task;
  const [, known, other] = /(?:^|[:_-])(unit|integration|e2e|smoke)$|^tests?[:_-]([a-z]\w*)$/.exec(task) ?? [];
  return known ?? (other && !MANNER.test(other) ? other : undefined);
}

function javaTask(program: string, words: string[]): CheckCommand {
  const goals = operands(words, /^(?:-x|--exclude-task|-pl|-f|--tests)$/);
  const line = words.join(' ');
  // Without `check`, a build runs only the tests that it is asked for by name.
  const skipsCheck =
    /(?:-x|--exclude-task)[ =]:?check(?= |$)/.test(line) && !goals.flatMap(taskKinds).includes('tests');
  const skipped =
    skipsCheck || /-DskipTests(?!=false)|test\.skip(?!=false)|(?:-x|--exclude-task)[ =]:?test(?= |$)/.test(line);
  const whole = goals.some((goal) => /(?:^|:)(?:package|verify|install|build|check)$/.test(goal));
  const kinds = [...goals.flatMap(taskKinds), ...(whole ? (['tests', 'build'] as const) : [])];
  const modules = program.startsWith('gradle') ? goals.filter((goal) => /.:/.test(goal)) : [];
  return {
    kinds: [...new Set(kinds)].filter((kind) => kind !== 'tests' || !skipped),
    implies: kinds.includes('tests') || kinds.includes('build') ? COMPILED : [],
    language: 'jvm',
    filters: [...modules, ...filtersOf(words, 'jvm', false)],
  };
}

function task([program = '', ...words]: string[], language: string | undefined): CheckCommand | undefined {
  const options = words.map((word) => (/^(?:-F|-w|workspace)$/.test(word) && language ? '--filter' : word));
  const named = operands(options, /^(?:--filter|--workspace|--prefix|--cwd|--dir|-C|-j|-f)$/);
  if (language && NOT_A_TASK.test(named[0] ?? '')) return undefined;
  const [name = /make$/.test(program) ? 'build' : '', ...rest] = named.filter(
    (word) => !/^(?:run|run-script|run-many|task|exec|clean)$/.test(word),
  );
  const after = options.slice(options.indexOf(name) + 1);
  const narrowed = filtersOf(options.slice(0, Math.max(0, options.indexOf(name))), language, false);
  const tool = language && program !== 'npm' ? classifyTool([name, ...after]) : undefined;
  if (tool && name !== 'build') return { ...tool, filters: [...narrowed, ...tool.filters] };

  const several = !language || /^(?:turbo|nx)$/.test(program);
  const kinds = (several ? [name, ...rest] : [name]).flatMap(taskKinds);
  const suite = suiteOf(name);
  const passed = after.filter((word) => word !== 'run' && !(several && taskKinds(word).length > 0));
  const filters = [...narrowed, ...(suite ? [suite] : []), ...filtersOf(passed, language, true)];
  return { kinds, implies: [], language, filters, suite, catchAll: CATCH_ALL.test(name) };
}

function classifyTool(words: string[]): CheckCommand | undefined {
  const line = words.slice(0, 40).join(' ');
  for (const [pattern, kinds, language, implies = []] of TOOLS) {
    const head = pattern.exec(line)?.[0];
    if (!head) continue;
    const rest = words.slice(head.split(' ').length);
    const filters = kinds.includes('tests') ? filtersOf(rest, language, true) : [];
    return { kinds, implies, language, filters };
  }
  return undefined;
}

const RUNS_NOTHING = /^(?:--(?:version|help|collect-only|co|list(?:Tests|-tests)?|no-run|dry-run)|-list(?:=.*)?)$/;
/** Switches that mean the same to one program only. */
const ONLY_LISTS =
  /^(?:gradlew?\b.* (?:-m|--test-dry-run)|ctest\b.* (?:-N|--show-only\S*)|dotnet test\b.* -t|(?:g?make|just|rake|ninja)\b.* (?:-n|--just-print)|py\.?test\b.* --(?:fixtures|markers|setup-(?:plan|only))|(?:tox|nox)\b.* -l|vitest list|cargo nextest list|jest\b.* --showConfig)(?= |$)/;
const CONTAINED = /^(?:docker(?:-compose)?|podman|kubectl|nix|devbox|dotenv)$/;
const SCRIPT_HOST = /^(?:(?:ba|z)?sh|node|tsx|python[\d.]*|ruby|pwsh)$/;

/** Undefined for a command that is known to check nothing. Other unknown commands have no `kinds`. */
export function classifyCheck(words: string[]): CheckCommand | undefined {
  if (isPlainProgram(words)) return undefined;
  if (words.some((word) => RUNS_NOTHING.test(word)) || ONLY_LISTS.test(words.slice(0, 40).join(' '))) return undefined;
  const [program = '', ...rest] = words;
  const tool = classifyTool(words);
  // `go test -c` only compiles.
  if (tool?.language === 'go' && rest.includes('-c'))
    return { ...tool, kinds: tool.kinds.filter((kind) => kind !== 'tests') };
  if (tool) return tool;
  const [runner, node, java] = TASK_RUNNER.exec(program) ?? [];
  if (java) return javaTask(program, rest);
  if (runner) return task(words, node && 'js');
  if (CONTAINED.test(program)) {
    const inner = rest.slice(0, 20).map((_, index) => rest.slice(index).filter((word) => !CONTAINED.test(word)));
    const found = inner
      .slice(1)
      .map(classifyCheck)
      .find((check) => check?.kinds.length);
    if (found) return found;
  }
  const script = SCRIPT_HOST.test(program) ? (operands(rest, /^-[ce]$/)[0] ?? '') : program;
  const isScript = /^[\w./-]{1,200}$/.test(script) && (script !== program || /\.(?:sh|ps1)$/.test(script));
  const oneFile = /[._]test\.|test_|[._]spec\./.test(script);
  return {
    kinds: isScript ? taskKinds(script.replace(/.*\//, '')) : [],
    implies: [],
    filters: oneFile ? [script] : [],
    catchAll: isScript && CATCH_ALL.test(script),
  };
}
