// Wording that names a package apart from its verb. It is read loosely, so it only implies.
import type { Assertion } from '../../kinds.ts';
import { isAsserted } from '../mood.ts';
import type { Line } from '../outline.ts';
import { pattern } from '../words.ts';
import { MANIFEST, NOUN, namesIn, PACKAGE_SHAPE, SETTING } from './names.ts';

/** "It's installed", "(package added)": the package was named earlier in the line. */
const UNNAMED = pattern`\b(?:(?:it's|it is|they're|they are|both are|the latter(?: is)?) (?:now )?installed|installed (?:it|them|that ${NOUN})|which installed (?:fine|cleanly)|the install (?:went|worked|succeeded)|(?:came in|added) (?:via|through) (?:npm|pip|composer|nuget|cargo|bundler)|and installed(?= in| locally|\W*$)|${NOUN} (?:is |was )?(?:added|installed)(?=[,.)])|added (?:it|them) (?:as|to) (?:\w+ )?${NOUN}|joins the ${NOUN}|now in (?:the |your )?(?:\w+'s )?${NOUN})\b|\((?:now |newly )?installed\b|(?<=^|\. )installed\W*$`;
const CANDIDATE =
  /\bCODE_\d+|(?<=\b(?:set up|went with|switched to|chose|picked|\w+ed [\w-]+ for) )(?!(?:the|an?|it|FILE_\d+)\b)[\w@/-]+/gi;
/** Forms that hold the names between their words. */
const AROUND =
  /\b(?:pulled|brought) (CODE_\d+) in\b|(?<=\b(?:with|plus|and) )(CODE_\d+) as an? (?:new |dev |test ){1,2}dependency|\band its types,? \(?(CODE_\d+)|(CODE_\d+) \([^()]{0,20}\bnew (?:dep|in FILE_)/g;
const IN_MANIFEST = [
  /^\W*(?<file>FILE_\d+)(?::| [—–-]) (?:add(?:ed|s)? |\+ ?)(?<names>[\w@/-]+(?:(?:,| and) [\w@/-]+){0,6})(?: for \w.*|\W*)$/i,
  /(?<names>CODE_\d+(?:(?:,| and) CODE_\d+){0,6}) (?:(?:is|are) now|went) (?:in|into) (?<file>FILE_\d+)/,
];

export function fromAntecedent(sentence: string, line: Line): Assertion[] {
  const at = sentence.search(UNNAMED);
  if (at === -1 || !isAsserted(sentence, at)) return [];
  const earlier = line.text.slice(0, Math.max(0, line.text.search(UNNAMED))).slice(-200);
  const [subject] = namesIn(earlier.match(CANDIDATE)?.at(-1) ?? '', line);
  const isPackage = subject !== undefined && (PACKAGE_SHAPE.test(subject) || /^[A-Z][A-Za-z]+$/.test(subject));
  return isPackage ? [{ kind: 'package-installed', subject, loose: true, implied: true }] : [];
}

export function fromWordsAround(sentence: string, line: Line): Assertion[] {
  return [...sentence.matchAll(AROUND)]
    .filter(({ index }) => isAsserted(sentence, index))
    .flatMap(([, ...names]) => namesIn(names.join(''), line))
    .filter((name) => PACKAGE_SHAPE.test(name))
    .map((subject) => ({ kind: 'package-installed', subject, loose: true, implied: true }));
}

/** "Cargo.toml: added serde", "`serde` is now in Cargo.toml". */
export function fromManifest(sentence: string, line: Line): Assertion[] {
  const match = sentence.includes('FILE_') ? IN_MANIFEST.map((form) => form.exec(sentence)).find(Boolean) : undefined;
  const { file = '', names = '' } = match?.groups ?? {};
  if (!match || !MANIFEST.test(line.unmask(file)) || !isAsserted(sentence, match.index)) return [];
  return namesIn(names, line)
    .filter((name) => PACKAGE_SHAPE.test(name) && !SETTING.test(name))
    .map((subject) => ({ kind: 'package-installed', subject, loose: true, implied: true }));
}
