import type { Declaration } from '../../code/declarations.ts';
import type { Repository } from '../../code/repository.ts';
import { findInCode } from '../../code/search.ts';
import { findType, type OwnType } from '../../code/types.ts';
import { fails, type Settlement } from '../../outcome.ts';
import type { Piece } from '../../page.ts';
import { isBuiltIn } from '../project.ts';

/** For a name that the type does not declare: a fault when it is a method of other classes only. */
export async function checkStrayMember(at: Piece, type: OwnType, repository: Repository): Promise<Settlement[]> {
  if (!type.isClosed || isBuiltIn(at.text, repository)) return [];
  const within = (file: string): boolean => type.lineage.some((own) => own.file === file && own.name !== type.name);
  const declarations = await repository.declarationsOf(at.text);
  const [first] = declarations;
  const isNested = (own: Declaration): boolean =>
    type.lineage.some(({ file, span, end }) => own.file === file && span.start < own.span.start && own.end <= end);
  if (!first?.owner || declarations.some(isNested) || (await findInCode(at.text, repository, { within }))) return [];
  for (const { kind, owner = '' } of declarations) {
    const other = kind === 'function' ? await findType(owner, repository) : undefined;
    // A subclass's method may be called through its parent's name, and a trait's on any type.
    if (!other || other.lineage.some(({ name }) => name === type.name) || isMixedIn(other, repository)) return [];
  }
  const reason = `\`${type.name}\` has no \`${at.text}\`; \`${first.owner}\` has.`;
  return [fails(at, 'unknown-name', reason, { ground: first })];
}

function isMixedIn({ lineage: [own] }: OwnType, repository: Repository): boolean {
  const head = own && repository.read(own.file)?.slice(own.span.start, own.span.end);
  return /\b(?:trait|interface)\b/.test(head ?? '');
}
