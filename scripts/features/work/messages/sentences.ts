// A message's Markdown as sentences, each with the heading and the lead-in that it stands under.
import { splitSentences } from '../../../evidence/sentences.ts';

export interface MessageSentence {
  text: string;
  /** How many lines into its message it starts. */
  offset: number;
  form: 'prose' | 'item' | 'heading' | 'row' | 'quotation' | 'code';
  /** The heading, and whatever introduces its list, table or code block. */
  leadIns: string[];
}

interface Block extends Omit<MessageSentence, 'leadIns'> {
  indent: number;
}

const FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,})/;
const BULLET = /^(?:[-*+•]|\d{1,3}[.)])\s+/;
const HEADING = /^#{1,6} /;
const RULE = /^[-=*_|: ]+$/;
const CODE_SPAN = /`[^`\n]+`/g;
/** A line this short, with no full stop, is a label for what follows it. */
const LABEL_WORDS = 5;

function formOf(row: string): Block['form'] {
  if (HEADING.test(row)) return 'heading';
  if (BULLET.test(row)) return 'item';
  if (row.startsWith('|')) return 'row';
  return row.startsWith('>') ? 'quotation' : 'prose';
}

function blocksOf(message: string): Block[] {
  const blocks: Block[] = [];
  let fence: string | undefined;
  let goesOn = false;
  for (const [offset, line] of message.split(/\r?\n/).entries()) {
    const row = line.trim();
    const last = blocks.at(-1);
    const indent = line.length - line.trimStart().length;
    if (fence && last) {
      if (row.startsWith(fence)) fence = undefined;
      else last.text += `${line}\n`;
      continue;
    }
    fence = FENCE.exec(row)?.[0];
    const form = formOf(row);
    const hasWords = !fence && row !== '' && !RULE.test(row);
    if (fence) blocks.push({ text: '', offset: offset + 1, form: 'code', indent });
    else if (hasWords && goesOn && last && form === 'prose' && /^\p{Ll}/u.test(row)) last.text += `\n${row}`;
    else if (hasWords) blocks.push({ text: row.replace(HEADING, '').replace(BULLET, ''), offset, form, indent });
    goesOn = hasWords && (form === 'prose' || form === 'item');
  }
  return blocks;
}

function sentencesOf({ text, offset, form }: Block): Omit<MessageSentence, 'leadIns'>[] {
  if (form !== 'prose' && form !== 'item') return [{ text: text.trim(), offset, form }];
  // A full stop in code ends nothing, and code after one starts a sentence.
  const masked = text.replace(CODE_SPAN, (code) => 'X'.repeat(code.length));
  let [line, counted] = [offset, 0];
  return splitSentences(masked).map(({ start, end }) => {
    line += text.slice(counted, start).split('\n').length - 1;
    counted = start;
    return { text: text.slice(start, end), offset: line, form };
  });
}

function isLabel(text: string): boolean {
  return /:\**$/.test(text) || (!/[.!?]\W*$/.test(text) && text.split(' ', LABEL_WORDS + 1).length <= LABEL_WORDS);
}

export function splitMessage(message: string): MessageSentence[] {
  const sentences: MessageSentence[] = [];
  let [heading, label, header] = ['', '', ''];
  let parents: Block[] = [];
  let previous: Block | undefined;
  for (const block of blocksOf(message)) {
    const { form, indent, text } = block;
    const own = sentencesOf(block).filter((sentence) => /[\p{L}\p{N}]/u.test(sentence.text));
    parents = parents.filter((parent) => parent.indent < indent || form === 'code');
    if (form === 'heading') [heading, label] = ['', ''];
    // Lines that open with a tick are a list without bullets, so their label goes on.
    const isParagraph = form === 'prose' && /^[\p{L}*`]/u.test(text);
    if (isParagraph && !(previous?.form === 'prose' && /[:*]$/.test(label))) label = '';
    if (form !== 'row') header = '';
    const leadIns = [heading, label, header, ...parents.map((parent) => parent.text)].filter(Boolean);
    for (const sentence of own) sentences.push({ ...sentence, leadIns });

    const ending = own.at(-1)?.text ?? '';
    if (form === 'heading') heading = text;
    if (form === 'row') header ||= text;
    if (form === 'item') parents.push(block);
    if (form === 'code') label = '';
    if (isParagraph || (form === 'prose' && !label)) label = isLabel(ending) ? ending : '';
    previous = block;
  }
  return sentences;
}
