import type { Declaration } from '../../code/declarations.ts';
import type { Repository } from '../../code/repository.ts';
import { escapeForPattern } from '../../code/search.ts';
import { partsOf } from '../../likeness.ts';
import type { Ground } from '../../outcome.ts';
import { type Literal, literalOf } from '../../values.ts';
import { perRepository } from '../project.ts';
import { impliedDefaults } from './implied.ts';
import { matchesOf, OPTIONS, tellsDefaults } from './patterns.ts';

/** A value that the code gives to a name. */
export interface Setting {
  name: string;
  written: string;
  literal: Literal;
  ground: Ground;
  /** It is what the name starts as. A plain assignment may only show that it can change. */
  isInitial: boolean;
  /** It is given by an assignment, which a fallback for the option of its name outranks. */
  isAssigned?: boolean;
  owner?: string;
  /** The text names its owner. */
  isNamed?: boolean;
}

const MAX_SPELLINGS = 12;
const CODE_VALUE = String.raw`("[^"\n]*"|'[^'\n]*'|0[xo][\da-fA-F]+|-?\d[\d_.* ]*(?:\* ?time\.\w+)?|true|false|True|False|[A-Z][A-Z_]+|[dD]efault\w+)(?=\s*[,;:)}\n#]| \/\/)`;
/** What may stand between a name and its fallback, where that is no declaration. */
const FALLBACKS = [
  String.raw`['"]?[\])]{0,2} ?(?:\?\?=?|\|\|=?|or) ?`, // env.PORT ?? 80
  String.raw`(?<=-\w+)['"]: ?`, // 'max-age': 80
  String.raw`(?<=(?:get|env|pop|option|default|Property|Var\w*|Int\w*|String|Bool|Duration|Float64)P?\((?:&[\w.]+, )?['"]\w*)['"], ?(?:"\w?", )?(?!"\w", )`, // getenv("PORT", 80)
  String.raw`['"][^()]{0,120}?\bdefault(?:=|: ?)`, // add_argument("--port", default=80)
  String.raw`['"]?: ?\{[^{}]{0,300}?\bdefault(?:Value)?['"]?: ?`, // port: { default: 80 }
  String.raw`: [^\n]{0,80}\.default\(`, // port: z.number().default(80)
  String.raw` [<[]\w+[>\]]['"], ?['"][^'"\n]*['"], ?`, // option('--port <n>', 'the port', 80)
  String.raw`(?<=(?:[dD]efault|[oO]pt|[gG]et|pick|[oO]r\b|coalesce|[fF]allback)\w*\(${OPTIONS}(?:\.|, ['"])\w+)['"]?, `, // pick(options.port, 80)
  String.raw`\)? !== null && [\w.]+ !== void 0 \? [\w.]+ : `, // port ?? 80, as TypeScript compiles it
  String.raw`(?<=\bif[ (].{0,60}\b(?<name>\w+))(?: is None:| (?:===?|<=) (?:0|""|nil|null|'?undefined'?)\)?(?: \{)?)\s+[\w.]*\b\k<name> = `, // if port is None: port = 80
  String.raw`(?<=\bis(?:Unset|Undefined|Nil|Null\w*)\([\w.]+)\) \? `, // isNil(options.port) ? 80 : options.port
  String.raw`(?<=\? ${OPTIONS}\.\w+) : `, // options ? options.port : 80
  String.raw`"?\)?(?:\.ok\(\))?\.unwrap_or\(`, // port.unwrap_or(80)
  String.raw`(?:['"]\]|\))? [!=]==? '?(?:undefined|null|void 0)'?\)?\s+\? (?:[^:\n]{1,60}\s: )?`, // port === undefined ? 80 : port
  String.raw`(?: [!=]==? ['"]\w+['"])?\)?\s+\? [\w.]+\s+: `, // typeof port === 'number' ? port : 80
].join('|');
/** A setter tests its parameter, whose name is not the setting's. */
const WHEN_UNSET = /^(?:typeof )?[\w.]+ ===? ['"]?(?:undefined|null)['"]?\s+\? ([^:]+)\s: /;
const IN_DEFAULTS =
  /(?:default\w+(?: ?: [\w<>]+)? = [^;{}=]*|defaults?\w*(?: ?: \w+)? ?[=:]|assign\(|(?<![a-z])opt(?:ion)?s (?:=|\|\|))\s*\{[^{}]*$/i;

const withoutBlocks = (code: string): string => code.replace(/\{[^{}]*\}/g, '').replace(/\{[^{}]*\}/g, '');

const keyOf = (name: string): string =>
  partsOf(name)
    .filter((part) => !/^(?:default|is|ms|millis|secs?|seconds|bytes)$/.test(part))
    .join(' ');

/** `maxAge`, `max_age`, `DEFAULT_MAX_AGE_MS` and the like, by what they share. */
const spellings = perRepository(({ words }) => {
  const index = new Map<string, string[]>();
  for (const word of words.keys()) {
    const key = keyOf(word);
    index.set(key, [...(index.get(key) ?? []).slice(0, MAX_SPELLINGS), word]);
  }
  return index;
});

/** A literal, or what the constant of that name holds. */
async function resolve(setting: Omit<Setting, 'literal'>, repository: Repository): Promise<Setting[]> {
  const literal = literalOf(setting.written);
  if (literal) return literal.kind === 'none' ? [] : [{ ...setting, literal }];
  const constant = /(?:^|\.|::)([A-Z][A-Z_]+|[dD]efault\w+)$/.exec(setting.written)?.[1];
  return (constant ? await repository.declarationsOf(constant) : []).flatMap((ground) => {
    const { name, value: written = '' } = ground;
    const held = literalOf(written);
    return held ? { ...setting, name, written, literal: held, ground, isInitial: true } : [];
  });
}

function isInitial({ kind, name, owner = '', file, span, isLocal }: Declaration, repository: Repository): boolean {
  const text = repository.read(file) ?? '';
  const before = text.slice(Math.max(0, span.start - 40), span.start);
  const isPattern = /(?:(?<!(?:\)|else|=>) ?)\{|,)\s*$/.test(before) && text.startsWith(`${name} = `, span.start);
  const isField = !isLocal && !text.startsWith(`${name}:`, span.start);
  return (
    kind === 'parameter' ||
    isPattern ||
    isField ||
    /default|^(?:constructor|__init__|new)$|^New/i.test(owner) ||
    file.endsWith(`/${owner}.java`) ||
    /(?:^|\/)defaults?[./]/i.test(file) ||
    (/\blet $/.test(text.slice(Math.max(0, span.start - 4), span.start)) && /[A-Z]/.test(name)) ||
    /[dD]efault|^[A-Z_]+$/.test(name) ||
    IN_DEFAULTS.test(withoutBlocks(text.slice(Math.max(0, span.start - 3000), span.start)))
  );
}

export function settingOf(ground: Declaration, repository: Repository): Promise<Setting[]> {
  const { name, owner, value = '' } = ground;
  const written = (WHEN_UNSET.exec(value)?.[1] ?? value.split(/\?\?|\|\|| or /).at(-1) ?? '').trim();
  const head = repository.read(ground.file)?.slice(ground.span.start, ground.span.end) ?? '';
  const isAssigned = written === value && /^(?:this|self)\./.test(head) && literalOf(value) !== undefined;
  return resolve(
    { name, owner, written, ground, isAssigned, isInitial: written !== value || isInitial(ground, repository) },
    repository,
  );
}

function fallbacksOf(name: string, repository: Repository): Promise<Setting[]>[] {
  const pattern = new RegExp(
    String.raw`\b${escapeForPattern(name)}(?<!Math\.m(?:ax|in)\([\w.]+)(?:${FALLBACKS})${CODE_VALUE}`,
    'g',
  );
  return matchesOf(name, pattern, repository).map(({ match, ground }) =>
    resolve({ name, written: match.at(-1) ?? '', ground, isInitial: true }, repository),
  );
}

/** `options.strict !== false` is on unless it is turned off; `=== true`, `!!` and `Boolean()` are the reverse. */
function switchesOf(name: string, repository: Repository): Promise<Setting[]>[] {
  const read = String.raw`(?:[\w?]+\.|(?<=\b${escapeForPattern(name)} *[=:] ))${escapeForPattern(name)}`;
  const pattern = new RegExp(
    String.raw`[=:] (?:${read} (?:!== (false)|=== true)|!!${read}|Boolean\((?:\w+ && )?${read}\))[,;]?\r?$`,
    'gm',
  );
  return matchesOf(name, pattern, repository).map(({ match, ground }) =>
    resolve({ name, written: String(Boolean(match[1])), ground, isInitial: true }, repository),
  );
}

/** A method's parameter, which may share its name with an option and mean something else. */
function isNamesake({ ground, owner = '', literal }: Setting): boolean {
  const isParameter = 'kind' in ground && ground.kind === 'parameter';
  return isParameter && literal.kind === 'number' && !/^(?:constructor|__init__|[A-Z]|create|make)/.test(owner);
}

/** Every literal value that the project's code gives to the subject, under any of its spellings. */
export async function settingsOf(subject: string, repository: Repository): Promise<Setting[]> {
  const names = spellings(repository).get(keyOf(subject.replace(/^(?:set|with)(?=[A-Z_])/, ''))) ?? [];
  const declarations = (await Promise.all(names.map((name) => repository.declarationsOf(name)))).flat();
  const found = await Promise.all([
    ...declarations.map((own) => settingOf(own, repository)),
    ...[...new Set([subject, ...names])].flatMap((name) => [
      ...fallbacksOf(name, repository),
      ...switchesOf(name, repository),
    ]),
  ]);
  const isOption =
    matchesOf(subject, new RegExp(`${OPTIONS}\\.${escapeForPattern(subject)}\\b`, 'g'), repository).length > 0;
  const settings = found
    .flat()
    .filter(({ ground }) => tellsDefaults('file' in ground ? ground.file : '', repository))
    .map((own) => (isOption && isNamesake(own) ? { ...own, isInitial: false } : own));
  if (settings.some(({ isInitial }) => isInitial)) return settings;
  const implied = impliedDefaults(subject, declarations, repository).map((own) =>
    resolve({ name: subject, ...own, isInitial: true }, repository),
  );
  return [...settings, ...(await Promise.all(implied)).flat()];
}
