import type { Span } from '../../../schema/position.ts';
import type { Declaration } from '../code/declarations.ts';
import type { Repository } from '../code/repository.ts';
import { fails, type Settlement } from '../outcome.ts';
import { groupOf, type Piece } from '../page.ts';
import { compareDefault } from './defaults/index.ts';
import { settingOf } from './defaults/settings.ts';
import { DEFAULT, isUnconditional } from './defaults/statements.ts';

/** A parameter's entry in a comment, up to the next. */
interface Tag {
  name: Piece;
  body: Piece;
}

/** JSDoc and Javadoc, then Sphinx. */
const TAG = /(?:@param (?:\{[^{}\n]*\} )?\[?|:param (?:\w+ )?)(\w+)(?![\w.[])/dg;
const ARGS_SECTION = /^([ \t]*)(?:Args|Arguments):\r?\n((?:\1[ \t].*\n)+)/dm;
const OPTIONAL_VALUE = /^\w+ ?= ?([^\]\n]+)\]/d;
const MODIFIERS = /^(?:\s|export|default|const|let|var|pub|type|(?:private|public|protected|static|final) \w*)*$/;

/** Google's style: `name (type): text`, each at the indentation of the first. */
function argsEntries(comment: Piece): Piece[] {
  const section = ARGS_SECTION.exec(comment.text);
  if (!section) return [];
  const list = groupOf(comment, section, 2);
  const entry = new RegExp(`^${/^[ \t]*/.exec(list.text)?.[0]}(\\w+)(?: \\(.*\\))?:`, 'dgm');
  return [...list.text.matchAll(entry)].map((match) => groupOf(list, match, 1));
}

function tagsIn(comment: Piece): Tag[] {
  const names = [
    ...[...comment.text.matchAll(TAG)].map((match) => groupOf(comment, match, 1)),
    ...argsEntries(comment),
  ];
  return names.map((name, index) => {
    const rest = comment.text.slice(
      name.start - comment.start,
      (names[index + 1]?.start ?? Number.POSITIVE_INFINITY) - comment.start,
    );
    return { name, body: { text: rest.split(/\n[\s*]*(?:[@:]\w|\n)/)[0] ?? '', start: name.start } };
  });
}

/** The declaration that a comment stands above, or that a docstring opens. */
function subjectOf({ start, end }: Span, declarations: Declaration[], text: string): Declaration | undefined {
  const isDocstring = /^r?["']/.test(text.slice(start, start + 2));
  if (!isDocstring && text.slice(text.lastIndexOf('\n', start) + 1, start).trim()) return undefined;
  const subject = isDocstring
    ? declarations.findLast(({ span }) => span.end <= start)
    : declarations.find(({ span }) => span.start >= end);
  const gap = subject && (isDocstring ? text.slice(subject.span.end, start) : text.slice(end, subject.span.start));
  return gap !== undefined && gap.length < 80 && MODIFIERS.test(gap) ? subject : undefined;
}

function checkTagNames(tags: Tag[], subject: Declaration): Settlement[] {
  const { name, parameters = [] } = subject;
  if (parameters.some((own) => own.rest || !own.name)) return [];
  const matches = (tag: Tag, parameter: string): boolean => [tag.name.text, `_${tag.name.text}`].includes(parameter);
  const names = parameters.map((own) => own.name);
  const unlisted = names.filter((own) => !tags.some((tag) => matches(tag, own)));
  // In JavaScript, a further tag beside all the parameters describes an overload.
  if (unlisted.length === 0 && /\.[cm]?jsx?$/.test(subject.file)) return [];
  const replacement = unlisted.length === 1 ? unlisted[0] : undefined;
  return tags
    .filter((tag) => !names.some((own) => matches(tag, own)))
    .map(({ name: at }) => {
      const reason = `\`${name}\` has no parameter \`${at.text}\`; it takes (${names.join(', ')}).`;
      return fails(at, 'wrong-signature', reason, { ground: subject, severity: 'warning', replacement });
    });
}

async function checkStatedDefault(
  words: Piece,
  declaration: Declaration,
  repository: Repository,
): Promise<Settlement[]> {
  const [match, second] = [OPTIONAL_VALUE.exec(words.text) ?? [], ...words.text.matchAll(DEFAULT)].filter(
    (own): own is RegExpExecArray => own.length > 0,
  );
  if (!match || second || !isUnconditional(words, match)) return [];
  return compareDefault(groupOf(words, match, match[1] ? 1 : 2), await settingOf(declaration, repository));
}

async function checkComment(comment: Piece, subject: Declaration, repository: Repository): Promise<Settlement[]> {
  if (subject.kind === 'value') return checkStatedDefault(comment, subject, repository);
  if (!subject.parameters || /@(?:callback|typedef|overload)/.test(comment.text)) return [];
  const tags = tagsIn(comment);
  const defaults = tags.map(({ name, body }) => {
    const value = subject.parameters?.find((own) => own.name === name.text)?.value;
    return value ? checkStatedDefault(body, { ...subject, name: name.text, kind: 'parameter', value }, repository) : [];
  });
  return [...checkTagNames(tags, subject), ...(await Promise.all(defaults)).flat()];
}

/** The parameters and defaults that a comment lists, against the declaration that it describes. */
export async function checkDocComments(file: string, comments: Span[], repository: Repository): Promise<Settlement[]> {
  const text = repository.read(file) ?? '';
  const declarations = (await repository.declarationsIn(file)).filter(({ kind }) => kind !== 'parameter');
  const outcomes = comments.map((span) => {
    const comment = { text: text.slice(span.start, span.end), start: span.start };
    const subject = /param|Arg|default/i.test(comment.text) ? subjectOf(span, declarations, text) : undefined;
    return subject ? checkComment(comment, subject, repository) : [];
  });
  return (await Promise.all(outcomes)).flat();
}
