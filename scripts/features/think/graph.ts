import * as z from 'zod';
import type { Role } from '../../run/role.ts';

export const FINAL = 'FINAL';

const Node = z.object({
  id: z.string().min(1).max(40),
  question: z.string().trim().min(1),
  dependsOn: z.array(z.string()).default([]),
});
export type Node = z.infer<typeof Node>;

/** The atoms with each after its dependencies; those on or behind a cycle are left out. */
function inOrder(atoms: Node[]): Node[] {
  const ordered: Node[] = [];
  for (;;) {
    const isPlaced = (id: string): boolean => ordered.some((atom) => atom.id === id);
    const ready = atoms.filter((atom) => !isPlaced(atom.id) && atom.dependsOn.every(isPlaced));
    if (ready.length === 0) return ordered;
    ordered.push(...ready);
  }
}

function graphProblems(atoms: Node[], maxAtoms: number): string[] {
  if (atoms.length > maxAtoms) return [`There are ${atoms.length} atoms, and the limit is ${maxAtoms}. Merge some.`];
  const ids = atoms.map((atom) => atom.id);
  const naming = [
    ...(ids.at(-1) === FINAL ? [] : [`The last atom must have the id ${FINAL}.`]),
    ...ids.filter((id, index) => ids.indexOf(id) !== index).map((id) => `The id ${id} is used twice.`),
    ...atoms.flatMap((atom) =>
      atom.dependsOn.filter((id) => !ids.includes(id)).map((id) => `${atom.id} depends on the unknown id ${id}.`),
    ),
  ];
  if (naming.length > 0) return naming;

  const ordered = inOrder(atoms);
  const stuck = atoms.filter((atom) => !ordered.includes(atom));
  if (stuck.length > 0) return [`There is a cycle among ${stuck.map((atom) => atom.id).join(', ')}.`];
  const needed = new Set([FINAL]);
  for (const atom of ordered.reverse()) if (needed.has(atom.id)) for (const id of atom.dependsOn) needed.add(id);
  return ids
    .filter((id) => !needed.has(id))
    .map((id) => `${FINAL} does not need ${id}. Make it a dependency, or drop it.`);
}

export const graphGenerator: Role<{ question: string; maxAtoms: number }, { atoms: Node[] }, Node[]> = {
  name: 'graph-generator',
  answer: z.object({ atoms: z.array(Node) }),
  packet: (input) => input,
  reach: () => ({ code: true }),
  check({ atoms }, { maxAtoms }) {
    const problems = graphProblems(atoms, maxAtoms);
    if (problems.length > 0) return { problems };
    return {
      problems,
      value: inOrder(atoms).map((atom) => ({ ...atom, dependsOn: [...new Set(atom.dependsOn)].sort() })),
    };
  },
};
