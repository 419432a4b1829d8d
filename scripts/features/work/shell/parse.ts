// Reads a shell line far enough to say what ran. Nothing here runs anything.
import { type Step, splitShell } from './syntax.ts';

export type { Step };

const MAX_CHARACTERS = 200_000;
const MAX_DEPTH = 3;
const ASSIGNMENT = /^\w+=/;
const WRAPPER =
  /^(?:sudo|time|env|nice|nohup|command|exec|g?timeout|npx|bunx|pnpx|uvx|cross-env|xvfb-run|c8|nyc|xargs|corepack)$/;
const TWO_WORD_WRAPPER =
  /^(?:(?:uv|poetry|pipenv|pdm|hatch|rye|conda|pipx|coverage) run|(?:bundle|pnpm|npm|yarn|mise) (?:exec|dlx)|(?:python[\d.]*|py) -m)$/;
const WRAPPER_VALUE = /^(?:--with|--extra|--group|--python|--project|--directory|--package|-n|-u|-I)$/;

function programName(word: string): string {
  return word
    .slice(Math.max(word.lastIndexOf('/'), word.lastIndexOf('\\')) + 1)
    .replace(/\.(?:exe|cmd|bat)$|(?<=.)@[\w.]+$/, '');
}

function unwrap(words: string[]): string[] {
  let at = 0;
  const skipOptions = (): void => {
    while (/^(?:-|\d+[smh]?$)/.test(words[at] ?? '')) at += WRAPPER_VALUE.test(words[at] ?? '') ? 2 : 1;
  };
  for (let word = words[at]; word !== undefined; word = words[at]) {
    const name = programName(word);
    const length = WRAPPER.test(name) ? 1 : TWO_WORD_WRAPPER.test(`${name} ${words[at + 1]}`) ? 2 : 0;
    if (name === 'command' && /^-v$/i.test(words[at + 1] ?? '')) return ['which', ...words.slice(at + 2)];
    if (ASSIGNMENT.test(word)) at++;
    else if (length === 0) return [name, ...words.slice(at + 1)];
    else {
      at += length;
      skipOptions();
    }
  }
  return [];
}

/** The line that another shell is given to run. */
function innerScript([program = '', ...rest]: string[]): string | undefined {
  if (/^(?:ba|z|da)?sh$/.test(program)) return /^-\w*c$/.test(rest[0] ?? '') ? rest[1] : undefined;
  const at = /^(?:cmd|powershell|pwsh)$/i.test(program)
    ? rest.findIndex((word) => /^(?:\/\/?c|-c|-Command)$/i.test(word))
    : -1;
  return at === -1 ? undefined : rest.slice(at + 1).join(' ');
}

/** The simple commands of a shell line, those inside `bash -c` and `out=$(...)` among them. */
export function parseShell(line: string, depth = 0): Step[] {
  return splitShell(line.slice(0, MAX_CHARACTERS)).flatMap(({ captured, ...step }, index) => {
    const words = unwrap(step.words);
    const script = captured ?? innerScript(words);
    if (!script || depth === MAX_DEPTH) return { ...step, words };
    const inner = parseShell(script, depth + 1).map((own) => ({
      ...own,
      shell: `${step.shell}/s${index}${own.shell}`,
    }));
    const last = inner.pop();
    if (!last) return [];
    const writes = [...last.writes, ...step.writes, ...(captured ? ['/dev/null'] : [])];
    return [...inner, { ...last, writes, next: step.next }];
  });
}

/** The arguments that are not options. `valued` matches the options that take the next word. */
export function operands(words: string[], valued = /^$/): string[] {
  return words.filter((word, index) => !word.startsWith('-') && word !== '' && !valued.test(words[index - 1] ?? '-'));
}

/** A git command's verb and arguments, past the options that come before them. */
export function gitCommand([program, ...rest]: string[]): string[] {
  if (program !== 'git') return [];
  const start = rest.findIndex((word, index) => !word.startsWith('-') && !/^-[cC]$/.test(rest[index - 1] ?? ''));
  return start === -1 ? [] : rest.slice(start);
}

const INERT =
  /^(?:|cd|pushd|popd|pwd|ls|ll|cat|bat|head|tail|less|more|e?grep|rg|ag|find|fd|tree|wc|sort|uniq|cut|tr|awk|sed|jq|diff|stat|file|echo|printf|tee|true|:|test|\[+|which|type|export|set|unset|source|\.|sleep|date|exit|for|git|gh|curl|ps|kill|pkill|lsof|du|df|nl|mkdir|chmod|rm|mv|cp|touch|wait|Get-\w+|Select-\w+|Write-\w+)$/;

/** Whether the program checks nothing, and writes no file but those that the line shows. */
export function isPlainProgram(words: string[]): boolean {
  return INERT.test(words[0] ?? '');
}
