import type { Declaration } from '../../code/declarations.ts';
import { languageOf } from '../../code/languages/index.ts';
import { holdsWord } from '../../code/languages/language.ts';
import type { Repository } from '../../code/repository.ts';
import { findInCode } from '../../code/search.ts';
import { type Check, candidate, fails, holds, type Settlement } from '../../outcome.ts';
import type { Mention, Page } from '../../page.ts';
import { placer } from '../../places.ts';
import { referenceIn } from '../names/reference.ts';
import { filesAt, PATH } from './mentioned.ts';

/** The words between a name and the file that is said to hold it. */
const HELD_BY =
  /^(?:`|<\/code>)(?: (?:function|method|class|type|constant|helper))?,? (?:\(|(?:(?:is |are )?(?:defined|declared|implemented|found|lives) )?(?:in|at) )(?:`|<code>)$/;
const DECLARES = /defined|declared|implemented/;
const IMPORT_LINE = /^\s*(?:(?:pub(?:\(\w+\))? )?use|import|from|export .* from)\b/;
/** A reference may point at the comment or the decorators above a declaration. */
const LINES_ABOVE = 3;

async function checkLocation(
  named: Mention,
  place: Mention,
  isDeclaration: boolean,
  page: Page,
  repository: Repository,
): Promise<Settlement[]> {
  const name = referenceIn(named)?.at.text;
  const [, path = '', from, to = from] = PATH.exec(place.text) ?? [];
  const [file, ...others] = languageOf(path) ? filesAt(path, page, repository) : [];
  if (!name || !file || others.length > 0) return [];
  const isOuter = ({ kind, isLocal }: Declaration): boolean => kind !== 'parameter' && !isLocal;
  const [ground] = (await repository.declarationsOf(name)).filter(isOuter);
  const here = (await repository.declarationsIn(file)).filter((own) => own.name === name && isOuter(own));
  const text = repository.read(file) ?? '';
  if (!here[0]) {
    const isUsed = (await findInCode(name, repository, { within: (own) => own === file })) !== undefined;
    const isImported = text.split('\n').some((line) => IMPORT_LINE.test(line) && holdsWord(line, name));
    if (!ground || (isUsed && !(isDeclaration && isImported))) return [];
    const fault = fails(place, 'missing-path', `\`${name}\` is declared in ${ground.file}, not in ${file}.`, {
      ground,
    });
    // "`total()` in `a.ts`" may speak of a call that is yet to be written.
    return [isDeclaration ? fault : candidate(fault)];
  }
  const agreed = (where: string): Settlement[] =>
    here[0] ? [holds(place, 'missing-path', here[0], `\`${name}\` is in ${where}.`)] : [];
  if (!from) return agreed(file);
  const locate = placer(text);
  const lineOf = (start: number): number => locate({ start, end: start }).line;
  const isUsedThere = text
    .split('\n')
    .slice(Number(from) - 1, Number(to))
    .some((line) => line.includes(name));
  const isWithin = here.some(
    ({ span, end }) => lineOf(span.start) - LINES_ABOVE <= Number(to) && Number(from) <= lineOf(end),
  );
  if (isUsedThere || isWithin) return agreed(`${file}, at line ${from}`);
  const line = lineOf(here[0].span.start);
  const reason = `\`${name}\` is at line ${line} of ${file}, not at line ${from}.`;
  return [fails(place, 'missing-path', reason, { ground: here[0], replacement: `${path}:${line}` })];
}

/** "`total()` in `src/cart.ts:40`": the name is in that file, and at that line. */
export const checkLocations: Check = async (page, { repository }) => {
  const outcomes = page.mentions.map((named, index) => {
    const place = page.mentions[index + 1];
    const between =
      place?.block === named.block ? page.document.text.slice(named.start + named.text.length, place.start) : '';
    return place && HELD_BY.test(between) ? checkLocation(named, place, DECLARES.test(between), page, repository) : [];
  });
  return (await Promise.all(outcomes)).flat();
};
