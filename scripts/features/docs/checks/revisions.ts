import { git, NO_DIFF_PROGRAMS } from '../../../system/git.ts';
import { type Check, doubted, fails, holds, type Settlement, unverifiable } from '../outcome.ts';
import { around, groupOf, type Piece } from '../page.ts';

const REVISION =
  /\bcommit (?:`|<code>)?((?=[a-f]*\d)[0-9a-f]{7,40})\b|\btag(?:ged)? (?:as )?(?:`|<code>)?(v?\d+\.\d(?:[\w.-]*\w)?)/dgi;
/** The files, added lines and removed lines of a diff, in git's words or in prose. Each figure is the one group that matches. */
const DIFF_FIGURES = [
  /(\d+) files? changed|\b(?:chang|touch|modifi)e[sd] (\d+) files?\b(?! (?:in|under) )/dg,
  /(\d+) (?:insertion|addition|lines? added)|\+(\d+)(?= ?\/ ?[-−]\d)|\badd(?:s|ed) (\d+) lines?\b(?! (?:to|in|of) )/dg,
  /(\d+) (?:deletion|lines? (?:removed|deleted))|(?<=\+\d+ ?\/ ?)[-−](\d+)|\b(?:remov|delet)e[sd] (\d+) lines?\b(?! (?:from|in|of) )/dg,
];
const MAX_IN_A_PASSAGE = 20;

/** A passage's diff figures against the `--shortstat` of a git command. */
async function checkDiff(piece: Piece, subject: string, command: string[], root: string): Promise<Settlement[]> {
  const figures = DIFF_FIGURES.flatMap((pattern) =>
    [...piece.text.matchAll(pattern)].map((match) => ({ pattern, match })),
  );
  const [verb = '', ...rest] = command;
  const stat = figures.length > 0 ? await git(root, [verb, ...NO_DIFF_PROGRAMS, '--shortstat', ...rest, '--']) : '';
  if (!stat?.trim()) return [];
  const record = `${subject}: ${stat.trim()}`;
  return figures.map(({ pattern, match }) => {
    const actual = [...stat.matchAll(pattern)][0]?.[1] ?? '0';
    const at = groupOf(piece, match, match.findLastIndex(Boolean));
    return actual === at.text
      ? holds(at, 'wrong-count', { record })
      : fails(at, 'wrong-count', record, { replacement: actual });
  });
}

async function unknownRevision(at: Piece, kind: 'commit' | 'tag', root: string): Promise<Settlement> {
  const isWhole = (await git(root, ['rev-parse', '--is-shallow-repository']))?.trim() === 'false';
  const reason = `git knows no ${kind} ${at.text}`;
  // It may be an example, or of another repository.
  if (isWhole && (kind === 'commit' || (await git(root, ['tag']))))
    return doubted(at, 'unknown-revision', `${reason}.`);
  return unverifiable(at, 'unknown-revision', `${reason}, but the history here is incomplete.`);
}

async function checkPassage(piece: Piece, root: string): Promise<Settlement[]> {
  const matches = [...piece.text.matchAll(REVISION)].slice(0, MAX_IN_A_PASSAGE);
  const outcomes: Settlement[] = [];
  for (const match of matches) {
    const at = groupOf(piece, match, match[1] ? 1 : 2);
    const hash = (await git(root, ['rev-parse', '--verify', '--quiet', `${at.text}^{commit}`]))?.trim();
    if (hash) outcomes.push(holds(at, 'unknown-revision', { record: `${at.text} is commit ${hash}.` }));
    else outcomes.push(await unknownRevision(at, match[1] ? 'commit' : 'tag', root));
    // Where a passage names several, each has the figures of its own sentence.
    const { before, after } = around(piece, match);
    const sentence = { text: before + match[0] + after, start: piece.start + match.index - before.length };
    const own = matches.length === 1 ? piece : sentence;
    if (hash && own.text.match(REVISION)?.length === 1)
      outcomes.push(...(await checkDiff(own, at.text, ['show', '--format=', hash], root)));
  }
  return outcomes;
}

export const checkRevisions: Check = async ({ prose }, { repository }) => {
  const outcomes: Settlement[] = [];
  for (const piece of prose) {
    if (!piece.text.includes('://')) outcomes.push(...(await checkPassage(piece, repository.root)));
  }
  return outcomes;
};

/** Diff figures that a text gives for "this branch" or "this change", against the change that is in scope. */
export function branchCheck(ref: string | undefined): Check {
  return async ({ prose }, { repository: { root } }) => {
    const own = prose.filter(
      ({ text }) => /\bth(?:is|e) (?:branch|change|PR|pull request|diff)\b/i.test(text) && !text.match(REVISION),
    );
    const command = ref ? ['diff', '--merge-base', '--end-of-options', ref] : ['diff', 'HEAD'];
    return (await Promise.all(own.map((piece) => checkDiff(piece, 'The change', command, root)))).flat();
  };
}
