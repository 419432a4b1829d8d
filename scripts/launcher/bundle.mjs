import { createHash } from 'node:crypto';
import { readdirSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { entryStamp, packageRoot, STAMP_FILE, sourceStamp } from './current.mjs';
import { publish } from './entry.mjs';
import { EXTERNAL, librariesFrom } from './libraries.mjs';

/** @type {Record<import('./entry.mjs').Entry, string>} */
const ENTRIES = {
  cli: 'scripts/cli/main.ts',
  next: 'scripts/cli/quick-next.ts',
  hook: 'scripts/hooks/main.ts',
  mcp: 'scripts/mcp/main.ts',
  examiner: 'scripts/features/refs/examiner/thread.ts',
};

const COMPACT = { minifyWhitespace: true, lineLimit: 200, target: 'node20' };

/** @type {import('esbuild').BuildOptions} Scripts for `runEntry`. In them `import()` still runs a module on first use. */
const PROGRAMS = {
  entryPoints: ENTRIES,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': '__entryUrl' },
};

/** @type {import('esbuild').BuildOptions} */
const LIBRARY = {
  entryPoints: { index: 'scripts/index.ts' },
  format: 'esm',
  // Bundled CommonJS libraries call `require` for Node's own modules.
  banner: {
    js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
  },
};

/**
 * A program as the function that `runEntry` calls, in ASCII. With one wide character the whole of it would have to be
 * decoded on every start, and take two bytes a character.
 * @param {typeof import('esbuild')} esbuild
 * @param {string} program
 * @returns {Promise<string>}
 */
async function toScript(esbuild, program) {
  // Without raw templates, wide characters remain only in patterns and comments, where an escape means the same.
  const { code } = await esbuild.transform(program, { ...COMPACT, supported: { 'template-literal': false } });
  return `(function(module,require,__entryUrl){'use strict';${code}\n})`.replace(
    /\\[ -~]|\\?([\x80-\uffff])/g,
    (found, wide) => (wide ? `\\u${wide.charCodeAt(0).toString(16).padStart(4, '0')}` : found),
  );
}

/** @type {(text: string) => string} */
const shortHash = (text) => createHash('sha256').update(text).digest('hex').slice(0, 16);

/** Long enough that no live process is still using what it left. */
const KEEP_LEFTOVERS_MS = 3_600_000;

/**
 * Removes the compiled code and stamps of earlier builds, and what killed processes left.
 * @param {string} folder
 */
function removeLeftovers(folder) {
  for (const name of readdirSync(folder)) {
    const path = join(folder, name);
    const age = Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    if (/\.(v8|stamp)$/.test(name) || (/^(install|probe)-|\.tmp$/.test(name) && age > KEEP_LEFTOVERS_MS)) {
      rmSync(path, { recursive: true, force: true });
    }
  }
}

/**
 * Each entry is one file, replaced whole, and the stamp comes last. So the folder can be run from, and the build
 * killed, at any moment.
 * @param {string} folder
 * @param {string} dependencies The folder from which libraries resolve.
 * @returns {Promise<void>}
 */
export async function bundle(folder, dependencies) {
  const stamp = sourceStamp();
  /** @type {typeof import('esbuild')} */
  const esbuild = createRequire(join(dependencies, 'package.json'))('esbuild');
  const builds = [PROGRAMS, LIBRARY].map((options) =>
    esbuild.build({
      ...options,
      ...COMPACT,
      define: { ...options.define, BUILD_ID: JSON.stringify(shortHash(stamp)) },
      absWorkingDir: packageRoot,
      outdir: folder,
      bundle: true,
      platform: 'node',
      external: EXTERNAL,
      minifySyntax: true,
      tsconfigRaw: {},
      plugins: [librariesFrom(dependencies)],
      logLevel: 'silent',
      write: false,
      metafile: true,
    }),
  );
  const outputs = builds.map(async (build) => {
    const { outputFiles, metafile } = await build;
    const files = outputFiles.map(async ({ path, text }) => ({
      path,
      inputs: Object.entries(metafile.outputs).flatMap(([output, { inputs }]) =>
        basename(output) === basename(path) ? Object.keys(inputs) : [],
      ),
      text: path.endsWith('.cjs') ? await toScript(esbuild, text) : text,
    }));
    return Promise.all(files);
  });
  const results = await Promise.all(outputs).finally(() => esbuild.stop());
  rmSync(join(folder, STAMP_FILE), { force: true });
  removeLeftovers(folder);
  publish(join(folder, 'package.json'), '{ "type": "module" }\n');
  for (const { path, text } of results.flat()) {
    publish(path, `// ${shortHash(text)}\n${text}`);
  }
  for (const { path, inputs } of results.flat()) {
    if (/\b(next|hook)\.cjs$/.test(path)) publish(path.replace(/cjs$/, STAMP_FILE), entryStamp(stamp, inputs));
  }
  publish(join(folder, STAMP_FILE), stamp);
}
