import type { Repository } from '../../code/repository.ts';
import { findType, membersOf } from '../../code/types.ts';
import { partsOf } from '../../likeness.ts';
import { type Check, holds, type Result, type Settlement } from '../../outcome.ts';
import type { Mention } from '../../page.ts';
import { isPlaceholder, isToBeMade, speaksOfAbsence } from '../../wording.ts';
import { isBuiltIn, packageNames } from '../project.ts';
import { checkStrayMember } from './members.ts';
import { missingName } from './missing.ts';
import { ownershipOf } from './ownership.ts';
import { type Presence, presenceOf } from './presence.ts';
import { type Reference, referenceIn } from './reference.ts';
import { checkSignature } from './signatures.ts';

/** Constants go with the environment variables, and special methods belong to the language. */
const LEFT_TO_OTHERS = /^[A-Z\d_]+$|^__/;

/** Docs write an event like a call, with what its listeners get. */
const isEvent = ({ leads, section, sentence }: Mention): boolean =>
  leads && (/\bevents?\W*(?:$|>)/i.test(section) || /\b(?:emitted|fired)\b/i.test(sentence));

/** A function or a qualified type, for which a string of its name is not enough. */
const needsCode = ({ list, qualifier, at, mention }: Reference): boolean =>
  (list !== undefined && !isEvent(mention)) || (qualifier !== '' && /^[A-Z][a-z]/.test(at.text));

async function checkPresent(
  { at, qualifier, list, mention }: Reference,
  repository: Repository,
): Promise<Settlement[]> {
  const name = at.text;
  if (!list && partsOf(name).length < 2 && !/^[A-Z]/.test(name)) return [];
  const type = qualifier ? await findType(qualifier, repository) : undefined;
  const members = type ? await membersOf(type, name, repository) : [];
  if (type && list && members.length === 0) return checkStrayMember(at, type, repository);
  const all = members.length > 0 ? members : await repository.declarationsOf(name);
  const owned = all.filter(({ owner }) => owner?.toLowerCase() === qualifier.toLowerCase());
  const declarations = members.length === 0 && owned.length > 0 ? owned : all;
  const first = declarations.find(({ kind }) => kind !== 'value') ?? declarations[0];
  const isOurs = !qualifier || members.length + owned.length > 0 || packageNames(repository).has(qualifier);
  if (!first || !isOurs) return [];
  const isComparable = list?.text && !isEvent(mention) && (qualifier || !isBuiltIn(name, repository));
  const faults = isComparable
    ? checkSignature(list, declarations, mention.leads ? 'signature' : 'mention', repository)
    : [];
  return faults.length > 0 ? faults : [holds(at, 'unknown-name', first)];
}

/** Names that are set as code in running text. */
export const checkNames: Check = async (page, { repository }) => {
  const references = page.mentions
    .filter(({ text, leads, sentence }) => !repository.byName.has(text) && (leads || !speaksOfAbsence(sentence, text)))
    .filter(
      ({ block: { span } }) => !isToBeMade(page.document.text.slice(Math.max(0, span.start - 4), span.start + 20)),
    )
    .flatMap((mention) => referenceIn(mention) ?? []);
  const presences = new Map<Reference, Presence>();
  for (const own of references) presences.set(own, await presenceOf(own.at.text, needsCode(own), repository));
  const present = new Set(references.filter((own) => ['present', 'quoted'].includes(presences.get(own) ?? '')));
  const pageReferences = {
    present,
    references: references.filter(({ at, root }) => !isBuiltIn(root || at.text, repository)),
  };
  const results: Result[] = [];
  for (const [reference, presence] of presences) {
    const { at } = reference;
    if (presence === 'present') results.push(...(await checkPresent(reference, repository)));
    if (presence === 'present' || isPlaceholder(at.text) || LEFT_TO_OTHERS.test(at.text)) continue;
    const ownership = await ownershipOf(reference, pageReferences, page, repository);
    results.push(...(await missingName(at, ownership, presence, page, repository)));
  }
  return results;
};
