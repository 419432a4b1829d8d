import { folderAt, type SiteGenerator, withReadmeAsIndex } from './site.ts';

export const mdbook: SiteGenerator = {
  config: /^(.*\/|)book\.toml$/,
  read(home, config) {
    const settingOf = (key: string): string[] =>
      new RegExp(`^${key} *= *["'](.*?)["']`, 'm').exec(config)?.slice(1) ?? [];
    return {
      folders: [folderAt(home, settingOf('src')[0] ?? 'src')],
      assets: [folderAt(home, 'theme')],
      bases: settingOf('site-url'),
      addressesOf: withReadmeAsIndex,
      // The first chapter is also the book's front page.
      builtIn: /^(?:print|toc|404)?$/,
      isOpen: false,
      config,
    };
  },
};
