import { describe, expect, test } from 'vitest';
import { createProject } from '../support/project.ts';
import { commit, createRepository, docs, fence, flagged } from './support.ts';

/** Each README is true as it stands. `faults` are pairs of its words and the wrong words to put in their place. */
const PROJECTS = {
  typescript: {
    source: 'src/index.ts',
    renamed: ['addItem', 'putProduct'],
    files: {
      'package.json': '{ "name": "shop", "main": "dist/index.js", "engines": { "node": ">=20" } }',
      'src/index.ts': `const TIMEOUT_MS = 30_000;
export class Cart {
  /** Callers of addItem pass a count. */
  addItem(name: string, count: number): this { throw new Error('addItem is not ready'); }
  total(): number { return 0; }
}
export class Till { refund(): void {} }
export function openCart(options: { currency: string }, retries = 3): Cart { return new Cart(); }
function roundPrice() {}`,
    },
    example: `import { openCart } from 'shop';\nconst cart = openCart({ currency: 'EUR' });\ncart.addItem('tea', 2).total().toFixed(2);\ncart.total();`,
    prose: 'It requires Node 20. `retries` defaults to 3. The default timeout is 30 seconds.',
    faults: [
      ['{ openCart }', '{ openCart, roundPrice }', 'roundPrice'],
      ['currency', 'currencyCode', 'currencyCode'],
      [', 2).total', ').checkOut', "'tea'", 'checkOut'],
      ['cart.total', 'cart.refund', 'refund'],
      ['Node 20', 'Node 18', '18 (warning)'],
      ['to 3', 'to 4', '4 (warning)'],
      ['30 seconds', '3 minutes', '3 minutes (warning)'],
    ],
  },
  javascript: {
    source: 'index.js',
    renamed: ['openCart', 'beginOrder'],
    files: {
      'package.json': '{ "name": "shop" }',
      'index.js': `// openCart is the way in.
exports.openCart = function (id, { retries = 3 } = {}) { console.log('openCart'); return new Cart(); };
class Cart { total() {} }
exports.Cart = Cart;`,
    },
    example: `const shop = require('shop');\nconst { Cart } = require('shop');\nshop.openCart(1);\nnew Cart().total();\nJSON.stringify(app.listen(80));`,
    prose: '| Option | Default |\n| --- | --- |\n| `retries` | `3` |',
    faults: [
      ['{ Cart }', '{ Cart, Basket }', 'Basket'],
      ['shop.openCart(1)', 'shop.launch(1)', 'launch'],
      ['.total', '.sum', 'sum'],
      ['`3`', '`5`', '5 (warning)'],
    ],
  },
  python: {
    source: 'shop/cart.py',
    renamed: ['add_item', 'put_product'],
    files: {
      'pyproject.toml': '[project]\nname = "shop"\nrequires-python = ">=3.10"\ndependencies = ["httpx>=0.27"]\n',
      'shop/__init__.py': 'from .cart import Cart\n',
      'shop/cart.py': `class Cart:
    """Use add_item to fill it."""
    def __init__(self, owner, retries=3): pass
    def add_item(self, name, count=1): raise ValueError("add_item needs a name")
    def total(self): pass
def round_price(): pass`,
    },
    example: `from shop import Cart\nfrom shop.cart import round_price\ncart = Cart("me", retries=2)\ncart.add_item("tea", count=2)\nprint(cart.total())`,
    prose: 'It requires Python 3.10 or later. The package depends on `httpx`.\n\n### `add_item(name, count=1)`',
    faults: [
      ['import Cart', 'import Cart, round_price', 'round_price'],
      ['shop.cart', 'shop.prices', 'shop.prices'],
      ['retries=2', 'attempts=2', 'attempts'],
      ['total()', 'checkout()', 'checkout'],
      ['3.10', '3.8', '3.8 (warning)'],
      ['httpx', 'requests', 'requests (warning)'],
      ['count=1', 'count=2', '2'],
    ],
  },
  go: {
    source: 'cart.go',
    renamed: ['AddItem', 'PutProduct'],
    files: {
      'go.mod': 'module example.org/shop\n\ngo 1.22\n',
      'cart.go': `package shop
const DefaultTimeout = 30 * time.Second
type Cart struct{}
func Open(owner string) (*Cart, error) { return nil, nil }
// AddItem fills the cart.
func (c *Cart) AddItem(name string, count int) error { return errors.New("AddItem failed") }
func (c *Cart) Total() int { return 0 }`,
    },
    example: `import "example.org/shop"\n\nfunc main() {\n\tcart, err := shop.Open("me")\n\tcart.AddItem("tea", 2)\n\tfmt.Println(cart.Total(), err.Error())\n}\nfunc show(c *shop.Cart) { c.Total() }`,
    prose: 'It requires Go 1.22. The default timeout is 30 seconds.',
    faults: [
      ['Open("me")', 'Open("me", true)', 'true'],
      ['cart.Total', 'cart.Sum', 'Sum'],
      ['c.Total', 'c.Close', 'Close'],
      ['1.22', '1.19', '1.19 (warning)'],
      ['30 seconds', '10 seconds', '10 seconds (warning)'],
    ],
  },
  rust: {
    source: 'src/lib.rs',
    renamed: ['add_item', 'put_product'],
    files: {
      'Cargo.toml': '[package]\nname = "my-shop"\nversion = "0.4.1"\nrust-version = "1.70"\n',
      'src/lib.rs': `pub const MAX_ITEMS: usize = 50;
pub struct Cart;
impl Cart {
    pub fn open(owner: &str) -> Result<Self, Error> { todo!() }
    /// add_item fills the cart.
    pub fn add_item(&mut self, name: &str, count: u32) { panic!("add_item failed") }
    pub fn total(&self) -> u32 { 0 }
}
fn round_price() {}`,
    },
    example: `use my_shop::{Cart};\nlet mut cart = Cart::open("me").unwrap();\ncart.add_item("tea", 2);\nprintln!("{}", cart.total().pow(2));`,
    prose: 'It requires Rust 1.70. `MAX_ITEMS` is 50.',
    faults: [
      ['{Cart}', '{Cart, round_price}', 'round_price'],
      ['"tea", 2', '"tea"', '"tea"'],
      ['.total', '.sum_up', 'sum_up'],
      ['1.70', '1.56', '1.56 (warning)'],
      ['is 50', 'is 20', '20'],
    ],
  },
  java: {
    source: 'src/main/java/org/shop/Cart.java',
    renamed: ['addItem', 'putProduct'],
    files: {
      'pom.xml': '<project><artifactId>shop</artifactId><maven.compiler.release>17</maven.compiler.release></project>',
      'src/main/java/org/shop/Cart.java': `package org.shop;
public class Cart {
  private int maxRetries = 3;
  public Cart(String owner) {}
  /** Call addItem first. */
  public Cart addItem(String name, int count) { throw new Error("addItem failed"); }
  public Cart addItem(String name) { return this; }
  public List<String> names() { return null; }
}`,
    },
    example: `import org.shop.Cart;\n\nCart cart = new Cart("me");\ncart.addItem("tea").addItem("milk", 2);\ncart.names().subList(0, 1);`,
    prose: 'It requires Java 17. `maxRetries` defaults to 3. See `Cart#names()`.',
    faults: [
      ['shop.Cart;', 'shop.Cart;\nimport org.shop.Basket;', 'Basket'],
      ['"me"', '"me", 7', '7'],
      ['addItem("milk"', 'removeAll("milk"', 'removeAll'],
      ['17', '11', '11 (warning)'],
      ['to 3', 'to 5', '5 (warning)'],
      ['#names', '#labels', 'labels (warning)'],
    ],
  },
};

describe.each(Object.entries(PROJECTS))('%s', (label, { files, example, prose, faults, source, renamed }) => {
  const readme = `# Shop\n\n${fence(label, example)}\n\n${prose}\n`;

  test('true docs have no finding, and each fault has one', async () => {
    const wrong = faults.reduce((text, [from, to]) => text.replace(from, to), readme);
    const project = createProject({ ...files, 'README.md': readme, 'WRONG.md': wrong });
    const report = await docs(project);
    expect(report.claims.filter(({ file, verdict }) => file === 'README.md' && verdict !== 'supported')).toEqual([]);
    expect(flagged(project, report)).toEqual(faults.flatMap((fault) => fault.slice(2)));
  });

  test('a name that lingers in a comment, a string and a changelog is missing, and git tells its new name', async () => {
    const [old, next] = renamed;
    const code = files[source].replace(new RegExp(`${old}(?=\\(| = )`, 'g'), next);
    const changes = { [source]: code, 'CHANGELOG.md': `Added \`${old}()\`.`, 'README.md': readme };
    const plain = createProject({ ...files, ...changes });
    const found = flagged(plain, await docs(plain));
    expect(new Set(found.filter((words) => words !== `${old} (warning)`))).toEqual(new Set([old]));

    const project = createRepository({ ...files, 'README.md': readme });
    project.write(changes);
    const hash = commit(project);
    const { claims } = await docs(project);
    const reasons = claims.filter(({ verdict }) => verdict !== 'supported').map(({ reason }) => reason);
    expect(claims.map(({ verdict }) => verdict)).toContain('outdated');
    expect(new Set(reasons)).toEqual(new Set([`\`${old}\` was renamed to \`${next}\` in commit ${hash}.`]));
  });
});
