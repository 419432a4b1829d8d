// How the bundler treats the libraries that the source imports.
import { join } from 'node:path';
import { packageRoot } from './current.mjs';

/** These read files that lie beside their own code, so they load from `node_modules`. */
export const EXTERNAL = [
  'playwright-core',
  'web-tree-sitter',
  '@vscode/tree-sitter-wasm',
  'unpdf',
  'mammoth',
  'typescript-api',
  '@anthropic-ai/sandbox-runtime',
];

/**
 * Resolves the source's own library imports from `folder`, past any broken `node_modules` beside the source.
 * @param {string} folder
 * @returns {import('esbuild').Plugin}
 */
export function librariesFrom(folder) {
  const source = join(packageRoot, 'scripts');
  return {
    name: 'libraries',
    setup(build) {
      // The MCP library's name for the same API. Under that name esbuild omits the call that initialises a lazy zod.
      build.onResolve({ filter: /^zod\/v4$/ }, ({ kind }) => build.resolve('zod', { kind, resolveDir: folder }));
      if (folder === packageRoot) return;
      build.onResolve({ filter: /^[^./]/ }, ({ path, importer, kind }) =>
        importer.startsWith(source) ? build.resolve(path, { kind, resolveDir: folder }) : undefined,
      );
    },
  };
}
