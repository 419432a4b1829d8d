// Chooses what to break with patterns of its own, and never from what the checker reports.
import { createHash } from 'node:crypto';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import glob from 'fast-glob';
import { languageOf } from '../scripts/features/docs/code/languages/index.ts';

export interface Fault {
  kind: 'name' | 'path' | 'default' | 'script';
  /** Which side was changed. */
  side: 'code' | 'docs';
  /** The words that are now wrong, and the lines of the docs that hold them. */
  text: string;
  places: Line[];
}

interface Line {
  file: string;
  line: number;
  text: string;
}

const EACH_KIND = 4;
const DOCS = /^(?:docs?\/)?[^/]+\.(?:md|rst)$/i;
const ABOUT_THE_PAST = /change|history|news|release|version|migrat|upgrad|licen|conduct/i;
const PAST_HEADING = /^(#+) +(?:change ?log|changes|(?:release |version )?history|release notes|releases)\s*$/i;
const SOURCE = /\.(?:[cm]?[jt]s|pyi?|go|rs|java)$/;
const NOT_THE_PRODUCT = /test|example|bench|vendor/;
const COMMENT_LINE = /^\s*(?:\/\/|\/?\*|#(?!\[))/;
const STATED_DEFAULT = /(\bdefault(?:s to|(?: value)? is|\W{0,3}:)\W{1,5}?)(\d+|true|false)\b(?![.,]\d)/i;
/** An example in which the reader sets a default of their own. */
const READERS_DEFAULT = /(?:^ +|[{,] )default: /;

/** The first two leave a likeness to the old name. The others change its verb, or all of it. */
const RENAMES: ((name: string) => string)[] = [
  (name) => (name.includes('_') ? `${name}_all` : `${name}All`),
  (name) => (name.endsWith('s') ? name.slice(0, -1) : `${name}s`),
  (name) => name.replace(/^[A-Za-z][a-z]*/, /^[A-Z]/.test(name) ? 'Obtain' : 'obtain'),
  (name) => (/^[A-Z]/.test(name) ? 'Quarry' : 'quarry'),
];

const hashOf = (text: string): string => createHash('sha256').update(text).digest('hex');
const word = (text: string): RegExp => new RegExp(`(?<![\\w-])${text.replace(/\W/g, '\\$&')}(?![\\w-])`, 'g');
const otherValue = (value: string): string =>
  ({ true: 'false', false: 'true', True: 'False', False: 'True' })[value] ?? String(Number(value) * 3 + 7);

function declares(name: string, code: string): boolean {
  const byKeyword = `\\b(?:function|def|fn|class|struct|trait|func(?: \\([^()]*\\))?) ${name}\\b`;
  const asMethod = `^[ \\t]+(?:(?:public|static|async) [\\w<>\\[\\], ?]*?)?\\b${name}\\(.*\\).* \\{$`;
  return new RegExp(`${byKeyword}|${asMethod}`, 'm').test(code);
}

/** A changelog inside a README may rightly hold an old name. */
function withoutHistory(lines: Line[]): Line[] {
  let level = 0;
  return lines.filter(({ text }) => {
    const own = /^(#+) /.exec(text)?.[1]?.length;
    if (own && own <= level) level = 0;
    level ||= PAST_HEADING.exec(text)?.[1]?.length ?? 0;
    return level === 0;
  });
}

/** The reader may call a whole module anything, so no rename makes such a name wrong. */
function namesModule(name: string, docs: string): boolean {
  return new RegExp(`\\b${name} += require\\([^()]*\\)(?!\\.)|\\bimport (?:\\* as )?${name}(?:,| from )`).test(docs);
}

/** A copy of a package, to be broken. */
class Copy {
  readonly root: string;
  readonly files: string[];
  readonly sources: string[];
  readonly #seed: string;
  readonly #only: number | undefined;
  #drawn = 0;

  constructor(root: string, seed: string, only: number | undefined) {
    this.root = root;
    this.#seed = seed;
    this.#only = only;
    this.files = glob.sync('**', { cwd: root, followSymbolicLinks: false }).sort();
    this.sources = this.files.filter((file) => SOURCE.test(file));
  }

  read(file: string): string {
    return readFileSync(join(this.root, file), 'utf8');
  }

  editLines(file: string, edit: (text: string, line: number) => string): void {
    const before = this.read(file);
    const after = before.split('\n').map((text, index) => edit(text, index + 1));
    if (after.join('\n') !== before) writeFileSync(join(this.root, file), after.join('\n'));
  }

  docLines(): Line[] {
    return this.files
      .filter((file) => DOCS.test(file) && !ABOUT_THE_PAST.test(file))
      .flatMap((file) =>
        withoutHistory(
          this.read(file)
            .split('\n')
            .map((text, index) => ({ file, line: index + 1, text })),
        ),
      );
  }

  /** What the pattern's groups match in the docs. */
  found(pattern: RegExp): string[] {
    return this.docLines().flatMap(({ text }) => [...text.matchAll(pattern)].map((match) => match.slice(1).join('')));
  }

  /** A few, drawn by the seed, each with its place in the draw. */
  draw(items: string[]): [number, string][] {
    const rank = (item: string): string => hashOf(this.#seed + item);
    const drawn = [...new Set(items)].sort((a, b) => rank(a).localeCompare(rank(b))).slice(0, EACH_KIND);
    return [...drawn.entries()].filter(() => this.#only === undefined || this.#drawn++ === this.#only);
  }

  fault(kind: Fault['kind'], side: Fault['side'], text: string): Fault {
    return { kind, side, text, places: this.docLines().filter((line) => word(text).test(line.text)) };
  }

  replaceInDocs(from: string, to: string): void {
    for (const file of new Set(this.docLines().map((line) => line.file)))
      this.editLines(file, (text) => text.replace(word(from), to));
  }
}

/** A rename in the code leaves the old name in comments and changelogs, as a careless one does. */
function breakNames(copy: Copy): Fault[] {
  const product = copy.sources.filter((file) => !NOT_THE_PRODUCT.test(file));
  const code = product
    .flatMap((file) => copy.read(file).split('\n'))
    .filter((line) => !COMMENT_LINE.test(line))
    .join('\n');
  const docs = copy
    .docLines()
    .map(({ text }) => text)
    .join('\n');
  const shown = new Set(copy.found(/(?<!console\.|JSON\.)\b([A-Za-z]\w{4,})\(|`([A-Za-z][a-z]+[A-Z_]\w+)`/g));
  const names = [...shown].filter(
    (name) => !/^(?:constructor|function|default|catch|while|switch)$/.test(name) && declares(name, code),
  );
  // The docs may mean the language's own `append` or `unwrap`, which no rename makes wrong.
  const isStandard = (name: string): boolean => product.some((file) => languageOf(file)?.builtIns.has(name));
  const isReaders = (name: string): boolean => declares(name, docs) || namesModule(name, docs);
  return copy.draw(names.filter((name) => !isStandard(name) && !isReaders(name))).map(([index, name]) => {
    const style = Number.parseInt(hashOf(name).slice(0, 2), 16) % RENAMES.length;
    const renamed = RENAMES[style]?.(name) ?? name;
    const next = word(renamed).test(code) || /^(?:quarry|obtain)$/i.test(renamed) ? `${renamed}${index}` : renamed;
    if (index % 2 === 1) {
      copy.replaceInDocs(name, next);
      return copy.fault('name', 'docs', next);
    }
    for (const file of copy.sources)
      copy.editLines(file, (text) =>
        COMMENT_LINE.test(text) ? text : text.replace(new RegExp(`\\b${name}\\b`, 'g'), next),
      );
    return copy.fault('name', 'code', name);
  });
}

function breakScripts(copy: Copy): Fault[] {
  const tools = [
    { file: 'package.json', pattern: /npm run ([\w:-]+)|npm (test)\b/g, entry: (name: string) => `"${name}":` },
    { file: 'Makefile', pattern: /(?:^|`|\$ )\s*make ([a-z][\w-]+)/g, entry: (name: string) => `${name}:` },
  ];
  return tools
    .filter(({ file }) => copy.files.includes(file))
    .flatMap(({ file, pattern, entry }) =>
      copy.draw(copy.found(pattern).filter((name) => copy.read(file).includes(entry(name)))).map(([, name]) => {
        copy.editLines(file, (text) =>
          text.trimStart().startsWith(entry(name)) ? text.replace(name, `${name}-all`) : text,
        );
        return copy.fault('script', 'code', name);
      }),
    );
}

/** Where the line names the setting and the code plainly assigns it, every other fault is made in the code. */
function breakDefaults(copy: Copy): Fault[] {
  const stating = new Map(
    copy
      .docLines()
      .filter(({ text }) => STATED_DEFAULT.test(text) && !READERS_DEFAULT.test(text))
      .map((line) => [`${line.file}:${line.line}`, line]),
  );
  return copy.draw([...stating.keys()]).map(([index, key]): Fault => {
    const place = stating.get(key) as Line;
    const value = STATED_DEFAULT.exec(place.text)?.[2] ?? '';
    const assignment = new RegExp(`(\\b${/`(\w+)`/.exec(place.text)?.[1]} ?[:=] ?)${value}\\b`, 'g');
    const holders = copy.sources.filter((file) => !NOT_THE_PRODUCT.test(file) && copy.read(file).match(assignment));
    if (index % 2 === 0 && holders.length > 0) {
      for (const file of holders)
        copy.editLines(file, (text) => text.replace(assignment, (_, lead) => lead + otherValue(value)));
      return { kind: 'default', side: 'code', text: value, places: [place] };
    }
    copy.editLines(place.file, (text, line) =>
      line === place.line ? text.replace(STATED_DEFAULT, (_, lead) => lead + otherValue(value)) : text,
    );
    return { kind: 'default', side: 'docs', text: otherValue(value), places: [place] };
  });
}

function breakPaths(copy: Copy): Fault[] {
  const paths = copy
    .found(/(?:`|\]\()(?:\.\/)?([\w/.-]+\.\w+)[`)#]/g)
    .filter((path) => copy.files.includes(path) && !copy.files.some((other) => other.endsWith(`/${path}`)))
    .filter((path) => !/^(?:readme\.\w+|package\.json|Cargo\.toml|go\.mod)$/i.test(path));
  const moves: [string, string][] = [];
  const faults = copy.draw(paths).map(([index, path]) => {
    const { dir, name, ext } = posix.parse(path);
    const next = posix.join(dir, (index < 2 ? `${name}-core` : `quarry${index}`) + ext);
    // A document that moved would take the other faults with it.
    if (index % 2 === 1 || DOCS.test(path)) {
      copy.replaceInDocs(path, next);
      return copy.fault('path', 'docs', next);
    }
    moves.push([path, next]);
    return copy.fault('path', 'code', path);
  });
  for (const [from, to] of moves) renameSync(join(copy.root, from), join(copy.root, to));
  return faults;
}

/** Changes names, scripts, defaults and paths, in the code or in the docs, so that the two disagree. `only` picks one by its number. */
export function plantFaults(root: string, seed: string, only?: number): Fault[] {
  const copy = new Copy(root, seed, only);
  return [breakDefaults, breakNames, breakScripts, breakPaths].flatMap((plant) => plant(copy));
}
