import { type Dates, dateKind, datesOf } from '../dates.ts';
import type { Attributes } from './scan.ts';

const PUBLISHED_MARK = /publish|pubdate|entry-date/i;
const MODIFIED_MARK = /modified|updated/i;
const DATE_PROPERTY = /\bdate(?:Published|Modified)\b/;
const CDATA = /^\s*<!\[CDATA\[|\]\]>$/g;
const REFRESH = /^ ?(\d+)(?:\.\d*)? ?[;,] ?(?:url ?= ?)?["']?([^"']+)/i;
const MAX_REFRESH_SECONDS = 10;
/** Things that a page lists or embeds, whose dates are not the page's. */
const OTHER_THING = /Comment|Review$|ImageObject|Organization|Person|WebSite|ItemList/;

const FORUM = /(?:^|\/)DiscussionForumPosting$/;
const ARTICLE = /(?:^|\/)(?:\w*Article|BlogPosting)$/;

/** Dates `elsewhere` are those of other pages. */
export type Region = 'page' | 'article' | 'link' | 'elsewhere';

export function regionOf(name: string, parent: Region): Region {
  if (parent === 'elsewhere' || name === 'nav' || name === 'aside') return 'elsewhere';
  if (name === 'a') return 'link';
  return name === 'article' && parent === 'page' ? 'article' : parent;
}

interface Element {
  name: string;
  attributes: Attributes;
  region: Region;
  furniture: boolean;
}

/** Gathers what a page says about itself. */
export class Metadata {
  /** Where a `<meta http-equiv="refresh">` sends the reader. */
  refresh: string | undefined;
  /** Whether the publisher marks the page as being for subscribers. */
  paywalled = false;
  socialTitle: string | undefined;
  /** What the page declares itself to be. */
  kind: 'forum' | 'article' | undefined;
  private readonly declared = { published: [] as string[], modified: [] as string[] };
  /** Later dates in the body belong to related stories, so only the first of each kind counts. */
  private readonly first: { published?: string; modified?: string; time?: string } = {};

  addMeta(attributes: Attributes): void {
    const content = attributes.get('content');
    if (!content) return;
    const name = (attributes.get('property') ?? attributes.get('name'))?.toLowerCase() ?? '';
    const kind = dateKind(name);
    const itemKind = dateKind(attributes.get('itemprop') ?? '');
    if (name === 'og:title') this.socialTitle ??= content;
    else if (kind) this.declared[kind].push(content);
    else if (itemKind) this.first[itemKind] ??= content;
    else if (attributes.get('http-equiv')?.toLowerCase() === 'refresh') {
      const [, seconds, target] = REFRESH.exec(content.replace(/\s+/g, ' ')) ?? [];
      if (Number(seconds) <= MAX_REFRESH_SECONDS) this.refresh ??= target?.trim();
    }
  }

  /** Keeps the date that a `<time>` or a microdata property states. */
  addDated({ name, attributes, region, furniture }: Element, text: () => string): void {
    const property = attributes.get('itemprop') ?? '';
    if (region === 'elsewhere' || (name !== 'time' && !DATE_PROPERTY.test(property))) return;
    const value = (): string =>
      attributes.get('datetime') ?? attributes.get('content') ?? attributes.get('title') ?? text();
    const marks = property || (attributes.get('class') ?? '');
    if (attributes.has('pubdate') || PUBLISHED_MARK.test(marks)) this.first.published ??= value();
    else if (MODIFIED_MARK.test(marks)) this.first.modified ??= value();
    else if (!furniture || region === 'article') this.first.time ??= value();
  }

  addType(type: unknown): void {
    if (typeof type !== 'string') return;
    if (FORUM.test(type)) this.kind = 'forum';
    else if (ARTICLE.test(type)) this.kind ??= 'article';
  }

  addJsonLd(json: string): void {
    for (const thing of topLevelThings(json)) {
      const types = [thing['@type']].flat();
      if (types.some((type) => typeof type === 'string' && OTHER_THING.test(type))) continue;
      for (const type of types) this.addType(type);
      if (typeof thing.datePublished === 'string') this.declared.published.push(thing.datePublished);
      if (typeof thing.dateModified === 'string') this.declared.modified.push(thing.dateModified);
      const free = thing.isAccessibleForFree;
      if (free === false || free === 'False' || free === 'false') this.paywalled = true;
    }
  }

  get dates(): Dates {
    const { declared, first } = this;
    const head = datesOf(declared.published, declared.modified);
    const published = head.publishedAt ? declared.published : [first.published];
    const dates = datesOf(published, declared.modified.length > 0 ? declared.modified : [first.modified]);
    return dates.publishedAt || dates.modifiedAt ? dates : datesOf([first.time], []);
  }
}

function topLevelThings(json: string): Record<string, unknown>[] {
  try {
    const things = [JSON.parse(json.trimEnd().replace(CDATA, ''))]
      .flat()
      .flatMap((thing) => [thing, thing?.['@graph'], thing?.mainEntity].flat());
    return things.filter((thing) => typeof thing === 'object' && thing !== null);
  } catch {
    return [];
  }
}
