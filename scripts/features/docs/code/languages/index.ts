import { go } from './go.ts';
import { java } from './java.ts';
import { javascript } from './javascript.ts';
import type { Language } from './language.ts';
import { python } from './python.ts';
import { rust } from './rust.ts';
import { typescript } from './typescript.ts';

const LANGUAGES = [typescript, javascript, python, go, rust, java];

export const extensionOf = (path: string): string => /\.(\w+)$/.exec(path)?.[1] ?? '';

export function languageOf(path: string): Language | undefined {
  const extension = extensionOf(path);
  return LANGUAGES.find(({ grammars }) => Object.hasOwn(grammars, extension));
}

export function languageOfFence(label = ''): Language | undefined {
  const name = label.toLowerCase().split(/[\s,{]/)[0] ?? '';
  return LANGUAGES.find(({ fences }) => fences.includes(name));
}

export const familyOf = (language: Language): string => language.family ?? language.name;
