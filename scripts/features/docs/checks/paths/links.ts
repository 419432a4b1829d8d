import { join, posix } from 'node:path';
import { projectPath, realPath } from '../../../../system/paths.ts';
import type { Repository } from '../../code/repository.ts';
import { findInCode } from '../../code/search.ts';
import { hint } from '../../likeness.ts';
import { type Check, candidate, type Doubt, fails, outdated, type Project, type Settlement } from '../../outcome.ts';
import type { Piece } from '../../page.ts';
import { linksIn } from '../../reading/links.ts';
import { type SiteMap, siteOf } from '../../sites/index.ts';
import { folderAt, PAGE } from '../../sites/site.ts';
import { checkAnchor, checkLabel } from './anchors.ts';
import { closestPath, isExpectedAbsent, isInvented, isPublished, present } from './files.ts';

interface Link {
  at: Piece;
  /** Its path, without the query and the fragment. */
  target: string;
  /** The document that holds it, and the site of which that is a page. */
  from: string;
  map?: SiteMap;
}

const NOT_RELATIVE = /^(?:[a-z][\w+.-]*:|\/\/|www\.|~|\.{3})|[{}$*@|\\]|%[A-Za-z_]+%/i;
const FILE_ENDING = /\.(?:mdx?|rst|txt|html?|png|svg|gif|jpe?g|webp|pdf|ipynb|py|json|ya?ml|toml)$/i;
/** Its links are meant for the place to which it is copied. */
const TEMPLATE = /template|(?:^|\/)_?(?:partials|includes|snippets|fragments|skeleton)\//i;
/** GitHub's own pages of a repository, as a link from a file reaches them. */
const ON_GITHUB = /(?:^|\.\.\/)(?:issues|pulls?|wiki|releases|actions|discussions|graphs|blob|tree|security)(?:\/|$)/;

function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

/** As GitHub reads it: from the document's folder, or with a slash from the root. */
const pathOf = ({ target, from }: Link): string => folderAt(target.startsWith('/') ? '' : posix.dirname(from), target);

function fileFor(link: Link, repository: Repository): string | undefined {
  const path = pathOf(link);
  const served = link.map?.find(link.target, link.from);
  const isAbsolute = link.target.startsWith('/');
  if (repository.files.has(path) && !(served && isAbsolute)) return path;
  return served ?? (repository.has(path) ? path : undefined);
}

/** The paths at which its target would be, were it here. */
function placesFor(link: Link): string[] {
  const { folders = [], assets = [] } = link.map?.site ?? {};
  const addresses = link.map?.addressesFor(link.target, link.from) ?? [];
  const roots = link.target.startsWith('/') ? [...folders, ...assets] : folders;
  const paths = roots.flatMap((root) => addresses.map((address) => folderAt(root, address)));
  const asPage = (path: string): string[] => (PAGE.test(path) ? [] : [`${path.replace(/\.html$/, '')}.md`]);
  const all = link.map && link.target.startsWith('/') ? paths : [pathOf(link), ...paths];
  return all.flatMap((path) => [path, ...(link.map ? asPage(path) : [])]);
}

/** Some file's path ends in the target, as a page or as it stands: the link may be read from another folder. */
function hasNamesake(target: string, { byName }: Repository): boolean {
  const tail = folderAt(target.replace(/^(?:\.{0,2}\/)+|\.html$/g, ''));
  const forms = [tail, ...['md', 'mdx', 'rst', 'html'].map((ending) => `${tail}.${ending}`)];
  return forms.some((form) => byName.get(posix.basename(form))?.some((file) => `/${file}`.endsWith(`/${form}`)));
}

/** Why a link that leads to no file may still work; undefined when it certainly does not. */
async function doubtOf(link: Link, path: string, repository: Repository): Promise<Doubt | undefined> {
  const { target, from, map } = link;
  const isFileLink = !target.startsWith('/') && /\.(?!html$)[a-z]\w*$/i.test(target);
  if (isInvented(target, repository) || TEMPLATE.test(from)) return 'quiet';
  if (isPublished(repository)) return 'warning';
  // A site may be one of several on its host.
  if (map && !map.folderOf(path) && !isFileLink && !target.startsWith('/')) return 'quiet';
  if (map?.site.isOpen && (hasNamesake(target, repository) || (map.site.hasOwnIds && !isFileLink))) return 'quiet';
  if (map?.site.isOpen) return 'warning';
  if (!map && !isFileLink) {
    const isOwnPath = repository.folders.has(posix.dirname(path)) && /\.(?!html$)\w+$/.test(path);
    const isAtRoot = posix.dirname(from) === '.' && /^(?:\.\/|[A-Z]{4}|[\w.-]+\/)/.test(target);
    if (!isOwnPath && hasNamesake(target, repository)) return 'quiet';
    if (!isOwnPath && (!isAtRoot || /^[\w-]+\.\w+\/|\.html$/.test(target))) return 'warning';
  }
  // Instructions for agents, and pages that are copied into a site, are read from the root.
  if (!map && posix.dirname(from) !== '.' && repository.has(folderAt(target))) return 'warning';
  // A build script that names the file may make it.
  const within = (file: string): boolean =>
    /\.(?:sh|mk|py|[cm]?[jt]s|ya?ml)$|(?:make|just)file$|package\.json$/i.test(file);
  const name = path.split('/').slice(-2).join('/');
  return (await findInCode(name, repository, { within, atLeast: 'message' })) ? 'warning' : undefined;
}

async function deadLink(link: Link, { repository, renames }: Project): Promise<Settlement[]> {
  const { at, target, from, map } = link;
  const places = placesFor(link);
  if (map?.provides(target, from) || places.some((place) => isExpectedAbsent(place, repository))) return [];
  if (!map && ON_GITHUB.test(target) && !FILE_ENDING.test(target)) return [];
  const [path = pathOf(link)] = places;
  const isAddress = map !== undefined && (target.startsWith('/') || !/\.(?!html$)\w+$/.test(target));
  const removal = isAddress ? undefined : await renames.ofPath(path);
  const suffix = at.text.replace(/^[^?#]*/, '');
  const moved = removal?.successor && posix.relative(posix.dirname(from), removal.successor) + suffix;
  const closest = closestPath(isAddress && !FILE_ENDING.test(path) ? `${path}.md` : path, repository);
  const what = isAddress
    ? `The site has no page or file at ${target}.`
    : `The link leads to ${path}, which is not in the repository.`;
  const fault = removal
    ? outdated(at, 'missing-path', removal, moved)
    : fails(at, 'missing-path', what + hint(closest));
  const doubt = await doubtOf(link, path, repository);
  return [doubt ? candidate(fault, doubt) : fault];
}

async function checkLink(at: Piece, from: string, project: Project): Promise<Settlement[]> {
  const { repository } = project;
  const [address = '', fragment = ''] = at.text.split('#');
  const target = decoded(address.split('?')[0] ?? '');
  const link = { at, target, from, map: siteOf(from, repository) };
  const found = target ? fileFor(link, repository) : from;
  if (found) {
    const anchor = checkAnchor(at, found, decoded(fragment), repository);
    const line = Number(/^L(\d+)/.exec(fragment)?.[1] ?? 0);
    // With a fragment that was not found, only the file was checked.
    return anchor.length > 0 || !target ? anchor : [present(at, found, repository, line)];
  }
  // MyST also takes a label, or the name of an object of any project that the site refers to.
  if (link.map?.site.hasLabels && !FILE_ENDING.test(target))
    return [checkLabel(at, target, link.map, repository) ?? []].flat();
  return deadLink(link, project);
}

export const checkLinks: Check = async (page, project) => {
  const { root, files } = project.repository;
  const { file } = page.document;
  // The links of a symbolic link are written for the file that it stands for.
  const from = files.has(file) ? projectPath(root, realPath(join(root, file))) : file;
  const links = linksIn(page).filter(({ text }) => !NOT_RELATIVE.test(text));
  return (await Promise.all(links.map((link) => checkLink(link, from, project)))).flat();
};
