import type { SavedSource } from '../../schema/source.ts';

/** Fragments that a script or the browser interprets: the top, line numbers, app routes, parameters, comments loaded later. */
const NOT_AN_ID =
  /^(?:top$|L\d+(?:C\d+)?(?:-L?\d+(?:C\d+)?)?$|lines?-\d|[!/?]|(?:issue|discussion)?comment-\d|diff-)|[/=]/i;

const normalizedAnchors = new WeakMap<string[], Set<string>>();

/** Whether the source has the place that a link's fragment names. True when that cannot be told. */
export function hasAnchor(source: SavedSource, fragment: string): boolean {
  const id = fragment.replace(/^#/, '').split(':~:')[0] ?? '';
  const page = /^page=(\d+)/.exec(id)?.[1];
  if (page && source.pages) return Number(page) <= source.pages.length;
  if (source.status !== 'ok' || !source.anchors || id === '' || NOT_AN_ID.test(id)) return true;
  const anchors = normalizedAnchors.get(source.anchors) ?? new Set(source.anchors.map(normalize));
  normalizedAnchors.set(source.anchors, anchors);
  return anchors.has(normalize(id));
}

/** GitHub and its kin prefix the ids of rendered Markdown, and match them by script in any letter case. */
function normalize(id: string): string {
  return percentDecoded(id)
    .normalize()
    .toLowerCase()
    .replace(/^(?:user-content-|markdown-header-)/, '');
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
