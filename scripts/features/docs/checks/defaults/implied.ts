import type { Declaration } from '../../code/declarations.ts';
import type { Repository } from '../../code/repository.ts';
import { escapeForPattern } from '../../code/search.ts';
import type { Ground } from '../../outcome.ts';
import { matchesOf, OPTIONS } from './patterns.ts';

/** A default that the code gives by no value of its own. */
export interface Implied {
  written: string;
  ground: Ground;
}

/** An option that is only ever compared with `false` is on until then, and the reverse, unless being unset counts the same. */
function byComparison(name: string, repository: Repository): Implied[] {
  const read = `${OPTIONS}\\.${escapeForPattern(name)}`;
  const compared = new RegExp(String.raw`(${read} ===? (?:undefined|null) \|\| )?${read} [!=]== (true|false)\b`, 'g');
  return matchesOf(name, compared, repository).map(({ match, ground }) => ({
    written: match[1] ? (match[2] ?? '') : String(match[2] === 'false'),
    ground,
  }));
}

/**
 * A switch that nothing starts is off: a boolean field without a value, or an option that is only tested for truth.
 * Any use of it near `true`, `false` or `undefined` may be a default that the patterns miss.
 */
function unsetSwitch(name: string, declarations: Declaration[], repository: Repository): Implied[] {
  const names = [...new Set([name, ...declarations.map((own) => own.name)])];
  const mayStart = (own: string): RegExp =>
    new RegExp(
      String.raw`\b${escapeForPattern(own)}\b(?!\()(?![^\n]{0,30}&&).{0,30}(?:\b(?:true|undefined|null|nil|default\w*)\b|[!=]= ?false)`,
      'gi',
    );
  if (names.some((own) => matchesOf(own, mayStart(own), repository).length > 0)) return [];
  const field = declarations.find(
    ({ type, value, file, kind }) =>
      kind === 'value' && /^bool(?:ean)?$/.test(type ?? '') && !value && /\.(?:java|go)$/.test(file),
  );
  const word = escapeForPattern(name);
  const isTakenOut = new RegExp(String.raw`\b${word} = ${OPTIONS}\.${word}[;,\r\n]|\(\{[\w\s,]*\b${word}[\s,}]`, 'g');
  const holder =
    matchesOf(name, isTakenOut, repository).length > 0 ? String.raw`(?:\w+\.)*` : `(?:\\w+\\.)*${OPTIONS}\\.`;
  const tested = new RegExp(String.raw`(?:\bif ?\(|&& |void 0 : |\(|= )!?${holder}${word}(?:\) ?[{\w]| && | \? )`, 'g');
  const ground = field ?? matchesOf(name, tested, repository)[0]?.ground;
  return ground ? [{ written: 'false', ground }] : [];
}

/** The firmest sign of a setting's default, for when the code gives it no initial value. */
export function impliedDefaults(name: string, declarations: Declaration[], repository: Repository): Implied[] {
  const signs = [byComparison(name, repository), unsetSwitch(name, declarations, repository)];
  return signs.find((found) => found.length > 0) ?? [];
}
