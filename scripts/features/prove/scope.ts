import { isAboutTheProject } from '../../roles/verifier.ts';
import { scopeOf } from '../../sources/code/scope.ts';
import { search } from '../../sources/code/search.ts';
import { codeForProofs } from './project-sources.ts';

const FILE_NAME = /[\w.-]+\.\w+/g;
/** A name in backticks, one with an underscore, or one in camel case. */
const CODE_NAME = /(?<=`)[\w.$]{3,}(?=[`(])|\b[A-Za-z]\w*_\w+|\b[a-z]{2,}[A-Z]\w+/g;
const PACKAGE_WORD = /[\w@][\w@./-]*\w/g;

/** Whether a claim names the project, one of its files, a name in its code, or a package as it is installed. */
export async function namesTheProject(claim: string, root: string): Promise<boolean> {
  if (isAboutTheProject(claim)) return true;
  const fileNames = [...(claim.match(FILE_NAME) ?? [])];
  const codeNames = [...(claim.match(CODE_NAME) ?? [])];
  const saysInstalled = /\binstalled\b/i.test(claim);
  if (fileNames.length + codeNames.length === 0 && !saysInstalled) return false;

  const view = await codeForProofs(root);
  if ([...view.files].some((file) => fileNames.includes(file.slice(file.lastIndexOf('/') + 1)))) return true;
  const words = new Set(claim.toLowerCase().match(PACKAGE_WORD));
  if (saysInstalled && view.installed.some(({ name }) => words.has(name.toLowerCase()))) return true;
  const scope = scopeOf(view);
  return codeNames.length > 0 && !('problem' in scope) && search(scope, codeNames, view.hidden).matches.length > 0;
}
