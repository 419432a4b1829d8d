import { oneLine } from '../../../../schema/text.ts';
import { runProcess } from '../../../../system/process.ts';
import { type Check, fails, holds, type Settlement, unverifiable } from '../../outcome.ts';
import type { Example } from '../../page.ts';

/** Each reads its program from stdin, so that imports resolve from the project's root. */
function interpreterFor({ language, text }: Example): string[] | undefined {
  if (language?.name === 'python')
    return [process.platform === 'win32' ? 'python' : 'python3', ...(text.includes('>>> ') ? ['-c', DOCTEST] : ['-'])];
  const type = /\brequire\(/.test(text) ? 'commonjs' : 'module';
  if (language?.name === 'javascript') return [process.execPath, `--input-type=${type}`];
  return language?.name === 'typescript' && 'typescript' in process.features && process.features.typescript
    ? [process.execPath, `--input-type=${type}-typescript`]
    : undefined;
}

const DOCTEST =
  'import doctest,sys;sys.exit(doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(sys.stdin.read(),{},"example",None,0),out=sys.stderr.write).failed>0)';

async function run(example: Example, cwd: string, seconds: number): Promise<Settlement> {
  const rule = 'example-failed';
  const at = { text: example.text.split(/\r?\n/)[0] ?? '', start: example.start };
  const command = interpreterFor(example);
  const result = command && (await runProcess(command, { cwd, input: example.text, timeoutMs: seconds * 1000 }));
  if (!result || (result.exitCode === undefined && !result.timedOut))
    return unverifiable(at, rule, `Nothing here runs a ${example.language?.name} example.`);
  if (!result.failure) return holds(at, rule, { record: `The example "${oneLine(at.text, 80)}" exited with code 0.` });
  const error = /^\w*Error\b.*/m.exec(result.stderr)?.[0];
  return fails(at, rule, `The example ${oneLine(error ? `failed: ${error}` : result.failure, 300)}`);
}

export function exampleRunner(seconds: number): Check {
  return async ({ examples }, { repository }) => {
    const outcomes: Settlement[] = [];
    for (const example of examples) if (example.language) outcomes.push(await run(example, repository.root, seconds));
    return outcomes;
  };
}
