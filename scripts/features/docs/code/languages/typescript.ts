import { builtinModules } from 'node:module';
import { type Language, wordsOf } from './language.ts';
import { findScriptModule } from './script-modules.ts';

const PLATFORM = [globalThis, Object, Array, String, Promise, Map, Set, Function, Date, RegExp]
  .flatMap((type) => [type, 'prototype' in type ? type.prototype : {}])
  .flatMap((holder) => Object.getOwnPropertyNames(holder));

export const typescript: Language = {
  name: 'typescript',
  family: 'javascript',
  grammars: { ts: 'typescript', mts: 'typescript', cts: 'typescript', tsx: 'tsx' },
  fences: ['ts', 'typescript', 'tsx'],
  declarations: {
    function_declaration: 'function',
    generator_function_declaration: 'function',
    function_signature: 'function',
    method_definition: 'function',
    method_signature: 'function',
    abstract_method_signature: 'function',
    class: 'type',
    class_declaration: 'type',
    abstract_class_declaration: 'type',
    interface_declaration: 'type',
    type_alias_declaration: 'type',
    enum_declaration: 'type',
    variable_declarator: 'value',
    public_field_definition: 'value',
    property_signature: 'value',
    enum_assignment: 'value',
    pair: 'value',
    assignment_expression: 'value',
    object_assignment_pattern: 'value',
  },
  wrappers: ['x = $', 'x = {$\n}', 'class X {$\n}', 'interface X {$\n}'],
  makesMembers: /\bnew Proxy\(|(?:prototype|this)\[[^\]\n]+\] =|assign\((?:this|\w+\.prototype)/,
  imports: [
    /\bimport (?:type )?(?:\* as )?(?<local>[\w$]+)?,? ?(?:\{(?<names>[^{}]*)\})? from ['"](?<module>[^'"\n]+)/dg,
    /(?:\b(?:const|let|var) |^)(?:(?<local>[\w$]+)|\{(?<names>[^{}]*)\}) += (?:require|await import)\(['"](?<module>[^'"\n]+)['"]\)(?![.(])/dgm,
  ],
  findModule: findScriptModule,
  needsArguments: true,
  plainParents: wordsOf('Error EventEmitter events.EventEmitter'),
  builtIns: wordsOf(`
    ${[...PLATFORM, ...builtinModules].join(' ')} require module exports default window document navigator
    EventEmitter on once off emit addListener removeListener removeAllListeners setMaxListeners
    listeners rawListeners getMaxListeners listenerCount eventNames prependListener prependOnceListener pipe nextTick
    addEventListener removeEventListener querySelector getElementById localStorage sessionStorage XMLHttpRequest
    EventListener Element HTMLElement Record Partial Readonly Pick Omit Required ReturnType
    _read _write _writev _transform _flush _final _destroy beforeExit uncaughtException unhandledRejection
    cork uncork unpipe setEncoding requestAnimationFrame readFile readFileSync writeFile writeFileSync createReadStream createWriteStream
    writeHead setHeader getHeader removeHeader flushHeaders setNoDelay setKeepAlive preventDefault stopPropagation`),
};
