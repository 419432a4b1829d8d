import { blank, groupOf, type Page, type Piece } from '../page.ts';

const INLINE = /(?<![[\\])\]\((?:<([^<>\n]+)>|((?:[^\s()<>]|\([^\s()<>]*\))+)(?=\)|\s+["'(=]))/dg;
const ATTRIBUTE = /\s(?:href|src)="([^"\s]+)"/dg;
const IN_RST = / <([^\s<>]+\.\w+)>`_/dg;
const DEFINITION = /^ {0,3}\[([^\]^\n]+)\]: +<?([^\s<>]+)>?(?: +["'(].*)?\s*$/dgm;
const NOT_SHOWN = [
  // The links of this table are meant to lead nowhere.
  /<!-- ALL-CONTRIBUTORS-LIST:START[\s\S]*?LIST:END -->/g,
  /``[^\n]*?``|`[^`\n]*`(?!_)/g,
  /<!--[\s\S]*?-->|\{\/\*[\s\S]*?\*\/\}/g,
  /<(code|pre|script)\b[\s\S]{0,5000}?<\/\1>|\$\$[^$]*\$\$/g,
];

/** The targets of the links and pictures that a reader sees. */
export function linksIn({ document, examples }: Page): Piece[] {
  const characters = document.text.split('');
  for (const { span } of document.blocks.filter(({ kind }) => kind === 'code'))
    characters.fill(' ', span.start, span.end);
  for (const { start, text: code } of examples) characters.fill(' ', start, start + code.length);
  const text = NOT_SHOWN.reduce((rest, hidden) => rest.replace(hidden, blank), characters.join(''));
  const lowered = document.text.toLowerCase();
  const isUsed = ([, label = '']: RegExpExecArray): boolean => lowered.split(`[${label.toLowerCase()}]`, 3).length > 2;
  const definitions = [...text.matchAll(DEFINITION)].filter(isUsed);
  const patterns = document.file.endsWith('.rst') ? [IN_RST] : [INLINE, ATTRIBUTE];
  const matches = [...patterns.flatMap((pattern) => [...text.matchAll(pattern)]), ...definitions];
  return matches.map((match) => groupOf({ text, start: 0 }, match, match.findLastIndex(Boolean)));
}
