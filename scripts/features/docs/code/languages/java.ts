import { posix } from 'node:path';
import { type Language, type Layout, type Module, wordsOf } from './language.ts';

function findModule(module: string, { byName, files, isAuxiliary }: Layout): Module | undefined {
  const parts = module.split('.');
  const homes = byName.get(parts.at(-1) ?? '')?.filter((path) => `/${path}`.endsWith(`/${parts.join('/')}`)) ?? [];
  // A folder that only leads to the project's packages, such as `org/apache`, is shared with other libraries.
  const hasClasses = (home: string): boolean => [...files].some((file) => posix.dirname(file) === home);
  if (!homes.some((home) => !isAuxiliary(`${home}/`) && hasClasses(home))) return undefined;
  const isIn = (home: string, name: string): boolean =>
    ['java', 'kt', 'groovy', 'scala'].some((end) => files.has(`${home}/${name}.${end}`));
  return { exists: true, exports: (name) => homes.some((home) => isIn(home, name)) };
}

export const java: Language = {
  name: 'java',
  grammars: { java: 'java' },
  fences: ['java'],
  declarations: {
    method_declaration: 'function',
    constructor_declaration: 'function',
    class_declaration: 'type',
    interface_declaration: 'type',
    enum_declaration: 'type',
    record_declaration: 'type',
    annotation_type_declaration: 'type',
    variable_declarator: 'value',
    assignment_expression: 'value',
    enum_constant: 'value',
  },
  needsArguments: true,
  wrappers: ['class X {\n$\n}', '$;'],
  makesMembers: /\bimport lombok\b/,
  imports: [/\bimport (?:static )?(?<module>[a-z]\w*(?:\.[a-z]\w*)*)\.(?<names>[A-Z]\w*)/dg],
  findModule,
  plainParents: wordsOf('Object Serializable Cloneable Comparable Closeable AutoCloseable Runnable'),
  builtIns: wordsOf(`
    java javax System String Integer Long Double Boolean Object Math Thread Arrays Collections Objects Optional List
    Map Set ArrayList HashMap HashSet LinkedList LinkedHashMap StringBuilder File InputStream OutputStream BigDecimal
    Serializable Cloneable Comparable Closeable AutoCloseable Iterable Runnable Exception RuntimeException IOException
    IllegalArgumentException IllegalStateException NullPointerException UnsupportedOperationException
    main println equals hashCode toString getClass getMessage printStackTrace compareTo valueOf values name ordinal
    class length size stream forEach close`),
};
