import { UserError } from '../schema/errors.ts';
import { isWebAddress, locationOf } from '../schema/source.ts';
import { dateOf } from '../schema/text.ts';
import { conceal } from '../sources/code/hidden.ts';
import { isSearchLocation } from '../sources/code/recorded-search.ts';
import { saved } from '../sources/outcome.ts';
import { type Reach, type RunSource, type RunSources, sourceId } from './sources.ts';

type Read = RunSource | { problem: string };

async function readCalculation(location: string, sources: RunSources): Promise<Read> {
  const { calculate } = await import('../evidence/calc/index.ts');
  const expression = location.slice('calc:'.length).trim();
  try {
    const { result } = calculate(expression, { today: dateOf(new Date()) });
    return sources.save(saved({ path: location }, { text: `${expression} = ${result}` }));
  } catch (error) {
    if (error instanceof UserError) return { problem: error.message };
    throw error;
  }
}

async function readCode(location: string, reach: Reach, sources: RunSources): Promise<Read> {
  const { root } = sources.run;
  if (location.startsWith('git:')) {
    const { readCommit } = await import('../sources/code/history.ts');
    const text = await readCommit(root, location.slice('git:'.length), reach.hidden?.map(({ file }) => file) ?? []);
    return text === undefined
      ? { problem: `There is no commit ${location}.` }
      : sources.save(saved({ path: location }, { text }));
  }
  const [{ CodeView }, { readCodeSource }] = await Promise.all([
    import('../sources/code/view.ts'),
    import('../sources/code/read.ts'),
  ]);
  const found = readCodeSource(await CodeView.open(root, reach.hidden), location);
  if ('problem' in found) return found;
  const source = sources.save(found);
  if (!isSearchLocation(location)) return { ...source, text: conceal(locationOf(source), source.text, reach.hidden) };
  // A task from which other files are hidden has other matches, and must not get the first task's.
  return source.hash === found.hash
    ? source
    : sources.save({ ...found, path: `${found.path} #${found.hash?.slice(0, 8)}` });
}

async function read(reach: Reach, location: string, sources: RunSources): Promise<Read> {
  const granted = reach.sources?.find((id) => id === location || id === sourceId(location));
  const own = granted && sources.get(granted);
  if (own) return own;
  if ((reach.web || reach.code) && location.startsWith('calc:')) return readCalculation(location, sources);
  if (reach.web && isWebAddress(location)) return sources.read(location);
  if (reach.code && !isWebAddress(location)) return readCode(location, reach, sources);
  const allowed = reach.web ? 'web addresses' : reach.code ? 'files of the project' : 'its own source';
  return { problem: `This task cannot read "${location}": it may read only ${allowed}.` };
}

/**
 * Reads what a model named, if its task may reach it; else says why not. Tools and evidence both come through here.
 * A location is an address, a path, `git:<commit>`, `search:<text> in <path>` or `calc:<expression>`.
 */
export async function readWithin(reach: Reach, location: string, sources: RunSources): Promise<Read> {
  const source = await read(reach, location.trim(), sources);
  if ('problem' in source || source.status === 'ok') return source;
  return {
    problem: `${locationOf(source)} is ${source.status}${source.reason ? ` (${source.reason})` : ''}, so it cannot be evidence.`,
  };
}
