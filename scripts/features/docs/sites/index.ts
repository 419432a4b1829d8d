import { posix } from 'node:path';
import type { Repository } from '../code/repository.ts';
import { docusaurus } from './docusaurus.ts';
import { mdbook } from './mdbook.ts';
import { mkdocs } from './mkdocs.ts';
import { others } from './others.ts';
import { folderAt, isInside, PAGE, type Site } from './site.ts';
import { sphinx } from './sphinx.ts';
import { vitepress } from './vitepress.ts';

const GENERATORS = [vitepress, docusaurus, mkdocs, sphinx, mdbook, others];
/** Where a host keeps its redirects. */
const REDIRECTS = /(?:^|\/)(?:_redirects|netlify\.toml|vercel\.json|firebase\.json|redirects?\.\w+)$/;
/** What a page may be written in, besides a document's formats. */
const COMPONENT = /\.[jt]sx?$/;

/** One form for `/guide/`, `guide.html` and `guide/index.html`. */
const keyOf = (address: string): string => folderAt(address.replace(/\.html$/, '')).replace(/(?:^|\/)index$|^\.$/, '');

/** A site with the addresses of its pages. */
export class SiteMap {
  readonly site: Site;
  readonly pages: string[];
  readonly #repository: Repository;
  readonly #routes = new Map<string, string>();

  constructor(site: Site, repository: Repository) {
    this.site = site;
    this.#repository = repository;
    const isPage = (file: string): boolean => PAGE.test(file) || (COMPONENT.test(file) && file.includes('src/pages/'));
    this.pages = [...repository.files].filter((file) => isPage(file) && this.folderOf(file));
    // Of two pages with one address, that of the earlier folder has it.
    for (const folder of site.folders.toReversed())
      for (const file of this.pages.filter((own) => this.folderOf(own) === folder))
        for (const address of this.#addressesOf(file)) this.#routes.set(keyOf(address), file);
  }

  folderOf(file: string): string | undefined {
    return this.site.folders.find((folder) => isInside(folder, file));
  }

  #pathOf(file: string): string {
    return posix.relative(this.folderOf(file) ?? '.', file);
  }

  #addressesOf(file: string): string[] {
    const page = this.#pathOf(file).replace(/\.\w+$/, '');
    return this.site.addressesOf?.(page, file) ?? [page];
  }

  /** What a link's target may mean, from the site's root. A host serves a page as `a/b` or as `a/b/`. */
  addressesFor(target: string, from: string): string[] {
    if (target.startsWith('/')) {
      const bases = (this.site.bases ?? []).map((base) => posix.join('/', base, '/'));
      const inner = bases.filter((base) => `${target}/`.startsWith(base)).map((base) => target.slice(base.length));
      return [...inner, target].map((address) => folderAt(address));
    }
    const own = this.#addressesOf(from).flatMap((address) => [posix.dirname(address), keyOf(address)]);
    const top = this.site.readsFromTop && PAGE.test(target) && !target.startsWith('.') ? ['.'] : [];
    return [posix.dirname(this.#pathOf(from)), ...own, ...top].map((folder) => folderAt(folder, target));
  }

  /** The page or file that the site serves for a link. */
  find(target: string, from: string): string | undefined {
    const { folders, assets = [] } = this.site;
    const roots = [this.folderOf(from) ?? '.', ...folders, ...assets];
    const { files } = this.#repository;
    for (const address of this.addressesFor(target, from)) {
      const paths = [address, `${address}.html`, `${address}/index.html`];
      const served = roots.flatMap((root) => paths.map((path) => posix.join(root, path)));
      const found = this.#routes.get(keyOf(address)) ?? served.find((path) => files.has(path));
      if (found) return found;
    }
    return undefined;
  }

  /** The generator makes the address, or the configuration names it, as it does for a redirect. */
  provides(target: string, from: string): boolean {
    const { builtIn, config } = this.site;
    const named = config.split('\n').filter((line) => !/\b(?:link|to|href)["']?:/.test(line) || line.includes('from'));
    const words = new Set(named.flatMap((line) => line.match(/[\w./-]+/g) ?? []).map(keyOf));
    const isNamed = (key: string): boolean => key !== '' && (words.has(key) || words.has(`${key}.md`));
    return this.addressesFor(target, from).some((own) => builtIn?.test(keyOf(own)) || isNamed(keyOf(own)));
  }
}

function readSites(repository: Repository): SiteMap[] {
  const files = [...repository.files];
  const textOf = (list: string[]): string => list.map((file) => repository.read(file) ?? '').join('\n');
  const redirects = textOf(files.filter((file) => REDIRECTS.test(file) && !PAGE.test(file)));
  return GENERATORS.flatMap((generator) => {
    const homeOf = (file: string): string | undefined => generator.config.exec(file)?.[1];
    const configs = files.filter((file) => homeOf(file) !== undefined);
    return [...new Set(configs.flatMap((file) => homeOf(file) ?? []))].map((home) => {
      const site = generator.read(home, textOf(configs.filter((file) => homeOf(file) === home)), repository);
      return new SiteMap({ ...site, config: `${site.config}\n${redirects}` }, repository);
    });
  });
}

const sites = new WeakMap<Repository, SiteMap[]>();

/** The site of which a document is a page. */
export function siteOf(file: string, repository: Repository): SiteMap | undefined {
  if (!sites.has(repository)) sites.set(repository, readSites(repository));
  return sites.get(repository)?.find((site) => site.folderOf(file));
}
