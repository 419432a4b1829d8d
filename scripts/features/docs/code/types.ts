import type { Declaration } from './declarations.ts';
import { languageOf } from './languages/index.ts';
import type { Repository } from './repository.ts';

/** One of the project's types, with those from which it takes members. */
export interface OwnType {
  name: string;
  lineage: Declaration[];
  /** The repository shows all of its members. */
  isClosed: boolean;
}

const MAX_LINEAGE = 30;
/** What stands around the type that a caller goes on with. */
const WRAPPER = /^(?:[\s&*("']|mut\b|'\w+ |(?:\w+::)*(?:Result|Option|Box|Arc|Promise|Optional)[<[])+/;

async function typesNamed(name: string, repository: Repository): Promise<Declaration[]> {
  return (await repository.declarationsOf(name)).filter(({ kind, isLocal }) => kind === 'type' && !isLocal);
}

export async function findType(name: string, repository: Repository): Promise<OwnType | undefined> {
  const lineage = await typesNamed(name, repository);
  if (lineage.length === 0) return undefined;
  let isClosed = true;
  // The loop also visits the parents that it appends.
  for (const { file, parents = [] } of lineage) {
    const language = languageOf(file);
    if (language?.makesMembers?.test(repository.read(file) ?? '')) isClosed = false;
    for (const parent of parents) {
      const found = lineage.length < MAX_LINEAGE ? await typesNamed(parent, repository) : [];
      if (found.length === 0 && !language?.plainParents.has(parent)) isClosed = false;
      lineage.push(...found.filter((own) => !lineage.includes(own)));
    }
  }
  return { name, lineage, isClosed };
}

/** The declarations of a member, in the type itself or in one that it extends. */
export async function membersOf({ lineage }: OwnType, name: string, repository: Repository): Promise<Declaration[]> {
  const nearby = await Promise.all(lineage.map(({ file }) => repository.declarationsIn(file)));
  const all = new Set([...nearby.flat(), ...(await repository.declarationsOf(name))]);
  return [...all].filter(
    (own) => own.name === name && own.kind !== 'parameter' && lineage.some((type) => type.name === own.owner),
  );
}

/** The name of the type that a written type comes down to: `Router` for `(*mux.Router, error)`. */
export function coreOf(written: string): string {
  return pathOfCore(written).at(-1) ?? '';
}

/** The same with its qualifiers: `mux` and `Router`. */
export function pathOfCore(written: string): string[] {
  const inner = written.replace(/^\(.*\) => /s, '').replace(WRAPPER, '');
  return /^(?:\w+(?:\.|::))*\w+(?![\w[]| ?[|&])/.exec(inner)?.[0].split(/\.|::/) ?? [];
}
