import type { Manifest } from '../../code/manifests.ts';
import type { Repository } from '../../code/repository.ts';
import type { Page } from '../../page.ts';
import { ownManifests } from '../project.ts';

/** The manifests in the document's folder and above it, the nearest first. */
export function manifestsFor({ document }: Page, repository: Repository): Manifest[] {
  const folderOf = ({ file }: Manifest): string => file.replace(/[^/]*$/, '');
  return ownManifests(repository)
    .filter((manifest) => document.file.startsWith(folderOf(manifest)))
    .sort((a, b) => folderOf(b).length - folderOf(a).length);
}
