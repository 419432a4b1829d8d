import type { Page } from '../page.ts';

const FOR_CONTRIBUTORS =
  /(?:^|\/)(?:agents|claude|gemini|copilot-instructions|architecture|hacking|contribut\w+|develop\w+|releasing)[./]/i;
/** Dated writing, which was true of another state of the code or asks for one. */
const DATED = [
  /(?:^|\/)(?:blog|_?posts|adrs?|rfcs?|proposals?|plans?|specs?|decisions|designs?|archived?|legacy|v?\d[\d.x]*)\//i,
  /(?:^|\/)(?:todo|roadmap)\.|\d{4}-\d\d-\d\d/i,
];

/** Its readers work in this repository, and have no files or scripts of their own. */
export const isForContributors = ({ document }: Page): boolean => FOR_CONTRIBUTORS.test(document.file);

/** A README, a page at the root or one for contributors. A guide more often shows the reader's project. */
export const isAboutRepository = (page: Page): boolean =>
  isForContributors(page) || /^[^/]*$|(?:^|\/)readme\b[^/]*$/i.test(page.document.file);

export const isDated = ({ document }: Page): boolean => DATED.some((pattern) => pattern.test(document.file));
