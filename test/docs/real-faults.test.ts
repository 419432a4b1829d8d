// Kinds of false error and of missed fault that whole repositories showed. `before` is an earlier commit.
import { expect, test } from 'vitest';
import { commit, createRepository, docs, flagged } from './support.ts';

const TRUE_DOCS = {
  'commit-example': {
    files: {
      'AGENTS.md': '# Commits\n\nExamples:\n\n- `feat(cart): add coupons`\n',
      'src/a.rs': 'pub fn other() {}\n',
    },
    before: {
      'src/a.rs': 'pub fn feat() {}\n',
    },
  },
  'default-namesake': {
    files: {
      'a.go': 'package shop\n\ntype Job struct { Priority int }\n',
      'docs/priority.md': '# `priority`\n\n**Default: `0`**\n',
      'site.config.js': 'module.exports = { sitemap: { defaultPriority: 0.8 } };\n',
    },
  },
  'default-slash': {
    files: {
      'a.go': 'package shop\n\nconst DefaultSourceDir = ".shop"\n',
      'docs/source_dir.md': '# `source_dir`\n\n**Default: `.shop/`**\n',
      'go.mod': 'module shop\n\ngo 1.22\n',
    },
  },
  'foreign-name': {
    files: {
      'README.md': '# Shop\n\nThen call `EnterBasket({path: "x"})`, a tool of the host.\n',
      'src/a.ts': 'export class JsonBasket {}\n',
    },
  },
  'foreign-name-in-history': {
    files: {
      'README.md': '# Shop\n\nWith the other library:\n\n```python\norder = otherlib.Order("GET").prepare()\n```\n',
      'shop/a.py': 'class Order:\n    def _prepare(self):\n        return 1\n',
    },
    before: {
      'shop/a.py': 'class Order:\n    def prepare(self):\n        return 1\n',
    },
  },
  'just-module': {
    files: {
      'README.md': '# Shop\n\n```sh\njust docs::dev\n```\n',
      'docs/justfile': 'dev:\n    echo dev\n',
      justfile: 'mod docs\n\ntest:\n    echo ok\n',
    },
  },
  'myst-label': {
    files: {
      'docs/a.md': '# A\n\nSee [below](#my-label).\n\n(my-label)=\n## Other title\n',
      'docs/conf.py': 'extensions=["myst_parser"]\n',
    },
  },
  placeholder: {
    files: {
      'README.md': '# Shop\n\n- Empty: `BasketName` or `BasketName()` - has no arguments\n',
      'shop/a.py': 'class Basket:\n    pass\n',
    },
  },
  'site-public-folder': {
    files: {
      'docs/.vitepress/config.ts': 'export default {}\n',
      'docs/index.md': '# Shop\n\n![shot](/shot.png)\n',
      'docs/public/shot.png': 'x',
    },
  },
  'template-filter': {
    files: {
      'README.md': '# Filters\n\n| Filter | Example |\n|---|---|\n| `nickname(n)` | `{{ branch \\| nickname(2) }}` |\n',
      'src/a.rs': 'fn nickname(input: &str, words: usize) -> String { String::new() }\n',
    },
  },
  'vitepress-slug': {
    files: {
      'docs/.vitepress/config.ts': 'export default {}\n',
      'docs/a.md': '# A\n\nSee [x](#uber-uns).\n\n## Über uns\n',
    },
  },
};

const STALE_DOCS = {
  'dead-site-link': {
    files: {
      'docs/.vitepress/config.ts': 'export default {}\n',
      'docs/guide/a.md': '# A\n\nSee [scripts](/examples/scripts).\n',
    },
    words: '/examples/scripts',
  },
  'moved-constant': {
    files: {
      'README.md': '# Shop\n\n`START` is defined in `tests/common.rs`.\n',
      'src/a.rs': 'pub const START: u64 = 5;\n',
      'tests/common.rs': 'pub use shop::START;\n',
    },
    words: 'tests/common.rs',
  },
};

function repositoryOf({ files, before = {} }) {
  const project = createRepository({ ...files, ...before });
  project.write(files);
  if (Object.keys(before).length > 0) commit(project);
  return project;
}

test.each(Object.entries(TRUE_DOCS))('%s gets no error and no fix', async (_, own) => {
  const { findings, summary } = await docs(repositoryOf(own));
  expect(findings.filter(({ severity, fix }) => severity === 'error' || fix)).toEqual([]);
  expect(summary).toMatchObject({ contradicted: 0, outdated: 0 });
});

test.each(Object.entries(STALE_DOCS))(
  '%s is an error, and nothing on its line is supported but what was checked',
  async (_, own) => {
    const project = repositoryOf(own);
    const report = await docs(project);
    expect(flagged(project, report)).toEqual([own.words]);
    expect(report.claims.filter(({ verdict, text }) => verdict === 'supported' && text.includes(own.words))).toEqual(
      [],
    );
  },
);
