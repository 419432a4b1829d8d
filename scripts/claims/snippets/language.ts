const LABELS = {
  javascript: ['js', 'javascript', 'jsx', 'mjs', 'cjs', 'node', 'nodejs'],
  typescript: ['ts', 'typescript', 'tsx', 'mts', 'cts'],
  python: ['py', 'python', 'python3', 'py3', 'pycon', 'ipython', 'ipython3', 'pyi'],
};

const PLAIN = ['', 'text', 'txt', 'plain', 'plaintext', 'output', 'log', 'none', 'pytb', 'traceback'];

/** Labels that say how code is shown, and not what it is written in. */
const UNNAMED = ['', 'diff', 'patch', 'console', 'repl'];

const SIGNS: [string, RegExp][] = [
  ['python', /^(?:>>> |In \[\d+\]: )/m],
  ['python', /^[+ ]?from [\w.]+ import /m],
  ['python', /^[+ ]?import [\w.]+(?: as \w+)?$/m],
  ['python', /^[+ ]? *(?:async )?def \w+\(.*:$/m],
  ['python', /^\+\+\+ \S+\.py\b/m],
  ['typescript', /^\+\+\+ \S+\.[cm]?[jt]sx?\b/m],
  ['typescript', /^[+ ]?(?:import|\}) .*from ['"]/m],
  ['javascript', /= require\(['"]/],
  ['typescript', /^[+> ]? *const [\w${[].* = /m],
];

const CALL = /^[+ ]? *(?:[\w, ]+ = )?(?:await )?\w+(?:\.\w+)+\(/m;

export const isScript = (language: string): boolean => language === 'javascript' || language === 'typescript';

export const isPlain = (language: string): boolean => PLAIN.includes(language);

/** The language of a block. One that has no label, but makes a call, is in the language of the text's other blocks. */
export function languageOf(label: string, code: string, usual?: string): string {
  const named = Object.entries(LABELS).find(([, labels]) => labels.includes(label));
  if (named) return named[0];
  if (!UNNAMED.includes(label)) return label;
  const shown = SIGNS.find(([, sign]) => sign.test(code));
  if (shown) return shown[0];
  return CALL.test(code) && label !== 'console' ? (usual ?? 'code') : label;
}
