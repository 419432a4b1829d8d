import type { Attributes } from './scan.ts';

/** Highlighters and tables also have a class `comment`, but on spans and cells. */
const CONTAINERS = new Set(['div', 'section', 'article', 'aside', 'ol', 'ul', 'li', 'dl', 'dd', 'blockquote', 'p']);
const LISTS = new Set(['ol', 'ul', 'li']);
const MENTION = /comment|disqus/i;
const COMMENT_TYPE = /schema\.org\/(?:Comment|UserComments)\b/;
const SECTION = /^(?:(?:article|blog|entry|page|post|readers?|story|user)-)?comments$|^(?:reader|user)-comment$/;
const PART = /(?:^|-)comments?-?(?:area|body|container|content|item|list|section|text|thread|wrap|wrapper)$/;
const NUMBERED = /(?:^|-)comment-\d+$/;
const SIGN_CLASS = /comment|avatar|author|reply/i;

/** `commentList`, `comment_list` and `Comment__list` as `comment-list`. */
function namesIn(value = ''): string[] {
  const hyphenated = value.replace(/([a-z])([A-Z])/g, '$1-$2').replace(/[-_]+/g, '-');
  return hyphenated.toLowerCase().split(/\s+/);
}

function namesComments(name: string): boolean {
  return SECTION.test(name) || PART.test(name) || NUMBERED.test(name) || name === 'disqus-thread';
}

/**
 * How clearly an element's markup says that it holds readers' comments. A section's id is `unclear`, because a manual's
 * section on comments gets the same one from its heading.
 */
export function commentMarkup(name: string, attributes: Attributes): 'clear' | 'unclear' | undefined {
  if (attributes.size === 0 || !CONTAINERS.has(name)) return undefined;
  if (attributes.get('itemprop') === 'comment' || COMMENT_TYPE.test(attributes.get('itemtype') ?? '')) return 'clear';
  const id = attributes.get('id') ?? '';
  const classList = attributes.get('class') ?? '';
  if (!MENTION.test(classList) && !MENTION.test(id)) return undefined;
  const classes = namesIn(classList);
  if (classes.some(namesComments)) return 'clear';
  if (classes.includes('comment')) return name === 'li' || name === 'article' ? 'clear' : 'unclear';
  if (!namesIn(id).some(namesComments)) return undefined;
  return LISTS.has(name) ? 'clear' : 'unclear';
}

/** What readers' comments hold and a chapter does not: a date, an author or a way to reply. */
export function isSignOfComment(name: string, attributes: Attributes): boolean {
  return name === 'time' || name === 'textarea' || SIGN_CLASS.test(attributes.get('class') ?? '');
}
