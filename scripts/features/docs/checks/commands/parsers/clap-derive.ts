import type { Node } from 'web-tree-sitter';
import { partsOf } from '../../../likeness.ts';
import type { Command, Flag } from '../catalog.ts';
import { childrenOf, field, literalText, type Parser, type Source } from '../source.ts';

/** An attribute's settings: `long = "x"` and `long("x")` give the tokens after the key, and `long` alone gives none. */
type Settings = Map<string, Node[]>;

const OWN_ATTRIBUTE = /^(?:arg|command|clap|structopt|value)$/;
const ALIASES = ['alias', 'aliases', 'visible_alias', 'visible_aliases'];
const OPENERS = ['allow_external_subcommands', 'infer_subcommands', 'ignore_errors', 'multicall', 'rename_all'];
const ALSO_OPEN = ['long_flag', 'short_flag', 'setting', 'settings', 'arg', 'args', 'subcommands', 'global_setting'];
const WRAPPER = /^(?:(?:\w+::)*(?:Option|Vec|Box)<)+|>+$/g;

const kebab = (name: string): string =>
  partsOf(name.replace(/^r#/, '').replace(/([A-Z]+)([A-Z][a-z])/g, '$1_$2')).join('-');

function attributesOf(node: Node): Node[] {
  const attributes: Node[] = [];
  for (let before = node.previousNamedSibling; before; before = before.previousNamedSibling) {
    if (before.type === 'attribute_item' && before.firstNamedChild) attributes.push(before.firstNamedChild);
    else if (!before.type.includes('comment')) break;
  }
  return attributes;
}

function settingsOf(node: Node): Settings {
  const settings: Settings = new Map();
  for (const attribute of attributesOf(node)) {
    const name = attribute.firstNamedChild?.text ?? '';
    if (name === 'cfg_attr' && /\b(?:arg|command|clap|value)\(/.test(attribute.text)) settings.set('setting', []);
    let tokens: Node[] | undefined;
    for (const token of OWN_ATTRIBUTE.test(name) ? (field(attribute, 'arguments')?.children.slice(1, -1) ?? []) : []) {
      if (token.type.includes('comment')) continue;
      if (token.text === ',') tokens = undefined;
      else if (tokens) tokens.push(...(token.text === '=' ? [] : [token]));
      else {
        tokens = settings.get(token.text) ?? [];
        settings.set(token.text, tokens);
      }
    }
  }
  return settings;
}

/** Undefined in the place of anything that is not a string. */
function textsIn(tokens: Node[] = []): (string | undefined)[] {
  return tokens.flatMap((token) => {
    if (token.type === 'token_tree') return textsIn(token.namedChildren);
    return token.text === '&' ? [] : [literalText(token)];
  });
}

/** The names that `key` and the aliases give. */
function namesOf(settings: Settings, key: string, derived: string, aliases: string[]): (string | undefined)[] {
  const given = textsIn(settings.get(key));
  return [...(given.length > 0 ? given : [derived]), ...aliases.flatMap((alias) => textsIn(settings.get(alias)))];
}

const typeOf = (node: Node | undefined): string => node?.text.replace(WRAPPER, '') ?? '';

function takesOf(settings: Settings, type: string): Flag['takes'] {
  const action = settings.get('action')?.map(({ text }) => text) ?? [];
  if (settings.has('num_args')) return settings.has('require_equals') ? 'none' : 'many';
  if (type === 'bool' || /Count|SetTrue|SetFalse|Help|Version/.test(action.join())) return 'none';
  return type.startsWith('Option<Option<') ? 'optional' : 'one';
}

function addField(command: Command, node: Node, source: Source): void {
  const settings = settingsOf(node);
  const type = field(node, 'type');
  const name = kebab(textsIn(settings.get('id') ?? settings.get('name'))[0] ?? field(node, 'name')?.text ?? '');
  if (settings.has('skip') || settings.has('from_global')) return;
  if (settings.has('setting') || settings.has('rename_all')) command.open();
  if (settings.has('flatten') || settings.has('subcommand')) {
    command.includes.push(source.refer(node, typeOf(type).split('::').at(-1)));
    return;
  }
  if (!settings.has('long') && !settings.has('short')) {
    command.takesArguments = true;
    command.passesOn ||= settings.has('trailing_var_arg');
    command.hasMoreFlags ||= settings.has('allow_hyphen_values') || settings.has('trailing_var_arg');
    return;
  }
  const longs = settings.has('long') ? namesOf(settings, 'long', name, ALIASES) : [];
  const shortAliases = ALIASES.map((alias) => alias.replace('alias', 'short_alias'));
  const shorts = settings.has('short') ? namesOf(settings, 'short', name.charAt(0), shortAliases) : [];
  const isPlain = !['value_parser', 'ignore_case', 'value_delimiter'].some((key) => settings.has(key));
  const lines = source.linesOf(node);
  const start = attributesOf(node).at(-1)?.parent?.startIndex ?? node.startIndex;
  const flag = {
    takes: takesOf(settings, type?.text ?? ''),
    type: isPlain ? typeOf(type).split('::').at(-1) : undefined,
    isInherited: settings.has('global'),
    lines: { ...lines, span: { ...lines.span, start: Math.max(start, node.startIndex - 400) } },
  };
  command.addFlag(flag, [...longs.map((own) => own && `--${own}`), ...shorts.map((own) => own && `-${own}`)]);
}

function applySettings(command: Command, settings: Settings): void {
  command.abbreviates = settings.has('infer_long_args');
  command.passesOn ||= settings.has('trailing_var_arg');
  if ([...OPENERS, ...ALSO_OPEN].some((key) => settings.has(key))) command.open();
}

function addFields(command: Command, node: Node, source: Source): void {
  const body = field(node, 'body');
  if (body?.type === 'ordered_field_declaration_list')
    command.includes.push(source.refer(node, typeOf(field(body, 'type')).split('::').at(-1)));
  for (const own of childrenOf(body).filter(({ type }) => type === 'field_declaration')) addField(command, own, source);
}

function addVariant(group: Command, variant: Node, source: Source): void {
  const settings = settingsOf(variant);
  if (settings.has('skip')) return;
  if (settings.has('flatten')) {
    addFields(group, variant, source);
    return;
  }
  const names = namesOf(settings, 'name', kebab(field(variant, 'name')?.text ?? ''), ALIASES);
  if (settings.has('external_subcommand') || settings.has('setting') || names.includes(undefined))
    group.hasMoreCommands = true;
  if (settings.has('long_flag') || settings.has('short_flag')) group.hasMoreFlags = true;
  if (settings.has('external_subcommand')) return;
  const command = source.declare(field(variant, 'name') ?? variant);
  command.names = names.filter((name) => name !== undefined);
  applySettings(command, settings);
  addFields(command, variant, source);
  group.addSubcommand(command);
}

function choicesOf(node: Node, variants: Node[]): string[] | undefined {
  const settings = variants.map(settingsOf);
  const names = variants.flatMap((variant, index) =>
    namesOf(settings[index] as Settings, 'name', kebab(field(variant, 'name')?.text ?? ''), ALIASES),
  );
  const isPlain = settingsOf(node).size === 0 && !settings.some((own) => own.has('setting'));
  return isPlain && names.every((name) => name !== undefined) ? names : undefined;
}

function readDerives(source: Source): void {
  for (const node of source.root.descendantsOfType(['struct_item', 'enum_item'])) {
    const derives = attributesOf(node).flatMap(({ text }) =>
      text.includes('derive(') ? (text.match(/\w+/g) ?? []) : [],
    );
    const name = field(node, 'name')?.text ?? '';
    const variants = childrenOf(field(node, 'body')).filter(({ type }) => type === 'enum_variant');
    if (derives.includes('ValueEnum')) source.catalog.nameChoices(name, choicesOf(node, variants));
    const isProgram = derives.includes('Parser') || derives.includes('StructOpt');
    if (!isProgram && !derives.includes('Args') && !derives.includes('Subcommand')) continue;
    const settings = settingsOf(node);
    const own = textsIn(settings.get('bin_name'))[0] ?? textsIn(settings.get('name'))[0];
    const command = source.declare(node, isProgram ? own : undefined, isProgram ? 'command' : 'group');
    const renaming = textsIn(settings.get('rename_all'))[0];
    if (renaming === 'kebab-case') settings.delete('rename_all');
    applySettings(command, settings);
    source.catalog.name(name, command);
    if (node.type === 'struct_item') addFields(command, node, source);
    for (const variant of variants) addVariant(command, variant, source);
  }
}

/** clap's derive macros, and structopt's. */
export const clapDerive: Parser = {
  languages: ['rust'],
  sign: /derive\([^)]*\b(?:Parser|Args|Subcommand|ValueEnum|StructOpt)\b/,
  read: readDerives,
};
