// Paths as a transcript has them, which may be those of another machine and another system.
import { posix } from 'node:path';

const GENERATED =
  /(?:^|\/)(?:node_modules|dist|coverage|htmlcov|test-results|TestResults|playwright-report|__pycache__|\.(?:git|venv|tox|next|turbo|gradle|coverage|nyc_output|cache|corroborate|\w+_cache))(?:\/|$)|^(?:build|target|out|obj|te?mp|venv)(?:\/|$)|\.(?:log|bak|orig|tmp|out|pyc|exe|tsbuildinfo)$/;
const PROSE =
  /\.(?:mdx?|markdown|rst|adoc|txt|png|jpe?g|gif|svg|ico|pdf|example)$|(?:^|\/)(?:LICEN[CS]E|README|CHANGELOG|NOTICE|AUTHORS|CODEOWNERS|\.(?:git|docker|npm)ignore|\.gitattributes|\.editorconfig|\.gitlab-ci\.yml)$|(?:^|\/)\.(?:github|claude|cursor|codex|vscode|idea|changeset)\//i;
const READ_BY_TOOLS =
  /(?:requirements[\w.-]*|constraints|CMakeLists)\.txt$|(?:^|\/)(?:fixtures?|testdata|__snapshots__)\//;
const TEST_FILE =
  /[._-](?:test|spec)s?\.\w+$|(?:^|\/)test_[^/]*$|[a-z]Tests?\.(?:java|kt|cs|swift|php)$|(?:^|\/)(?:tests?|specs?|__tests__|e2e)(?:\/|$)/;
const OTHER_SOURCE = /\.(?:[ch]|cc|[ch]pp|php|swift|exs?|dart|lua|zig|hs|ml|p[lm]|clj)$/;
const LANGUAGES: [string, RegExp][] = [
  ['js', /\.(?:[cm]?[jt]sx?|vue|svelte)$/],
  ['python', /\.pyi?$/],
  ['go', /\.go$/],
  ['rust', /\.rs$/],
  ['jvm', /\.(?:java|kt|scala)$/],
  ['dotnet', /\.[cf]s$/],
  ['ruby', /\.rb$/],
];

export function isAbsolutePath(path: string): boolean {
  return /^(?:[/~$]|[a-z]:\/)/i.test(path);
}

function tidyPath(path: string): string {
  return posix.normalize(path.replaceAll('\\', '/')).replace(/(?<=.)\/$/, '');
}

export function joinPath(folder: string | undefined, path: string): string {
  const tidy = tidyPath(path);
  return isAbsolutePath(tidy) || !folder ? tidy : tidyPath(`${folder}/${tidy}`);
}

/** Git Bash, Cygwin and WSL write `C:/` as `/c/`, `/cygdrive/c/` and `/mnt/c/`. */
const withDrive = (path: string): string => path.replace(/^(?:\/mnt|\/cygdrive)?\/([a-z])\//i, '$1:/');

/** From the folder that the agent started in; a path outside it stays absolute. */
export function localPath(start: string | undefined, path: string): string {
  const [base, tidy] = [`${tidyPath(start ?? '.')}/`, tidyPath(path)];
  const [folder, whole] = [withDrive(base), withDrive(tidy)];
  return `${whole}/`.toLowerCase().startsWith(folder.toLowerCase()) ? whole.slice(folder.length) || '.' : tidy;
}

/**
 * Whether a path that somebody gave means a file of a folder. People shorten a path from the left, so `app.ts` may be
 * `src/app.ts`. A longer one must go on as the folder does, unless it is another machine's or the folder is unknown.
 */
export function meansFile(said: string, file: string, folder: string | undefined): boolean {
  if (`/${joinPath(folder, file)}`.endsWith(`/${said}`) || said === file) return true;
  return (folder === undefined || isAbsolutePath(said) || said.startsWith('../')) && said.endsWith(`/${file}`);
}

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export const isTestFile = (path: string): boolean => TEST_FILE.test(path) && !isGenerated(path);

export const isSource = (path: string): boolean => languageOf(path) !== undefined || OTHER_SOURCE.test(path);

/** `src/auth.test.ts`, `test_auth.py`, `./auth/...` and "auth" all come to "auth". */
export const stemOf = (name: string): string =>
  baseName(name.replace(/[/.]+$/, ''))
    .toLowerCase()
    .replace(/\..*|^test_|_?(?:test|spec)s?(?=\.|$).*/g, '');

export const isGenerated = (path: string): boolean => GENERATED.test(path);

export const isProse = (path: string): boolean => PROSE.test(path) && !READ_BY_TOOLS.test(path);

export const languageOf = (path: string): string | undefined => LANGUAGES.find(([, names]) => names.test(path))?.[0];
