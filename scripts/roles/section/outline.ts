import type { RunSources } from '../../run/sources.ts';
import type { Block, ParsedDocument, Sentence } from '../../schema/document.ts';
import { oneLine } from '../../schema/text.ts';
import { saved } from '../../sources/outcome.ts';
import { digest } from '../../system/hash.ts';

const SENTENCE_LINE = /^(t\d+): (.*?)(?:\t.*)?$/;
const COLUMNS = '(columns)';
const SHOWN_CODE_CHARACTERS = 1000;

/** A document as its checkers read it: one numbered sentence a line, under its headings. */
export interface Outline {
  /** The id under which the run saved it, so that the source tools can read it. It is never evidence. */
  source: string;
  /** Each sentence's id and a digest of its heading and its paragraph so far (or the sentence before that), by the start of its span. */
  sentences: Map<number, { id: string; setting: string }>;
}

function lineOf({ kind, text, level = 1 }: Block): string {
  if (kind === 'heading') return `${'#'.repeat(level)} ${oneLine(text)}`;
  if (kind === 'code') return `(code) ${oneLine(text, SHOWN_CODE_CHARACTERS)}`;
  return `${kind === 'row' ? COLUMNS : '-'} ${oneLine(text)}`;
}

/** `markersOf` gives what stands after a sentence to name its sources, and after an entry of the source list. */
export function saveOutline(
  { file, blocks, sentences, sections }: ParsedDocument,
  sources: RunSources,
  markersOf: (part: Sentence | Block) => string = () => '',
): Outline {
  const byBlock = blocks.map((): Sentence[] => []);
  for (const sentence of sentences) byBlock[sentence.block]?.push(sentence);

  const known: Outline['sentences'] = new Map();
  const lines: string[] = [];
  const add = (line: string, markers: string): number => lines.push(markers ? `${line}\t${markers}` : line);
  let previous = '';
  for (const [index, block] of blocks.entries()) {
    const own = byBlock[index] ?? [];
    if (block.kind === 'paragraph' || block.kind !== blocks[index - 1]?.kind) lines.push('');
    if (own.length === 0) add(lineOf(block), markersOf(block));
    const title = sections[block.section]?.title;
    let earlier = '';
    for (const sentence of own) {
      const id = `t${known.size + 1}`;
      known.set(sentence.span.start, { id, setting: digest([title, earlier || previous]).slice(0, 16) });
      add(`${id}: ${oneLine(sentence.text)}`, markersOf(sentence));
      earlier = digest([earlier, sentence.text]);
      previous = sentence.text;
    }
  }
  const outline = saved({ path: `document:${file}` }, { text: lines.join('\n').trim(), title: 'The document itself' });
  return { source: sources.save(outline).id, sentences: known };
}

export interface OutlineSentence {
  text: string;
  /** For a table's row, its column headings and the line before the table, which often give the year and the scale. */
  headings?: string;
}

/** An outline's sentences, by id. */
export function readOutline(outline: string): Map<string, OutlineSentence> {
  const sentences = new Map<string, OutlineSentence>();
  let [previous, headings] = ['', ''];
  for (const line of outline.split('\n')) {
    const [, id, text = line] = SENTENCE_LINE.exec(line) ?? [];
    if (id) sentences.set(id, { text, headings: headings || undefined });
    if (line.startsWith(COLUMNS)) headings = `${previous}\n${line}`;
    if (line) previous = text;
    else headings = '';
  }
  return sentences;
}
