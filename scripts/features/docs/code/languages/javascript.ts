import type { Language } from './language.ts';
import { typescript } from './typescript.ts';

export const javascript: Language = {
  ...typescript,
  name: 'javascript',
  grammars: { js: 'javascript', mjs: 'javascript', cjs: 'javascript', jsx: 'javascript' },
  fences: ['es6', 'es2015', 'ecmascript', 'js', 'javascript', 'jsx', 'mjs', 'cjs'],
  needsArguments: false,
  declarations: { ...typescript.declarations, field_definition: 'value' },
};
