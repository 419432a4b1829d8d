// Replaces paths, code and quotations by single words, so that their dots and verbs cannot be taken for the sentence's.
import { labelOf } from './commands.ts';

export interface Masked {
  /** Holds `FILE_0`, `CODE_1`, `QUOTE_2`, and commands as `TESTS_3`, `LINT_4`, `TYPES_5`, `BUILD_6`, `INSTALL_7`, `PUSH_8`. */
  text: string;
  /** What a mask stands for; any other word stands for itself. */
  unmask(word: string): string;
}

const EXTENSIONS =
  /\.(?:[cm]?[jt]sx?|json[c5l]?|ya?ml|toml|mdx?|rst|txt|pyi?|ipynb|rb[si]?|rake|erb|gemspec|go|mod|sum|rs|java|kts?|scala|gradle|groovy|cs|fs|[cf]sproj|sln|props|targets|razor|cshtml|resx|xaml|config|php|swift|mm?|[ch]|cc|[ch]pp|exs?|dart|lua|r|sh|bash|zsh|ps1|bat|sql|prisma|proto|graphql|gql|html?|s?css|sass|less|vue|svelte|astro|xml|svg|png|ico|csv|tsv|ini|cfg|conf|env|lock|log|properties|tf|tfvars|hcl|in|snap|hbs|ejs|j2|jinja|tmpl|tpl|twig|haml|slim|plist|nix|zig|cmake|mk|feature|po|service|example|pdf|bak|clj[sc]?|edn|hs|cabal|mli?|jl|p[lm]|sol|[eh]rl|elm|gd|tscn|nim|cr|sv|vhdl?|f90|cu|ino|hh|cxx|asm|[rq]md|tex|bib|adoc|parquet|ndjson|xlsx|jpe?g|gif|webp|sbt|bzl|bazel|arb|xcconfig|pbxproj|storyboard|podspec|h?eex|liquid|njk|pug|jsp|[gh]lsl|wgsl|vim|fish|psm1|bicep|rego|avsc|gleam|webmanifest|neon|resolved|build|out|typed|work|odin|metal|purs|el|coffee|rkt|scm|lisp|tcl|vb|fsx|pas|pyx|thrift|cue|jsonnet|dhall|ron|styl|mustache|vert|frag|ld|awk|pot|xlf|strings|entitlements|gemfile|ru|mmd|puml|patch|http)$/i;
const BARE_NAME =
  /^(?:(?:Docker|Make|Gem|Proc|Rake|Jenkins|[Jj]ust|Vagrant|Pip|Caddy|Pod|Brew|Fast|Container|Tilt|Earth)file(?:\.\w+)?|LICEN[CS]E|README|CHANGELOG|CODEOWNERS|\.(?:env(?:\.\w+)*|\w+(?:rc|ignore)|editorconfig|gitattributes|gitkeep|clang-\w+|htaccess|rspec|flake8|\w+-versions?))$/;
const NOT_A_FILE =
  /^(?:(?:node|next|nuxt|vue|react|express|three|d3|chart|nest|ember|day|moment|alpine|solid|angular|decimal|highlight|video|pdf|auth|passport|p5)\.js|(?:console|express|system|math|logger|process|res|response|req|this|self|window|import\.meta)\.(?:log|env|json|config|out|in|properties|lock|build|html))$/i;
const SPANS =
  /\[([^[\]]{1,200})\]\(([^()\s]{1,400})\)|`+([^`]{1,400})`+|"([^"]{1,400})"|[“„«「]([^“”«»「」]{1,400})[”“»」]|(?<!\w)'([^']{1,200})'(?!\w)|~~[^~]{1,400}~~|https?:\/\/\S+|(?<![\w@./\\~-])(?:[A-Z]:(?=\\))?[\w@./\\~-]{2,300}(?::\d+(?:[:-]\d+)?)?/g;
const PUNCTUATION: Record<string, string> = {
  '。': '. ',
  '！': '! ',
  '？': '? ',
  '，': ', ',
  '、': ', ',
  '；': '; ',
  '：': ': ',
  '’': "'",
};

function asPath(text: string, inCode: boolean): string | undefined {
  const path = text.replace(/(?::\d+(?:[:-]\d+)?|#L\d+(?:-L?\d+)?)$/, '');
  const name = path.split(/[\\/]/).at(-1) ?? '';
  const spaced = path.includes(' ') && !/^(?:\/|[A-Z]:\\)/.test(path);
  if (spaced || /[*=<>{}|,]|\(\)|:\/\/|^[-@]/.test(path) || NOT_A_FILE.test(path)) return undefined;
  if (BARE_NAME.test(name) || (/\w\./.test(name) && EXTENSIONS.test(name))) return path;
  if (/^(?:\.\/)?(?:bin|exe|scripts?)\/[\w-]+$/.test(path) && inCode) return path;
  const isFolder = /^[\w.][\w./-]*\/$/.test(path);
  const hasFolder = /^[\w.][\w-]*\/.*[a-z]\.[a-z]{1,8}$/i.test(path);
  // No variable has a hyphen in its name.
  const isHyphenated = /^\w+-[\w.-]+\.(?!(?:com|org|net|io|dev|app|local|internal|js)$)[a-z]{2,6}$/.test(path);
  return hasFolder || (inCode && (isFolder || isHyphenated)) ? path : undefined;
}

export function mask(line: string): Masked {
  const hidden: string[] = [];
  const hide = (label: string, text: string): string => `${label}_${hidden.push(text) - 1}`;
  const hideCode = (code: string, otherwise?: string): string => {
    const path = asPath(code, true);
    return path ? hide('FILE', path) : hide(otherwise ?? labelOf(code), code);
  };
  // "Installed `big.js`" names a package.
  const hasScriptPackages = /\binstalled (?:`[^`]{1,80}`,? (?:and )?){0,5}`[\w-]+\.js`(?:(?!\.js`).)*$/i.test(
    line.slice(0, 600),
  );
  const text = line
    .replace(/[。！？，、；：’]/g, (sign) => PUNCTUATION[sign] ?? sign)
    .replace(/<\/?code>/g, '`')
    // Codex cites a file, or a terminal's output, after the sentence.
    .replace(/(\.?) ?【F:([^†】]{1,300})†[^】]{0,40}】/g, ' (`$2`)$1')
    .replace(/【[^【】]{1,80}†[^【】]{1,40}】/g, '')
    .replace(/[\u00a0\u202f\t]/g, ' ')
    .replace(/(?<![\w/])__(?=\w[^_.]{0,80}__(?![\w./]))|(?<=[^_/]{3})__(?![\w./])/g, '')
    .replace(
      SPANS,
      (whole: string, label?: string, target?: string, code?: string, ...rest: (string | undefined)[]) => {
        if (label)
          return asPath(label.replaceAll('`', ''), true)
            ? hideCode(label.replaceAll('`', ''))
            : asPath(target ?? '', true)
              ? hideCode(target ?? '')
              : label;
        if (code) return hasScriptPackages && /^[\w-]+\.js$/.test(code) ? hide('CODE', code) : hideCode(code.trim());
        const quoted = rest[0] ?? rest[1] ?? rest[2];
        // A full stop inside the marks ends the sentence around them too.
        if (quoted) return hideCode(quoted.replace(/\.$/, ''), 'QUOTE') + (/\w\.$/.test(quoted) ? '.' : '');
        if (/^(?:~~|https?:)/.test(whole)) return hideCode(whole, 'QUOTE');
        const bare = whole.replace(/\.{1,3}$/, '');
        // Cursor and Claude Code mention a file as `@src/app.ts`.
        const path = asPath(bare.replace(/^@(?=.*\/.*\.[a-z]+$)/, ''), false);
        return path ? hide('FILE', path) + whole.slice(bare.length) : whole;
      },
    )
    .replace(/\*+|\ufe0f|(?<!\w)_(?=\w)|(?<=\w)_(?!\w)/g, '')
    .replace(/[➜➔⟶⇒➡]/g, '→')
    .replace(/[✅✔✓☑🟢]/gu, ' ✓ ')
    .replace(/ {2,}/g, ' ')
    .trim();
  return {
    text,
    unmask: (word) => word.replace(/\b[A-Z]+_(\d+)\b/g, (whole, index) => hidden[Number(index)] ?? whole),
  };
}
