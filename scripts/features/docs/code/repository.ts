import { posix } from 'node:path';
import { readProjectFile } from '../../../sources/code/files.ts';
import type { Declaration } from './declarations.ts';
import { languageOf } from './languages/index.ts';
import type { Language, Layout } from './languages/language.ts';
import { type Manifest, readManifest } from './manifests.ts';
import { type Outline, readOutline } from './outline.ts';

const PROSE =
  /\.(?:mdx?|markdown|rst|adoc|html?)$|(?:^|\/)(?:README|CHANGE\w*|HISTORY|NEWS|RELEASE[\w-]*|METADATA|PKG-INFO)(?:\.txt)?$|^docs?\/.*\.txt$|(?:^|\/)(?:release-notes|\.changeset|changelog\.d)\//i;
const NOISE = /\.(?:map|lock|svg|png|jpe?g|gif|ico|pdf|woff2?|gz|zip|jar|wasm|pyc)$|[.-]min\.js$|-lock\.\w+$/;
const AUXILIARY = [
  /(?:^|\/)(?:_?_?tests?_?_?|spec|testdata|fixtures?|_?examples?|bench\w*|vendor|third_party)\//,
  /[._](?:test|spec)\.\w+$|(?:^|\/)(?:test_\w+\.py|tests?\.\w+)$/,
  /^(?:docs?|docs_src|website|demos?|samples?)\/|(?:^|\/)\.vitepress\//,
];
const MAX_PARSED_FOR_A_NAME = 25;

export const isProse = (path: string): boolean => PROSE.test(path);

/** Tests, examples, the docs' site and vendored code: they use the project's interface, and do not define it. */
export function isAuxiliary(path: string): boolean {
  // A Java package may have any name.
  const outer = path.replace(/(?<=(?:^|\/)src\/main\/).*/, '');
  return AUXILIARY.some((pattern) => pattern.test(outer));
}

function add<Value>(map: Map<string, Value[]>, key: string, value: Value): void {
  const list = map.get(key);
  if (!list) map.set(key, [value]);
  else if (list.at(-1) !== value) list.push(value);
}

/** A project's code, indexed by word. Only a file that seems to declare a name in question is parsed. */
export class Repository implements Layout {
  readonly root: string;
  readonly files: ReadonlySet<string>;
  /** Files and folders by their last segment. */
  readonly byName = new Map<string, string[]>();
  readonly folders = new Set<string>();
  /** The files, prose aside, that hold each word. */
  readonly words = new Map<string, string[]>();
  readonly manifests: Manifest[];
  readonly sourceFiles: string[];
  readonly languages: Language[];
  readonly #texts = new Map<string, string | undefined>();
  readonly #parsed = new Map<string, Promise<Outline>>();
  readonly #declared = new Map<string, Promise<Declaration[]>>();

  constructor(root: string, files: string[]) {
    this.root = root;
    this.files = new Set(files);
    this.sourceFiles = files.filter((file) => languageOf(file));
    this.languages = [...new Set(this.sourceFiles.flatMap((file) => languageOf(file) ?? []))];
    for (const file of files) {
      add(this.byName, posix.basename(file), file);
      for (let up = posix.dirname(file); up !== '.' && !this.folders.has(up); up = posix.dirname(up)) {
        this.folders.add(up);
        add(this.byName, posix.basename(up), up);
      }
      if (PROSE.test(file) || NOISE.test(file)) continue;
      for (const word of this.read(file)?.match(/[A-Za-z_]\w*/g) ?? []) add(this.words, word, file);
    }
    this.manifests = files.flatMap((file) => readManifest(file, () => this.read(file)) ?? []);
  }

  readonly isAuxiliary = isAuxiliary;

  readonly read = (file: string): string | undefined => {
    if (!this.#texts.has(file)) this.#texts.set(file, readProjectFile(this.root, this.files, file));
    return this.#texts.get(file);
  };

  has(path: string): boolean {
    return path === '.' || this.files.has(path) || this.folders.has(path);
  }

  outlineOf(file: string): Promise<Outline> {
    const parsed = this.#parsed.get(file) ?? readOutline(file, this.read(file) ?? '');
    this.#parsed.set(file, parsed);
    return parsed;
  }

  async declarationsIn(file: string): Promise<Declaration[]> {
    return (await this.outlineOf(file)).declarations;
  }

  /** Where the project's own code declares a name. Empty, too, for a name so common that it points at nothing. */
  declarationsOf(name: string): Promise<Declaration[]> {
    const found = this.#declared.get(name) ?? this.#search(name);
    this.#declared.set(name, found);
    return found;
  }

  async #search(name: string): Promise<Declaration[]> {
    let files = (this.words.get(name) ?? []).filter((file) => languageOf(file) && !isAuxiliary(file));
    if (files.length > MAX_PARSED_FOR_A_NAME) {
      const declares = new RegExp(
        `\\b(?:function|def|func|fn|class|struct|enum|type|interface|trait|const|static) ${name}\\b`,
      );
      files = files.filter((file) => declares.test(this.read(file) ?? ''));
    }
    if (files.length > MAX_PARSED_FOR_A_NAME) return [];
    const all = await Promise.all(files.map((file) => this.declarationsIn(file)));
    return all.flat().filter((declaration) => declaration.name === name);
  }
}
