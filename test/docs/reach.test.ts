import { expect, test } from 'vitest';
import { createProject } from '../support/project.ts';
import { faulted, fence } from './support.ts';

const script = {
  'package.json': '{ "name": "shop", "main": "index.js" }',
  'index.js': 'export class Cart { open() {} addItem() {} pay() {} empty() {} grandTotal() {} }',
};
const crate = {
  'Cargo.toml': '[package]\nname = "rust-shop"\n[lib]\nname = "shop"',
  'src/lib.rs': 'pub struct Cart;\nimpl Cart { pub fn new() -> Cart { Cart } pub fn sum(&self) {} }',
};

test.each([
  [
    'a listing of signatures',
    script,
    fence('ts', 'open(): void\npay(sum: number)\nempty(): void\nrefund(): void'),
    'refund (warning)',
  ],
  ['a heading with a result', script, '### cart.refund(sum) -> Promise', 'refund (warning)'],
  ['a heading that is a name', script, '## addItem\n\n## grandTotal\n\n## netWeight', 'netWeight (warning)'],
  ["a section on a database's migrations", script, '## Running migrations\n\nCall `addItems()`.', 'addItems (warning)'],
  [
    'a block without a label',
    { 'shop/__init__.py': 'from shop.cart import *', 'shop/cart.py': 'def open_cart(): pass' },
    fence('', 'cart = shop.refund()'),
    'refund',
  ],
  [
    'a Go package without a go.mod',
    { 'cart.go': 'package shop\nfunc Open() {}' },
    fence('go', 'import "example.org/go-shop"\nshop.Open()\n...\nshop.Refund()'),
    'Refund',
  ],
  [
    'a crate with a library name, and a variable named as the method',
    crate,
    fence('rust', 'use shop::Cart;\nlet cart = Cart::new();\nlet total = cart.total();'),
    'total',
  ],
  ['a link into a folder of examples', { 'example/a.go': '' }, '[It](example/b.go)', 'example/b.go'],
  ['a command in quotation marks', { 'package.json': '{ "scripts": { "a": "b" } }' }, 'Run "npm run lint".', 'lint'],
  [
    'an example that follows another',
    script,
    `As in the previous example:\n\n${fence('js', 'shop.refund();')}`,
    'refund (warning)',
  ],
  [
    "a link to the crate's reference",
    crate,
    '[shop::till::refund](https://docs.rs/shop/1/shop/till/fn.refund.html)',
    'refund (quiet)',
  ],
  [
    'a sentence with a hyphenated verb',
    { 'test/a.js': '' },
    'For partial-write logic, run `test/b.js`.',
    'test/b.js (warning)',
  ],
  [
    'a class whose parent is named with its module',
    {
      ...script,
      'index.js':
        "const events = require('events');\nexports.Cart = class Cart extends events.EventEmitter { pay() {} }",
    },
    fence('js', "const { Cart } = require('shop');\nconst cart = new Cart();\ncart.on('paid', log);\ncart.refund();"),
    'refund',
  ],
  ['a module required without a keyword', script, fence('js', "till = require('shop');\ntill.refund();"), 'refund'],
  ['a file name that holds a placeholder', { 'lib/menu-bar.js': '' }, '[It](lib/tool-bar.js)', 'lib/tool-bar.js'],
])('a missing name is found in %s', async (_, files, readme, missing) => {
  const project = createProject({ ...files, 'README.md': readme });
  expect(await faulted(project, readme)).toEqual([missing]);
});
