// Flattens a shell line's syntax tree into its simple commands, in the order in which they are written.
import {
  type Command,
  type CommandArgument,
  parse,
  type Redirection,
  type SyntaxNode,
  type Word,
  type WordPart,
} from 'unbash';
import { powerShellAsBash } from './powershell.ts';

export interface Step {
  /** The program, by its bare name, and its arguments, without wrappers such as `npx` or `timeout 60`. */
  words: string[];
  /** The files that its output is redirected to. */
  writes: string[];
  /** Its here-document. */
  body?: string;
  /** What joins it to the next step. */
  next: '&&' | '||' | '|' | ';' | '&';
  /** The subshells that it stands in, as a path such as `/3/9`; empty for the line's own shell. */
  shell: string;
}

/** A step with its words as written. `captured` is the script of `out=$(...)`. */
type Written = Step & { captured?: string };

const MAX_STEPS = 200;
const MAX_NESTING = 100;
const MAX_SUBSHELLS = 3;
const WRITING = new Set(['>', '>>', '>|', '&>', '&>>']);

/** A backslash before a letter or a dot stays, as it is far more often a Windows path than an escape. */
const unescaped = (text: string): string => text.replaceAll('\\\n', '').replace(/\\([^\w.])/g, '$1');

function valueOfPart(part: WordPart): string {
  if (part.type === 'SingleQuoted' || part.type === 'AnsiCQuoted') return part.value;
  if (part.type === 'DoubleQuoted')
    return part.parts.map((inner) => (inner.type === 'Literal' ? inner.value : inner.text)).join('');
  return part.type === 'Literal' ? unescaped(part.text) : part.text;
}

const valueOfWord = ({ parts, text }: Word): string => parts?.map(valueOfPart).join('') ?? unescaped(text);

function valueOfArgument(argument: CommandArgument): string {
  if (argument.type === 'Word') return valueOfWord(argument);
  return argument.value.type === 'Word' ? `${argument.name}=${valueOfWord(argument.value)}` : argument.text;
}

function writesOf(redirects: readonly Redirection[]): string[] {
  return redirects.flatMap((redirect) =>
    redirect.type === 'Redirect' && redirect.target && WRITING.has(redirect.operator)
      ? valueOfWord(redirect.target)
      : [],
  );
}

function capturedBy({ name, prefix }: Command): string | undefined {
  const [only] = prefix;
  if (name || prefix.length > 1 || only?.type !== 'Assignment' || only.value.type !== 'Word') return undefined;
  const parts = (only.value.parts ?? []).flatMap((part): readonly WordPart[] =>
    part.type === 'DoubleQuoted' ? part.parts : [part],
  );
  const [part] = parts;
  if (parts.length > 1 || part?.type !== 'CommandExpansion') return undefined;
  return part.text.slice(part.text.startsWith('`') ? 1 : 2, -1);
}

function stepOf(command: Command, shell: string): Written {
  const { name, args, redirects } = command;
  const words = [...(name ? [name] : []), ...args].map(valueOfArgument);
  const body = redirects.findLast((redirect) => redirect.type === 'HereDoc')?.body.text;
  const step: Written = { words, writes: writesOf(redirects), next: ';', shell, captured: capturedBy(command) };
  return body === undefined ? step : { ...step, body };
}

function joined(steps: Written[], next: string | undefined): Written[] {
  const last = steps.at(-1);
  if (last && next) last.next = next === '|&' ? '|' : (next as Step['next']);
  return steps;
}

/** The lists inside a compound command. A function's body counts where it is defined. */
function partsOf(node: SyntaxNode): readonly (SyntaxNode | undefined)[] {
  switch (node.type) {
    case 'Script':
    case 'CompoundList':
      return node.commands;
    case 'If':
      return [node.clause, node.then, ...node.elif, node.else];
    case 'Elif':
      return [node.clause, node.then];
    case 'While':
      return [node.clause, node.body];
    case 'Case':
      return node.items;
    case 'For':
    case 'ArithmeticFor':
    case 'Select':
    case 'CaseItem':
    case 'BraceGroup':
    case 'Coproc':
    case 'Function':
      return [node.body];
    default:
      return [];
  }
}

function stepsOf(node: SyntaxNode, shell: string): Written[] {
  const plain = (...words: string[]): Written => ({ words, writes: [], next: ';', shell });
  switch (node.type) {
    case 'Command':
      return [stepOf(node, shell)];
    case 'TestCommand':
    case 'ArithmeticCommand':
      return [plain('[[')];
    case 'Statement':
      return joined(stepsOf(node.command, shell), node.background ? '&' : undefined);
    case 'Pipeline':
    case 'AndOr': {
      const steps = node.commands.flatMap((command, at) => joined(stepsOf(command, shell), node.operators[at]));
      // `!` turns the status round, so the line's exit code is not the command's.
      const isNegated = node.type === 'Pipeline' && node.prefixes.some(({ type }) => type === 'Negation');
      return isNegated ? [...steps, plain()] : steps;
    }
    case 'Subshell':
      return stepsOf(node.body, shell.split('/').length > MAX_SUBSHELLS ? shell : `${shell}/${node.pos + 1}`);
    case 'Redirected': {
      const steps = stepsOf(node.command, shell);
      steps.at(-1)?.writes.push(...writesOf(node.redirects));
      return steps;
    }
    case 'BraceGroup':
    case 'Script':
    case 'CompoundList':
    case 'Elif':
    case 'CaseItem':
      return partsOf(node).flatMap((part) => (part ? stepsOf(part, shell) : []));
    default: {
      // An empty step closes a loop or a branch, whose exit code need not be that of its last command.
      const steps = partsOf(node).flatMap((part) => (part ? stepsOf(part, shell) : []));
      return [...steps, plain()];
    }
  }
}

/** The parser's time grows with the square of the nesting, so a line ends where no real one would get to. */
function upToNestingLimit(line: string): string {
  let depth = 0;
  for (const { 0: bracket, index } of line.matchAll(/[(){}]/g)) {
    depth = '({'.includes(bracket) ? depth + 1 : Math.max(0, depth - 1);
    if (depth > MAX_NESTING) return line.slice(0, index);
  }
  return line;
}

export function splitShell(line: string): Written[] {
  const text = upToNestingLimit(line.replaceAll('\r\n', '\n'));
  const script = parse(text);
  // A here-document is Bash's, and its lines must never be taken for commands.
  const isPowerShell = script.errors?.length && !text.includes('<<');
  return stepsOf(isPowerShell ? parse(powerShellAsBash(text)) : script, '').slice(0, MAX_STEPS);
}
