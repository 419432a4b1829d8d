// JSON shapes as flat lists of paths, so that "only gains fields" is a comparison of two lists.

export const sorted = (lines: string[]): string[] => [...new Set(lines)].sort();

/** The path and type of each value in the data, such as `.claims[].id: string`. */
export function fieldsOf(data: unknown, path = ''): string[] {
  if (Array.isArray(data)) return sorted(data.flatMap((item) => fieldsOf(item, `${path}[]`)));
  if (data === null) return [];
  if (typeof data !== 'object') return [`${path}: ${typeof data}`];
  return sorted(Object.entries(data).flatMap(([key, value]) => fieldsOf(value, `${path}.${key}`)));
}

export interface Schema {
  type?: string | string[];
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  anyOf?: Schema[];
  oneOf?: Schema[];
  enum?: unknown[];
  const?: unknown;
}

function partsOf(schema: Schema, path: string): { schema: Schema; path: string }[] {
  return [
    { schema, path },
    ...Object.entries(schema.properties ?? {}).flatMap(([key, part]) => partsOf(part, `${path}.${key}`)),
    ...(schema.items ? partsOf(schema.items, `${path}[]`) : []),
    ...(schema.anyOf ?? schema.oneOf ?? []).flatMap((part) => partsOf(part, path)),
  ];
}

/** Each field that a JSON Schema names, with its type and its listed values. */
export function offeredBy(root: Schema, name: string): string[] {
  return partsOf(root, name).flatMap(({ schema, path }) => {
    const types = [schema.type ?? []].flat();
    const values = schema.enum ?? (schema.const === undefined ? [] : [schema.const]);
    return [path, ...types.map((type) => `${path}: ${type}`), ...values.map((value) => `${path} = ${value}`)];
  });
}

/** Each field that a JSON Schema requires of its parent. */
export function requiredBy(root: Schema, name: string): string[] {
  return partsOf(root, name).flatMap(({ schema, path }) => (schema.required ?? []).map((key) => `${path}.${key}`));
}

/** What an input must or may hold. */
export interface Inputs {
  offered: string[];
  required: string[];
}

export function inputsOf(schemas: [name: string, schema: Schema][]): Inputs {
  return {
    offered: sorted(schemas.flatMap(([name, schema]) => offeredBy(schema, name))),
    required: sorted(schemas.flatMap(([name, schema]) => requiredBy(schema, name))),
  };
}

export const missingFrom = (present: string[], wanted: string[]): string[] =>
  wanted.filter((line) => !present.includes(line));

/** Why a caller of the released inputs would fail. A required field of a new optional object troubles no such caller. */
export function breaksOf(released: Inputs, current: Inputs): string[] {
  const hasReleasedParent = (path: string): boolean => released.offered.includes(path.slice(0, path.lastIndexOf('.')));
  const demanded = missingFrom(released.required, current.required).filter(hasReleasedParent);
  return [
    ...missingFrom(current.offered, released.offered).map((line) => `gone: ${line}`),
    ...demanded.map((path) => `newly required: ${path}`),
  ];
}
