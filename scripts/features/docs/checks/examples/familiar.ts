import type { Repository } from '../../code/repository.ts';
import type { Ownership } from '../names/missing.ts';
import { isBuiltIn } from '../project.ts';
import type { Chain } from './chains.ts';

async function ownershipBy(methods: Set<string>, repository: Repository): Promise<Ownership | undefined> {
  if (methods.size < 3) return undefined;
  const declared = await Promise.all([...methods].map((name) => repository.declarationsOf(name)));
  const own = declared.filter((all) => all.some(({ kind }) => kind === 'function')).length;
  if (own >= 3 && own >= methods.size * 0.75) return 'own';
  return own >= methods.size * 0.6 ? 'likely' : undefined;
}

/** Examples often use a variable that none of them declares. The methods called on it tell whose it is. */
export async function familiarReceivers(chains: Chain[], repository: Repository): Promise<Map<string, Ownership>> {
  const methods = new Map<string, Set<string>>();
  for (const { head, links } of chains) {
    const [first] = links;
    if (!head.list && first?.list && !isBuiltIn(first.at.text, repository))
      methods.set(head.at.text, (methods.get(head.at.text) ?? new Set<string>()).add(first.at.text));
  }
  const familiar = new Map<string, Ownership>();
  for (const [receiver, names] of methods) {
    const ownership = await ownershipBy(names, repository);
    if (ownership) familiar.set(receiver, ownership);
  }
  return familiar;
}
