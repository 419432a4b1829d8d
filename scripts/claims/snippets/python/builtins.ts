// Python's own names are compiled, so no source declares them.
const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

const BUILT_IN = words(`
  abs aiter all anext any ascii bin bool breakpoint bytearray bytes callable chr classmethod compile complex delattr
  dict dir divmod enumerate eval exec exit filter float format frozenset getattr globals hasattr hash help hex id input
  int isinstance issubclass iter len list locals map max memoryview min next object oct open ord pow print property quit
  range repr reversed round set setattr slice sorted staticmethod str sum super tuple type vars zip`);

export const isException = (name: string): boolean =>
  /^(?:Base)?Exception$|^[A-Z]\w*(?:Error|Warning)$|^(?:KeyboardInterrupt|SystemExit|Stop(?:Async)?Iteration)$/.test(
    name,
  );

const BUILT_IN_ERRORS = words(`
  Arithmetic Assertion Attribute Connection ConnectionRefused ConnectionReset EOF FileExists FileNotFound Import Index
  IO Key Lookup Memory ModuleNotFound Name NotImplemented OS Overflow Permission Recursion Runtime Syntax Timeout Type
  Unicode UnicodeDecode UnicodeEncode Value ZeroDivision`);

export function isBuiltIn(name: string): boolean {
  const isError = name.endsWith('Error') ? BUILT_IN_ERRORS.has(name.slice(0, -5)) : isException(name);
  return BUILT_IN.has(name) || isError || /^__\w+__$/.test(name);
}

/** The members of strings, lists, dictionaries, sets and files. */
export const DATA_MEMBERS = words(`
  add append capitalize casefold center clear close copy count decode difference difference_update discard encode
  endswith expandtabs extend find flush format format_map fromkeys get hex index insert intersection intersection_update
  isalnum isalpha isascii isdecimal isdigit isdisjoint isidentifier islower isnumeric isprintable isspace issubset
  issuperset istitle isupper items join keys ljust lower lstrip maketrans partition pop popitem read readline readlines
  remove removeprefix removesuffix replace reverse rfind rindex rjust rpartition rsplit rstrip seek setdefault sort split
  splitlines startswith strip swapcase symmetric_difference symmetric_difference_update tell title translate union
  update upper values write writelines zfill`);

const EXCEPTION_MEMBERS = words(`
  args with_traceback add_note errno strerror filename filename2 winerror characters_written name obj path msg code value
  lineno offset text encoding reason object start end exceptions message`);

/** What a base class adds, for those whose source is missing or misleads. Undefined for any other. */
export function membersOfBase(name: string, isBuiltInBase: boolean): Set<string> | undefined {
  if (/^(?:object|Generic|Protocol|ABC)$/.test(name)) return words('mro register');
  if (name === 'NamedTuple') return words('count index _asdict _replace _fields _make _field_defaults');
  if (name === 'TypedDict' || (isBuiltInBase && /^(?:dict|list|set|tuple|str)$/.test(name))) return DATA_MEMBERS;
  if (/^(?:Enum|Flag)$/.test(name)) return words('name value');
  return isBuiltInBase && isException(name) ? EXCEPTION_MEMBERS : undefined;
}
