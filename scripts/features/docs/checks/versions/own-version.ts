import semver from 'semver';
import { escapeForPattern } from '../../code/search.ts';
import { type Check, doubted, type Ground, holds, lineIn, type Settlement } from '../../outcome.ts';
import { groupOf, type Piece } from '../../page.ts';
import { manifestsFor } from './manifests.ts';

function compare(at: Piece, name: string, version: string, ground: Ground): Settlement {
  const reason = `${name} is at ${version}, not ${at.text}.`;
  const isAhead = semver.gt(semver.coerce(at.text) ?? version, semver.coerce(version) ?? version);
  // A manifest's version may be set only when the package is released.
  if (isAhead) return doubted(at, 'wrong-version', reason, { ground });
  if (semver.satisfies(semver.coerce(version) ?? version, `^${at.text}`))
    return holds(at, 'wrong-version', ground, `${name} is at ${version}, which ${at.text} allows.`);
  return doubted(at, 'wrong-version', reason, { ground, verdict: 'outdated', severity: 'warning' });
}

/** The project's own version, in an install command or a manifest to copy. */
export const checkOwnVersion: Check = (page, { repository }) =>
  manifestsFor(page, repository).flatMap(({ name, version, file }) => {
    if (!name || !version || !semver.valid(version)) return [];
    const joint = String.raw`(?:@\^?|==| = (?:\{ ?version = )?")`;
    const pattern = new RegExp(String.raw`(?<![\w/-])${escapeForPattern(name)}${joint}(\d+(?:\.\d+){0,2})`, 'dg');
    const stated = page.examples.flatMap((own) =>
      [...own.text.matchAll(pattern)].map((match) => groupOf(own, match, 1)),
    );
    return stated.map((at) => compare(at, name, version, lineIn(repository, file, version)));
  });
