import { parse as parseToml } from 'smol-toml';

export interface Manifest {
  file: string;
  ecosystem: 'npm' | 'pypi' | 'crates' | 'go' | 'maven';
  name?: string;
  /** The name by which a crate is imported, where that differs. */
  library?: string;
  version?: string;
  /** The versions of Node, Python, Rust, Go or Java that it asks for. */
  runtime?: string;
  /** All that it depends on, for development too, with the range that it asks for. */
  dependencies: Map<string, string>;
  /** Those that its users get with it; absent when the manifest does not tell. */
  needs?: string[];
  /** Those that only its developers get. */
  buildsWith?: string[];
  scripts: string[];
  commands: string[];
}

type Facts = Omit<Manifest, 'file' | 'scripts' | 'commands'> & Partial<Manifest>;

const entries = (value: unknown): [string, unknown][] =>
  value && typeof value === 'object' ? Object.entries(value) : [];
const keys = (value: unknown): string[] => entries(value).map(([key]) => key);
const at = (value: unknown, ...path: string[]): unknown =>
  path.reduce((inner, key) => (inner as Record<string, unknown> | undefined)?.[key], value);
const textAt = (value: unknown, ...path: string[]): string | undefined => {
  const found = at(value, ...path);
  return typeof found === 'string' ? found : undefined;
};
const table = (...groups: unknown[]): Map<string, string> =>
  new Map(groups.flatMap(entries).map(([name, range]) => [name, textAt(range) ?? textAt(range, 'version') ?? '']));
const pairs = (text: string, pattern: RegExp): Map<string, string> =>
  new Map([...text.matchAll(pattern)].map(([, name = '', range = '']) => [name, range.trim()]));
const REQUIREMENT = /^([A-Za-z][\w.-]*)(?:\[[\w,-]*\])?([^;#\n]*)/gm;
const requirements = (lines: unknown[]): Map<string, string> => pairs(lines.join('\n').toLowerCase(), REQUIREMENT);
const consoleScripts = (text: string): string[] => [...pairs(text, /([\w-]+) ?= ?([\w.]+:[\w.]+)/g).keys()];

const readGradle = (text: string): Facts => ({
  ecosystem: 'maven',
  runtime: /(?:sourceCompatibility ?= ?\D{0,30}|JavaLanguageVersion\.of\()(?:1[._])?(\d+)/.exec(text)?.[1],
  dependencies: pairs(text, /["'][\w.-]+:([\w.-]+):(\d[\w.-]*)["']/g),
});

const READERS: Record<string, (text: string) => Facts> = {
  'package.json'(text) {
    const data: unknown = JSON.parse(text);
    const name = textAt(data, 'name');
    const groups = ['devDependencies', 'optionalDependencies', 'dependencies', 'peerDependencies'];
    return {
      ecosystem: 'npm',
      name,
      version: textAt(data, 'version'),
      runtime: textAt(data, 'engines', 'node'),
      dependencies: table(...groups.map((group) => at(data, group))),
      needs: keys(at(data, 'dependencies')),
      buildsWith: keys(at(data, 'devDependencies')).filter((own) =>
        groups.slice(1).every((group) => !at(data, group, own)),
      ),
      scripts: keys(at(data, 'scripts')),
      commands: textAt(data, 'bin') ? (name?.split('/').slice(-1) ?? []) : keys(at(data, 'bin')),
    };
  },
  'pyproject.toml'(text) {
    const data = parseToml(text);
    const project = at(data, 'project') ?? at(data, 'tool', 'poetry');
    const listed = at(project, 'dependencies');
    const needed = Array.isArray(listed) ? requirements(listed) : table(listed);
    const groups = [at(project, 'optional-dependencies'), at(data, 'dependency-groups')].flatMap(entries);
    return {
      ecosystem: 'pypi',
      name: textAt(project, 'name'),
      version: textAt(project, 'version'),
      runtime: textAt(project, 'requires-python') ?? textAt(listed, 'python'),
      dependencies: new Map([...requirements(groups.flatMap(([, group]) => group)), ...needed]),
      needs: listed ? [...needed.keys()].filter((name) => name !== 'python') : undefined,
      commands: keys(at(project, 'scripts')),
    };
  },
  'setup.py': (text) => ({
    ecosystem: 'pypi',
    name: /\bname ?= ?["']([\w.-]+)/.exec(text)?.[1],
    runtime: /python_requires ?= ?["']([^"']+)/.exec(text)?.[1],
    dependencies: requirements(/install_requires ?= ?\[([^\]]*)/.exec(text)?.[1]?.split(/["']/) ?? []),
    commands: consoleScripts(text),
  }),
  'setup.cfg': (text) => ({
    ecosystem: 'pypi',
    name: /^name ?= ?([\w.-]+)/m.exec(text)?.[1],
    runtime: /^python_requires ?= ?(.+)/m.exec(text)?.[1],
    dependencies: requirements(/^install_requires ?=((?:\r?\n[ \t].*)+)/m.exec(text)?.[1]?.split(/\n\s*/) ?? []),
    commands: consoleScripts(text),
  }),
  'requirements.txt': (text) => ({ ecosystem: 'pypi', dependencies: requirements([text]) }),
  'Cargo.toml'(text) {
    const data = parseToml(text);
    const name = textAt(data, 'package', 'name');
    const binaries = entries(at(data, 'bin')).flatMap(([, binary]) => textAt(binary, 'name') ?? []);
    return {
      ecosystem: 'crates',
      name,
      library: textAt(data, 'lib', 'name'),
      version: textAt(data, 'package', 'version'),
      runtime: textAt(data, 'package', 'rust-version'),
      dependencies: table(
        at(data, 'workspace', 'dependencies'),
        at(data, 'dev-dependencies'),
        at(data, 'dependencies'),
      ),
      needs: entries(at(data, 'dependencies')).flatMap(([crate, range]) => (at(range, 'optional') ? [] : crate)),
      commands: binaries.length > 0 || !name || !/\b(?:clap|argh|structopt)\b/.test(text) ? binaries : [name],
    };
  },
  'go.mod': (text) => ({
    ecosystem: 'go',
    name: /^module "?([^\s"]+)/m.exec(text)?.[1],
    runtime: /^go (\S+)/m.exec(text)?.[1],
    dependencies: pairs(text, /^(?:\t|require )(\S+) v(\S+)/gm),
  }),
  'pom.xml': (text) => ({
    ecosystem: 'maven',
    name: /<artifactId>([^<]+)/.exec(text.slice(text.indexOf('</parent>') + 1))?.[1],
    runtime: /<(?:maven\.compiler\.(?:release|source)|java\.version)>(?:1\.)?(\d+)/.exec(text)?.[1],
    dependencies: pairs(text, /<artifactId>([^<]+)<\/artifactId>\s*<version>([^<]+)/g),
  }),
  'build.gradle': readGradle,
  'build.gradle.kts': readGradle,
};

/** Undefined for any other file, and for a manifest that does not parse. */
export function readManifest(file: string, text: () => string | undefined): Manifest | undefined {
  const name = file.slice(file.lastIndexOf('/') + 1);
  if (!Object.hasOwn(READERS, name)) return undefined;
  try {
    const facts = READERS[name]?.(text() ?? '');
    return facts && { file, scripts: [], commands: [], ...facts };
  } catch {
    return undefined;
  }
}
