import GithubSlugger from 'github-slugger';
import MarkdownIt from 'markdown-it';
import { UserError } from '../../schema/errors.ts';
import { findFrontMatter } from '../../system/front-matter.ts';
import { type Content, MEGABYTE } from './content.ts';
import { dateKind, datesOf } from './dates.ts';
import { readHtml } from './html/read.ts';

const FIELD = /^([\w.-]+) ?[:=](.*)$/gm;
const EXPLICIT_ID = /\{#([\w.:-]+)\}$/;

const MAX_MEGABYTES = 5;

const markdown = new MarkdownIt({ html: true });

/** The text of the rendered page. Front matter is only searched for a title and dates, and never evaluated. */
export function readMarkdown(source: string): Content {
  if (source.length > MAX_MEGABYTES * MEGABYTE) throw new UserError(`The Markdown is larger than ${MAX_MEGABYTES} MB`);
  const { fields: fieldLines = '', end = 0 } = findFrontMatter(source) ?? {};
  const fields = [...fieldLines.matchAll(FIELD)].map(([, name = '', value = '']) => ({
    name: name.toLowerCase(),
    value: value.trim().replace(/^(["'])(.*)\1$/, '$2'),
  }));
  const body = fields.length > 0 ? source.slice(end) : source;
  // A footnote of one word would otherwise be taken for a link definition, and dropped.
  const { traits, ...page } = readHtml(markdown.render(body.replace(/^\[\^/gm, '\\[^')));
  const slugger = new GithubSlugger();
  const slugs = traits.headings.map((heading) => EXPLICIT_ID.exec(heading)?.[1] ?? slugger.slug(heading));
  const valuesOf = (kind: string): string[] =>
    fields.filter(({ name }) => dateKind(name) === kind).map(({ value }) => value);
  const dates = datesOf(valuesOf('published'), valuesOf('modified'));
  return {
    ...page,
    hiddenText: [page.hiddenText, fields.length > 0 && fieldLines.trim()].filter(Boolean).join('\n') || undefined,
    anchors: [...(page.anchors ?? []), ...slugs],
    title: fields.find(({ name }) => name === 'title')?.value || page.title,
    ...(dates.publishedAt || dates.modifiedAt ? dates : {}),
  };
}
