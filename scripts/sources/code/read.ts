import type { SavedSource } from '../../schema/source.ts';
import { plural } from '../../schema/text.ts';
import { saved } from '../outcome.ts';
import { isSearchLocation, parseSearchLocation, searchLocation } from './recorded-search.ts';
import { scopeOf } from './scope.ts';
import { packagesOf, search, termsOf } from './search.ts';
import type { CodeView } from './view.ts';

const MAX_RECORDED_MATCHES = 40;
const MAX_QUERY_LENGTH = 500;
const LINE_SUFFIX = /(?::\d+(?:[-:]\d+)?|#L\d+(?:-L?\d+)?)$/;

type Read = SavedSource | { problem: string };

/** Searches, and writes down what a reader needs to weigh the result. A search that saw less than its scope is refused. */
function recordSearch(view: CodeView, location: string): Read {
  const { text, path } = parseSearchLocation(location);
  const terms = termsOf(text);
  const refuse = (reason: string): Read => ({ problem: `"${location.slice(0, 200)}" shows nothing. ${reason}` });
  if (terms.length === 0 || location.length > MAX_QUERY_LENGTH || /[\r\n]/.test(location))
    return refuse('Write "search:TEXT in PATH" on one short line, with "." for the whole project.');
  // A pattern that is taken letter for letter would find nothing, and pass for absence.
  if (/\\[bswd.(]|\.[*+]/.test(text) || terms.some((term) => /^"[^"]*"$/.test(term)))
    return refuse('The search is for plain text: give no regular expression, and no quotation marks around it.');
  const scope = scopeOf(view, path);
  if ('problem' in scope) return refuse(scope.problem);

  const trimmed = terms.map((term) => term.trim());
  const findings = search(scope, trimmed, view.hidden);
  const { matches, searched, passedOver, gap } = findings;
  const count = matches.reduce((sum, file) => sum + file.count, 0);
  if (gap) return refuse(`${gap}, so the search is not whole. Name a narrower path.`);
  if (searched === 0) return refuse('There is no text file to search there.');
  if (count > MAX_RECORDED_MATCHES)
    return refuse(`It has ${count} matches, and a record holds ${MAX_RECORDED_MATCHES}. Narrow the text or the path.`);

  const isOwn = scope.packages.length === 0;
  const dependency = scope.name === '.' ? '' : packagesOf(findings);
  const place = `${scope.name === '.' ? 'the whole project' : scope.name}${dependency && ` (${dependency})`}`;
  const head = [
    `Searched ${place} for ${trimmed.map((term) => `"${term}"`).join(' or ')}, as plain text in any letter case:`,
    `${plural(count, 'match', 'matches')} in ${plural(searched, 'file')} searched.`,
    isOwn && 'Ignored files and secrets were left out.',
    passedOver > 0 && `Not searched: ${plural(passedOver, 'binary file or link', 'binary files or links')}.`,
  ];
  const record = [head.filter(Boolean).join(' '), ...matches.flatMap(({ shown }) => shown)].join('\n');
  const source = saved({ path: searchLocation(text, scope.name) }, { text: record });
  return dependency ? { ...source, dependency } : source;
}

/** A file of the project or of a dependency, as it is written, or the record of a search. */
export function readCodeSource(view: CodeView, location: string): Read {
  if (isSearchLocation(location)) return recordSearch(view, location);
  const file = view.read(location.replace(LINE_SUFFIX, ''));
  if ('problem' in file) return file;
  const source = saved({ path: file.path }, { text: file.text });
  return file.dependency ? { ...source, dependency: file.dependency } : source;
}
