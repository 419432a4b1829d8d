import type { Declaration } from '../../code/declarations.ts';
import type { Repository } from '../../code/repository.ts';
import { groupOf, type Piece } from '../../page.ts';
import { isPlaceholder } from '../../wording.ts';
import { splitArguments } from '../names/arguments.ts';
import { missingName } from '../names/missing.ts';
import { presenceOf } from '../names/presence.ts';
import type { Walk } from './walk.ts';

const TAKES_OPTIONS = /^(?:\w*(?:opt(?:ion)?s?|config|settings)|)$/i;

function keysOf({ text, start }: Piece): Piece[] {
  const entries = text.startsWith('{') ? splitArguments({ text: text.slice(1), start: start + 1 }) : [];
  return (entries ?? []).flatMap((entry) => {
    const match = /^([A-Za-z]\w{2,}) ?:/d.exec(entry.text);
    return match && !isPlaceholder(match[1] ?? '') ? groupOf(entry, match, 1) : [];
  });
}

/** The signature itself spells out all the options, in a pattern or a type. */
function listsOptions({ file, span }: Declaration, repository: Repository): boolean {
  const head = repository.read(file)?.slice(span.start, span.end) ?? '';
  return /[(,:]\s*\{\s*\w/.test(head) && !/\.\.\.|\[\w+: |&/.test(head);
}

/** The keys of an object that is given as the project's function's options. They may go on to a dependency. */
export async function checkOptions(list: Piece, callees: Declaration[], walk: Walk): Promise<void> {
  const { page, repository, results } = walk;
  for (const [index, argument] of (splitArguments(list) ?? []).entries()) {
    const names = callees.flatMap(({ parameters }) => parameters?.[index]?.name ?? []);
    if (names.length === 0 || !names.every((name) => TAKES_OPTIONS.test(name))) continue;
    const isListed = callees.every((callee) => listsOptions(callee, repository));
    for (const at of keysOf(argument)) {
      const ownership = isListed ? 'own' : 'possible';
      const presence = await presenceOf(at.text, false, repository);
      if (presence !== 'present') results.push(...(await missingName(at, ownership, presence, page, repository)));
    }
  }
}
