import type { SourceRecord } from '../../../schema/source.ts';

const CODE_FILE =
  /\.(?:[cm]?[jt]sx?|vue|svelte|pyi?|go|rs|java|kts?|scala|cs|swift|rb|php|[ch](?:pp)?|cc|lua|exs?|dart|zig|sh|ps1|sql)$/i;
const CONFIGURATION = /\.(?:jsonc?|ya?ml|toml|ini|cfg|lock|mod|css)$|(?:^|\/)(?:Dockerfile|Makefile)$/;

/** Whether a source is a file that a program runs or reads, and not someone's word about one. */
export function isCode({ path = '' }: Pick<SourceRecord, 'path'>): boolean {
  return CODE_FILE.test(path) || CONFIGURATION.test(path);
}

/** A program's text, where `>` is an operator and `5-7` a subtraction. */
export const isProgram = ({ path = '' }: Pick<SourceRecord, 'path'>): boolean => CODE_FILE.test(path);
