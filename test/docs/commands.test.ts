import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wordsOf } from '../../scripts/features/docs/checks/commands/words.ts';
import { createProject } from '../support/project.ts';
import { docs, fence, flagged } from './support.ts';

const npm = { 'package.json': '{"name":"shop","bin":{"shop":"src/cli.js"}}' };
const pypi = { 'pyproject.toml': '[project]\nname = "shop"\n[project.scripts]\nshop = "shop.cli:main"\n' };
const cargo = { 'Cargo.toml': '[package]\nname = "shop"\n[dependencies]\nclap = "4"\n' };

/** Each declares `shop [--verbose] order [--size small|large] [--dry-run] ITEM` and `shop refund --reason TEXT`. */
const PROGRAMS = {
  commander: {
    ...npm,
    'src/cli.js': `import { Command, Option } from 'commander';
import { makeRefund } from './refund.js';
const program = new Command().name('shop').option('--verbose');
program
  .command('order <item>')
  .addOption(new Option('-s, --size <size>').choices(['small', 'large']))
  .option('--dry-run', 'Do nothing')
  .action(() => {});
program.addCommand(makeRefund());
program.parse();`,
    'src/refund.js': `import { Command } from 'commander';
export function makeRefund() {
  const command = new Command('refund');
  command.requiredOption('--reason <text>');
  return command;
}`,
  },
  yargs: {
    ...npm,
    'src/cli.js': `import yargs from 'yargs';
yargs(process.argv.slice(2))
  .option('verbose', { type: 'boolean' })
  .command('order <item>', 'Order', (y) =>
    y.option('size', { alias: 's', type: 'string', choices: ['small', 'large'] }).option('dryRun', { type: 'boolean' }))
  .command({ command: 'refund', builder: { reason: { type: 'string' } }, handler: run })
  .strict()
  .parse();`,
  },
  argparse: {
    ...pypi,
    'shop/cli.py': `import argparse
SIZES = ("small", "large")
def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("--verbose", action="store_true")
    commands = parser.add_subparsers()
    sub = commands.add_parser("order")
    sub.add_argument("item")
    sub.add_argument("-s", "--size", choices=SIZES)
    sub.add_argument_group("More").add_argument("--dry-run", action="store_true")
    sub = commands.add_parser("refund")
    sub.add_argument("--reason")
    parser.parse_args()`,
  },
  click: {
    ...pypi,
    'shop/cli.py': `import click
from .refunds import refund
@click.group()
@click.option("--verbose", is_flag=True)
def main(verbose): pass
@main.command()
@click.argument("item")
@click.option("-s", "--size", type=click.Choice(["small", "large"]))
@click.option("--dry-run/--for-real")
def order(item, size, dry_run): pass
main.add_command(refund)`,
    'shop/refunds.py': 'import click\n@click.command()\n@click.option("--reason")\ndef refund(reason): pass\n',
  },
  typer: {
    ...pypi,
    'shop/cli.py': `import typer
app = typer.Typer()
@app.callback()
def main(verbose: bool = False): pass
@app.command()
def order(item: str, size: Annotated[str, typer.Option("--size", "-s")] = "small", dry_run: bool = False): pass
@app.command("refund")
def give_back(reason: str = typer.Option("", help="Why")): pass`,
  },
  cobra: {
    'go.mod': 'module example.org/shop\n',
    'main.go': 'package main\nfunc main() {}\n',
    'cmd/root.go': `package cmd
import "github.com/spf13/cobra"
var rootCmd = &cobra.Command{Use: "shop"}
func init() {
	rootCmd.PersistentFlags().BoolVar(&verbose, "verbose", false, "Say more")
	rootCmd.AddCommand(newRefund())
}
func newRefund() *cobra.Command {
	cmd := &cobra.Command{Use: "refund", Run: refund}
	cmd.Flags().String("reason", "", "Why")
	return cmd
}`,
    'cmd/order.go': `package cmd
import "github.com/spf13/cobra"
var orderCmd = &cobra.Command{Use: "order ITEM", Run: order}
func init() {
	flags := orderCmd.Flags()
	flags.StringVarP(&size, "size", "s", "small", "Size")
	flags.Bool("dry-run", false, "Do nothing")
	rootCmd.AddCommand(orderCmd)
}`,
  },
  'clap derive': {
    ...cargo,
    'src/main.rs': `#[derive(Parser)]
struct Cli { #[arg(long, global = true)] verbose: bool, #[command(subcommand)] command: Option<Commands> }
#[derive(Subcommand)]
enum Commands {
    /// Order
    Order(OrderArgs),
    #[command(name = "refund")]
    GiveBack { #[arg(long)] reason: String },
}`,
    'src/order.rs': `#[derive(clap::Args)]
pub struct OrderArgs { item: String, #[arg(short, long, value_enum)] size: Option<Size>, #[arg(long)] dry_run: bool }
#[derive(Clone, ValueEnum)]
enum Size { Small, Large }`,
  },
  'clap builder': {
    ...cargo,
    'src/main.rs': `use clap::{arg, Arg, Command};
fn main() {
    Command::new("shop").about("Shop").arg(arg!(--verbose "Say more")).subcommand(order())
        .subcommand(Command::new("refund").arg(arg!(--reason <TEXT>))).get_matches();
}
fn order() -> Command {
    Command::new("order").arg(Arg::new("item"))
        .arg(Arg::new("size").short('s').long("size").value_parser(["small", "large"]))
        .arg(Arg::new("dry").long("dry-run").action(ArgAction::SetTrue))
}`,
  },
};
const WITHOUT_CHOICES = ['typer', 'cobra'];

const RIGHT = 'shop --verbose order --dry-run -s small tea > out.txt\nshop refund --reason="too late" --help';
const WRONG = 'shop orders\nshop order --reason late\nshop refund --pretend\nshop order --size=huge';
const statements = (report) => report.claims.filter(({ verdict }) => verdict === 'supported').map(({ text }) => text);

async function check(files, readme) {
  const project = createProject({ ...files, 'README.md': `# Shop\n\n${readme}\n` });
  const report = await docs(project);
  return { report, words: flagged(project, report) };
}

test.each(Object.keys(PROGRAMS))('command lines are held against what %s declares', async (parser) => {
  const { report, words } = await check(PROGRAMS[parser], `${fence('sh', RIGHT)}\n\n${fence('sh', WRONG)}`);
  expect(words).toEqual(['orders', '--reason', '--pretend', ...(WITHOUT_CHOICES.includes(parser) ? [] : ['huge'])]);
  expect(statements(report)).toEqual(
    expect.arrayContaining([
      '`shop` takes `--verbose`.',
      '`shop` has the subcommand `order`.',
      '`shop order` takes `--dry-run`.',
      '`shop order` takes `-s`.',
      '`shop refund` takes `--reason`.',
    ]),
  );
});

test('picocli is read, and its faults stay candidates', async () => {
  const { report, words } = await check(
    {
      'bin/shop': '#!/bin/sh\n',
      'Shop.java': `import picocli.CommandLine.*;
@Command(name = "shop", subcommands = {Order.class}) class Shop {}
@Command(name = "order") class Order { @Option(names = {"-n", "--dry-run"}) boolean dry; }`,
    },
    fence('sh', 'shop order --dry-run --pretend'),
  );
  expect(words).toEqual(['--pretend (warning)']);
  expect(statements(report)).toContain('`shop order` takes `--dry-run`.');
});

test.each([
  ['a flag whose name is computed', "program.command('order').option('--' + name);"],
  ['a command that is handed to other code', "addShared(program.command('order'));"],
  ['unknown flags that are allowed', "program.command('order').allowUnknownOption();"],
  ['a flag that the program looks for itself', "program.command('order');\nprocess.argv.includes('--pretend');"],
  ['a helper that adds the flag', "program.command('order');\nconst add = (to) => to.option('--pretend');"],
])('%s makes no error, and supports nothing', async (_title, code) => {
  const { report } = await check({ ...npm, 'src/cli.js': code }, fence('sh', 'shop order --pretend'));
  expect(report.exitCode).toBe(0);
  expect(statements(report)).toEqual(['`shop` has the subcommand `order`.']);
});

test("placeholders, output, another program's words and shortened flags are left alone", async () => {
  const lines = [
    'shop [OPTIONS] <command> --reason x',
    'shop order --size SIZE -- --fast',
    'shop help',
    'shop refund --rea x',
  ];
  const readme = [
    fence('sh', lines.join('\n')),
    fence('console', '$ shop order tea\nshop ordered tea'),
    'Try `git --bare`.',
  ];
  expect((await check(PROGRAMS.argparse, readme.join('\n\n'))).words).toEqual([]);
});

test('a command in a sentence, or in a block that shows a failure, is only a candidate', async () => {
  const readme = `There is no \`shop orders\`.\n\n${fence('console', '$ shop refund --all\nerror: unknown option')}`;
  expect((await check(PROGRAMS.commander, readme)).words).toEqual(['orders (warning)', '--all (warning)']);
});

test('pasted help and a list of flags are held against the command that they name', async () => {
  const help = fence('', 'Usage: shop refund [options]\n\n  --reason <text>\n  --dry-run\n  -h, --help');
  const list = '## `shop order`\n\n- `--dry-run`: does nothing\n- `--reason`: says why';
  expect((await check(PROGRAMS.commander, `${help}\n\n${list}`)).words).toEqual(['--dry-run', '--reason (warning)']);
});

test('a misspelt subcommand names the closest', async () => {
  const { report } = await check({ ...npm, 'src/cli.js': 'program.command("order");' }, fence('sh', 'shop orders'));
  expect(report.findings).toMatchObject([
    { severity: 'error', message: expect.stringContaining('closest is `order`') },
  ]);
  expect(statements(report)).toEqual([]);
});

test('a word of the code does not support a flag', async () => {
  const code =
    'import path from "path";\nprogram.command("daily").option("--json");\nexport const o = { path: path.sep };';
  const { report, words } = await check({ ...npm, 'src/cli.js': code }, fence('sh', 'shop daily --path /data'));
  expect(words).toEqual(['--path']);
  expect(statements(report).join()).not.toContain('--path');
});

test('with no declaration that can be read, a flag that the code lacks is a candidate', async () => {
  const files = { ...npm, 'src/cli.js': "if (process.argv.includes('--dry-run')) skip();" };
  const { report, words } = await check(files, fence('sh', 'shop --dry-run --pretend'));
  expect(words).toEqual(['--pretend (warning)']);
  expect(statements(report)).toEqual([]);
});

test("the words of any line are the line's own, in order", () => {
  const line = fc.string({ unit: fc.constantFrom(...'ab-= "\'<>$()\\\n[]') });
  fc.assert(
    fc.property(line, (text) => {
      let reached = 0;
      for (const word of wordsOf({ text, start: 0 })) {
        expect(word.start).toBeGreaterThanOrEqual(reached);
        reached = word.start + word.text.length;
        expect(text.slice(word.start, reached)).toBe(word.text);
      }
    }),
    { seed: 1 },
  );
});
