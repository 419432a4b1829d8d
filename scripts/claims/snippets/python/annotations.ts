import { parsePython } from './parse.ts';
import { type Expression, lastName } from './tree.ts';
import { DATA, gather, type Resolver, type Scope, UNKNOWN, type Value } from './values.ts';

const MAX_DEPTH = 12;
const WRAPPER = /^(?:Annotated|ClassVar|Final|Required|NotRequired|ReadOnly)$/;
const ITERABLE = /^(?:[Ll]ist|[Ss]et|frozenset|Sequence|Collection|(?:Async)?(?:Iterable|Iterator|Generator))$/;
const PLAIN = /^(?:Any|str|bytes|int|float|bool|[Dd]ict|[Tt]uple|(?:Mutable)?Mapping|Literal|LiteralString)$/;

/** One alternative of a type, and the scope in which it is written. */
export interface Term {
  expression: Expression;
  scope: Scope;
}

export async function parseAnnotation(text: string): Promise<Expression | undefined> {
  const parsed = await parsePython(`(${text})`, false);
  const [statement] = parsed?.errors.length === 0 ? parsed.body : [];
  return statement?.kind === 'expression' ? statement.values[0] : undefined;
}

/** A type's alternatives, through unions, aliases and quotes. */
export async function termsOf(expression: Expression, scope: Scope, resolver: Resolver, depth = 0): Promise<Term[]> {
  const itself = [{ expression, scope }];
  if (depth > MAX_DEPTH) return itself;
  const inner = (parts: Expression[]): Promise<Term[]> =>
    gather(parts, (part) => termsOf(part, scope, resolver, depth + 1));
  const name = lastName(expression);
  if (expression.kind === 'union') return inner(expression.parts);
  if (expression.kind === 'string') {
    const parsed = await parseAnnotation(expression.name);
    return parsed ? inner([parsed]) : itself;
  }
  if (expression.kind === 'subscript') {
    if (name === 'Union' || name === 'Optional') return inner(expression.parts);
    return WRAPPER.test(name) ? inner(expression.parts.slice(0, 1)) : itself;
  }
  if (expression.kind === 'call' || name === '' || PLAIN.test(name) || name === 'Self') return itself;
  const bindings = await resolver.definitionOf(expression, scope);
  const aliases = bindings.flatMap((each) =>
    each.kind === 'assignment' && each.node.value ? { value: each.node.value, from: each.scope } : [],
  );
  if (aliases.length === 0 || aliases.length < bindings.length || aliases.some(({ value }) => value.kind === 'call'))
    return itself;
  return gather(aliases, ({ value, from }) => termsOf(value, from, resolver, depth + 1));
}

/** The values that an annotation describes. */
export async function instancesOf(annotation: Expression, at: Scope, resolver: Resolver, depth = 0): Promise<Value[]> {
  if (depth > MAX_DEPTH) return UNKNOWN;
  return gather(await termsOf(annotation, at, resolver), async ({ expression, scope }): Promise<Value[]> => {
    const name = lastName(expression);
    const parts = expression.kind === 'subscript' ? expression.parts : [];
    const argument = async (part = parts[0]): Promise<Value[]> =>
      part ? instancesOf(part, scope, resolver, depth + 1) : UNKNOWN;
    const receiver = at.method?.receiver;
    if (expression.kind === 'none' || name === 'NoReturn' || name === 'Never') return [{ kind: 'none' }];
    if (name === 'Self') return receiver ? [{ ...receiver, kind: 'instance' }] : UNKNOWN;
    if (name === 'Awaitable' || name === 'Coroutine') return [{ kind: 'awaitable', of: await argument(parts.at(-1)) }];
    if (/^(?:Abstract)?(?:Async)?ContextManager$/.test(name)) return [{ kind: 'manager', of: await argument() }];
    const classes = await resolver.evaluate(expression.kind === 'subscript' ? expression.of : expression, scope);
    const isOwn = classes.some((each) => each.kind === 'class' && each.of.scope.module.files?.home !== 'standard');
    if (!isOwn && ITERABLE.test(name)) return [{ kind: 'iterable', of: await argument() }];
    if (!isOwn && PLAIN.test(name)) return DATA;
    if (/^[Tt]ype$/.test(name)) {
      return (await argument()).map((each) =>
        each.kind === 'instance' ? { ...each, kind: 'class' } : { kind: 'unknown' },
      );
    }
    if (/^(?:Callable|IO|TextIO|BinaryIO)$/.test(name)) return UNKNOWN;
    // A class with one type parameter, such as a context manager of responses, gives its argument for that parameter.
    const generic = at.method?.owner.node.bases.flatMap((base) => (base.kind === 'subscript' ? base.parts : []));
    if (receiver?.argument && generic?.some((each) => lastName(each) === name) && receiver.of === at.method?.owner)
      return receiver.argument;
    const given = parts.length === 1 ? await argument() : undefined;
    return classes.map((each) =>
      each.kind === 'class' ? { kind: 'instance', of: each.of, isExact: false, argument: given } : { kind: 'unknown' },
    );
  });
}

/** The strings that an annotation allows, when it allows no others. */
export async function literalsOf(
  annotation: Expression,
  at: Scope,
  resolver: Resolver,
  depth = 0,
): Promise<string[] | undefined> {
  const strings: string[] = [];
  for (const { expression, scope } of await termsOf(annotation, at, resolver)) {
    const name = lastName(expression);
    if (expression.kind === 'none' || /^(?:bool|int|float|Callable)$/.test(name)) continue;
    if (expression.kind !== 'subscript' || name !== 'Literal' || depth > MAX_DEPTH) return undefined;
    for (const part of expression.parts) {
      const nested = lastName(part) ? await literalsOf(part, scope, resolver, depth + 1) : [];
      if (!nested) return undefined;
      strings.push(...nested, ...(part.kind === 'string' ? [part.name] : []));
    }
  }
  return strings;
}
