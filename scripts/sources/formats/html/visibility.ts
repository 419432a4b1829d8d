import type { Attributes } from './scan.ts';
import { LINE_THROUGH, type Stylesheet } from './stylesheet.ts';

const HIDING_STYLE =
  /(?:^|[;\s])(?:display\s*:\s*none|(?:content-)?visibility\s*:\s*(?:hidden|collapse)|(?:left|top|text-indent)\s*:\s*-\d{4})/i;
const NO_SIZE = /(?:^|[;\s])(?:max-)?(?:height|width)\s*:\s*[01](?:px)?\s*(?:[;!]|$)/i;
const CLIPPED = /overflow\s*:\s*hidden|clip(?:-path)?\s*:/i;
const COLOUR = /(?:^|[;\s])color\s*:\s*([^;!]+)/i;
const BACKGROUND = /(?:^|[;\s])background(?:-color)?\s*:\s*([^;!]+)/i;
const DISPLAY_STYLE = /(?:^|[;\s])display\s*:/i;
const ZERO_FONT = /(?:^|[;\s])font-size\s*:\s*0(?![.\d])/i;

/** Classes that the common frameworks hide, in stylesheets that are not fetched. */
const HIDING_CLASS =
  /(?:^|\s)(?:hidden|d-none|is-hidden|sr-only|visually-?hidden|screen-reader-text|tab-pane|tabs-panel)(?:\s|$)/;
/** An open tab, or a class that displays the element at some width, as in `hidden md:block`. */
const SHOWING_CLASS =
  /(?:^|\s)(?:(?:is-)?active|show|d-(?:sm|md|lg|xx?l)-(?!none)[a-z-]+|(?:sm|md|lg|2?xl):(?:block|flex|grid|inline|table|contents|not-sr-only)[a-z-]*)(?:\s|$)/;
const STRIKING_CLASS = /(?:^|\s)(?:text-decoration-)?line-through(?:\s|$)/;
/** React streams content in hidden elements with these ids, and moves it into view as the page loads. */
const STREAMED_ID = /^S:[\da-f]+$/;

/**
 * Whether an element's own markup hides it from every reader, or undefined when it says nothing either way.
 * What the browser itself lets a reader open, `<details>` and `hidden="until-found"`, is visible.
 * So is a hidden `<body>`, which scripts show once they have loaded.
 */
export function hidesItself(name: string, attributes: Attributes): boolean | undefined {
  if (name === 'template') return !attributes.has('shadowrootmode');
  if (name === 'body' || name === 'html') return false;
  const hidden = attributes.get('hidden');
  if (hidden !== undefined)
    return hidden.toLowerCase() !== 'until-found' && !STREAMED_ID.test(attributes.get('id') ?? '');
  const style = attributes.get('style');
  if (!style) return undefined;
  if (HIDING_STYLE.test(style) || isInvisible(style)) return true;
  return DISPLAY_STYLE.test(style) ? false : undefined;
}

/**
 * Whether an element is out of view as the page loads, which takes in closed tabs, dialogs and tooltips.
 * Those are no evidence in a source. A document's author still claims them, so documents ask only `hidesItself`.
 */
export function isHidden(name: string, attributes: Attributes, stylesheet: Stylesheet): boolean {
  if (name === 'dialog' && !attributes.has('open')) return true;
  if (attributes.size === 0) return name === 'template';
  return hidesItself(name, attributes) ?? isClosed(name, attributes, stylesheet);
}

function isClosed(name: string, attributes: Attributes, stylesheet: Stylesheet): boolean {
  const id = attributes.get('id');
  const role = attributes.get('role');
  const classes = attributes.get('class');
  if (role === 'tooltip' || (role === 'tabpanel' && attributes.get('data-state') === 'inactive')) return true;
  const opens = role === 'tabpanel' || role === 'dialog' || classes?.startsWith('modal');
  if (opens && attributes.get('aria-hidden') === 'true') return true;
  if (!classes && !id) return false;
  const display = stylesheet.display(name, classes, id);
  if (display === 'shown' || (!display && !HIDING_CLASS.test(classes ?? ''))) return false;
  return !SHOWING_CLASS.test(classes ?? '');
}

function colourOf(style: string, property: RegExp): string | undefined {
  const colour = property.exec(style)?.[1]?.trim().toLowerCase();
  return colour === 'white' || colour === '#ffffff' ? '#fff' : colour;
}

/** Text in a box of no size, or in its background's colour. Padding gives a box a size, and a gradient fills clear letters. */
function isInvisible(style: string): boolean {
  if (NO_SIZE.test(style) && CLIPPED.test(style)) return !/padding[\w-]*\s*:\s*[1-9]/i.test(style);
  const colour = colourOf(style, COLOUR);
  if (colour === 'transparent') return !/background|stroke|shadow/i.test(style);
  return colour !== undefined && /^(?:#|rgb|black)/.test(colour) && colour === colourOf(style, BACKGROUND);
}

/** A zero font hides only the element's own words: layouts set it on a parent and size each child again. */
export function hasZeroFont(attributes: Attributes): boolean {
  const style = attributes.get('style');
  return style !== undefined && ZERO_FONT.test(style);
}

export function isStruck(name: string, attributes: Attributes, stylesheet: Stylesheet): boolean {
  if (name === 'del' || name === 's' || name === 'strike') return true;
  if (attributes.size === 0) return false;
  const style = attributes.get('style');
  if (style && LINE_THROUGH.test(style)) return true;
  const classes = attributes.get('class');
  if (!classes) return false;
  return (classes.includes('line-through') && STRIKING_CLASS.test(classes)) || stylesheet.strikes(classes);
}
