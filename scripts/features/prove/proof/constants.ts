import { overlaps } from '../../../documents/positions.ts';
import { fromDecimal, negate } from '../../../evidence/calc/real.ts';
import { quantity, type Value } from '../../../evidence/calc/value.ts';
import type { Span } from '../../../schema/position.ts';
import { readCitedValue } from './cited-value.ts';
import { BrokenRule } from './faults.ts';
import type { Fact } from './schema.ts';

/** The line is read this far around a quote, so that a quote cannot cut off a digit or a sign. */
const CONTEXT = 200;

const RADIX = String.raw`0x[\da-f][\da-f_]*|0o[0-7][0-7_]*|0b[01][01_]*`;
const DECIMAL = String.raw`(?:\d[\d_]*(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?`;
const TYPE_SUFFIX = String.raw`[nlufd]{1,3}|[iuf](?:\d+|size)`;
/** A number as a program writes it: `30_000`, `0x1F90`, `1e3`, `5n`, `10u32`. */
const LITERAL = new RegExp(String.raw`(?<![\w$])(?<![^.]\.)(${RADIX}|${DECIMAL})(?:${TYPE_SUFFIX})?(?!\w|\.\d)`, 'gi');
const SIGN = /(?:[=(,:[<>]|\breturn)\s*-$/;
const STRING_OR_COMMENT = /(["'`]).*?\1|\/\*.*?(?:\*\/|$)|(?:\/\/|# |^ *\* ).*/gm;

const bare = (number: string): string => number.replace(/^-|[_,]/g, '').toLowerCase();

function valueOfLiteral(literal: string, isNegative: boolean): Value {
  const digits = bare(literal);
  const amount = fromDecimal(/^0[xob]/.test(digits) ? String(BigInt(digits)) : digits.replace(/^\./, '0.'));
  return quantity(isNegative ? negate(amount) : amount);
}

/** Reads a fact's value out of a program, where `>= 5` is 5 and `[100,200]` is two numbers. Strings and comments are read as prose. */
export function readConstant(source: string, span: Span, fact: Fact): ReturnType<typeof readCitedValue> {
  const start = Math.max(source.lastIndexOf('\n', span.start) + 1, span.start - CONTEXT);
  const code = source.slice(start, span.end + CONTEXT).replace(STRING_OR_COMMENT, (prose) => ' '.repeat(prose.length));
  const quoted = [{ start: span.start - start, end: span.end - start }];
  const literals = [...code.matchAll(LITERAL)]
    .filter(({ 0: whole, index }) => overlaps(quoted, { start: index, end: index + whole.length }))
    .map(({ 1: written = '', index }) => ({ written, index }));
  const [literal, ...others] = literals.filter(({ written }) => !fact.pick || bare(written) === bare(fact.pick));
  if (!literal || fact.scale || fact.cell) return readCitedValue(source, span, fact);
  if (others.some(({ written }) => written !== literal.written)) {
    const all = literals.map(({ written }) => `"${written}"`).join(', ');
    throw new BrokenRule('proof-value-unclear', `Its words hold several figures: ${all}. Name one as "pick".`);
  }
  const isNegative = SIGN.test(code.slice(0, literal.index));
  return { value: valueOfLiteral(literal.written, isNegative), at: start + literal.index };
}
