import { calculate } from '../../evidence/calc/index.ts';
import { type Expression, print } from '../../evidence/calc/syntax.ts';
import { UserError } from '../../schema/errors.ts';
import { oneLine, plural } from '../../schema/text.ts';
import { asCalculation } from './proof/givens.ts';
import { Argument } from './proof/schema.ts';

const MAX_PLACES = 12;

/** "5 km is 3.1 miles" is said of a rounded figure, where "=" is not. */
function asRounded(tree: Expression, claim: string): { holds: string; places: number } | undefined {
  if (tree.kind !== 'binary' || tree.operator !== '==' || /=|equal/i.test(claim)) return undefined;
  const { left, right } = tree;
  const figure = right.kind === 'measure' ? right.operand : right;
  const places = figure.kind === 'literal' ? /\.(\d+)$/.exec(figure.text)?.[1]?.length : undefined;
  if (!places || places > MAX_PLACES) return undefined;
  const measured: Expression = right.kind === 'measure' ? { kind: 'convert', operand: left, unit: right.unit } : left;
  return { holds: `round(${print(measured)}, ${places}) == ${print(right)}`, places };
}

/** The proof of a claim that the calculator can read by itself. */
export function argueByArithmetic(claim: string, today: string): Argument | undefined {
  const tree = asCalculation(claim, today);
  if (!tree && !/\p{L}/u.test(claim)) {
    const result = oneLine(calculate(claim, { today }).result, 60);
    throw new UserError(
      `That comes to ${result}, and is neither true nor false. Compare it with something, or use \`corroborate calc\`.`,
    );
  }
  if (!tree) return undefined;
  const rounded = asRounded(tree, claim);
  const reading = `${print(tree)}, ${rounded ? `to ${plural(rounded.places, 'decimal place')}` : 'exactly'}`;
  return Argument.parse({ reading, holds: rounded?.holds ?? print(tree) });
}
