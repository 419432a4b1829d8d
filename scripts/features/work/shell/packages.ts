import { operands } from './parse.ts';

export interface PackageCommand {
  action: 'add' | 'remove';
  /** Empty when it installs what the manifest lists. */
  names: string[];
  /** It takes away or replaces a package that the project's code may use. A new one breaks nothing. */
  replaces: boolean;
}

const MANAGER =
  /^(?:npm|pnpm|yarn|bun|pip[\d.]*|pipx|uv|poetry|pdm|pipenv|conda|cargo|go|bundler?|gem|composer|dotnet|brew|apt(?:-get)?|apk|expo|flutter|dart)$/;
const OUTSIDE_PROJECT =
  /^(?:pipx|gem|brew|apt(?:-get)?|apk|(?:cargo|go) install|uv tool|yarn global) | (?:-g|--global)(?= |$)/;
const UPGRADE = / (?:update|upgrade|up|-U|-u|--upgrade)(?= |$)/;
const ADD = /^(?:i|install|add|get|require|ci|sync|lock|restore|tidy|update|upgrade|up)$/;
const REMOVE = /^(?:uninstall|remove|rm|un)$/;
/** After one of these, `add` or `sync` names a test or a script. */
const OTHER_VERB = /^(?:run|exec|t|test(?::.*)?|nextest|vitest|jest|build|check|clippy|vet)$/;
const VALUED =
  /^(?:-[rFCGv]|--(?:filter|workspace|prefix|group|features|version|registry|index-url|python|requirement))$/;

/** A package's name without its version or extras, spelt as registries compare it. */
export function packageKey(spec: string): string {
  return spec
    .replace(/(?<=.)(?:[@=<>~[!^]|:\d).*/s, '')
    .toLowerCase()
    .replace(/[_.]/g, '-');
}

/** "chi" is `github.com/go-chi/chi/v5`, "Playwright" is `@playwright/test`, and "Serilog" is `Serilog.AspNetCore`. */
export function namesPackage(installed: string, claimed: string): boolean {
  const [whole, key] = [packageKey(installed), packageKey(claimed)];
  if (whole === key) return true;
  const parts = whole.startsWith('@types/') ? [] : whole.split(/[@/:]/);
  return parts.includes(key) || (/^[A-Z]/.test(claimed) && parts.some((part) => part.split('-').includes(key)));
}

export function classifyPackages([program = '', ...words]: string[]): PackageCommand | undefined {
  if (!MANAGER.test(program) || words.includes('--dry-run')) return undefined;
  const named = operands(words, VALUED);
  if (named.length === 0)
    return /^(?:yarn|bundle)$/.test(program) && words.length === 0
      ? { action: 'add', names: [], replaces: false }
      : undefined;
  const at = named.slice(0, 3).findIndex((word) => ADD.test(word) || REMOVE.test(word));
  if (at === -1 || named.slice(0, at).some((word) => OTHER_VERB.test(word))) return undefined;
  const names = named.slice(at + 1).filter((word) => word !== 'package' && !/^\.|\.csproj$/.test(word));
  const action = ADD.test(named[at] ?? '') ? 'add' : 'remove';
  const line = [program, ...words].join(' ');
  const alters = action === 'remove' || UPGRADE.test(line) || names.some((spec) => /.(?:@|[=<~]=)/.test(spec));
  return { action, names, replaces: alters && !OUTSIDE_PROJECT.test(line) };
}
