import { folderAt, type SiteGenerator, withoutMarks, withReadmeAsIndex } from './site.ts';

/** Plugins and hooks that add pages, or find a link's target by its name alone. */
const MAKES_PAGES =
  /^(?:hooks|INHERIT):|- (?:gen-files|monorepo|multirepo|autolinks|ezlinks|roamlinks|i18n|blog|\w*-?auto(?:api|nav))\b/m;

const settingOf = (key: string, config: string): string | undefined =>
  new RegExp(`^ *${key}: *["']?([^"'\\s]+)`, 'm').exec(config)?.[1];

/** Python-Markdown's, which drops all that is not ASCII. */
function slug(heading: string): string {
  return withoutMarks(heading)
    .replace(/[^\w\s-]/g, '')
    .trim()
    .toLowerCase()
    .replace(/[-\s]+/g, '-');
}

export const mkdocs: SiteGenerator = {
  config: /^(.*\/|)mkdocs\.ya?ml$/,
  read(home, config) {
    const theme = settingOf('custom_dir', config);
    const base = settingOf('site_url', config)?.replace(/^\w+:\/\/[^/]*/, '');
    return {
      folders: [folderAt(home, settingOf('docs_dir', config) ?? 'docs')],
      assets: theme ? [folderAt(home, theme)] : [],
      bases: base ? [base] : [],
      addressesOf: withReadmeAsIndex,
      builtIn: /^(?:sitemap\.xml|search)$/,
      isOpen: MAKES_PAGES.test(config),
      slug,
      config,
    };
  },
};
