import { decodeHTML } from 'entities';
import { slug as githubSlug } from 'github-slugger';
import type { Repository } from '../../code/repository.ts';
import { hint, lookalikes } from '../../likeness.ts';
import { candidate, fails, holds, lineIn, type Settlement } from '../../outcome.ts';
import { blank, type Piece } from '../../page.ts';
import { type SiteMap, siteOf } from '../../sites/index.ts';
import { withoutMarks } from '../../sites/site.ts';
import { perRepository } from '../project.ts';

interface Anchor {
  id: string;
  /** The heading as written, for an anchor that is made from one. */
  title?: string;
  start: number;
}

const HEADINGS = [/^[ \t>*-]{0,12}#{1,6}(?!#)(.+)/gm, /^(.+)\r?\n {0,3}[=-]{2,}[ \t]*\r?$/gm, /<h\d[^<>]*>\s*(.+)/g];
/** MyST's `(label)=` and `:name:`, and reStructuredText's `.. _label:`. */
const LABELS = [/^[ \t]*\(([^()\n]+)\)=/gm, /^[ \t]*:(?:name|label): *(.+)/gm, /^[ \t]*\.\. _([^:\n]+):/gm];
const OWN_ID = /\{(?::|\/\*)? *(?:\.[\w-]+ +)*#([^\s}\\]+)/;
/** An element's id or name, and a heading's `{#id}` in its dialects. */
const IDS = [/\b(?:id|name)\s*=\s*["']?([^"'\s>]+)/gi, new RegExp(OWN_ID, 'g'), ...LABELS];
const FENCED = /^[ \t]*(`{3,}|~{3,})(?!\{)[^`\n]*\n[\s\S]*?^[ \t]*\1/gm;
/** The viewer supplies these. */
const ALWAYS_THERE = /^(?:top|readme|L\d.*|line\d+|:~:.*|[/!].*|repo-content.*|start-of-content|fn[\d:-].*|__.*)?$/;
/** Text that a generator pulls in, or makes from code, brings anchors of its own. */
const BRINGS_ANCHORS = [
  /@include:|--8<--|\{!.+!\}|\{\{ ?#\w*include|\{%.*%\}|\{\{[<%]|^\{\{.*\}\}/m,
  /^[ \t]*::: ?(?:\w+\.\w|mkdocs-|\w+\r?\n +\S)/m,
  /^[ \t]*(?:`{3,}|:{3,})\{(?:include|eval-rst|auto|py:|glossary|click|argparse|option)/m,
  /^import .* from ['"].*\.mdx?['"]|<!-- ?cmdrun/m,
];
/** A component, a tab or a script may have anchors. */
const MAY_BRING_ANCHORS = /^<[A-Z][a-z]\w*[^<>]*\/>|^=== "|<script\b/m;
/** A file that is shown as a part of other pages. */
const PARTIAL = /(?:^|\/)(?:_(?!index)[^/]*$|_?(?:partials|includes|snippets|fragments|shared)\/)/;

/** Renderers differ in punctuation, accents and case. */
const loosely = (name: string): string => withoutMarks(name.toLowerCase()).replace(/[^\p{L}\p{N}]/gu, '');

/** A heading's words as a browser shows them. */
function shownOf(title: string): string {
  const parts = title.replace(/\s#+\s*$|\\?\{(?::|\/\*)? *[#.][^{}]*\}\s*$/, '').split('`');
  const plain = (part: string): string =>
    decodeHTML(part.replace(/<\/?[a-z][^<>]*>|<!--.*?-->/gi, ''))
      .replace(/!\[[^\]]*\]\([^()]*\)|\]\([^()]*\)|\]\[[^\]]*\]/g, '')
      .replace(/(?<![\w\\])_+([^_]+)_+(?!\w)/g, '$1');
  return parts
    .map((part, index) => (index % 2 === 1 ? part : plain(part)))
    .join('')
    .trim();
}

function matchesIn(text: string, patterns: RegExp[]): Anchor[] {
  return patterns.flatMap((pattern) =>
    [...text.matchAll(pattern)].map((match) => ({ id: match[1]?.trim() ?? '', start: match.index })),
  );
}

function anchorsIn(text: string, slug: (heading: string) => string): Anchor[] {
  const headings = matchesIn(text, HEADINGS).map(({ id, start }) => ({ id: slug(shownOf(id)), title: id, start }));
  return [...headings, ...matchesIn(text, IDS)];
}

/** The forms that some renderer may give to an anchor: with or without its tags, emoji, links and other scripts. */
function looseFormsOf({ id, title = id }: Anchor): string[] {
  const shown = shownOf(title);
  const shorter = [/:[\w+-]+:/g, /[^ -~]/g].map((part) => withoutMarks(shown).replace(part, ''));
  return [id, title, title.replace(/\]\([^()]*\)|&\w+;/g, ''), shown, ...shorter].map(loosely);
}

const anchorLists = perRepository(() => new Map<string, { shown: Anchor[]; loose: Set<string> }>());

function anchorsOf(file: string, repository: Repository): { shown: Anchor[]; loose: Set<string> } {
  const known = anchorLists(repository).get(file);
  if (known) return known;
  const text = repository.read(file) ?? '';
  const site = siteOf(file, repository)?.site;
  const slug = site?.slug ?? githubSlug;
  // On a site, a heading's `{#id}` takes the place of the one that its words would give.
  const shown = anchorsIn(text.replace(FENCED, blank), slug).filter(({ title = '' }) => !site || !OWN_ID.test(title));
  const anchors = { shown, loose: new Set(anchorsIn(text, slug).flatMap(looseFormsOf)) };
  anchorLists(repository).set(file, anchors);
  return anchors;
}

/** A label of any page of a Sphinx site. */
export function checkLabel(
  at: Piece,
  label: string,
  { pages }: SiteMap,
  repository: Repository,
): Settlement | undefined {
  for (const file of pages) {
    const found = matchesIn(repository.read(file) ?? '', LABELS).find(({ id }) => loosely(id) === loosely(label));
    if (found)
      return holds(at, 'missing-heading', lineIn(repository, file, found.start), `${file} has the label ${label}.`);
  }
  return undefined;
}

export function checkAnchor(at: Piece, file: string, fragment: string, repository: Repository): Settlement[] {
  const text = repository.read(file);
  if (!text || !/\.(?:mdx?|markdown|html?)$/i.test(file) || ALWAYS_THERE.test(fragment)) return [];
  const { shown, loose } = anchorsOf(file, repository);
  const wanted = fragment.replace(/^user-content-|[?&].*/g, '').toLowerCase();
  // Repeated headings are numbered from the second on.
  const [, first = wanted, repeats = '0'] = /^(.+)[-_](\d+)$/.exec(wanted) ?? [];
  const starts = (id: string): number[] => [
    ...new Set(shown.filter((own) => own.id.toLowerCase() === id).map(({ start }) => start)),
  ];
  const start = starts(wanted)[0] ?? starts(first)[Number(repeats)];
  if (start !== undefined)
    return [holds(at, 'missing-heading', lineIn(repository, file, start), `${file} has the anchor #${fragment}.`)];
  const map = siteOf(file, repository);
  const label = map?.site.hasLabels ? checkLabel(at, fragment, map, repository) : undefined;
  if (label) return [label];
  const ids = shown.map(({ id }) => id);
  const closest = lookalikes(fragment, new Set(ids))[0];
  const related = shown.filter(({ id }) => id === closest).map((own) => lineIn(repository, file, own.start));
  const reason = `${file} has no heading or anchor #${fragment}.${hint(closest)}`;
  const fault = fails(at, 'missing-heading', reason, { related: related.slice(0, 1) });
  const isObject = map?.site.hasLabels && /[. ]|^(?:term|cmdoption|envvar|module)-/.test(fragment);
  // GitHub shows Markdown as it stands.
  const built = map || !file.endsWith('.md') ? text.replace(FENCED, '') : '';
  const isBrought = BRINGS_ANCHORS.some((sign) => sign.test(built));
  if (isObject || isBrought || PARTIAL.test(file)) return [];
  // An unknown generator, or a site's own rule, may make any id of a heading.
  const hasOwnRule = map !== undefined && (map.site.hasOwnIds || /\bslugify\b/.test(map.site.config));
  const isNear = loose.has(loosely(wanted)) || loose.has(loosely(first));
  if (isNear) return [candidate(fault, hasOwnRule ? 'quiet' : 'warning')];
  const hasOwnIds = hasOwnRule && closest !== undefined;
  return [hasOwnIds || MAY_BRING_ANCHORS.test(built) || (!map && file.endsWith('.mdx')) ? candidate(fault) : fault];
}
