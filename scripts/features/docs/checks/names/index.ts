import { declaredIn } from '../../code/declarations.ts';
import type { Repository } from '../../code/repository.ts';
import { findType, membersOf } from '../../code/types.ts';
import { partsOf } from '../../likeness.ts';
import { type Check, candidate, holds, type Result, withDoubt } from '../../outcome.ts';
import { isPlaceholder } from '../../wording.ts';
import { isBuiltIn, packageNames } from '../project.ts';
import { checkStrayMember } from './members.ts';
import { missingName } from './missing.ts';
import { ownershipOf } from './ownership.ts';
import { type Presence, presenceOf } from './presence.ts';
import { type Reference, referenceIn } from './reference.ts';
import { checkSignature } from './signatures.ts';

/** Constants go with the environment variables, and special methods belong to the language. */
const LEFT_TO_OTHERS = /^[A-Z\d_]+$|^__/;

/** A function or a qualified type, for which a string of its name is not enough. */
const needsCode = ({ list, qualifier, at }: Reference): boolean =>
  list !== undefined || (qualifier !== '' && /^[A-Z][a-z]/.test(at.text));

async function checkPresent({ at, qualifier, list, mention }: Reference, repository: Repository): Promise<Result[]> {
  const name = at.text;
  if (!list && partsOf(name).length < 2 && !/^[A-Z]/.test(name)) return [];
  const type = qualifier ? await findType(qualifier, repository) : undefined;
  const members = type ? await membersOf(type, name, repository) : [];
  if (type && list && members.length === 0) return (await checkStrayMember(at, type, repository)).map(withDoubt);
  const all = members.length > 0 ? members : await repository.declarationsOf(name);
  const owned = all.filter(({ owner }) => owner?.toLowerCase() === qualifier.toLowerCase());
  const declarations = members.length === 0 && owned.length > 0 ? owned : all;
  const outer = declarations.filter(({ isLocal }) => !isLocal);
  const first = outer.find(({ kind }) => kind !== 'value') ?? outer[0];
  const isOurs = !qualifier || members.length + owned.length > 0 || packageNames(repository).has(qualifier);
  if (!first || !isOurs || (!qualifier && isBuiltIn(name, repository))) return [];
  const faults = list?.text
    ? checkSignature(list, declarations, mention.leads ? 'signature' : 'mention', repository)
    : [];
  if (faults.length === 0) return [holds(at, 'unknown-name', first, declaredIn(first))];
  // A plain word may be a template's filter or another library's function, as may a name that the code registers.
  const isRegistered = (repository.read(first.file) ?? '').includes(`"${name}"`);
  const isResolved = mention.leads && (members.length > 0 || (partsOf(name).length > 1 && !isRegistered));
  return isResolved ? faults : faults.map((fault) => candidate(fault, partsOf(name).length > 1 ? 'warning' : 'quiet'));
}

/** Names that are set as code in running text. */
export const checkNames: Check = async (page, { repository }) => {
  const references = page.mentions
    .filter(({ text }) => !repository.byName.has(text))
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
    const isOursIfRenamed = ownership === 'likely' && reference.list !== undefined && partsOf(at.text).length > 1;
    const gaps = await missingName(at, ownership, presence, page, repository);
    results.push(...gaps.map((gap) => ({ ...gap, isOursIfRenamed: isOursIfRenamed && presence !== 'quoted' })));
  }
  return results;
};
