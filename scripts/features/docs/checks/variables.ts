import type { Repository } from '../code/repository.ts';
import { findInCode, isCode } from '../code/search.ts';
import { hint, likeness, lookalikes, partsOf } from '../likeness.ts';
import { type Check, candidate, fails, holds, lineIn, type Result } from '../outcome.ts';
import { groupOf, type Page, type Piece } from '../page.ts';
import { isPlaceholder } from '../wording.ts';
import { commandNames, packageNames, perRepository } from './project.ts';

/** An environment variable or a constant. */
interface Capitals {
  at: Piece;
  isVariable: boolean;
}

const SYSTEM_VARIABLE =
  /^(?:NODE|NPM|CMAKE|LD|LC|XDG|GIT|GITHUB|CARGO|RUST|RUSTC|JAVA|MAVEN|PYTHON|PIP|CGO|AWS|SSL|DOCKER|HTTPS?|NO|FORCE|CLAUDE)_/;
const NAME = '([A-Z][A-Z\\d]*(?:_[A-Z\\d]+)+)';
const MENTIONED = new RegExp(`^(?:\\$|process\\.env\\.)?${NAME}(?:=.*)?$`, 'd');
const ASSIGNED = new RegExp(`^(?:export )?${NAME}=`, 'd');
/** Libraries that derive a variable's name from a setting's. */
const DERIVERS = ['AutomaticEnv', 'BaseSettings', 'SpringBootApplication', 'envconfig', 'auto_envvar_prefix'];
const TWIN = 0.8;

const constantsOf = perRepository(({ words }) => [...words.keys()].filter((word) => /^[A-Z][A-Z\d]*_/.test(word)));

/** `SHOP_` for a project named shop. */
const ownPrefixes = perRepository((repository) =>
  [...packageNames(repository), ...commandNames(repository)].map((name) => `${partsOf(name).join('_').toUpperCase()}_`),
);

function namedIn({ mentions, commands }: Page): Capitals[] {
  const mentioned = mentions.flatMap((mention) => {
    const match = MENTIONED.exec(mention.text);
    const isVariable = /\benv(?:ironment)?\b|\bvariables?\b/i.test(`${mention.sentence} ${mention.section}`);
    return match ? { at: groupOf(mention, match, 1), isVariable } : [];
  });
  const assigned = commands.flatMap((command) => {
    const match = ASSIGNED.exec(command.text);
    return match ? { at: groupOf(command, match, 1), isVariable: true } : [];
  });
  return [...mentioned, ...assigned];
}

/** The code may put the name together, from a prefix and a setting or around a part that varies. */
function isAssembled(name: string, { words }: Repository): boolean {
  const parts = name.split('_');
  const has = (word: string): boolean => words.has(word) || words.has(word.toLowerCase());
  const derives = DERIVERS.some((word) => words.has(word));
  return parts.slice(1).some((_, index) => {
    const [prefix, rest] = [parts.slice(0, index + 1), parts.slice(index + 1)];
    return (has(`${prefix.join('_')}_`) || derives) && [rest.join('_'), ...rest].some(has);
  });
}

async function checkOne({ at, isVariable }: Capitals, { examples }: Page, repository: Repository): Promise<Result[]> {
  const name = at.text;
  const rule = isVariable ? 'unknown-variable' : 'unknown-name';
  const used = await findInCode(name, repository, { within: isCode });
  if (used) return [holds(at, rule, lineIn(repository, used.file, used.start), `The code uses \`${name}\`.`)];
  // A test, a workflow or a shell script in a string may be all that reads it.
  if (await findInCode(name, repository, { atLeast: 'message' })) return [];
  const isTheReaders = isPlaceholder(name) || examples.some(({ text, language }) => language && text.includes(name));
  if (isTheReaders || SYSTEM_VARIABLE.test(name) || isAssembled(name, repository)) return [];
  const closest = lookalikes(name, constantsOf(repository), 0.45)[0];
  const like = closest ? await findInCode(closest, repository) : undefined;
  const related = like ? [lineIn(repository, like.file, like.start)] : [];
  const fault = fails(at, rule, `\`${name}\` is nowhere in the code.${hint(closest)}`, { related });
  const isOwn = ownPrefixes(repository).some((prefix) => name.startsWith(prefix));
  const isTwin = closest !== undefined && likeness(name, closest) >= TWIN;
  return [{ at, rule, needs: 'use', otherwise: candidate(fault, isOwn || isTwin ? 'warning' : 'quiet') }];
}

export const checkVariables: Check = async (page, { repository }) => {
  const named = repository.sourceFiles.length > 0 ? namedIn(page) : [];
  return (await Promise.all(named.map((own) => checkOne(own, page, repository)))).flat();
};
