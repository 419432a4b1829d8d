/**
 * Source text for calling a scenario's function. The runner and the rendered tests share it, so that they agree on
 * what a function is, and on what its value and type are.
 */

export const JAVASCRIPT_CALLER = `function functionOf(module, symbol) {
  const names = symbol.split('.');
  const last = names.pop();
  for (const start of [module, module.default, { default: module }]) {
    const owner = names.reduce((value, name) => value?.[name], start);
    if (typeof owner?.[last] === 'function') return owner[last].bind(owner);
  }
  throw new Error(\`no function \${symbol} is exported\`);
}

function typesOf(value) {
  if (value === null) return ['null'];
  if (Array.isArray(value)) return ['array'];
  if (Number.isNaN(value)) return ['nan'];
  return [typeof value, Number.isInteger(value) ? 'integer' : (value?.constructor?.name.toLowerCase() ?? typeof value)];
}

/** The value as JSON data. What JSON would lose is spelt out, so that it cannot pass for null or {}. */
function plain(value) {
  const spell = (_, part) => {
    const tag = Object.prototype.toString.call(part).slice(8, -1);
    if (tag === 'Set') return [...part];
    if (tag === 'Map') return Object.fromEntries(part);
    return ['BigInt', 'Function', 'RegExp', 'Error'].includes(tag) || (tag === 'Number' && !Number.isFinite(part)) ? String(part) : part;
  };
  return JSON.parse(JSON.stringify(value, spell) ?? 'null');
}

function errorText(error) {
  return error?.message === undefined ? String(error) : \`\${error.constructor.name}: \${error.message}\`;
}`;

export const PYTHON_CALLER = `def function_of(root, file, symbol):
    path = root / file
    if not path.is_file():
        raise FileNotFoundError(f"{file} does not exist")
    names = [] if path.stem == "__init__" else [path.stem]
    folder = path.parent
    while (folder / "__init__.py").is_file() and folder != folder.parent:
        names.insert(0, folder.name)
        folder = folder.parent
    sys.path[:0] = [str(folder), str(root)]
    if len(names) > 1:
        importlib.import_module(".".join(names[:-1]))
    # Loaded by its path, since another module may have the same name.
    found = importlib.util.spec_from_file_location(".".join(names), path)
    module = importlib.util.module_from_spec(found)
    sys.modules.setdefault(found.name, module)
    found.loader.exec_module(module)
    return functools.reduce(getattr, symbol.split("."), module)


def call(function, args, kwargs):
    value = function(*args, **kwargs)
    return asyncio.run(value) if inspect.iscoroutine(value) else value


def types_of(value):
    if isinstance(value, bool):
        return ["boolean"]
    kinds = {"null": type(None), "string": str, "integer": int, "number": (int, float), "array": (list, tuple), "object": dict}
    return [name for name, kind in kinds.items() if isinstance(value, kind)] + [type(value).__name__.lower()]


def plain(value):
    """The value as JSON data."""
    spell = lambda part: sorted(part, key=str) if isinstance(part, (set, frozenset)) else getattr(part, "__dict__", None) or str(part)
    return json.loads(json.dumps(value, default=spell), parse_constant=str)


def error_text(error):
    return f"{type(error).__name__}: {error}"`;

export const PYTHON_CALLER_IMPORTS = ['asyncio', 'functools', 'importlib.util', 'inspect', 'json', 'sys'];
