import { familyOf } from '../../code/languages/index.ts';
import type { Repository } from '../../code/repository.ts';
import type { Check, Result } from '../../outcome.ts';
import type { Example, Page } from '../../page.ts';
import { onlyLanguage } from '../project.ts';
import { bareCode } from './bare-code.ts';
import { assign, declare } from './bindings.ts';
import { follow } from './calls.ts';
import { chainsIn } from './chains.ts';
import { checkImports, moduleAliases } from './imports.ts';
import { checkListings } from './listing.ts';
import { DERIVED, UNKNOWN } from './scope.ts';
import { checkSyntax } from './syntax.ts';

const MAX_EXAMPLE = 50_000;
const METHOD_CALL = /^[ \t]*(?:[\w, ]+ :?= |await )?(?:\w+(?:\.|::))+\w+\(/m;
const OUTPUT = /^\s*(?:[$%] |at |Traceback|File ")/m;
const IMPORT_LINE = /^\s*(?:import|from|use|package)\b/;

function isChecked({ language, text }: Example): boolean {
  return language !== undefined && text.length <= MAX_EXAMPLE;
}

/** A block without a label that calls methods is in the project's language, when it has only one. */
function withLanguage(example: Example, repository: Repository): Example {
  if (example.language || example.label || !METHOD_CALL.test(example.text) || OUTPUT.test(example.text)) return example;
  return { ...example, language: onlyLanguage(repository) };
}

/** The imports and calls of examples in one family of languages. Each goes on from the ones before it. */
async function checkUses(ours: Example[], page: Page, repository: Repository): Promise<Result[]> {
  const typed = ours.filter(({ language }) => language?.name !== 'python');
  const results = await checkListings(typed.map(bareCode), page, repository);
  const scope = moduleAliases(ours, repository);
  let section = ours[0]?.section;
  for (const example of ours) {
    const { language } = example;
    if (!language) continue;
    // Under another heading, a variable's name may be used for something else.
    for (const [name, value] of example.section === section ? [] : scope)
      if (value.kind === 'instance') scope.set(name, { ...value, isGuessed: true });
    section = example.section;
    // A module that an earlier example called `log` may be the standard one here.
    for (const [name, { kind }] of scope)
      if (kind === 'module' && language.builtIns.has(name)) scope.set(name, DERIVED);
    results.push(...(await checkImports(example, scope, page, repository)));
    const earlier = new Map(scope);
    const walk = { page, repository, language, scope, results };
    for (const chain of chainsIn(bareCode(example)).filter(({ before }) => !IMPORT_LINE.test(before))) {
      if (!(await declare(chain, scope, repository))) assign(chain, await follow(chain, walk), scope);
    }
    // A parameter hides a variable of its name only in its own example.
    for (const [name, value] of earlier) if (scope.get(name) === UNKNOWN) scope.set(name, value);
  }
  return results;
}

/** Whether examples parse, and their imports and calls against the project's code. */
export const checkExamples: Check = async (page, { repository }) => {
  const examples = page.examples.map((example) => withLanguage(example, repository)).filter(isChecked);
  const results: Result[] = (await Promise.all(examples.map(checkSyntax))).flat();
  for (const family of new Set(repository.languages.map(familyOf))) {
    const ours = examples.filter(({ language }) => language && familyOf(language) === family);
    if (ours.length > 0) results.push(...(await checkUses(ours, page, repository)));
  }
  return results;
};
