// What a package, its name and its manifest are called.
import type { Line } from '../outline.ts';

export const NOUN =
  '(?:(?:npm|nuget|python|go|dev|development|runtime|peer|test|new|direct|explicit|optional)[ -]?){0,2}(?:packages?|gems?|crates?|librar(?:y|ies)|dependenc(?:y|ies)|deps?)';
export const MANIFEST =
  /(?:^|\/)(?:package\.json|Cargo\.toml|Gemfile|go\.mod|pom\.xml|pyproject\.toml|(?:dev-)?requirements[\w./-]*|build\.(?:gradle(?:\.kts)?|sbt)|composer\.json|Pipfile|Podfile|pubspec\.yaml|mix\.exs|Package\.swift|.*\.csproj)$/;
/** A manifest also holds scripts and settings, whose names have other shapes. */
export const SETTING = /^[a-z]+(?:[A-Z]|:[a-z]+$)|^(?:scripts?|engines|exports|types?|test|build|lint)$/;
export const FIELD =
  /^(?:id|name|email|role|status|state|title|label|size|offset|timeout|retries|loading|error|disabled|enabled|verbose|force|dry-run|\w+_(?:at|id|count|url|name)|(?:aria|data|max|min|no)[-_].*)$/;
export const PACKAGE_SHAPE = /^(?!(?:test|get|set|is)_|.*_.*_.*_)(?:@?[\w.-]+\/)?[a-z][a-z\d]*(?:[-_/][a-z\d]+)*$/;

export function namesIn(list: string, { unmask }: Line): string[] {
  // In "Playwright (`@playwright/test`)" the second is the package's own name.
  const exact = (whole: string, code: string): string =>
    /^@?[a-z][\w.-]*[/:-][a-z]/.test(unmask(code)) ? code : whole;
  return list
    .replace(/\b(?!CODE_)[A-Z][\w-]* \((CODE_\d+)\)/g, exact)
    .replace(/\([^()]*\)/g, '')
    .split(/,? (?:and|&|plus|as well as|along with) |, ?| [/+] /)
    .map((item) => unmask(item.trim().split(' ')[0] ?? '').replace(/(?<=.)(?:@[\d^~lv]|[=<>~^[]|:\d| v?\d| = ).*/, ''))
    .filter((name) => /^@?[a-z][\w@/.:-]*$/i.test(name));
}
