import { UserError } from '../../schema/errors.ts';
import { statesValue } from '../expected-value.ts';
import { isConstant } from './evaluate.ts';
import { parse } from './parse.ts';
import { type Expression, walk } from './syntax.ts';

/** Small counts, powers of ten and the numbers of clock, calendar and circle, which a formula needs and no one quotes. */
const COMMON = /^(?:\d|1[0-2]|10+|1(?:,000)+|1e\d+|0\.5|24|52|60|180|360|365|1,?024|3,?600)$/;

const isBare = (node: Expression): boolean =>
  node.kind === 'literal' || ((node.kind === 'negate' || node.kind === 'measure') && isBare(node.operand));

function parsed(expression: string): Expression | undefined {
  try {
    return parse(expression);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/**
 * Why a calculation is no evidence: it only spells out a number of its author's own.
 * `known` is what its inputs may come from: the question, quotes, and the results of other calculations.
 */
export function inputProblem(expression: string, known: string): string | undefined {
  const tree = parsed(expression);
  // What cannot be read is refused where it is calculated.
  if (!tree) return undefined;
  if (isBare(tree)) return 'calculates nothing';
  const nodes = walk(tree);
  const typed = nodes.flatMap((node) => (node.kind === 'literal' ? node.text : []));
  const written = new Set(known.replace(/(?<=\d)[_,](?=\d{3})/g, '').match(/\d+(?:\.\d+)?/g));
  const unknown = typed.filter((text) => !written.has(text.replace(/[_,]/g, '')) && !statesValue(known, text));
  const own = unknown.find((text) => !COMMON.test(text));
  if (own) return `uses ${own}, which is in neither the question nor a quote`;
  const hasInput =
    unknown.length < typed.length ||
    nodes.some((node) => ['call', 'convert'].includes(node.kind) || (node.kind === 'name' && isConstant(node.name)));
  return hasInput ? undefined : 'uses no number of the question or of a quote';
}
