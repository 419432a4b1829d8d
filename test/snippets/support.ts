import { checkSnippets } from '../../scripts/claims/snippets/index.ts';
import { RunSources } from '../../scripts/run/sources.ts';
import { createProject } from '../support/project.ts';

export const fence = (label, code) => `\`\`\`${label}\n${code}\n\`\`\`\n`;

/** A project with these files, and a function that checks a text in it with a real store of sources. */
export function projectWith(files) {
  const project = createProject(files);
  const options = { offline: true, allowPrivate: false, cache: false };
  const sources = new RunSources({ id: 'run', root: project.root, folder: `${project.base}/run`, options });
  const check = async (text) => {
    const checked = await checkSnippets({ root: project.root, text, file: 'answer.md', sources });
    const namesOf = (severity) =>
      checked.findings.filter((each) => each.severity === severity).map(({ span }) => text.slice(span.start, span.end));
    const standings = checked.snippets.map(({ standing }) => standing);
    return { ...checked, errors: namesOf('error'), warnings: namesOf('warning'), standings };
  };
  return { project, sources, check };
}

const manifest = (name, more = {}) => JSON.stringify({ name, version: '2.1.0', ...more });

export const NPM = {
  'package.json': manifest('app', { dependencies: { courier: '^2' } }),
  'node_modules/courier/package.json': manifest('courier', { exports: { '.': './index.js', './extra': './extra.js' } }),
  'node_modules/courier/index.js':
    "throw new Error('Never run'); exports.undeclared = () => options.hiddenOption; watch('.', { recursive: true }); if (kind === 'flush') {}",
  'node_modules/courier/extra.js': '',
  'node_modules/courier/index.d.ts': `
export interface Options { timeout?: number; mode?: 'json' | 'text'; retry?: { limit?: number }; headers?: Record<string, string> }
export interface Reply { status: number; data: any }
export interface Request { url: string }
export interface Socket { bufferedAmount: number }
export interface Entry { size: number }
export interface Redirect extends Reply { location: string }
export declare class Client {
  constructor(options?: Options);
  fetchOne(url: string, options?: Options): Promise<Reply>;
  send(options: { body: string }): void;
  send(options: { file: string }): void;
  read(options: { whole: true }): Entry;
  read(options: { whole?: false }): Reply;
  use(plugin: unknown): void;
  each(visit: (request: Request, socket: Socket, reply: Reply, entry: Entry) => void): void;
}
export declare function create<T extends Options>(options?: T): Client;
export declare function loose(options: { known?: number; [key: string]: unknown }): { left: 1 } | { right: 2 };
export default Client;`,
  'node_modules/courier-cache/package.json': manifest('courier-cache', { peerDependencies: { courier: '*' } }),
  'node_modules/courier-cache/index.js': 'module.exports = (client) => { client.cached = () => {}; };',
  'node_modules/plain/package.json': manifest('plain'),
  'node_modules/plain/index.js': 'exports.pad = function (text) { return text; };',
  'node_modules/computed/package.json': manifest('computed'),
  'node_modules/computed/index.js': "exports.pad = 1; for (const key of ['A']) exports['get' + key] = () => key;",
  'node_modules/bare/package.json': manifest('bare'),
  'node_modules/bare/index.js': 'exports.trim = () => {};',
  'node_modules/@types/bare/package.json': manifest('@types/bare'),
  'node_modules/@types/bare/index.d.ts': 'export function trim(): void;',
  'node_modules/modern/package.json': manifest('modern', { type: 'module' }),
  'node_modules/modern/index.js': "export { run } from './run.js';\nexport * from './more.js';",
  'node_modules/modern/index.d.ts': 'export function run(): void;',
  'node_modules/modern/run.js': 'export const run = () => {};\nexport const isInternal = () => {};',
  'node_modules/modern/more.js': 'export const recent = () => {};',
  'src/limits.ts': 'export function clamp(value: number): number { return value; }',
};

const SITE = '.venv/lib/python3.12/site-packages';

export const PYTHON = {
  '.venv/lib/python3.12/os.py': 'from posix import *\n',
  '.venv/lib/python3.12/json.py': 'def loads(s, *, strict=True): ...\n',
  [`${SITE}/post-3.0.dist-info/METADATA`]: 'Name: post\nVersion: 3.0\n',
  [`${SITE}/post/__init__.py`]:
    "raise SystemExit('Never run')\nfrom .api import *\nfrom .client import Client as Client\n",
  [`${SITE}/post/api.py`]: `
from .client import Client, Reply
__all__ = ['get', 'anything', 'timed', 'changed', 'limited']
def get(url, **kwargs):
    with Client() as client:
        return client.send(url, **kwargs)
def anything(**kwargs): return kwargs
def same(function):
    def wrapper(*args, **kwargs): return function(*args, **kwargs)
    return wrapper
def other(function): return lambda **kwargs: function()
@same
def timed(seconds=1): ...
@other
def changed(seconds=1): ...
def unlisted(): ...
def checked(function: F) -> F: return rebuild(function)
@checked
def limited(seconds=1): ...
`,
  [`${SITE}/post/client.py`]: `
from dataclasses import dataclass
from typing import Literal
class Base:
    def close(self): ...
class Reply:
    def __init__(self):
        self.status_code = 200
class Redirect(Reply):
    location = ''
class Client(Base):
    def __init__(self, base_url=None): ...
    def __enter__(self): return self
    def send(self, url, timeout=None, mode: Literal['json', 'text'] = 'json') -> 'Reply': ...
class Lazy:
    def __getattr__(self, name): return name
@dataclass
class Limits:
    total: int = 0
`,
  [`${SITE}/post/table.py`]: `
def adds(cls):
    for name in ['transpose']: setattr(cls, name, print)
    return cls
class Full:
${Array.from({ length: 20 }, (_, index) => `    def table_step${index}(self): ...`).join('\n')}
class Table(Full):
    def __getattr__(self, name): return self[name]
class Layer(Table):
    def __call__(self): ...
@adds
class Index(Full): pass
class Wrapper(Full):
    def __getattr__(self, name): return getattr(self.other, name)
class Moment:
    def __init__(self):
        self.inner = Full()
    def __getattr__(self, name):
        if name == 'week':
            return 1
        if not name.startswith('_'):
            value = getattr(self.inner, name, None)
            if value is not None:
                return value
        return object.__getattribute__(self, name)
class Remote(Full):
    def __getattr__(self, name): return Method(self, name)
`,
  [`${SITE}/post/listed.py`]: `
TABLE = {'Client': '.client'}
def __getattr__(name):
    place = TABLE.get(name)
    if place is None:
        raise AttributeError(name)
    globals()[name] = load(place)
    return globals()[name]
`,
  [`${SITE}/progress/__init__.py`]: 'def install(table): table.progress_apply = print\n',
  [`${SITE}/post/lazy.py`]: 'def __getattr__(name): return name\n',
  [`${SITE}/fast.cpython-312-x86_64-linux-gnu.so`]: '',
  [`${SITE}/typed/__init__.py`]: 'def known(a): ...\ndef recent(): ...\n',
  [`${SITE}/typed/__init__.pyi`]: 'def known(a: int) -> None: ...\n',
};
