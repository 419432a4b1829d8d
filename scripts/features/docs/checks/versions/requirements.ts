import type { Manifest } from '../../code/manifests.ts';
import type { Repository } from '../../code/repository.ts';
import { type Check, candidate, fails, holds, lineIn, type Settlement } from '../../outcome.ts';
import { around, groupOf, type Page, type Passage } from '../../page.ts';
import { isAboutRepository } from '../audience.ts';
import { manifestsFor } from './manifests.ts';

const RUNTIMES: Record<string, Manifest['ecosystem']> = {
  node: 'npm',
  'node.js': 'npm',
  nodejs: 'npm',
  python: 'pypi',
  rust: 'crates',
  rustc: 'crates',
  msrv: 'crates',
  go: 'go',
  java: 'maven',
  jdk: 'maven',
};
/** A name, perhaps linked or marked up, then a version with its sign or its "or later". */
const VERSIONED =
  /(?<![\w@/.-])([\w@][\w@/.-]{0,60})[`*\]]{0,2}(?:\([^()\s]{0,200}\))? (?:version )?(?:is )?[`*]{0,2}(>= ?|≥ ?|\^)?v?(\d+(?:\.\d+){0,2})(?:\.x)?[`*]{0,2}(\+| (?:or|and) (?:later|newer|higher|above|up|greater))?/dg;
const REQUIRES =
  /\b(?:requires?|required|requirements?|prerequisites?|needs?|minimum|at least|depends on|msrv|built (?:on|with))\b/i;

/** Negative when the text asks for less. Compared as far as the text is precise: "Node 20" agrees with ">=20.11". */
function difference(stated: string, range: string): number | undefined {
  const least = /^(?:[\^~=]|>=|~=|==)? ?v?(\d+(?:\.\d+)*)/.exec(range.trim())?.[1]?.split('.');
  const steps = stated.split('.').map((part, index) => Number(part) - Number(least?.[index] ?? 0));
  return least && (steps.find((step) => step !== 0) ?? 0);
}

function compare(passage: Passage, match: RegExpExecArray, page: Page, repository: Repository): Settlement[] {
  const manifests = manifestsFor(page, repository);
  const name = match[1]?.toLowerCase() ?? '';
  const runtime = manifests.find((own) => own.runtime && own.ecosystem === RUNTIMES[name]);
  const holder = runtime ?? manifests.find(({ dependencies }) => dependencies.has(name));
  const range = runtime?.runtime ?? holder?.dependencies.get(name);
  const at = groupOf(passage, match, 3);
  const gap = difference(runtime?.ecosystem === 'maven' ? at.text.replace(/^1\./, '') : at.text, range ?? '');
  if (!holder || !range || gap === undefined) return [];
  const ground = lineIn(repository, holder.file, range);
  const asked = `${holder.file} has ${match[1]} ${range}`;
  if (gap === 0) return [holds(at, 'wrong-version', ground, `${asked}.`)];
  // One feature may need more than the project does, and a server may have the name of its client.
  const isLikely = runtime !== undefined && passage.block.kind !== 'row' && (gap < 0 || isAboutRepository(page));
  return [
    candidate(fails(at, 'wrong-version', `${asked}, not ${at.text}.`, { ground }), isLikely ? 'warning' : 'quiet'),
  ];
}

/** "Requires Node 20 or later", for a runtime or a dependency. */
export const checkRequirements: Check = (page, { repository }) =>
  page.prose.flatMap((passage) =>
    [...passage.text.matchAll(VERSIONED)].flatMap((match) => {
      const { before, after } = around(passage, match);
      const isRequirement = REQUIRES.test(`${passage.section} ${before}${match[0]}${after}`);
      return isRequirement ? compare(passage, match, page, repository) : [];
    }),
  );
