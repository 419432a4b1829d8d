// Tells what a script's run found out from what its author typed.
import type { Script } from '../schema/experiment.ts';

const SEPARATORS = /[\s"'`,;:=()[\]{}|]+/;
const EDGE_PUNCTUATION = /^[.!?*#<>-]+(?!\d)|[.!?*#<>%-]+$/g;
const LIST = /\[[^[\]]*\]/g;
const WORD_CHARACTER = /[\p{L}\p{N}_]/u;
const DECIMAL_POINT = /^\d\.\d$/;

/** Whether `part` stands in `text`, other than inside a longer word or number. */
export function hasWhole(text: string, part: string): boolean {
  const joins = (a = '', b = ''): boolean => WORD_CHARACTER.test(a) && WORD_CHARACTER.test(b);
  const isPoint = (at: number): boolean => DECIMAL_POINT.test(text.slice(Math.max(at - 1, 0), at + 2));
  for (let at = text.indexOf(part); at !== -1; at = text.indexOf(part, at + 1)) {
    const end = at + part.length;
    if (!joins(text[at - 1], part[0]) && !joins(part.at(-1), text[end]) && !isPoint(at - 1) && !isPoint(end))
      return true;
  }
  return false;
}

/** The command, with the names and contents of the files. */
export function textOf({ files, command }: Pick<Script, 'files' | 'command'>): string {
  return [...files.flatMap(({ path, content }) => [path, content]), command].join('\n');
}

/** As the script's strings would print. */
const unescaped = (text: string): string => text.replace(/\\[nrt]/g, ' ').replaceAll('\\', '');
const bare = (text: string): string => text.replace(/[\s"'`]/g, '').replaceAll(',]', ']');

/**
 * The words, numbers and lists in a stretch of output that stand nowhere in the script. With none, the script could
 * have printed that stretch whatever the project does. A list counts as a whole, since sorting gives no new items.
 */
export function computedParts(output: string, script: Pick<Script, 'files' | 'command'>): string[] {
  const typed = textOf(script);
  const spellings = `${typed}\n${unescaped(typed)}`;
  const words = output
    .split(SEPARATORS)
    .map((word) => word.replace(EDGE_PUNCTUATION, ''))
    .filter((word) => word && !hasWhole(spellings, word));
  const typedBare = bare(spellings);
  const lists = (output.match(LIST) ?? []).filter((list) => !typedBare.includes(bare(list)));
  return [...new Set([...words, ...lists])];
}

const DURATION = /\d+(?:\.\d+)? ?(?:[mnµ]?s|seconds?)\b/g;
const NAMED_DURATION = /duration_ms:? [\d.]+/g;
const CLOCK_TIME = /\b\d\d:\d\d:\d\d(?:\.\d+)?/g;

/** Output without the durations and clock times in which any two runs of a test differ. */
export function withoutTimings(output: string): string {
  return [NAMED_DURATION, DURATION, CLOCK_TIME].reduce((text, pattern) => text.replace(pattern, '<time>'), output);
}
