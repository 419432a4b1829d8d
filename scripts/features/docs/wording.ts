const PLACEHOLDER =
  /^(?:my|your|some|foo(?:bar)?|bar|baz|example|sample|xxx?|other|custom|do_?something)(?![a-z])|(?:^|\/)path\/to\b|\b(?:foo|baz)\b|(?<![\w-])bar\b/;
const OTHER_TIMES =
  /\b(?:no longer|formerly|previously|used to|removed|renamed|replaced|deprecated|legacy|old(?:er)?|instead of|planned|todo)\b/i;
const AS_WARNING = /\b(?:never|wrong|bad|incorrect|do not|don't|won't)\b|^\W*before\W*$|❌/im;

export const isPlaceholder = (name: string): boolean =>
  PLACEHOLDER.test(name.replace(/^[A-Z]+/, (head) => head.toLowerCase()));

/**
 * The text may speak of what is gone, forbidden or yet to come. This decides nothing: it only keeps code from being
 * certain, so that a model reads the text.
 */
export const mayNotBeCurrent = (text: string): boolean => OTHER_TIMES.test(text) || AS_WARNING.test(text);
