import { expect, test } from 'vitest';
import { fence, PYTHON, projectWith } from './support.ts';

const run = (code) => projectWith({ ...PYTHON, 'limits.py': 'def clamp(value): ...\n' }).check(fence('python', code));

test('an invented keyword is an error, also behind forwarded keywords', async () => {
  const { findings, sources } = await run("import post\npost.get('/', time_out=1)");
  expect(findings).toMatchObject([
    { line: 3, column: 15, message: 'In post 3.0, `get` has no option `time_out`. The nearest is `timeout`.' },
  ]);
  expect(sources.map(({ path }) => path)).toContain('.venv/lib/python3.12/site-packages/post/api.py');
});

test('true code is resolved', async () => {
  const code = `from post import Client, get
with Client(base_url=url) as client:
    print(client.send('/', mode='text').status_code, 'a b'.split())
    client.close()
    ...
get('/', timeout=3)`;
  expect((await run(code)).standings).toEqual(['resolved']);
});

test.each([
  ['from post import Clint', 'Clint'],
  ['from post import unlisted', 'unlisted'],
  ['import post.clients', 'clients'],
  ['import post\npost.Client().shut()', 'shut'],
  ["import post\npost.get('/').status", 'status'],
  ["import post\npost.Client().send('/', mode='xml')", 'xml'],
  ['import post\npost.timed(minutes=1)', 'minutes'],
  ['from post.client import Limits\nLimits(most=1)', 'most'],
  ['from post import Client\ndef use(client: Client):\n    client.shut()', 'shut'],
  ['post.fetch()', 'fetch'],
  ['import post\npost.limited(minutes=1)', 'minutes'],
  ['from post.table import Table\nTable().remove_duplicates()', 'remove_duplicates'],
  ['from post.table import Index\nIndex().weekday_name', 'weekday_name'],
  ['from post.table import Table\nclass Own(Table):\n    a = 1\nOwn().table_parse()', 'table_parse'],
  ['from post.table import Moment\nMoment().day_of_year', 'day_of_year'],
  ['from post.listed import Server', 'Server'],
  ['import typed\ntyped.invented()', 'invented'],
  ["import json\njson.parse('1')", 'parse'],
  ['from limits import clamp_all', 'clamp_all'],
  [">>> import post\n>>> post.fetch('/')\n<Reply post.other>", 'fetch'],
])('faults %j', async (code, name) => {
  expect((await run(code)).errors).toEqual([name]);
});

test.each([
  ['**kwargs', 'import post\npost.anything(any=1)'],
  ["a class's __getattr__", 'from post.client import Lazy\nLazy().any()'],
  ["a module's __getattr__", 'from post.lazy import any'],
  ['a decorator that changes the signature', 'import post\npost.changed(minutes=1)'],
  ['a column', 'from post.table import Table\nTable().price'],
  ['a part of a callable value', 'from post.table import Layer\nLayer().encoder()'],
  ['a name that a decorator adds', 'from post.table import Index\nIndex().transpose()'],
  ['a delegated method', 'from post.table import Wrapper\nWrapper().any()'],
  [
    'the names that a hook spells out or asks for',
    'from post.table import Moment\nMoment().week\nMoment().table_step1',
  ],
  ['a remote method', 'from post.table import Remote\nRemote().any()'],
  ["another package's method", 'import progress\nfrom post.table import Table\nTable().progress_apply()'],
  ["a method of the text's class", 'from post.table import Table\nclass Own(Table):\n    a = 1\nOwn().save()'],
  [
    "a method of the text's subclass",
    'from post.table import Table\nclass Own(Table):\n    def greet(self): ...\ndef use(table: Table):\n    table.greet()',
  ],
  ['a lazy import', 'from post.listed import Client'],
  ["a package's value of unknown type", 'import post\npost.changed().any()'],
  ['a compiled module', 'import fast\nfast.any()'],
  ['a star import of a compiled module', 'import os\nos.getcwd()'],
  ['a stub that lags', 'import typed\ntyped.recent()'],
  ["a subclass's member", "import post\npost.get('/').location"],
  ['a package that is not installed', 'import elsewhere\nelsewhere.any()'],
  ['a guarded import', 'try:\n    from post import Newer\nexcept ImportError:\n    pass'],
  ['an attribute that the text sets', 'import post\nclient = post.Client()\nclient.tag = 1\nclient.tag'],
  ['an undeclared variable', 'session.commit()'],
])('leaves %s open', async (_, code) => {
  expect(await run(code)).toMatchObject({ errors: [], standings: ['open'] });
});

test("a later block sees an earlier one's names", async () => {
  const blocks = ['import post as p\nclient = p.Client()', 'client.shut()', "client = 'a'\nclient.split()"];
  const checked = await projectWith(PYTHON).check(blocks.map((code) => fence('py', code)).join('\n'));
  expect(checked.standings).toEqual(['resolved', 'faulted', 'nothing to check']);
});

test("the user's own values do not keep a block open", async () => {
  const { standings, claims } = await run('import post\ndef sync(user):\n    db.save(post.get(user.url), force=True)');
  expect(standings).toEqual(['resolved']);
  expect(claims[0].reason).toContain('`save`, `url`, `force`');
});
