import { UserError } from '../../../../schema/errors.ts';
import { oneLine } from '../../../../schema/text.ts';

/** A YAML number that keeps its spelling, so that `contains: 1.10` does not look for "1.1". */
export class Numeral {
  readonly value: number;
  readonly written: string;

  constructor(value: number, written: string) {
    this.value = value;
    this.written = written;
  }

  toJSON(): number {
    if (Math.abs(this.value) <= Number.MAX_SAFE_INTEGER || /e/i.test(this.written)) return this.value;
    throw new UserError(`${this.written} cannot be held exactly as a number. Put it in quotes`);
  }
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Numeral);
}

/** One spelling for snake, kebab and camel case. */
export function fold(word: string): string {
  return word.toLowerCase().replace(/[\s_-]/g, '');
}

export function listOf(value: unknown): unknown[] {
  return value === undefined ? [] : Array.isArray(value) ? value : [value];
}

export function textOf(value: unknown, key: string): string {
  if (value instanceof Numeral) return value.written;
  if (['string', 'number', 'boolean'].includes(typeof value)) return String(value);
  throw new UserError(`"${key}" ${value === null ? 'is empty' : 'must be text'}. Put its value in quotes`);
}

export function dataOf(value: unknown): unknown {
  return value === undefined ? undefined : JSON.parse(JSON.stringify(value));
}

/** A mapping that is read key by key. What nobody took is refused, since an ignored expectation would be a false pass. */
export class Fields {
  readonly #left = new Map<string, { key: string; value: unknown }>();
  readonly #what: string;

  constructor(mapping: unknown, what: string) {
    this.#what = what;
    this.add(mapping);
  }

  add(mapping: unknown): void {
    if (!isMapping(mapping)) throw new UserError(`Write ${this.#what} as keys and values`);
    for (const [key, value] of Object.entries(mapping)) {
      if (this.#left.has(fold(key))) throw new UserError(`"${key}" is given twice. Keep one`);
      this.#left.set(fold(key), { key, value });
    }
  }

  /** The folded keys that are left. */
  keys(): string[] {
    return [...this.#left.keys()];
  }

  has(...names: string[]): boolean {
    return names.some((name) => this.#left.has(fold(name)));
  }

  /** A key's value as a folded word, without taking it. */
  peek(name: string): string {
    const value = this.#left.get(fold(name))?.value;
    return typeof value === 'string' ? fold(value) : '';
  }

  /** The value under any one of these names. */
  take(...names: string[]): unknown {
    const [first, second] = names.flatMap((name) => this.#left.get(fold(name)) ?? []);
    if (second) throw new UserError(`"${first?.key}" and "${second.key}" mean the same. Keep one`);
    if (first) this.#left.delete(fold(first.key));
    return first?.value;
  }

  text(...names: [string, ...string[]]): string | undefined {
    const value = this.take(...names);
    return value === undefined ? undefined : textOf(value, names[0]);
  }

  need(...names: [string, ...string[]]): string {
    const text = this.text(...names);
    if (text?.trim()) return text;
    const others = [...this.#left.values()].map(({ key }) => `"${oneLine(key, 40)}"`).join(', ');
    throw new UserError(`Add "${names[0]}" to ${this.#what}${others ? `, which has ${others}` : ''}`);
  }

  texts(...names: [string, ...string[]]): string[] {
    return listOf(this.take(...names)).map((value) => textOf(value, names[0]));
  }

  flag(...names: [string, ...string[]]): boolean | undefined {
    const text = this.text(...names);
    if (text === undefined) return undefined;
    if (!/^(?:true|yes|on|false|no|off)$/i.test(text)) throw new UserError(`"${names[0]}" must be true or false`);
    return /^(?:true|yes|on)$/i.test(text);
  }

  table(...names: [string, ...string[]]): Record<string, string> {
    const value = this.take(...names) ?? {};
    if (!isMapping(value)) throw new UserError(`Write "${names[0]}" as keys and values`);
    return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, textOf(entry, key)]));
  }

  finish(known: string): void {
    const unknown = [...this.#left.values()].map(({ key }) => `"${oneLine(key, 60)}"`);
    if (unknown.length > 0) throw new UserError(`Unknown key ${unknown.join(', ')} in ${this.#what}. Use ${known}`);
  }
}

const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const MAX_DURATION_MS = 86_400_000;

/** Nobody means a thousand seconds by a bare 1000, so from `millisecondsFrom` up a bare number is milliseconds. */
export function durationOf(text: string, millisecondsFrom = 1000): number {
  const [, amount, unit] =
    /^(\d+(?:\.\d+)?) ?(?:(ms|s|m|h)(?:ec|in|econds?|inutes?|ours?)?)?$/i.exec(text.trim()) ?? [];
  const scale = UNIT_MS[unit?.toLowerCase() ?? (Number(amount) < millisecondsFrom ? 's' : 'ms')] ?? 1;
  const duration = Math.ceil(Number(amount) * scale);
  if (duration > 0 && duration <= MAX_DURATION_MS) return duration;
  throw new UserError(`"${oneLine(text, 40)}" is not a time of up to a day. Write it as 500ms, 30s or 5m`);
}

export function takeTimeout(fields: Fields): number | undefined {
  for (const [unit, ...names] of [
    ['ms', 'timeout_ms'],
    ['s', 'timeout_seconds', 'timeout_s', 'timeout_sec'],
    ['', 'timeout', 'time_limit'],
  ] as const) {
    const text = fields.text(...(names as [string, ...string[]]));
    if (text !== undefined) return durationOf(`${text}${unit}`);
  }
  return undefined;
}
