// Which words of a test command narrow it to some of the tests.

const oneOf = (names: string): RegExp => new RegExp(`^(?:${names.trim().split(/\s+/).join('|')})$`);

/** Options whose value chooses tests. */
const CHOOSING = oneOf(`
  -[tkmg] -run -skip -pl -Dtest --testNamePattern --testPathPatterns? --testPathIgnorePatterns --test-name-pattern
  --grep --filter --tests --project --package --workspace --deselect --ignore --exclude --example --tag --skip
  --shard --bin
`);
const CHOOSING_FLAG = oneOf(
  '-short --affected --lf --last-failed --changed --onlyChanged --only-failures --lib --doc --findRelatedTests',
);
/** Options whose value is a setting. A switch is not listed, since the word after it names tests. */
const SETTING = oneOf(`
  -[cnjrWoCsfp] -count -timeout -tags -cover(?:mode|pkg|profile) -parallel -shuffle -mod -ldflags -gcflags -vet
  --config(?:uration)? --(?:test-)?reporters? --format --require --import --loader --tb --cov(?:-report)? --features
  --logger --verbosity --framework --prefix --cwd --root(?:dir)? --pool --env(?:ironment)? --color --mode --order
  --ui --target --profile --runtime --collect --settings --dist --capture --basetemp --out --ds
  --junit-?xml --html --coverageReporters --coverage\\.\\w+ --[\\w-]*(?:[dD]ir(?:ectory)?|File|-file|-path|-level|-config)
`);
/** Where one ecosystem's runners use a letter in their own way. */
const OWN_MEANING: Record<string, { choosing?: RegExp; setting?: RegExp; flag?: RegExp }> = {
  js: { setting: oneOf('-R'), flag: oneOf('-o') },
  python: { setting: oneOf('-e -t') },
  rust: { choosing: oneOf('-p --test') },
  ruby: { choosing: oneOf('-e'), setting: oneOf('-I') },
  dotnet: { setting: oneOf('-v -l') },
};
const EVERYTHING =
  /^(?:\.|(?:\.\/)?(?:\.\.\.|(?:tests?|specs?|__tests__|src)\/?)|.*\.slnx?|(?:\.\/)?(?:\w+\/)?\*(?![a-z]+\*)(?!.*\*[a-z]+\*).*)$/;
/** A number or a truth value belongs to the option before it, and `NAME=value` is a variable for make. */
const NO_NAME = /^(?:\d+(?:%|m?s|m)?|true|false|(?!TESTS?=|ARGS=|PKG=)[A-Z_]+=.*)$/;

export const meansEverything = (path: string): boolean => EVERYTHING.test(path);

/** The files, names and packages that a command is narrowed to. Some tools take them as plain operands. */
export function filtersOf(words: string[], language: string | undefined, withOperands: boolean): string[] {
  const own = OWN_MEANING[language ?? ''] ?? {};
  const chooses = (option = ''): boolean =>
    Boolean(own.choosing?.test(option)) || (CHOOSING.test(option) && !own.setting?.test(option));
  return words.filter((word, index) => {
    const previous = words[index - 1] ?? '';
    if (own.flag?.test(word)) return true;
    if (word.startsWith('-')) return CHOOSING_FLAG.test(word) || (word.includes('=') && chooses(word.split('=')[0]));
    // Mocha's `-t` is a time limit.
    if (chooses(previous)) return previous !== '-t' || !/^\d+$/.test(word);
    if (!withOperands || SETTING.test(previous) || own.setting?.test(previous)) return false;
    return !EVERYTHING.test(word) && !NO_NAME.test(word);
  });
}
