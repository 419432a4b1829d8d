import type { Manifest } from '../../code/manifests.ts';
import type { Repository } from '../../code/repository.ts';
import { type Check, fails, holds, lineIn, type Settlement } from '../../outcome.ts';
import { around, groupOf, type Page, type Passage } from '../../page.ts';
import { speaksOfAbsence } from '../../wording.ts';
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

/** Its client has the same name in lower case, and versions of its own. */
const SERVER =
  /^(?:Redis|Valkey|MongoDB|MySQL|MariaDB|Postgres|SQLite3?|Memcached|Elasticsearch|Docker|Kubernetes|Consul|Neo4j|NATS|Git)$/;
const CONDITIONAL = /\b(?:if|when|only|feature|option|recommend\w*|develop\w*|tested|for|this (?:method|function))\b/i;
const THE_PROJECT = /^(?:it|project|package|library|module|crate|tool|cli|and|currently|now)$/;

/** Compared as far as the text is precise: "Node 20" agrees with ">=20.11". */
function agrees(stated: string, range: string): boolean | undefined {
  const least = /^(?:[\^~=]|>=|~=|==)? ?v?(\d+(?:\.\d+)*)/.exec(range.trim())?.[1]?.split('.');
  return least && stated.split('.').every((part, index) => Number(part) === Number(least[index] ?? 0));
}

/** Whether the words state what the project itself needs, without a condition. */
function isRequirement(passage: Passage, match: RegExpExecArray, { document }: Page, manifests: Manifest[]): boolean {
  const { before, after } = around(passage, match);
  const sentence = before + match[0] + after;
  if (speaksOfAbsence(sentence) || CONDITIONAL.test(sentence)) return false;
  const subject = /([\w.-]+)\W{0,2} (?:requires|needs)\b/i.exec(before)?.[1]?.toLowerCase();
  const titles = [
    ...manifests.map(({ name = '' }) => name),
    ...document.sections.slice(0, 2).map(({ title }) => title),
  ];
  if (subject && !THE_PROJECT.test(subject) && !titles.some((title) => title.toLowerCase().includes(subject)))
    return false;
  if (REQUIRES.test(passage.section) || REQUIRES.test(before.slice(-40) + match[1])) return true;
  const isBound = (match[2] ?? match[4]) !== undefined;
  if (!isBound) return /\b(?:is|are) required\b/.test(after);
  // In "supports streams (Node 18+)" the version is the feature's.
  return REQUIRES.test(sentence) || /\b(?:supports?|works|runs|compatible)\b(?!.*\w ?\([^()]*$)/i.test(before);
}

function compare(
  passage: Passage,
  match: RegExpExecArray,
  manifests: Manifest[],
  repository: Repository,
): Settlement[] {
  const name = match[1]?.toLowerCase() ?? '';
  if (SERVER.test(match[1] ?? '')) return [];
  const runtime = manifests.find((own) => own.runtime && own.ecosystem === RUNTIMES[name]);
  const holder = runtime ?? manifests.find(({ dependencies }) => dependencies.has(name));
  const range = runtime?.runtime ?? holder?.dependencies.get(name);
  const at = groupOf(passage, match, 3);
  const isRight = agrees(runtime?.ecosystem === 'maven' ? at.text.replace(/^1\./, '') : at.text, range ?? '');
  if (!holder || !range || isRight === undefined) return [];
  const ground = lineIn(repository, holder.file, range);
  if (isRight) return [holds(at, 'wrong-version', ground)];
  // What the project is built with says nothing of the least that its users need.
  if (
    !runtime &&
    holder.buildsWith?.includes(name) &&
    Number.parseInt(at.text, 10) < Number(/\d+/.exec(range)?.[0]) &&
    (match[2] ?? match[4])
  )
    return [];
  return [fails(at, 'wrong-version', `${holder.file} has ${match[1]} ${range}, not ${at.text}.`, { ground })];
}

/** "Requires Node 20 or later", for a runtime or a dependency. */
export const checkRequirements: Check = (page, { repository }) => {
  const manifests = manifestsFor(page, repository);
  return page.prose.flatMap((passage) =>
    [...passage.text.matchAll(VERSIONED)]
      .filter((match) => isRequirement(passage, match, page, manifests))
      .flatMap((match) => compare(passage, match, manifests, repository)),
  );
};
