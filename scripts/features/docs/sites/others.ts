import { folderAt, isInside, type SiteGenerator } from './site.ts';

const CONFIGS = [
  /(?:astro|next|nuxt|rspress|svelte|vocs|eleventy)\.config\.\w+/,
  /gatsby-config\.\w+|\.eleventy\.js|siteConfig\.js|\.vuepress\/config\.\w+|\.dumirc\.ts/,
  /(?:hugo|config|zensical)\.toml|hugo\.ya?ml|config\/_default\/.*/,
  /_config\.yml|_quarto\.yml|myst\.yml|\.gitbook\.yaml|(?:mint|docs|docfx)\.json|_sidebar\.md|\.nojekyll/,
];
const PAGE_FOLDERS = ['content', 'docs', 'pages', 'app', 'src/content', 'src/pages', 'src/routes', '_posts'];

/** A generator whose addresses are not known here. Only its links to files are followed. */
export const others: SiteGenerator = {
  config: new RegExp(`^(.*?/|)(?:${CONFIGS.map(({ source }) => source).join('|')})$`),
  read(home, config, { folders }) {
    const inner = PAGE_FOLDERS.map((name) => folderAt(home, name)).filter((folder) => folders.has(folder));
    // At the repository's root, most files are no part of the site.
    const isOwnFolder = home !== '' && !inner.some((folder) => isInside(folderAt(home, 'src'), folder));
    return {
      folders: isOwnFolder ? [...inner, folderAt(home)] : inner,
      assets: ['public', 'static', '.'].map((name) => folderAt(home, name)),
      isOpen: true,
      hasOwnIds: true,
      config,
    };
  },
};
