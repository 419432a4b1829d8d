// The language and Node grow, and their types follow late. These ask the Node that runs us, which loads no project code.
import { createRequire, isBuiltin } from 'node:module';
import { matchesCode, patternFor } from '../search.ts';

/** Members that engines ship, or that proposals add, beyond the compiler's declarations. */
const PROPOSED = new Set(
  `sumPrecise clamp signbit allKeyed allSettledKeyed isError rawJSON isRawJSON parseImmutable getOrInsert
  getOrInsertComputed concat zip zipKeyed range chunks windows sliding includes join toAsync from dedent cooked
  isTemplateObject isRegistered isWellKnown isRegisteredSymbol isWellKnownSymbol customMatcher metadata observable
  transferToImmutable sliceToImmutable immutable pause propertyCount keysLength getNonIndexStringProperties
  captureStackTrace prepareStackTrace stackTraceLimit uniqueBy filterReject toTemporalInstant codePoints
  MessageFormat getYear setYear toGMTString __proto__ __defineGetter__ __defineSetter__`.split(/\s+/),
);

/** What Node's modules export in releases after the oldest that runs us. */
const NEWER_IN_NODE = new Set(
  `glob globSync mkdtempDisposable mkdtempDisposableSync Utf8Stream getCallSites getSystemErrorMessage diff
  setTraceSigInt partialDeepStrictEqual Assert registerHooks stripTypeScriptTypes findPackageJSON enableCompileCache
  flushCompileCache getCompileCacheDir zstdCompress zstdCompressSync zstdDecompress zstdDecompressSync
  createZstdCompress createZstdDecompress argon2 argon2Sync encapsulate decapsulate getCACertificates
  setDefaultCACertificates URLPattern WebSocket markAsUncloneable isInternalThread locks`.split(/\s+/),
);

const hasMember = (value: unknown, name: string): boolean => name in Object(value ?? {});

/** Whether a global or its instances have the member here, or a proposal adds it. */
export function engineHas(holders: string[], name: string): boolean {
  const globals = globalThis as unknown as Record<string, { prototype?: unknown } | undefined>;
  const values = holders.map((holder) => globals[holder.replace(/^Readonly|Constructor$/, '')]);
  return PROPOSED.has(name) || values.some((value) => hasMember(value, name) || hasMember(value?.prototype, name));
}

/** The source of Node's own modules, which no public interface gives. */
function nodeSources(): Record<string, unknown> | undefined {
  try {
    return (process as unknown as { binding(name: string): Record<string, unknown> }).binding('natives');
  } catch {
    return undefined;
  }
}

/** Modules that warn or change the process when they are loaded. */
const NOT_LOADED = /^(?:node:)?(?:_|domain|punycode|repl|sys|wasi|sqlite|test|trace_events|inspector|quic)/;

/** Whether one of Node's own modules exports the name, here or in a later release. Undefined when that cannot be told. */
export function nodeExports(module: string, name: string): boolean | undefined {
  if (!isBuiltin(module) || NOT_LOADED.test(module)) return undefined;
  return NEWER_IN_NODE.has(name) || hasMember(createRequire(import.meta.url)(module), name);
}

/** Modules whose members come from C++, so that their source does not show them. */
const NATIVE = ['process', 'os', 'crypto', 'fs', 'zlib', 'buffer', 'v8'];

/** Whether this Node's own code for one of the modules has the name in one of the forms. True when that cannot be told. */
export function nodeHas(modules: string[], name: string, forms: readonly RegExp[]): boolean {
  const sources = nodeSources();
  if (!sources) return true;
  const live = modules.filter((module) => NATIVE.includes(module) && isBuiltin(module));
  const exported = live.map((module) => createRequire(import.meta.url)(`node:${module}`));
  if (exported.some((all) => hasMember(all, name) || hasMember(all.constants, name))) return true;
  const pattern = patternFor(name, forms);
  const belongs = (id: string): boolean =>
    modules.some((module) => id.replace(/^internal\/|^_/, '').startsWith(module));
  return Object.entries(sources).some(
    ([id, text]) => belongs(id) && typeof text === 'string' && text.includes(name) && matchesCode(text, pattern),
  );
}
