export interface FrontMatter {
  language: 'yaml' | 'toml';
  /** The lines between the fences. */
  fields: string;
  /** Where the closing fence ends. */
  end: number;
}

const OPENING = /^(---|\+\+\+)[ \t]*(?:\r\n?|\n)/;
const YAML_CLOSING = /(?:\r\n?|\n)(?:---|\.\.\.)[ \t]*(?=[\r\n]|$)/;
const TOML_CLOSING = /(?:\r\n?|\n)\+\+\+[ \t]*(?=[\r\n]|$)/;
const FIRST_FIELD = /^[#\w"'][^\r\n]*[:=]/;
const PLAIN_FIELD = /^[\w.-]+ ?[:=]/;

/** Tells fields from the prose between two rules, which are also written `---`. */
function startsWithField(fields: string): boolean {
  if (FIRST_FIELD.test(fields)) return true;
  const afterComments = /^[^#\r\n].*/m.exec(fields)?.[0] ?? '';
  return fields.startsWith('#') && PLAIN_FIELD.test(afterComments);
}

/** Finds a Markdown file's front matter, and evaluates none of it. */
export function findFrontMatter(text: string): FrontMatter | undefined {
  const [opening, fence] = OPENING.exec(text) ?? [];
  if (!opening) return undefined;
  const language = fence === '---' ? 'yaml' : 'toml';
  const rest = text.slice(opening.length);
  const closing = (language === 'yaml' ? YAML_CLOSING : TOML_CLOSING).exec(rest);
  if (!closing) return undefined;
  const fields = rest.slice(0, closing.index);
  const end = opening.length + closing.index + closing[0].length;
  return startsWithField(fields) ? { language, fields, end } : undefined;
}

function refuseCode(): never {
  throw new Error('Front matter must be YAML.');
}

/** The fields and the body of one of the plugin's own files. Outside YAML needs the bounds of `parseYaml`. */
export async function parseFrontMatter(text: string): Promise<{ data: Record<string, unknown>; content: string }> {
  const [{ default: matter }, { parse }] = await Promise.all([import('gray-matter'), import('yaml')]);
  // gray-matter runs `---js` front matter unless that engine is replaced.
  return matter(text, { engines: { yaml: (fields) => parse(fields), javascript: refuseCode } });
}
