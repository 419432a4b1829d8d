import fc from 'fast-check';
import { expect, test } from 'vitest';
import { computedParts } from '../../scripts/evidence/script-output.ts';
import { missingLines } from '../../scripts/evidence/snippet-lines.ts';
import { withoutHiddenComments } from '../../scripts/sources/experiments/comments.ts';

const script = (content: string) => ({ files: [{ path: 'probe.js', content }], command: 'node probe.js' });

test.each([
  ['console.log("it works")', 'it works', []],
  ['console.log("it", "works" + "!")', 'it works!', []],
  ['const n = 5; console.log("retries:", n)', 'retries: 5', []],
  ['console.log("a\\nworks\\tfine")', 'works\tfine', []],
  ["console.log('it\\'s done')", "it's done", []],
  ['if (f()) console.log("PASS")', 'PASS', []],
  ['throw new Error("it throws")', 'Error: it throws', []],
  ['console.log({ works: true }, ["a", "b"])', "{ works: true } [ 'a', 'b' ]", []],
  ['console.log("=".repeat(9), "-".repeat(9))', '========= ---------', []],
  ['console.log("total:", total(20, 2))', 'total: 41', ['41']],
  ['console.log(half(40))', '4', ['4']],
  ['console.log(negate(5))', '-5', ['-5']],
  ['console.log(round(2.5))', '2', ['2']],
  ['console.log(sort([3, 1, 2]))', '[ 1, 2, 3 ]', ['[ 1, 2, 3 ]']],
  ['console.log(find("x"))', '[]', ['[]']],
  ['console.log(slug("a b"))', 'a-b', ['a-b']],
  ['console.log(upper("abc"))', 'ABC', ['ABC']],
])('of `%s` printing `%s`, the run worked out %j', (content, output, parts) => {
  expect(computedParts(output, script(content))).toEqual(parts);
});

test('no stretch of a printed string is ever computed', () => {
  const word = fc.stringMatching(/^[\w.,:=!"'()é-]{1,8}$/);
  fc.assert(
    fc.property(fc.array(word, { minLength: 1 }), fc.nat(), (words, from) => {
      const printing = script(`console.log(${JSON.stringify(words.join(' '))})`);
      expect(computedParts(words.slice(from % words.length).join(' '), printing)).toEqual([]);
    }),
    { seed: 15, numRuns: 500 },
  );
});

test.each([
  ['return a + 1; // add one\n// ...', 'js', 'function f(a) {\n    return  a + 1;\n}', []],
  ['const f = () => 1;', 'js', 'export const f = () => 1;', []],
  ['x = 1', 'python', 'x = 10', ['x = 1']],
  ['x = 1', 'python', 'x = 1.5', ['x = 1']],
  ['drop();', 'js', '// drop();', ['drop();']],
  ['drop();', 'js', 'keep(); // drop();', ['drop();']],
  ['drop();', 'js', '/*\ndrop();\n*/', ['drop();']],
  ['>>> half(4)\n2', 'python', 'print(half(4))', []],
  ['--- a/x\n+++ b/x\n@@ -1 +1 @@\n-old();\n+fresh();\n kept();', '', 'fresh();', []],
  ['-old();\n+fresh();', 'diff', 'old();', ['fresh();']],
  ['-old();', 'diff', 'other();', ['old();']],
])('the snippet %j (%s) in the script %j lacks %j', (code, language, content, missing) => {
  expect(missingLines(code, language, script(content))).toEqual(missing);
});

test.each([
  ['a.ts', 'let é = 1; // one\nlet b = 2; // two\n', 'let é = 1; // one\nlet b = 2;       \n'],
  ['a.py', 'def f():\n    """Two."""\n', 'def f():\n    """    """\n'],
  ['a.txt', 'one\ntwo\n', 'one\n   \n'],
])('hiding line 2 of %s leaves its code as it is', async (file, text, expected) => {
  expect(await withoutHiddenComments(file, text, [{ file, lines: [2, 2] }])).toBe(expected);
});
