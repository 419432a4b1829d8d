import type { Repository } from '../../code/repository.ts';
import { findInCode } from '../../code/search.ts';
import { findType, membersOf } from '../../code/types.ts';
import { candidate, fails, holds, type Result } from '../../outcome.ts';
import { groupOf, type Page, type Passage } from '../../page.ts';

/** An item of an API list: `.close()`, `def .close()` or `.name`. */
const MEMBER = /^`(?:async )?(?:def |fn |func )?\.(\w+)(?:\(|`|:)/d;
/** An item that is only a type's name, of two words or more. */
const BARE_NAME = /^((?:[A-Z]+[a-z\d]+){2,})$/d;

async function checkMember(item: Passage, repository: Repository): Promise<Result[]> {
  const match = MEMBER.exec(item.text);
  const heading = item.section.split(' > ').at(-1) ?? '';
  const type = match && /^[A-Z]\w+$/.test(heading) ? await findType(heading, repository) : undefined;
  if (!match || !type) return [];
  const at = groupOf(item, match, 1);
  const [member] = await membersOf(type, at.text, repository);
  if (member) return [holds(at, 'unknown-name', member, `\`${type.name}\` has \`${at.text}\`.`)];
  const related = type.lineage.slice(0, 1).map(({ file, span }) => ({ file, span }));
  const fault = fails(at, 'unknown-name', `\`${type.name}\` has no \`${at.text}\`.`, { related });
  if (await findInCode(at.text, repository)) return type.isClosed ? [candidate(fault, 'quiet')] : [];
  return [{ at, rule: 'unknown-name', needs: 'use', otherwise: candidate(fault, type.isClosed ? 'warning' : 'quiet') }];
}

/** Such a name is as often a product's, so it takes git to show that it was the project's. */
async function checkBareName(item: Passage, repository: Repository): Promise<Result[]> {
  const match = BARE_NAME.exec(item.text.trim());
  if (!match || (await findInCode(match[0], repository, { atLeast: 'message' }))) return [];
  return [{ at: groupOf(item, match, 1), rule: 'unknown-name', needs: 'declaration' }];
}

/** The items of an API list, which name members under their type's heading, or types with no markup. */
export async function checkMembers({ prose }: Page, repository: Repository): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of prose.filter(({ block }) => block.kind === 'item'))
    results.push(...(await checkMember(item, repository)), ...(await checkBareName(item, repository)));
  return results;
}
