import { groupBy } from '../../../../report/group.ts';
import type { Mention, Page, Piece } from '../../page.ts';

const VALUE = /^(["']?)([A-Za-z][\w-]*)\1$/;
const JOINED_VALUES = /^["']?[\w-]+["']?(?: ?(?:,|\\?\|) ?["']?[\w-]+["']?)+$/;
/** What stands between two members of a list in a sentence, their backticks and a remark in brackets included. */
const BETWEEN = /^`(?: \([^()]*\))?\s*(?:[,、，/]|\\?\||,?\s*(?:and|or))\s*`$/;

function valueIn({ text, start }: Piece): Piece | undefined {
  const [, mark = '', value] = VALUE.exec(text) ?? [];
  return value ? { text: value, start: start + mark.length } : undefined;
}

function valuesIn({ text, start }: Piece): Piece[] {
  return [...text.matchAll(/[\w-]+/g)].map(({ index, 0: value }) => ({ text: value, start: start + index }));
}

/** Runs of mentions in which each `follows` the one before. */
function runsOf(mentions: Mention[], follows: (mention: Mention, last: Mention) => boolean): Mention[][] {
  const runs: Mention[][] = [];
  for (const mention of mentions) {
    const run = runs.at(-1) ?? [];
    const last = run.at(-1);
    if (last && follows(mention, last)) run.push(mention);
    else runs.push([mention]);
  }
  return runs;
}

/** The lists of plain values in a page: in one piece of code, in a sentence, or at the start of each item or row. */
export function writtenLists({ mentions, document }: Page): Piece[][] {
  const values = mentions.filter((mention) => valueIn(mention));
  const inSentences = runsOf(values, (mention, last) =>
    BETWEEN.test(document.text.slice(last.start + last.text.length, mention.start)),
  );
  const leading = values.filter(({ leads, block }) => leads && (block.kind === 'item' || block.kind === 'row'));
  const byDepth = groupBy(leading, ({ block }) => `${block.kind} ${block.level}`);
  const order = new Map(document.blocks.map((block, index) => [block, index]));
  const isNext = ({ block }: Mention, last: Mention): boolean =>
    document.blocks.slice(order.get(last.block), order.get(block)).every(({ kind }) => kind === block.kind);
  const inItems = [...byDepth.values()].flatMap((own) => runsOf(own, isNext));
  return [
    ...mentions.filter(({ text }) => JOINED_VALUES.test(text)).map(valuesIn),
    ...[...inSentences, ...inItems].map((run) => run.flatMap((mention) => valueIn(mention) ?? [])),
  ].filter(({ length }) => length > 1);
}
