import type { Parser } from '../source.ts';
import { argparse } from './argparse.ts';
import { clapBuilder } from './clap-builder.ts';
import { clapDerive } from './clap-derive.ts';
import { click } from './click.ts';
import { cobra } from './cobra.ts';
import { commander } from './commander.ts';
import { parseArgs } from './parse-args.ts';
import { picocli } from './picocli.ts';
import { yargs } from './yargs.ts';

export const PARSERS: Parser[] = [
  commander,
  yargs,
  parseArgs,
  argparse,
  click,
  cobra,
  clapDerive,
  clapBuilder,
  picocli,
];
