import { folderAt, type SiteGenerator } from './site.ts';

const MAKES_PAGES = /autosummary|autoapi|autodoc2|apidoc|sphinx_gallery|breathe|collections|^def setup\(/m;

/** Sphinx, whose Markdown is MyST. */
export const sphinx: SiteGenerator = {
  config: /^(.*\/|)conf\.py$/,
  read(home, config) {
    const extra = /^html_extra_path *= *\[(.*)\]/m.exec(config)?.[1]?.match(/[\w./-]+/g) ?? [];
    const isSphinx = /^(?:extensions|project|html_theme|master_doc) *[:=]/m.test(config);
    return {
      folders: isSphinx ? [folderAt(home)] : [],
      assets: extra.map((path) => folderAt(home, path)),
      builtIn: /^(?:genindex|(?:py-)?modindex|search|_(?:static|images|modules|downloads)\/.*)$/,
      isOpen: MAKES_PAGES.test(config),
      hasLabels: true,
      config,
    };
  },
};
