import type { Repository } from '../../code/repository.ts';
import { findType } from '../../code/types.ts';
import { partsOf } from '../../likeness.ts';
import type { Page } from '../../page.ts';
import { isAboutRepository } from '../audience.ts';
import { isBuiltIn, packageNames } from '../project.ts';
import { isDefinedIn } from './defined.ts';
import type { Ownership } from './missing.ts';
import type { Reference } from './reference.ts';

/** A page's references, and which of them the code has. */
export interface PageReferences {
  references: Reference[];
  present: ReadonlySet<Reference>;
}

/** A README may name this many other missing calls before they are taken for someone else's. */
const FEW_MISSING = 2;
const LEAST_IN_A_LIST = 2;

/** Of the other names that are written alike, how many the code has and how many it lacks. */
function tally(
  { at }: Reference,
  { references, present }: PageReferences,
  isAlike: (other: Reference) => boolean,
): { found: number; missing: number } {
  const others = references.filter((other) => other.at.text !== at.text && isAlike(other));
  const alike = new Map(others.map((other) => [other.at.text, present.has(other)]));
  const found = [...alike.values()].filter(Boolean).length;
  return { found, missing: alike.size - found };
}

async function ofMember({ at, qualifier, root, list, mention }: Reference, repository: Repository): Promise<Ownership> {
  const isOwnRoot = packageNames(repository).has(root);
  if (!isOwnRoot && (isBuiltIn(root, repository) || isBuiltIn(at.text, repository))) return 'unknown';
  const type = root === qualifier || isOwnRoot ? await findType(qualifier, repository) : undefined;
  if (list && (type || isOwnRoot || mention.block.kind === 'heading')) return 'likely';
  return type || isOwnRoot || list ? 'possible' : 'unknown';
}

/** For a name in running text. Only its form and its neighbours count: what its sentence says is for a model to read. */
export async function ownershipOf(
  reference: Reference,
  pageReferences: PageReferences,
  page: Page,
  repository: Repository,
): Promise<Ownership> {
  const { mention, qualifier, at, list } = reference;
  if (qualifier) return ofMember(reference, repository);
  const isLinkedOut = mention.after.startsWith('](http');
  if (isLinkedOut || isBuiltIn(at.text, repository) || isDefinedIn(page, at.text)) return 'unknown';
  const isCompound = partsOf(at.text).length > 1;
  if (list) {
    const { found, missing } = tally(reference, pageReferences, (other) => other.list !== undefined);
    const isAmongOurs = found >= 2 * missing || (isAboutRepository(page) && missing <= FEW_MISSING);
    return isCompound && isAmongOurs ? 'likely' : 'possible';
  }
  if (!isCompound) return 'unknown';
  const isHeading = mention.block.kind === 'heading';
  const isBeside = ({ mention: other }: Reference): boolean =>
    other.leads && other.block.kind === mention.block.kind && (isHeading || other.section === mention.section);
  const { found, missing } = tally(reference, pageReferences, isBeside);
  return mention.leads && found >= LEAST_IN_A_LIST && found >= 5 * missing ? 'likely' : 'possible';
}
