/** A search as a source: `search:TEXT in PATH`. */
export const SEARCH = 'search:';

export const isSearchLocation = (location = ''): boolean => location.startsWith(SEARCH);

export const searchLocation = (text: string, path: string): string => `${SEARCH}${text} in ${path}`;

/** The text may itself hold " in ", so the last one counts. */
export function parseSearchLocation(location: string): { text: string; path: string } {
  const query = location.slice(SEARCH.length);
  const at = query.lastIndexOf(' in ');
  const [text, path] = at === -1 ? [query, '.'] : [query.slice(0, at), query.slice(at + ' in '.length)];
  return { text: text.trim(), path: path.trim() };
}

/** The record's first line says what was searched, and each further line is a match. */
export const matchesOfRecord = (record: string): string[] => record.split('\n').slice(1);
