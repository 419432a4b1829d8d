import { partsOf } from './likeness.ts';

export type Literal =
  | { kind: 'number'; value: number; unit?: string }
  | { kind: 'text' | 'boolean'; value: string }
  | { kind: 'none'; value?: undefined };

/** What a number without a unit may count: milliseconds or bytes, or seconds. */
const USUAL_UNITS = [1, 1000];
/** Each unit's sizes in milliseconds or bytes; "KB" is written for both 1,000 and 1,024. */
const UNITS: [RegExp, number[]][] = [
  [/^(?:ms|millis(?:econds?)?)$/, [1]],
  [/^(?:s|secs?|seconds?)$/, [1000]],
  [/^(?:mins?|minutes?)$/, [60_000]],
  [/^(?:h|hours?)$/, [3_600_000]],
  [/^days?$/, [86_400_000]],
  [/^bytes?$/, [1]],
  [/^ki?b$/, [1e3, 2 ** 10]],
  [/^mi?b$/, [1e6, 2 ** 20]],
  [/^gi?b$/, [1e9, 2 ** 30]],
  [/^(?:%|percent)$/, [1, 0.01]],
];

const sizesOf = (unit = ''): number[] | undefined => UNITS.find(([pattern]) => pattern.test(unit.toLowerCase()))?.[1];

/** A value as code or prose writes it: `30_000`, `5 * time.Second`, `Duration::from_secs(5)`, "30 seconds". */
export function literalOf(written: string): Literal | undefined {
  const text = written.trim();
  if (/^(?:true|false)$/i.test(text)) return { kind: 'boolean', value: text.toLowerCase() };
  if (/^(?:null|none|nil|undefined)$/i.test(text)) return { kind: 'none' };
  const quoted = /^(["'])([^"'\\]*)\1(?:\.(?:to_string|into|to_owned)\(\))?$/.exec(text)?.[2];
  if (quoted !== undefined)
    return (/^\d/.test(quoted) ? literalOf(quoted) : undefined) ?? { kind: 'text', value: quoted };
  if (/^0[xo][\da-f]+$/i.test(text)) return { kind: 'number', value: Number(text) };
  const plain = text
    .replace(/^(\d+)k$/i, '$1 * 1000')
    .replace(/^Duration(?:::from_|\.of)(\w+)\((.+)\)$/, '$2 $1')
    .replace(/^(?:TimeUnit\.)?([A-Z]+)\.toMillis\((\d+)\)$/, '$2 $1')
    .replace(/^timedelta\((\w+)=(\d+)\)$/, '$2 $1')
    .replace(/^time\.(?=[A-Z])/, '1 ')
    .replace(/^(\d+) ?<< ?(\d+)$/, (_, base, shift) => String(base * 2 ** shift))
    .replace(/ ?\* ?time\./, ' ')
    .replace(/(?<=\d)(?:_(?=\d)|,(?=\d{3})|L$)/g, '');
  const [, product, unit] = /^(-?\d[\d.]*(?:e\d+)?(?: ?\* ?\d[\d.]*)*) ?([a-z]+|%)?$/i.exec(plain) ?? [];
  const value = product?.split('*').reduce((total, factor) => total * Number(factor), 1) ?? Number.NaN;
  if (Number.isNaN(value) || (unit && !sizesOf(unit))) return undefined;
  return { kind: 'number', value, unit };
}

/** A file's extension is written with its dot or without, and a folder with its slashes or without. */
const plainly = ({ value }: Literal): string =>
  String(value)
    .toLowerCase()
    .replace(/^\.\/|^\.(?=\w)|(?<=\w)\/$/g, '');

/** Docs show a property in its place, `req.auth` for 'auth', and a path from some folder on. */
function sameWords(stated: string, actual: string): boolean {
  const isTail = stated.includes('/') && actual.endsWith(`/${stated}`);
  return isTail || [stated, stated.replace(/^(?:req|request|res|ctx|this|self)\./, '')].includes(actual);
}

/** The code's unit comes from its value or its name. Where neither tells, any usual unit will do. */
export function sameValue(stated: Literal, actual: Literal, name: string): boolean {
  if (stated.kind !== 'number' || actual.kind !== 'number') return sameWords(plainly(stated), plainly(actual));
  const own = sizesOf(actual.unit ?? partsOf(name).at(-1));
  const theirs = sizesOf(stated.unit);
  // A bare number beside a duration of the code is in that duration's unit, in milliseconds or in seconds.
  const scales = actual.unit && own ? [1, ...own.flatMap((size) => [size, size / 1000])] : [1];
  if (!theirs) return scales.some((scale) => stated.value === actual.value * scale);
  if (!own && stated.value === actual.value) return true;
  return theirs.some((size) =>
    (own ?? USUAL_UNITS).some((unit) => Math.abs(stated.value * size - actual.value * unit) < 1e-9),
  );
}
