import type { Page } from '../../page.ts';

/** The ways in which an example makes a name its own; `NAME` stands for it. */
const OF_MEMBERS = [
  /\b(?:def|fn|func(?: \([^()]*\))?|function|class|struct|enum|interface|type|void) NAME\b/,
  /^\s*(?:[\w<>]+ )*NAME ?\(.*\)[^.(]*\{\s*$/,
  /\b(?:public|private|protected) [\w<>[\], ]+ NAME\(/,
  /\.NAME = (?:async |function|lambda|\(|\w+ =>|\w+;?$)/,
];
const OF_VARIABLES = [
  /\b(?:const|let|var) [^\n=(]{0,80}\bNAME\b[^\n=(]{0,80}= (?!require|await import)/,
  /\bNAME :?= /,
];

function isDefinedBy(patterns: RegExp[], { examples }: Page, name: string): boolean {
  const source = patterns.map((pattern) => pattern.source).join('|');
  const defines = new RegExp(source.replaceAll('NAME', name.replaceAll('$', '\\$$')), 'm');
  return examples.some(({ text }) => text.includes(name) && defines.test(text));
}

/** The reader's own function or variable, or a method that an example adds. */
export const isDefinedIn = (page: Page, name: string): boolean =>
  isDefinedBy([...OF_MEMBERS, ...OF_VARIABLES], page, name);

/** A variable does not make a method of its name: `const total = cart.total()`. */
export const isMemberDefinedIn = (page: Page, name: string): boolean => isDefinedBy(OF_MEMBERS, page, name);
