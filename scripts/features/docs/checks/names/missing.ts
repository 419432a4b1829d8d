import type { Declaration } from '../../code/declarations.ts';
import type { Repository } from '../../code/repository.ts';
import { locate } from '../../code/search.ts';
import { hint, likeness, lookalikes, partsOf } from '../../likeness.ts';
import { candidate, fails, type Gap, lineIn, type Settlement } from '../../outcome.ts';
import type { Page, Piece } from '../../page.ts';
import type { Presence } from './presence.ts';

/**
 * How surely a name is meant as the project's. `own`: it was resolved, through an import or a type. `likely` earns a
 * warning, and `possible` a model's reading. An `unknown` one counts only if git shows that the project declared it.
 */
export type Ownership = 'unknown' | 'possible' | 'likely' | 'own';

const TWIN = 0.8;

const shows = (text: string, name: string): boolean => new RegExp(`[.\`]${name}\\b|\\b${name}\\(`).test(text);

/** The declaration whose name looks most like it. One that the page itself uses is less likely to be what it meant. */
async function closestTo(name: string, { document }: Page, repository: Repository): Promise<Declaration | undefined> {
  const declared: Declaration[] = [];
  for (const other of lookalikes(name, repository.words.keys(), 0.6))
    declared.push(...(await repository.declarationsOf(other)).filter(({ isLocal }) => !isLocal).slice(0, 1));
  const isCasedAlike = (own: Declaration): number => Number(/^[A-Z]/.test(own.name) === /^[A-Z]/.test(name));
  declared.sort((a, b) => isCasedAlike(b) - isCasedAlike(a));
  return declared.find((own) => !shows(document.text, own.name)) ?? declared[0];
}

function isTwin(name: string, { name: other, kind }: Declaration, { document }: Page): boolean {
  const isAlike = likeness(name.toLowerCase(), other.toLowerCase()) >= TWIN;
  return isAlike && partsOf(name).length > 1 && kind !== 'parameter' && !shows(document.text, other);
}

async function faultOf(at: Piece, ownership: Ownership, page: Page, repository: Repository): Promise<Settlement> {
  const closest = await closestTo(at.text, page, repository);
  const trace = await locate(at.text, repository, { atLeast: 'comment' });
  const where = trace ? 'is only in comments and strings of the code' : 'is nowhere in the code';
  const related = [...(closest ? [closest] : []), ...(trace ? [lineIn(repository, trace.file, trace.start)] : [])];
  const fault = fails(at, 'unknown-name', `\`${at.text}\` ${where}.${hint(closest?.name)}`, { related });
  if (ownership === 'own') return fault;
  return candidate(fault, ownership === 'likely' || (closest && isTwin(at.text, closest, page)) ? 'warning' : 'quiet');
}

/** The result for a name that is not `present`. */
export async function missingName(
  at: Piece,
  ownership: Ownership,
  presence: Presence,
  page: Page,
  repository: Repository,
): Promise<Gap[]> {
  if (repository.sourceFiles.length === 0) return [];
  const rule = 'unknown-name';
  // A string of its name may be all that makes it.
  if (presence === 'quoted') return [{ at, rule, needs: 'rename' }];
  if (ownership === 'unknown') return [{ at, rule, needs: 'declaration' }];
  const otherwise = await faultOf(at, ownership, page, repository);
  return [{ at, rule, needs: ownership === 'own' ? 'use' : 'declaration', otherwise }];
}
