import semver from 'semver';
import type { HttpClient } from '../../../sources/web/client.ts';
import { type Check, fails, holds, type Settlement, unverifiable } from '../outcome.ts';
import type { Piece } from '../page.ts';
import { lookUpPackage, type PackageLookup, type Registry } from '../registries.ts';
import { isPlaceholder } from '../wording.ts';

const INSTALLERS: [Registry, RegExp][] = [
  ['npm', /^(?:sudo )?(?:npm (?:install|i|add)|(?:yarn|pnpm|bun) (?:global )?add) /],
  ['pypi', /^(?:(?:python3? -m |uv )?pip[3x]? install|(?:uv|poetry) add) /],
  ['crates', /^cargo (?:add|install) /],
];
const ELSEWHERE = / (?:-[reicf]|--(?:registry|(?:extra-)?index(?:-url)?|git|path|requirement|editable))\b/;
const TAKES_VALUE =
  /^(?:-[Fptw]|--(?:features|version|package|target|prefix|workspace|filter|group|tag|python|root|bin|omit))$/;
const SPECIFIER =
  /^["']?((?:@[\w.-]+\/)?[A-Za-z\d][\w.-]*)(?:\[[\w,-]+\])?(?:(?:@|==)([\^~]?\d[\w.-]*)|@[a-z]+|[>~]=[\d.]+)?["']?$/;
const NO_PACKAGE = /\.(?:whl|t?gz|txt|zip)$|^package(?:[-_]name)?$|^[A-Z_]+$/;

interface Install {
  at: Piece;
  registry: Registry;
  name: string;
  /** The version or range that the command asks for. */
  wanted?: string;
}

function judge({ at, registry, name, wanted }: Install, lookup: PackageLookup, isOwn: boolean): Settlement {
  const rule = 'missing-package';
  if (lookup.kind === 'unknown') return unverifiable(at, rule, lookup.reason);
  if (lookup.kind === 'missing' && name.startsWith('@'))
    return {
      ...unverifiable(at, rule, `npm shows no package ${name}, though it may be private.`),
      severity: 'warning',
    };
  // The project's own package may not be published yet.
  if (lookup.kind === 'missing')
    return fails(at, rule, `${registry} has no package ${name}.`, {
      severity: isOwn ? 'warning' : 'error',
    });
  const { versions, latest } = lookup;
  const matching = (range: string): string | null | undefined =>
    registry === 'pypi'
      ? [...versions.keys()].find((own) => own.replace(/(?:\.0)+$/, '') === range.replace(/(?:\.0)+$/, ''))
      : semver.maxSatisfying([...versions.keys()], registry === 'crates' ? range.replace(/^(?=\d)/, '^') : range);
  const version = wanted ? matching(wanted) : latest;
  if (!version) return fails(at, rule, `${registry} has no version ${wanted} of ${name}; the latest is ${latest}.`);
  const isBehind = Number.parseInt(version, 10) < Number.parseInt(latest, 10);
  const stale = versions.get(version) ?? (isBehind ? `a major version behind ${latest}` : undefined);
  if (stale)
    return fails(at, 'stale-package', `${name} ${version} is ${stale.slice(0, 200)}.`, { verdict: 'outdated' });
  return holds(at, rule, { record: `${registry} has ${name} ${version}.` });
}

function installsIn({ text, start }: Piece): Install[] {
  const [registry, pattern] = INSTALLERS.find(([, own]) => own.test(text)) ?? [];
  const from = pattern?.exec(text)?.[0].length;
  if (!registry || !from || ELSEWHERE.test(text)) return [];
  const words = [...text.slice(from).matchAll(/\S+/g)];
  return words.flatMap(({ 0: word, index }, position) => {
    const [, name, wanted] = SPECIFIER.exec(word) ?? [];
    const isValue = TAKES_VALUE.test(words[position - 1]?.[0] ?? '');
    if (!name || isValue || isPlaceholder(name) || NO_PACKAGE.test(name)) return [];
    return { at: { text: word, start: start + from + index }, registry, name, wanted };
  });
}

export function packageCheck(client: () => Promise<HttpClient>): Check {
  const lookups = new Map<string, Promise<PackageLookup>>();
  return ({ commands }, { repository }) =>
    Promise.all(
      commands.flatMap(installsIn).map(async (install) => {
        const { registry, name } = install;
        const lookup = lookups.get(registry + name) ?? client().then((http) => lookUpPackage(http, registry, name));
        lookups.set(registry + name, lookup);
        const isOwn = repository.manifests.some((manifest) => manifest.name === name);
        return judge(install, await lookup, isOwn);
      }),
    );
}
