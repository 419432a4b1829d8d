import { entriesOf, type Parser } from '../source.ts';

/** Node's own `parseArgs({options})`. Which words are subcommands is up to the program. */
export const parseArgs: Parser = {
  languages: ['javascript', 'typescript'],
  sign: /\bparseArgs\b[^;]{0,200}['"](?:node:)?util['"]/,
  read: (source) =>
    source
      .use(({ node, name, args: [settings] }) => {
        const options = name === 'parseArgs' ? entriesOf(settings).get('options') : undefined;
        if (!options) return undefined;
        // A program may call it once for each subcommand, so no one call is known to have all its flags.
        const command = source.declare(node, undefined, 'group');
        for (const [long, own] of entriesOf(source.valueAt(options))) {
          const entries = entriesOf(own);
          const short = source.textOf(entries.get('short'));
          const takes = source.textOf(entries.get('type')) === 'string' ? 'one' : 'none';
          const names = [long ? `--${long}` : undefined, ...(short ? [`-${short}`] : [])];
          command.addFlag({ takes, isInherited: true, lines: source.linesOf(own.parent ?? own) }, names);
        }
        return command;
      })
      .readCalls(),
};
