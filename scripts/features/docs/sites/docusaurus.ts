import { posix } from 'node:path';
import { folderAt, isInside, type SiteGenerator, stringsOf } from './site.ts';

const NUMBER_PREFIX = /(?<=^|\/)\d+ *[-_.]+ *(?=\D)/g;
/** A translation or an old version of the docs, the blog or the pages. */
const COPY = /^(?:versioned_docs\/[^/]+|i18n\/[^/]+\/[\w-]+-(?:docs\/[^/]+|blog|pages))$/;
const MAKES_PAGES = /plugin-content-docs|'content-docs'|typedoc|openapi|remote-content|createRedirects|addRoute/;

function frontMatterOf(key: string, text: string): string | undefined {
  const head = /^---\r?\n([\s\S]*?)\n---/.exec(text)?.[1] ?? '';
  return new RegExp(`^${key}: *["']?([^"'\\s]+)`, 'm').exec(head)?.[1];
}

/** A `slug` wins over an `id`, and that over the file's name. `index`, `README` and a folder's namesake stand for it. */
function addressOf(page: string, text: string): string {
  const plain = page.replace(NUMBER_PREFIX, '');
  const [folder, name] = [posix.dirname(plain), posix.basename(plain)];
  const slug = frontMatterOf('slug', text);
  if (slug) return slug.startsWith('/') ? slug : posix.join(folder, slug);
  const isIndex = ['index', 'readme', posix.basename(folder).toLowerCase()].includes(name.toLowerCase());
  return posix.join(folder, isIndex ? 'index' : (frontMatterOf('id', text) ?? name));
}

export const docusaurus: SiteGenerator = {
  config: /^(.*\/|)docusaurus\.config\.[cm]?[jt]s$/,
  read(home, config, repository) {
    const at = (path: string): string => folderAt(home, path);
    const named = stringsOf('path', config).filter((path) => /\w/.test(path) && repository.folders.has(at(path)));
    const copies = [...repository.folders].filter((own) => own.startsWith(home) && COPY.test(own.slice(home.length)));
    const [pages, blog] = [at('src/pages'), at('blog')];
    const routeBases = [...stringsOf('routeBasePath', config), ...stringsOf('path', config), 'docs'];
    const hasVersions = repository.has(at('versions.json'));
    return {
      folders: [...[...named, 'docs'].map(at), pages, blog, ...copies],
      assets: ['static', ...stringsOf('staticDirectories', config), '.'].map(at),
      bases: stringsOf('baseUrl', config),
      addressesOf(page, file) {
        const address = addressOf(page, repository.read(file) ?? '');
        if (isInside(pages, file)) return [page, address];
        return (isInside(blog, file) ? ['blog'] : routeBases).map((base) => posix.join(base, address));
      },
      readsFromTop: true,
      builtIn: /(?:^|\/)(?:blog|category|tags|search)(?:\/|$)|^(?:sitemap\.xml)?$/,
      isOpen: hasVersions || MAKES_PAGES.test(config),
      config,
    };
  },
};
