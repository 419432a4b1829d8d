import type { Span } from '../../schema/position.ts';
import { trimAddress } from '../addresses.ts';
import { freeMatches, type Marker, type MarkerFinder, type Scope, STAND_IN } from '../citations/marker.ts';
import { overlaps, spanOfMatch } from '../positions.ts';
import { innerSpan } from '../prose.ts';

const GROUP = /\[(?=(?:[^[\]@]{0,80}[\s-])?@)[^[\]]{1,3000}\]/g;
const KEY =
  /(?<![\p{L}\d_.@/])@(?:\{([^{}\s]{1,500})\}|((?:doi|url|https?):[^\s;\]]{1,500}|[\p{L}\d_](?:[\p{L}\d_]|[:.#$%&+?~/-](?=[\p{L}\d_])){0,200}))/gu;
const LATEX = /\\(?:auto|paren|text|foot)?cite[pt]?\*?(?:\[[^[\]]{0,80}\]){0,2}\{([^{}]{1,2000})\}/g;
const CROSS_REFERENCE = /^(?:fig|tbl|tab|eq|sec|lst|thm|lem|def)[:-]/i;
const PROFILE = /^https?:\/\/(?:www\.)?(?:github\.com|gitlab\.com|codeberg\.org|twitter\.com|x\.com)\/([\w.-]+)\/?$/;

function keyOf(match: RegExpExecArray): string {
  return match[1] ?? trimAddress(match[2] ?? '');
}

function citeKeys({ block, catalog }: Scope, range: Span, keys: string[], replacement: string): Marker {
  const span = innerSpan(block.prose, range);
  const found = keys.map((key) => catalog.citeKey(key, span));
  const missing = keys.filter((_, index) => !found[index]).map((key) => `@${key}`);
  return { ...range, style: 'key', references: found.flatMap((references) => references ?? []), missing, replacement };
}

/** `[@name]: https://github.com/name` defines a mention of that person, and no source. */
function isProfileOf(name: string, { references }: Marker): boolean {
  return PROFILE.exec(references[0]?.url ?? '')?.[1]?.toLowerCase() === name.toLowerCase();
}

/** Pandoc's `[@key, p. 3; @other]` and `@key`, Manubot's `[@doi:10.1/x]`, and LaTeX's `\cite{key}`. */
export const findKeys: MarkerFinder = (scope, isFree) => {
  const { text } = scope.block.prose;
  if (!/@|\\\w*cite/.test(text)) return [];
  const free = (pattern: RegExp): RegExpExecArray[] => freeMatches(text, pattern, isFree);
  const groups = free(GROUP).flatMap((group): Marker[] => {
    const keys = [...group[0].matchAll(KEY)].map(keyOf).filter((key) => !CROSS_REFERENCE.test(key));
    if (keys.length === 0) return [];
    const marker = citeKeys(scope, spanOfMatch(group), keys, '');
    const [key = ''] = keys;
    const isMention = keys.length === 1 && scope.catalog.has(`@${key.toLowerCase()}`) && isProfileOf(key, marker);
    return [isMention ? { ...marker, style: 'link', replacement: group[0].slice(1, -1) } : marker];
  });
  const inText = free(KEY).flatMap((match) => {
    const key = keyOf(match);
    const range = { start: match.index, end: match.index + (match[1] ? match[0].length : key.length + 1) };
    if (overlaps(groups, range) || CROSS_REFERENCE.test(key)) return [];
    const marker = citeKeys(scope, range, [key], STAND_IN);
    // Without brackets, an unknown key is far more often someone's handle.
    return marker.references.length > 0 || (scope.catalog.hasBibliography && /\d{4}/.test(key)) ? [marker] : [];
  });
  const latex = free(LATEX).map((match) =>
    citeKeys(
      scope,
      spanOfMatch(match),
      match[1]?.match(/[^\s,]+/g) ?? [],
      /^\\(?:citet|textcite)/.test(match[0]) ? STAND_IN : '',
    ),
  );
  return [...groups, ...inText, ...latex];
};
