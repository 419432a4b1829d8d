import type { Language } from '../../code/languages/language.ts';
import type { Repository } from '../../code/repository.ts';
import { escapeForPattern } from '../../code/search.ts';
import type { Result } from '../../outcome.ts';
import type { Page, Piece } from '../../page.ts';
import { isPlaceholder } from '../../wording.ts';
import { isDefinedIn, isMemberDefinedIn } from '../names/defined.ts';
import { missingName, type Ownership } from '../names/missing.ts';
import { presenceOf } from '../names/presence.ts';
import type { Scope } from './scope.ts';

/** What following the chains of one example needs, and where its results go. */
export interface Walk {
  page: Page;
  repository: Repository;
  language: Language;
  scope: Scope;
  results: Result[];
}

/** The reader's own name, or a method that an example registers by a string or a key. */
function isTheReaders({ text: name, start }: Piece, ownership: Ownership, page: Page): boolean {
  const word = escapeForPattern(name);
  const registers = new RegExp(
    `\\b(?:decorate|register|define|extend|add|mixin)\\w*\\(['"]${word}['"]|\\b${word}: (?:async |function|\\()`,
  );
  // A type that makes members as it runs may make them from the reader's strings.
  const spells = new RegExp(`(?<!\\.(?:on|once|emit)\\()['"]${word}['"]`);
  const isMade = (text: string): boolean => registers.test(text) || (ownership !== 'own' && spells.test(text));
  const isDefined = /(?:\.|::)$/.test(page.document.text.slice(start - 2, start)) ? isMemberDefinedIn : isDefinedIn;
  return isPlaceholder(name) || isDefined(page, name) || page.examples.some(({ text }) => isMade(text));
}

/** Reports a function or a type that the code lacks. True when the code has it. */
export async function lookUp(at: Piece, ownership: Ownership, walk: Walk): Promise<boolean> {
  const { page, repository, language, results } = walk;
  if (at.text.length < 3 || at.text.startsWith('__') || language.builtIns.has(at.text)) return false;
  const presence = await presenceOf(at.text, true, repository);
  if (presence === 'present') return true;
  if (!isTheReaders(at, ownership, page))
    results.push(...(await missingName(at, ownership, presence, page, repository)));
  return false;
}

/** Reports a field or a constant that the code lacks, which an object may have from anywhere. */
export async function lookUpField(at: Piece, { page, repository, language, results }: Walk): Promise<void> {
  if (at.text.length < 3 || language.builtIns.has(at.text) || isTheReaders(at, 'unknown', page)) return;
  const presence = await presenceOf(at.text, false, repository);
  if (presence !== 'present') results.push(...(await missingName(at, 'possible', presence, page, repository)));
}
