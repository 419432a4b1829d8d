import { expect, test } from 'vitest';
import { createProject } from '../support/project.ts';
import { faulted, fence } from './support.ts';

const manifest = JSON.stringify({ name: 'shop', version: '1.0.0', main: 'index.js' });

/** What code faults in a project of these files, whose README has these paragraphs. */
async function flaggedIn(files, ...paragraphs) {
  return faulted(createProject(files), `${paragraphs.join('\n\n')}\n`);
}

test('a name that the code keeps as the key of a table is not missing', async () => {
  const code = "export const table = { 'list-carts': 1, 'net_price price(n)': 2 };\nexport function listCarts() {}";
  const found = await flaggedIn(
    { 'package.json': manifest, 'index.js': code },
    'Use `list_carts`, and call `net_price(3)`.',
    'Call `gross_price(3)`.',
  );
  expect(found).toEqual(['gross_price (warning)']);
});

test("a dependency's options and variables are not the project's", async () => {
  const files = {
    'package.json': JSON.stringify({ name: 'shop', main: 'index.js', dependencies: { 'mail-kit': '1' } }),
    'index.js': `// Also takes replyAddress.
      export function open(options) { const { cartSize, cartName, ...rest } = options; return mail(rest); }
      const MAIL_HOST_NAME = 1;`,
  };
  const found = await flaggedIn(
    files,
    fence('js', "import { open } from 'shop';\nopen({ replyAddress: 1, signal: 2 });"),
    '- `cartSize`: items\n- `cartName`: a label\n- `open`: goes to mail-kit\n  - `cartNames`: theirs',
    '## Building',
    'mail-kit does this.',
    'Set the variable `MAIL_HOST_NAMES`. Set the variable `MAIL_HOST_PORT`. Set the variable `MAIL_HOST_USER`.',
  );
  expect(found.filter((words) => !words.endsWith(')'))).toEqual([]);
});

test('members that a class makes as it runs are not missing', async () => {
  const code = `class Machine:
    """Makes go(), as in machine.go()."""
    def __init__(self, states):
        for state in states:
            setattr(self, 'is_%s' % state, True)
    def add_state(self): pass
`;
  const example =
    "from flow import Machine\nm = Machine(['open', 'add_stage'])\nm.is_open()\nm.add_stage()\nm.add_states()";
  expect(await flaggedIn({ 'flow.py': code }, fence('python', example))).toEqual(['add_states (warning)']);
});

test("open tasks, the reader's own exports and the contributors' table raise no alarm", async () => {
  const found = await flaggedIn(
    { 'package.json': manifest, 'index.js': 'export function checkIsbn() {}\nexport function CartItems() {}' },
    '- [ ] Implement the function `checkIssn()`\n- [ ] Speed up the function `checkIsbns()`',
    fence('ts', 'export type CartItem = string;'),
    fence('ts', "import type { CartItem } from '..';"),
    '<!-- ALL-CONTRIBUTORS-LIST:START -->\n<a href="#ideas-a">x</a>\n<!-- ALL-CONTRIBUTORS-LIST:END -->',
  );
  expect(found).toEqual(['checkIssn (quiet)', 'checkIsbns (quiet)']);
});

test("types beside built files and another package's objects raise no alarm", async () => {
  const files = {
    'package.json': manifest,
    'index.js': "export * from './cart.js';",
    'index.d.ts': "export * from './cart.js';",
    'cart.js': 'export class Cart { putCookie() {} }',
    'cart.d.ts': 'export interface Item {}\nexport declare class Cart {}\ninterface Hidden {}',
  };
  const example = "import { Cart, Item, Hidden } from 'shop';\nimport { Jar } from 'jars';\nconst jar = new Jar();";
  expect(await flaggedIn(files, fence('ts', `${example}\njar.setCookie();`))).toEqual(['Hidden']);
});

test("asyncio's Protocol may bring members, and typing's brings none", async () => {
  const code = [
    'import typing',
    'from asyncio import Protocol',
    'class Echo(Protocol):\n    def greet(self): pass',
    'class Payer(typing.Protocol):\n    def pay(self): pass',
  ].join('\n');
  const found = await flaggedIn(
    { 'shop/__init__.py': code },
    fence('python', 'from shop import Echo, Payer\nEcho().pause_writing()\nPayer().refund_all()'),
  );
  expect(found).toEqual(['pause_writing (quiet)', 'refund_all']);
});

test("an emitter's own methods are not missing", async () => {
  const code = 'exports.Cart = class Cart extends events.EventEmitter { pay() {} }';
  const example =
    "const { Cart } = require('shop');\nconst cart = new Cart();\ncart.rawListeners('paid');\ncart.getMaxListeners();";
  expect(await flaggedIn({ 'package.json': manifest, 'index.js': code }, fence('js', example))).toEqual([]);
});

test.each([
  ['BitAnd', ['tally (quiet)']],
  ['Debug, strum::EnumIter,\n  Clone', ['tally (quiet)']],
  ['Debug, serde::Serialize', ['tally']],
])('a method that a type lacks, when it derives %s', async (derives, expected) => {
  const files = {
    'Cargo.toml': '[package]\nname = "shop"',
    'src/lib.rs': `#[derive(${derives})]\npub struct Cart;\nimpl Cart { pub fn new() -> Cart { Cart } }`,
  };
  const found = await flaggedIn(files, fence('rust', 'use shop::Cart;\nlet cart = Cart::new();\ncart.tally(1);'));
  expect(found).toEqual(expected);
});

test.each([
  [
    "a record's second constructor",
    {
      'Schema.java': 'class ShopSchema { record Note(String text, int size) { Note(String text) { this(text, 0); } } }',
    },
    fence('java', 'new ShopSchema.Note("a");'),
  ],
  ['a lambda', { 'shop.py': 'def fold(step): pass' }, fence('python', 'from shop import fold\nfold(lambda a, b: a)')],
  [
    'nested type arguments',
    { 'src/main/java/org/spec/Cart.java': 'public class Cart { public Cart(Object kind) {} }' },
    fence('java', 'import org.spec.Cart;\nnew Cart(new Token<Map<String, List<Item>>>());'),
  ],
  [
    "a Java package that only begins like the project's",
    { 'src/main/java/org/acme/shop/Cart.java': 'public class Cart {}' },
    fence('java', 'import org.acme.Till;'),
  ],
  [
    "an example's module",
    { 'examples/app/__init__.py': '', 'a.py': '' },
    fence('python', 'from app.models import User'),
  ],
])('%s is read rightly', async (_, files, example) => {
  expect(await flaggedIn(files, example)).toEqual([]);
});

test('a call is only doubted when a comment may stand for arguments, or its package is built from elsewhere', async () => {
  const files = {
    'package.json': JSON.stringify({ name: 'shop', exports: { '.': './index.ts', './native': './native.node' } }),
    'index.ts': 'export function pay(cart: Cart, card: Card) {}',
  };
  const example = "import { pay } from 'shop';\nimport { fastSum } from 'shop/native';\npay(cart, /* the rest */);";
  expect(await flaggedIn(files, fence('ts', example))).toEqual(['fastSum (warning)', 'cart (warning)']);
});
