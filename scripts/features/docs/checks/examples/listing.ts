import type { Repository } from '../../code/repository.ts';
import type { Result } from '../../outcome.ts';
import { groupOf, type Page, type Piece } from '../../page.ts';
import { isPlaceholder } from '../../wording.ts';
import { missingName } from '../names/missing.ts';
import { presenceOf } from '../names/presence.ts';
import { isBuiltIn } from '../project.ts';

const PARAMETERS = String.raw`(?:<[^\n(]*>)?\((?:[^()]|\([^()]*\)){0,500}\)`;
/** A function without a body: after a keyword, or with the type of a parameter or of its result. */
const SIGNATURE = new RegExp(
  String.raw`^[ \t]{0,12}(?:(?:export|declare|pub|public|static|async) )*(?:(?:function|fn|func(?: \([^()]*\))?) (\w+)${PARAMETERS}(?:[^\n{=]|\{\})*|(\w+)\??(?:${PARAMETERS}: [^\n{=]+|\(\w+\??: [^\n{}]*\);?))$`,
  'dgm',
);
const LEAST_FOUND = 3;

/** A page's bare signatures list the project's interface, when the code has most of them. */
export async function checkListings(blocks: Piece[], page: Page, repository: Repository): Promise<Result[]> {
  const names = blocks.flatMap((code) =>
    [...code.text.matchAll(SIGNATURE)].map((match) => groupOf(code, match, match[1] ? 1 : 2)),
  );
  const presences = await Promise.all(names.map(({ text }) => presenceOf(text, true, repository)));
  const found = presences.filter((presence) => presence === 'present').length;
  if (found < LEAST_FOUND || found < names.length * 0.6) return [];
  // The reader is shown an interface to implement, or one of their own.
  const isImplemented = (name: string): boolean =>
    blocks.some(({ text }) => new RegExp(`\\b${name}\\(.*\\{\\s*$`, 'm').test(text));
  const results: Result[] = [];
  for (const [index, at] of names.entries()) {
    const presence = presences[index] ?? 'present';
    if (presence !== 'present' && !isPlaceholder(at.text) && !isBuiltIn(at.text, repository) && !isImplemented(at.text))
      results.push(...(await missingName(at, 'likely', presence, page, repository)));
  }
  return results;
}
