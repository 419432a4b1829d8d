import { folderAt, isInside, type SiteGenerator, stringsOf, withoutMarks } from './site.ts';

function slug(heading: string): string {
  return withoutMarks(heading)
    .replace(/[\s!-/:-@[-`{-~“”‘’]+/g, '-')
    .replace(/^-|-$/g, '')
    .replace(/^\d/, '_$&')
    .toLowerCase();
}

export const vitepress: SiteGenerator = {
  config: /^(.*\/|)\.vitepress\/(?!theme\/|cache\/|dist\/).*\.[cm]?[jt]s$/,
  read(home, config, { files }) {
    const pages = folderAt(home, stringsOf('srcDir', config)[0] ?? '');
    // `[name].md` is the template of pages that a script lists.
    const hasTemplates = [...files].some((file) => isInside(pages, file) && /\[.+\].*\.md$/.test(file));
    return {
      folders: [pages],
      assets: [folderAt(pages, 'public')],
      bases: stringsOf('base', config),
      isOpen: hasTemplates || /\b(?:rewrites|ignoreDeadLinks|publicDir)\b/.test(config),
      slug,
      config,
    };
  },
};
