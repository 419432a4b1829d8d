export type Json = Record<string, unknown>;

export function asObject(value: unknown): Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Json) : {};
}

export function asObjects(value: unknown): Json[] {
  return Array.isArray(value) ? value.map(asObject) : [];
}

export function asString(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

/** A file that went through another tool may have its whole numbers as text. */
export function asNumber(value: unknown): number | undefined {
  if (typeof value === 'string' && /^-?\d+$/.test(value)) return Number(value);
  return typeof value === 'number' ? value : undefined;
}

/** Milliseconds since 1970, from a date as text. */
export function timeOf(value: unknown): number | undefined {
  return (typeof value === 'string' && Date.parse(value)) || undefined;
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A tool's arguments, which hosts record as an object, as JSON in a string, or as free text. */
export function asInput(value: unknown): Json {
  if (typeof value !== 'string') return asObject(value);
  return value.startsWith('{') ? asObject(parseJson(value)) : { input: value };
}

/** Content that is a string, or blocks with text. */
export function textOf(content: unknown): string {
  if (!Array.isArray(content)) return asString(content) ?? '';
  return content.flatMap((block) => asString(block) ?? asString(asObject(block).text) ?? []).join('\n');
}
