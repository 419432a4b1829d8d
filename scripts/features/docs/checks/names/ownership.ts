import type { Block } from '../../../../schema/document.ts';
import type { Repository } from '../../code/repository.ts';
import { escapeForPattern } from '../../code/search.ts';
import { findType } from '../../code/types.ts';
import { partsOf } from '../../likeness.ts';
import type { Mention, Page } from '../../page.ts';
import { illustrates, isPlatformOption, namesDependency, namesOthers } from '../../wording.ts';
import { isBuiltIn, packageNames } from '../project.ts';
import { isDefinedIn } from './defined.ts';
import type { Ownership } from './missing.ts';
import type { Reference } from './reference.ts';

/** A page's references, and which of them the code has. */
export interface PageReferences {
  references: Reference[];
  present: ReadonlySet<Reference>;
}

const KIND_AFTER =
  /^\W{0,3}(?:function|method|class|helper|struct|trait|interface|constant|option|parameter|argument|field|property|decorator|macro|hook|setting|exception)\b/;
const KIND_BEFORE = /\b(?:call|calls|calling|exports?|exposes?|provides?|function|method|class|option|use)\W{0,3}$/i;
const AS_DEFAULT = /default(?:s to|[\s*_]*:)[\s*_`]*$/i;
/** A sentence that has linked to another site may go on about what is there. */
const FOLLOWS_LINK = /\](?:\(http|\[\])(?!.*[.!?]\s)/;
/** What a web framework hands to its plugins. */
const FRAMEWORK_OBJECT = /^(?:app|req|res|ctx|router|fastify)$/;
const ROLE_BEFORE = /:(?:func|meth|class|exc|attr):$/;

/** Of the different names that are written alike, how many the code has, and what share that is. */
function tally({ references, present }: PageReferences, isAlike: (other: Reference) => boolean): [number, number] {
  const alike = new Map(references.filter(isAlike).map((other) => [other.at.text, present.has(other)]));
  const found = [...alike.values()].filter(Boolean).length;
  return [found, found / Math.max(1, alike.size)];
}

/** It is a parameter of the signature above or beside it, or an item of a list of arguments. */
function isParameter({ at, mention, list }: Reference, { prose }: Page): boolean {
  const inSignature = new RegExp(`\\w\\([^()]{0,200}\\b${at.text}\\b(?!\\()`);
  if (mention.block.kind !== 'code' && inSignature.test(`${mention.section} ${mention.block.text.slice(0, 500)}`))
    return true;
  const isItem = mention.leads && mention.block.kind === 'item' && !list;
  const above = isItem
    ? prose.filter(({ section, start }) => section === mention.section && start < mention.start)
    : [];
  const parent = above.findLast(
    ({ block }) => block.kind === 'item' && (block.level ?? 0) < (mention.block.level ?? 0),
  );
  if (/^\W*event\b/i.test(parent?.block.text ?? '')) return true;
  const lead = isItem && prose.findLast(({ block, start }) => block.kind !== 'item' && start < mention.start);
  return Boolean(lead && /\b(?:passed|receives?|called with)\b/.test(lead.text));
}

/** An example makes the variable from one of the project's types, or from the package itself. */
async function holdsOwnType(variable: string, { examples }: Page, repository: Repository): Promise<boolean> {
  const made = new RegExp(String.raw`\b${escapeForPattern(variable)} :?= (?:await |new )*(?:\w+\.)?(\w+)(?:::\w+)?\(`);
  const maker = examples.map(({ text }) => made.exec(text)?.[1]).find(Boolean);
  if (!maker || isBuiltIn(maker, repository)) return false;
  return packageNames(repository).has(maker) || (await findType(maker.replace(/^New/, ''), repository)) !== undefined;
}

async function ofMember(
  reference: Reference,
  pageReferences: PageReferences,
  page: Page,
  repository: Repository,
): Promise<Ownership> {
  const { at, qualifier, root, path, list, mention } = reference;
  const isTelling = list !== undefined || partsOf(at.text).length > 1;
  const isOwnRoot = packageNames(repository).has(root);
  const isOwnPackage = root !== qualifier && repository.byName.get(qualifier)?.some((own) => own.endsWith(`/${path}`));
  if ((isOwnRoot && root === qualifier) || (isOwnPackage && /^[A-Z]/.test(at.text)))
    return isTelling ? 'own' : 'possible';
  const type = root === qualifier || isOwnRoot ? await findType(qualifier, repository) : undefined;
  if (type && !isBuiltIn(qualifier, repository))
    return type.isClosed && isTelling ? 'own' : list ? 'likely' : 'possible';
  if (isBuiltIn(root, repository) || isBuiltIn(at.text, repository)) return 'foreign';
  const [found, share] = tally(pageReferences, (other) => other.qualifier === qualifier);
  if (found === 0 && FRAMEWORK_OBJECT.test(qualifier)) return 'possible';
  if (list && mention.leads && mention.block.kind === 'heading') return 'own';
  if (namesOthers(mention.sentence, repository)) return 'foreign';
  if (list && found >= 3 && share >= 0.75) return 'own';
  if (list && (mention.leads || (await holdsOwnType(qualifier, page, repository)))) return 'likely';
  return list && repository.words.has(qualifier) ? 'possible' : 'unknown';
}

/** The item above it, or the words that introduce its list, name a dependency; an item may also name the platform. */
function isListOfOthers({ block, start }: Mention, { prose }: Page, repository: Repository): boolean {
  const isAbove = ({ kind, level = 0 }: Block): boolean => kind !== 'item' || level < (block.level ?? 0);
  const lead = block.kind === 'item' && prose.findLast((own) => own.start < start && isAbove(own.block));
  if (!lead) return false;
  const names = lead.block.kind === 'item' ? namesOthers : namesDependency;
  return names(lead.text.split(/\.\s/).at(-1) ?? '', repository);
}

/** The subject of a heading, an item or a row is ours when the code has most of the others in its list. */
function ofEntry({ at, list, mention }: Reference, pageReferences: PageReferences): Ownership {
  const isHeading = mention.block.kind === 'heading';
  const isAlike = ({ mention: other }: Reference): boolean =>
    other.leads && other.block.kind === mention.block.kind && (isHeading || other.section === mention.section);
  const [found, share] = tally(pageReferences, isAlike);
  const isCompound = partsOf(at.text).length > 1;
  if (list) return isHeading || share >= 0.5 || (isCompound && share === 0) ? 'own' : 'likely';
  if (isHeading && /^\W{0,3}(?:function|method|class)\W*$/i.test(mention.after)) return 'own';
  if (found >= 6 && share >= 0.8 && !isHeading) return 'own';
  if (found >= 2 && share >= 0.65) return isCompound ? 'own' : 'possible';
  if (!isCompound || found === 0) return 'unknown';
  return share >= 0.5 ? 'likely' : 'possible';
}

function ofPassingMention({ at, list, mention }: Reference, pageReferences: PageReferences): Ownership {
  const isCompound = partsOf(at.text).length > 1;
  const isNamed =
    KIND_AFTER.test(mention.after) || KIND_BEFORE.test(mention.before) || ROLE_BEFORE.test(mention.before);
  if (FOLLOWS_LINK.test(mention.before)) return isCompound || list ? 'possible' : 'unknown';
  if (!list) return isCompound ? (isNamed ? 'likely' : 'possible') : 'unknown';
  const [found, share] = tally(pageReferences, (other) => other.list !== undefined);
  if ((isCompound && isNamed) || (found >= 4 && share >= 0.8)) return 'own';
  return isCompound || isNamed ? 'likely' : 'possible';
}

/** The address is that of the name's entry in the project's own API reference. */
function isOwnReference(address: string, name: string, repository: Repository): boolean {
  const [, , host = '', ...path] = address.split(/[/#]/);
  const isReference = /^(?:docs\.rs|pkg\.go\.dev|godoc\.org)$|\.readthedocs\./.test(host);
  const isOurs = [host.split('.')[0] ?? '', ...path.slice(0, 3)].some((part) => packageNames(repository).has(part));
  return isReference && isOurs && (path.at(-1) ?? '').split('.').includes(name) && !isBuiltIn(name, repository);
}

export async function ownershipOf(
  reference: Reference,
  pageReferences: PageReferences,
  page: Page,
  repository: Repository,
): Promise<Ownership> {
  const { mention, qualifier, at } = reference;
  const address = /^\]\((http[^\s)]*)/.exec(mention.after)?.[1];
  if (address && isOwnReference(address, at.text, repository)) return 'own';
  if (address && (!mention.leads || namesDependency(address.replace(/[/.]/g, ' '), repository))) return 'foreign';
  if (qualifier) return ofMember(reference, pageReferences, page, repository);
  if (isBuiltIn(at.text, repository) || isDefinedIn(page, at.text) || isParameter(reference, page)) return 'foreign';
  // "Default: `uuidv4()`" says what the value is like, and not what to call.
  if (AS_DEFAULT.test(mention.before)) return 'unknown';
  if (mention.leads)
    return isPlatformOption(at.text) || isListOfOthers(mention, page, repository)
      ? 'unknown'
      : ofEntry(reference, pageReferences);
  const [first = '', second] = partsOf(at.text);
  if (namesOthers(mention.sentence, repository)) return 'foreign';
  if (second && packageNames(repository).has(first)) return 'likely';
  return illustrates(mention.sentence, mention.text) ? 'unknown' : ofPassingMention(reference, pageReferences);
}
