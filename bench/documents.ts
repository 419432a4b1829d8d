import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command, Option } from 'commander';
import { UserError } from '../scripts/schema/errors.ts';
import { caseNames, readCase, Split } from './documents/cases.ts';
import { costOf } from './documents/cost.ts';
import { readAnswer } from './documents/flags.ts';
import { readJson } from './documents/json.ts';
import { plant, VARIANTS, type Variant, validate } from './documents/plant.ts';
import { renderDetails, renderTotals } from './documents/render.ts';
import { Adjudication, Score, score } from './documents/score.ts';
import { writeCase } from './documents/write.ts';

const LAUNCHER = fileURLToPath(new URL('../scripts/launch.mjs', import.meta.url));

interface VariantOptions {
  variant: Variant;
  fault?: string;
}

interface WriteOptions extends VariantOptions {
  split?: string;
  case?: string;
}

interface ScoreOptions extends VariantOptions {
  adjudication?: string;
  run?: string;
  cli: string;
  json?: boolean;
  counts?: boolean;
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
  .action((data: string, out: string, options: WriteOptions) => {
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

command('score <case> <answer>', "Score Corroborate's JSON report or the plain agent's answer.json")
  .option('--adjudication <file>', 'unplanted sentences that are wrong: [{case, quote, why}]')
  .option('--run <folder>', "a finished run's folder, to count its agents, rounds, tries and characters")
  .option('--cli <file>', 'the launch.mjs that made the run', LAUNCHER)
  .option('--counts', 'show no sentence, so that a held-out report stays unseen')
  .option('--json', 'write the score as JSON, for `total`')
  .action((name: string, answer: string, options: ScoreOptions) => {
    const testCase = readCase(name);
    validate(testCase);
    const document = plant(testCase, options.variant, options.fault);
    const rulings = options.adjudication ? readJson(options.adjudication, Adjudication) : [];
    const realQuotes = rulings.filter((ruling) => ruling.case === name).map(({ quote }) => quote);
    const result = score(name, document, readAnswer(document.text, answer), realQuotes);
    if (options.run) result.cost = costOf(options.run, options.cli);
    if (options.json) console.log(JSON.stringify(result, null, 2));
    else console.log(renderTotals([result]) + (options.counts ? '' : renderDetails(result)));
  });

program
  .command('total <scores...>')
  .description('Add up the files that `score --json` wrote')
  .action((paths: string[]) => console.log(renderTotals(paths.map((path) => readJson(path, Score)))));

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
