import { join } from 'node:path';
import { Command, Option } from 'commander';
import { UserError } from '../scripts/schema/errors.ts';
import { caseNames, readCase, Split } from './documents/cases.ts';
import { plant, VARIANTS, type Variant, validate } from './documents/plant.ts';
import { writeCase } from './documents/write.ts';

interface Options {
  variant: Variant;
  fault?: string;
  split?: string;
  case?: string;
}

const program = new Command('tsx bench/documents.ts').description('Whole reports with planted faults');

function command(usage: string, description: string): Command {
  return program
    .command(usage)
    .description(description)
    .addOption(new Option('--variant <name>', 'all faults, none, or one').choices(VARIANTS).default('planted'))
    .addOption(new Option('--fault <id>', 'the one fault of the variant "last"').implies({ variant: 'last' }));
}

command('write <data> <out>', 'Write each report and its sources to a folder of its own')
  .addOption(new Option('--split <name>', 'only the cases of this split').choices(Split.options))
  .option('--case <name>', 'only this case')
  .action((data: string, out: string, options: Options) => {
    const cases = (options.case ? [options.case] : caseNames())
      .map(readCase)
      .filter(({ split }) => !options.split || split === options.split);
    if (cases.length === 0) throw new UserError('No case fits. Leave out --split or --case.');
    cases.forEach(validate);
    for (const testCase of cases) {
      const folder = join(out, testCase.name);
      writeCase(data, folder, testCase, plant(testCase, options.variant, options.fault).text);
      console.log(folder);
    }
  });

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
