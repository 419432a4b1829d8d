import type { Repository } from '../code/repository.ts';
import { findInCode } from '../code/search.ts';
import { hint, likeness, lookalikes } from '../likeness.ts';
import {
  type Check,
  doubted,
  fails,
  holds,
  lineIn,
  type Result,
  type Rule,
  type Settlement,
  withDoubt,
} from '../outcome.ts';
import { groupOf, type Page, type Piece } from '../page.ts';
import {
  illustrates,
  isPlaceholder,
  isWarnedAgainst,
  namesDependency,
  namesOthers,
  speaksOfAbsence,
} from '../wording.ts';
import { perRepository, runsOwnProgram } from './project.ts';

/** An environment variable or a constant. */
interface Capitals {
  at: Piece;
  isVariable: boolean;
  /** The text presents it as the project's. */
  isSure: boolean;
}

const SYSTEM_VARIABLE =
  /^(?:NODE|NPM|CMAKE|LD|LC|XDG|GIT|GITHUB|CARGO|RUST|RUSTC|JAVA|MAVEN|PYTHON|PIP|CGO|AWS|SSL|DOCKER|HTTPS?|NO|FORCE|CLAUDE)_/;
const NAME = '([A-Z][A-Z\\d]*(?:_[A-Z\\d]+)+)';
const MENTIONED = new RegExp(`^(?:\\$|process\\.env\\.)?${NAME}(?:=.*)?$`, 'd');
const ASSIGNED = new RegExp(`^(?:export )?${NAME}=`, 'd');
/** Libraries that derive a variable's name from a setting's. */
const DERIVERS = ['AutomaticEnv', 'BaseSettings', 'SpringBootApplication', 'envconfig'];

const constantsOf = perRepository(({ words }) => [...words.keys()].filter((word) => /^[A-Z][A-Z\d]*_/.test(word)));

function namedIn({ mentions, commands }: Page, repository: Repository): Capitals[] {
  const mentioned = mentions.flatMap((mention) => {
    const { text, sentence, section, leads } = mention;
    const match = MENTIONED.exec(text);
    if (!match || speaksOfAbsence(sentence, text)) return [];
    const isVariable = /\benv(?:ironment)?\b|\bvariables?\b/i.test(`${sentence} ${section}`);
    const isRead = /\b(?:set|sets|setting|reads?|via|with|through)\b/i.test(sentence);
    const isOurs = !namesOthers(sentence, repository) && !illustrates(sentence, text);
    return { at: groupOf(mention, match, 1), isVariable, isSure: isOurs && (leads || (isVariable && isRead)) };
  });
  const assigned = commands.flatMap((command) => {
    const match = ASSIGNED.exec(command.text);
    const isSure = runsOwnProgram(command.text, repository);
    const isReal = !isWarnedAgainst(command) && (isSure || !illustrates(command.context));
    return match && isReal ? { at: groupOf(command, match, 1), isVariable: true, isSure } : [];
  });
  return [...mentioned, ...assigned];
}

/** The code may put the name together, from a prefix and a setting or around a part that varies. */
function isAssembled(name: string, repository: Repository): boolean {
  const { words } = repository;
  const parts = name.split('_');
  const has = (word: string): boolean => words.has(word) || words.has(word.toLowerCase());
  const derives = DERIVERS.some((word) => words.has(word));
  return parts.slice(1).some((_, index) => {
    const [prefix, rest] = [parts.slice(0, index + 1), parts.slice(index + 1)];
    return (has(`${prefix.join('_')}_`) || derives) && [rest.join('_'), ...rest].some(has);
  });
}

function verdictOn({ at, isVariable, isSure }: Capitals, rule: Rule, repository: Repository): Settlement | undefined {
  const constants = constantsOf(repository);
  const closest = lookalikes(at.text, constants, 0.45)[0];
  const prefix = at.text.slice(0, at.text.indexOf('_') + 1);
  const hasKin = closest !== undefined || constants.some((word) => word.startsWith(prefix));
  const isTwin = closest !== undefined && likeness(at.text, closest) >= 0.65;
  const reason = `\`${at.text}\` is nowhere in the code.${hint(closest)}`;
  if ((isSure && hasKin) || (isVariable && isTwin)) return fails(at, rule, reason);
  return isSure || isTwin ? doubted(at, rule, reason) : undefined;
}

async function checkOne(named: Capitals, { examples }: Page, repository: Repository): Promise<Result[]> {
  const { at, isVariable } = named;
  const rule = isVariable ? 'unknown-variable' : 'unknown-name';
  const found = await findInCode(at.text, repository);
  if (found) return [holds(at, rule, lineIn(repository, found.file, found.start))];
  // A shell script in a string reads it as `$NAME`.
  const isExpanded = repository.words
    .get(at.text)
    ?.some((file) => new RegExp(`[$%]\\{?${at.text}\\b`).test(repository.read(file) ?? ''));
  const isTheReaders =
    isPlaceholder(at.text) || examples.some(({ text, language }) => language && text.includes(at.text));
  if (isExpanded || isTheReaders || SYSTEM_VARIABLE.test(at.text) || isAssembled(at.text, repository)) return [];
  return [{ at, rule, needs: 'use', otherwise: verdictOn(named, rule, repository) }];
}

/** Its section speaks of a dependency, and names several variables, of which the code has few. */
function isAmongOthers(at: Piece, results: Result[], { prose }: Page, repository: Repository): boolean {
  const sectionAt = ({ start }: Piece): string | undefined => prose.findLast((own) => own.start <= start)?.section;
  const section = sectionAt(at);
  const near = results.filter((own) => sectionAt(own.at) === section);
  const missing = new Set(near.filter((own) => 'needs' in own).map((own) => own.at.text));
  const isFew = missing.size >= 3 && missing.size * 2 > new Set(near.map((own) => own.at.text)).size;
  return isFew && prose.some((own) => own.section === section && namesDependency(own.text, repository));
}

export const checkVariables: Check = async (page, { repository }) => {
  const named = repository.sourceFiles.length > 0 ? namedIn(page, repository) : [];
  const results = (await Promise.all(named.map((own) => checkOne(own, page, repository)))).flat();
  return results.map((result) =>
    'needs' in result && isAmongOthers(result.at, results, page, repository) ? withDoubt(result) : result,
  );
};
