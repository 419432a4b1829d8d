const names = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

export const VOID = names('area base basefont br col embed frame hr img input keygen link meta param source track wbr');

export const HEADINGS = names('h1 h2 h3 h4 h5 h6');

/** Elements that end an open paragraph. */
export const ENDS_PARAGRAPH = names(`address article aside blockquote center dd details dialog dir div dl dt fieldset
  figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr li listing main menu nav ol p pre search section
  summary table ul xmp`);

/** Elements that stand on lines of their own. */
export const BLOCKS = new Set([...ENDS_PARAGRAPH, ...names('body br caption legend option optgroup textarea tr text')]);

/** Elements whose content no reader sees. Ruby readings go too, since a quotation gives the base text alone. */
export const UNREAD = names(`script style title iframe noembed datalist audio video canvas rt rp desc metadata
  annotation annotation-xml`);

export const TABLE_PARTS = names('table tr td th');

export const PREFORMATTED = names('pre listing xmp textarea');

/** What surrounds a page's own content. */
export const FURNITURE = names('a nav header footer aside button select label');

const SCOPE = ['table', 'td', 'th', 'caption', 'template', 'object'];

/** For each start tag: the open elements that it ends, unless one of the second list was opened inside them. */
export const IMPLIED_ENDS = new Map<string, [ended: string[], within: string[]]>([
  ['li', [['li'], ['ul', 'ol', 'menu', ...SCOPE]]],
  [
    'dt',
    [
      ['dt', 'dd'],
      ['dl', ...SCOPE],
    ],
  ],
  [
    'dd',
    [
      ['dt', 'dd'],
      ['dl', ...SCOPE],
    ],
  ],
  [
    'td',
    [
      ['td', 'th'],
      ['table', 'template'],
    ],
  ],
  [
    'th',
    [
      ['td', 'th'],
      ['table', 'template'],
    ],
  ],
  [
    'tr',
    [
      ['tr', 'td', 'th', 'caption'],
      ['table', 'template'],
    ],
  ],
  [
    'tbody',
    [
      ['thead', 'tbody', 'tr', 'caption'],
      ['table', 'template'],
    ],
  ],
  ['option', [['option'], ['select']]],
  ['rt', [['rt', 'rp'], ['ruby']]],
  ['a', [['a'], ['div', 'li', ...SCOPE]]],
]);

export const PARAGRAPH_SCOPE = ['button', 'noscript', ...SCOPE];

/** The elements that an end tag cannot reach out of. */
export function scopeOfEndTag(name: string): string[] {
  if (name === 'template') return [];
  if (name === 'table') return ['template'];
  return /^(?:t[dhr]|tbody|thead|tfoot|caption)$/.test(name) ? ['table', 'template'] : SCOPE;
}
