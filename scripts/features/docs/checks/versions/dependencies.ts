import { posix } from 'node:path';
import type { Manifest } from '../../code/manifests.ts';
import type { Repository } from '../../code/repository.ts';
import { type Check, candidate, fails, holds, lineIn, type Settlement } from '../../outcome.ts';
import { groupOf, type Piece } from '../../page.ts';
import { isAboutRepository } from '../audience.ts';
import { manifestsFor } from './manifests.ts';

const NONE = /\b(?:zero|no)[ -](?:(?:runtime|external|third-party) )?dependenc(?:y|ies)(?! on| inj)/dgi;
const DEPENDS = /\b(?:package|library|project|crate|module|it) depends on (`[\w@/.-]+`(?:,? (?:and )?`[\w@/.-]+`)*)/dgi;

const plainly = (name: string): string => name.toLowerCase().replaceAll('_', '-');

function checkNone(at: Piece, manifests: Manifest[], repository: Repository): Settlement[] {
  const { file, needs } = manifests.find((own) => own.needs) ?? {};
  if (!file || !needs) return [];
  const [first] = needs;
  const whole = { file, span: { start: 0, end: Math.min(repository.read(file)?.length ?? 0, 1000) } };
  if (!first) return [holds(at, 'wrong-version', whole, `${file} lists no dependency.`)];
  const reason = `${file} depends on ${needs.slice(0, 5).join(', ')}.`;
  return [fails(at, 'wrong-version', reason, { ground: lineIn(repository, file, first) })];
}

function checkNamed(at: Piece, manifests: Manifest[], repository: Repository): Settlement {
  const isNamed = (name: string): boolean => [name, posix.basename(name)].map(plainly).includes(plainly(at.text));
  for (const { file, dependencies } of manifests) {
    const name = [...dependencies.keys()].find(isNamed);
    if (name) return holds(at, 'wrong-version', lineIn(repository, file, name), `${file} depends on ${name}.`);
  }
  return fails(at, 'wrong-version', `${manifests[0]?.file} does not depend on \`${at.text}\`.`);
}

/** "No dependencies" and "it depends on `x`". Either may be said of something other than the project. */
export const checkDependencies: Check = (page, { repository }) => {
  const manifests = manifestsFor(page, repository);
  const outcomes = (manifests.length > 0 ? page.prose : []).flatMap((passage) => {
    const none = [...passage.text.matchAll(NONE)].map((match) => groupOf(passage, match, 0));
    const lists = [...passage.text.matchAll(DEPENDS)].map((match) => groupOf(passage, match, 1));
    const named = lists.flatMap((list) =>
      [...list.text.matchAll(/`([\w@/.-]+)`/dg)].map((match) => groupOf(list, match, 1)),
    );
    return [
      ...none.flatMap((at) => checkNone(at, manifests, repository)),
      ...named.map((at) => checkNamed(at, manifests, repository)),
    ];
  });
  const doubt = isAboutRepository(page) ? 'warning' : 'quiet';
  return outcomes.map((own) => (own.verdict === 'supported' ? own : candidate(own, doubt)));
};
