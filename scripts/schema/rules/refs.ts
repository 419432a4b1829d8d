import type { Rules } from './rule.ts';

export const refsRules = {
  'dead-link': { severity: 'error', description: 'The cited page or file is gone.' },
  'source-unavailable': {
    severity: 'warning',
    doubt: true,
    description: 'The source could not be read, so nothing is known about its claims.',
  },
  'missing-anchor': { severity: 'warning', description: "The page has no anchor with the link's fragment." },
  'quote-mismatch': { severity: 'error', description: "A quotation, or a link's text fragment, is not in the source." },
  'figure-not-in-source': { severity: 'warning', description: "None of the claim's sources holds a figure or date." },
  'doubtful-evidence': {
    severity: 'warning',
    description: "The evidence is deleted text, a reader's comment, or a statement that the source may deny.",
  },
  'wrong-source': {
    severity: 'warning',
    description: 'The claim is supported by another source than the one it cites.',
  },
  'self-citation': {
    severity: 'warning',
    description: 'A claim cites the document that makes it, which is no evidence.',
  },
  'reference-differs': {
    severity: 'warning',
    description: 'An entry or a link gives another date, title or author than its source.',
  },
  'rests-on-fault': {
    severity: 'info',
    description:
      'A sentence repeats, or disagrees with, one that is at fault. A warning when it has the wrong figure too.',
  },
  'unsourced-claim': { severity: 'warning', description: 'An assertion that needs a source cites none.' },
  overclaim: { severity: 'warning', description: 'The wording is stronger than any source could show.' },
} satisfies Rules;
