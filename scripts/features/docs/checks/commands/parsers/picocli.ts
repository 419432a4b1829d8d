import type { Node } from 'web-tree-sitter';
import { childrenOf, entriesOf, field, type Parser, type Source } from '../source.ts';

function classOf(node: Node): Node | undefined {
  let owner = node.parent;
  while (owner && owner.type !== 'class_declaration') owner = owner.parent;
  return owner ?? undefined;
}

const nameOf = (annotation: Node): string | undefined => field(annotation, 'name')?.text.split('.').at(-1);

function readPicocli(source: Source): void {
  const annotations = source.root.descendantsOfType('annotation');
  for (const annotation of annotations.filter((own) => nameOf(own) === 'Command')) {
    const holder = annotation.parent?.parent;
    const entries = entriesOf(field(annotation, 'arguments'));
    // A parent class, a mixin or a call may add to it, and none of them is followed.
    const command = source.declare(annotation, source.textOf(entries.get('name'))).open();
    command.names.push(...(source.textsOf(entries.get('aliases')) ?? []));
    source.catalog.name(field(holder, 'name')?.text ?? '', command);
    for (const added of source.listOf(entries.get('subcommands')))
      command.addSubcommand(source.refer(added, childrenOf(added)[0]?.text.split('.').at(-1)));
    const isMethod = holder?.type === 'method_declaration';
    if (isMethod) source.refer(annotation, field(classOf(annotation), 'name')?.text).addSubcommand(command);
    for (const own of holder?.descendantsOfType(['annotation', 'marker_annotation']) ?? []) {
      const isParameter = own.parent?.parent?.type === 'formal_parameter';
      if (isParameter !== isMethod || (!isMethod && classOf(own)?.id !== holder?.id)) continue;
      if (nameOf(own) === 'Parameters') command.takesArguments = true;
      if (nameOf(own) !== 'Option') continue;
      const settings = entriesOf(field(own, 'arguments'));
      const takes = /^[Bb]oolean/.test(field(own.parent?.parent, 'type')?.text ?? '') ? 'none' : 'optional';
      const flag = { takes, isInherited: settings.has('scope'), lines: source.linesOf(own) } as const;
      command.addFlag(flag, source.textsOf(settings.get('names')) ?? []);
    }
  }
}

export const picocli: Parser = { languages: ['java'], sign: /\bpicocli\b/, read: readPicocli };
