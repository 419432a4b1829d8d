import { posix } from 'node:path';
import type { Manifest } from '../../code/manifests.ts';
import { type Check, fails, holds, type Settlement } from '../../outcome.ts';
import { around, groupOf, type Piece } from '../../page.ts';
import { speaksOfAbsence } from '../../wording.ts';
import { manifestsFor } from './manifests.ts';

const NONE = /\b(?:zero|no)[ -](?:(?:runtime|external|third-party) )?dependenc(?:y|ies)(?! on| inj)/dgi;
const DEPENDS = /\b(?:package|library|project|crate|module|it) depends on (`[\w@/.-]+`(?:,? (?:and )?`[\w@/.-]+`)*)/dgi;
const EXCEPTION = /\b(?:except|other than|besides|beyond|apart|but|if|when|without)\b/i;

const plainly = (name: string): string => name.toLowerCase().replaceAll('_', '-');

/** "Modules with no dependencies" and "green has no dependencies" are not about the project. */
function isOfOthers(before: string, manifests: Manifest[]): boolean {
  const [, subject = '', verb] = /([\w.@/-]+)\W{0,2} (?:that |which )?(has|have|with|having) $/.exec(before) ?? [];
  const isNamed = manifests.some(({ name = '' }) => plainly(name).includes(plainly(subject)));
  if (!verb || isNamed || /^(?:it|we|and|also|package|library|project|crate|module|tool)$/i.test(subject)) return false;
  return verb === 'have' || (verb === 'has' ? /^[a-z]/.test(subject) : /^[a-z]+[^isu]s$/.test(subject));
}

function checkNone(at: Piece, manifests: Manifest[]): Settlement[] {
  const { file, needs } = manifests.find((own) => own.needs) ?? {};
  if (!needs) return [];
  if (needs.length === 0) return [holds(at, 'wrong-version', { record: `${file} lists no dependency.` })];
  return [fails(at, 'wrong-version', `${file} depends on ${needs.slice(0, 5).join(', ')}.`)];
}

function checkNamed(at: Piece, manifests: Manifest[]): Settlement {
  const isNamed = (name: string): boolean => [name, posix.basename(name)].map(plainly).includes(plainly(at.text));
  const holder = manifests.find(({ dependencies }) => [...dependencies.keys()].some(isNamed));
  if (holder) return holds(at, 'wrong-version', { record: `${holder.file} depends on ${at.text}.` });
  // It may be a program or a system library.
  return fails(at, 'wrong-version', `${manifests[0]?.file} does not depend on \`${at.text}\`.`, {
    severity: 'warning',
  });
}

/** "No dependencies" and "it depends on `x`". */
export const checkDependencies: Check = (page, { repository }) => {
  const manifests = manifestsFor(page, repository);
  return (manifests.length > 0 ? page.prose : []).flatMap((passage) => {
    const isPlain = (match: RegExpExecArray): boolean => {
      const sentence = Object.values(around(passage, match)).join(' ');
      return !speaksOfAbsence(sentence) && !EXCEPTION.test(sentence) && !/\]\(http/.test(sentence);
    };
    const none = [...passage.text.matchAll(NONE)]
      .filter((match) => isPlain(match) && !isOfOthers(around(passage, match).before, manifests))
      .map((match) => groupOf(passage, match, 0));
    const lists = [...passage.text.matchAll(DEPENDS)].filter(isPlain).map((match) => groupOf(passage, match, 1));
    const named = lists.flatMap((list) =>
      [...list.text.matchAll(/`([\w@/.-]+)`/dg)].map((match) => groupOf(list, match, 1)),
    );
    return [...none.flatMap((at) => checkNone(at, manifests)), ...named.map((at) => checkNamed(at, manifests))];
  });
};
