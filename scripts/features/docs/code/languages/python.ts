import { holdsWord, type Language, type Layout, MISSING_MODULE, type Module, wordsOf } from './language.ts';

const HANDS_ON = /import \*|^def __getattr__|globals\(\)|sys\.modules|lazy/im;

function findModule(module: string, { byName, files, folders, read, isAuxiliary }: Layout): Module | undefined {
  const [top = '', ...inner] = module.split('.');
  const isTop = (path: string): boolean => !files.has(path.replace(/[^/]+$/, '__init__.py'));
  const home =
    byName.get(top)?.find((path) => files.has(`${path}/__init__.py`) && isTop(path) && !isAuxiliary(`${path}/`)) ??
    [top, `src/${top}`].find((path) => files.has(`${path}.py`));
  if (!home) return undefined;
  const textOf = (path: string): string => read(`${path}/__init__.py`) ?? read(`${path}.py`) ?? '';
  const exists = (path: string): boolean =>
    folders.has(path) || ['py', 'pyi', 'pyx'].some((end) => files.has(`${path}.${end}`));
  let path = home;
  for (const part of inner) {
    if (!exists(`${path}/${part}`))
      return holdsWord(textOf(path), part) || !files.has(`${path}/__init__.py`) ? undefined : MISSING_MODULE;
    path += `/${part}`;
  }
  const text = textOf(path);
  return {
    exists: true,
    files: [`${path}/__init__.py`, `${path}.py`],
    contains: (name) => exists(`${path}/${name}`),
    handsOn: new RegExp(String.raw`^def __getattr__|^from (?!${top}\b)\w[\w.]* import \*`, 'm').test(text),
    exports: (name) => (HANDS_ON.test(text) ? undefined : holdsWord(text, name) || exists(`${path}/${name}`)),
  };
}

export const python: Language = {
  name: 'python',
  grammars: { py: 'python', pyi: 'python' },
  fences: ['py', 'python', 'python3', 'pycon'],
  declarations: { function_definition: 'function', class_definition: 'type', assignment: 'value' },
  wrappers: ['$: pass', 'x = {$\n}', '$\ndef x(): pass'],
  receiver: /^_*(?:self|cls)$/,
  makesMembers: /def __getattr|\bsetattr\(|metaclass=/,
  imports: [
    /\bfrom (?<module>[\w.]+) import (?<names>\([^()]*\)|[\w, ]+)/dg,
    /^[ \t]{0,12}(?:>>> )?import (?<module>[\w.]+)(?: as (?<local>\w+))?/dgm,
  ],
  findModule,
  needsArguments: true,
  // A bare `Protocol` may be asyncio's or Twisted's, which have members.
  plainParents: wordsOf('object ABC abc.ABC Generic typing.Generic typing.Protocol'),
  builtIns: wordsOf(`
    help dir vars callable abs hash print len open range isinstance issubclass repr sorted reversed super enumerate zip map filter input iter next
    getattr setattr hasattr int str float bool bytes list dict set tuple object type sum min max any all round
    append extend insert remove pop items keys values get update setdefault add join split strip lower upper format
    splitlines rstrip lstrip rsplit partition isdigit title capitalize popitem discard isoformat strftime total_seconds
    encode decode startswith endswith replace read write readline readlines flush close sort copy
    os sys re io json time datetime logging pathlib asyncio typing math random subprocess threading functools itertools
    ABC Generic Exception ValueError TypeError KeyError IndexError RuntimeError AttributeError ImportError OSError
    IOError StopIteration KeyboardInterrupt NotImplementedError FileNotFoundError TimeoutError UnicodeDecodeError
    UnicodeEncodeError DeprecationWarning OrderedDict StringIO BytesIO`),
};
