import { posix } from 'node:path';
import { languageOf } from '../../code/languages/index.ts';
import type { Repository } from '../../code/repository.ts';
import { hint } from '../../likeness.ts';
import { type Check, doubted, fails, outdated, type Project, type Settlement } from '../../outcome.ts';
import { blank, groupOf, type Page, type Piece } from '../../page.ts';
import { checkAnchor } from './anchors.ts';
import { closestPath, isCheckout, isExpectedAbsent, isInvented, isPublished, isUnlisted, present } from './files.ts';

/** Inline links, link definitions, HTML attributes, and reStructuredText's links. */
const LINK =
  /(?<!\[)\]\((?:<([^<>\n]+)>|([^\s()<>]+))|^ {0,3}\[[^\]^\n]+\]: +<?([^\s<>]+)|\b(?:href|src)="([^"\s]+)"| <([^\s<>]+\.\w+)>`_/dgm;
const NOT_RELATIVE = /^(?:[a-z][\w+.-]*:|\/\/|www\.)|[{}$*@]/i;
const PICTURE = /\.(?:png|svg|gif|jpe?g)$/i;
/** Code, comments, and the table of All Contributors, whose links are meant to lead nowhere. */
const NOT_SHOWN = /<!-- ALL-CONTRIBUTORS-LIST:START[\s\S]*?LIST:END -->|`[^`\n]*`(?!_)|<!--[\s\S]{0,5000}?-->/g;

function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

/** A published package leaves out whole folders, pictures, translations and files about the project. */
function mayBeLeftOut(path: string, closest: string | undefined, text: string, repository: Repository): boolean {
  const parent = posix.dirname(path);
  const beside = [...repository.files].filter((file) => posix.dirname(file) === parent);
  if (!closest && !beside.some((file) => posix.extname(file) === posix.extname(path))) return true;
  if (beside.length === 0) return text.split(`${parent}/`).length > 2;
  return (
    /(?:^|\/)(?:readme|contributing(?:[-_.][a-z]{2}(?:[-_][a-z]{2})?)?\.md$)/i.test(path) ||
    PICTURE.test(path) ||
    (!closest && ((parent === '.' && !languageOf(path)) || isUnlisted(path, repository)))
  );
}

function brokenLink(at: Piece, path: string, { document }: Page, repository: Repository): Settlement {
  const closest = closestPath(path, repository);
  const reason = `The link leads to ${path}, which is not in the repository.${hint(closest)}`;
  // Source archives, too, leave out folders of pictures.
  const isStripped = PICTURE.test(path) && !closest && !repository.has(posix.dirname(path)) && !isCheckout(repository);
  const isLeftOut = isPublished(repository) && mayBeLeftOut(path, closest, document.text, repository);
  if (!isStripped && !isLeftOut) return fails(at, 'missing-path', reason);
  return { ...doubted(at, 'missing-path', reason), severity: 'info' };
}

async function checkLink(at: Piece, page: Page, { repository, renames }: Project): Promise<Settlement[]> {
  const { file } = page.document;
  const [address = '', fragment = ''] = at.text.split('#');
  const target = decoded(address.split('?')[0] ?? '');
  const folder = posix.dirname(file);
  const path = target ? posix.join(target.startsWith('/') ? '.' : folder, target).replace(/\/$/, '') : file;
  // A site's generator serves `page.md` as `page` or `page.html`, and from its own root.
  const places = [path, posix.join('.', target), posix.join(file.split('/')[0] ?? '', target)];
  const found = places
    .flatMap((place) => [place, `${place}.md`, place.replace(/\.html$/, '.md'), place.replace(/\.html$/, '.rst')])
    .find((place) => repository.has(place));
  if (found) {
    const anchor = checkAnchor(at, found, decoded(fragment), repository);
    const line = Number(/^L(\d+)/.exec(fragment)?.[1] ?? 0);
    return anchor.length > 0 || !target ? anchor : [present(at, found, repository, line)];
  }
  if (isExpectedAbsent(path, repository) || isInvented(target, repository)) return [];
  const removal = await renames.ofPath(path);
  const moved = removal?.successor && posix.relative(folder, removal.successor) + at.text.slice(address.length);
  if (removal) return [outdated(at, 'missing-path', removal, moved)];
  const isRoute = !/\.\w+$/.test(path) && (target.startsWith('/') || folder !== '.');
  return isRoute ? [] : [brokenLink(at, path, page, repository)];
}

function linksIn({ document, examples }: Page): Piece[] {
  const characters = document.text.split('');
  for (const { span } of document.blocks.filter(({ kind }) => kind === 'code'))
    characters.fill(' ', span.start, span.end);
  for (const { start, text: code } of examples) characters.fill(' ', start, start + code.length);
  const shown = { text: characters.join('').replace(NOT_SHOWN, blank), start: 0 };
  return [...shown.text.matchAll(LINK)].map((match) => groupOf(shown, match, match.findLastIndex(Boolean)));
}

export const checkLinks: Check = async (page, project) => {
  const links = linksIn(page).filter(({ text }) => !NOT_RELATIVE.test(text));
  return (await Promise.all(links.map((link) => checkLink(link, page, project)))).flat();
};
