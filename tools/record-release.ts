// Runs a released checkout, and writes what it offers and stores to test/compat/fixtures/NAME for later code to honour.
// Usage: npx tsx tools/record-release.ts CHECKOUT NAME
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import glob from 'fast-glob';
import type { Handout } from '../scripts/run/drivers/handout-schema.ts';
import { answerTask, type Call, type Packet, protocolOf } from '../test/compat/protocol.ts';
import { SCENARIOS, type Scenario, SETTINGS } from '../test/compat/scenarios.ts';
import { surfaceOf } from '../test/compat/surface.ts';

type Files = Record<string, string>;

interface Project {
  call: Call;
  /** The files that were written since the last call of this. */
  changes(): Files;
}

function fail(message: string): never {
  console.error(message);
  process.exit(2);
}

const [given, name] = process.argv.slice(2);
if (!given || !name || !/^\w[\w.-]*$/.test(name)) fail('Usage: npx tsx tools/record-release.ts CHECKOUT NAME');
const checkout = resolve(given);
const launcher = join(checkout, 'scripts', 'launch.mjs');
const agent = fileURLToPath(new URL('../test/compat/agent.mjs', import.meta.url));
const target = fileURLToPath(new URL(`../test/compat/fixtures/${name}`, import.meta.url));
if (!existsSync(launcher)) fail(`${given} has no scripts/launch.mjs. Name a checkout of the release.`);
if (!existsSync(join(checkout, 'node_modules'))) fail(`${given} has no node_modules. Run \`npm ci\` there.`);
if (existsSync(target)) fail(`${name} is already recorded. To record it again, remove ${target}.`);

const base = realpathSync(mkdtempSync(join(tmpdir(), 'corroborate-release-')));
process.once('exit', () => rmSync(base, { recursive: true, force: true }));

const inJson = (text: string): string => JSON.stringify(text).slice(1, -1);

function writeFiles(folder: string, files: Files): void {
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
}

/** Takes folders out of the files where a test can put them back. In any other file, that would break a checksum. */
function portable(root: string, file: string): string {
  const text = readFileSync(join(root, file), 'utf8');
  if (!/\/(run\.json|state\.json|transcript\.jsonl)$/.test(file)) return text;
  return text.replaceAll(inJson(root), '<project>').replaceAll(inJson(base), '<temp>');
}

function createProject(files: Files): Project {
  const home = mkdtempSync(join(base, 'case-'));
  const root = join(home, 'project');
  mkdirSync(root);
  writeFiles(root, files);
  const known: Files = {};
  return {
    async call(args, options) {
      const { stdout, stderr } = await execa(process.execPath, [launcher, ...args, '--format', 'json'], {
        cwd: root,
        input: options?.input ?? '',
        env: { CORROBORATE_CACHE_DIR: join(home, 'cache'), TMPDIR: base, TEMP: base },
        reject: false,
      });
      return stdout ? JSON.parse(stdout) : fail(`\`${args.join(' ')}\` printed nothing: ${stderr}`);
    },
    changes() {
      const all = glob.sync('**', { cwd: root, dot: true }).sort();
      const texts = all.map((file) => [file, portable(root, file)] as const);
      const changed = Object.fromEntries(texts.filter(([file, text]) => known[file] !== text));
      Object.assign(known, changed);
      return changed;
    },
  };
}

/** Carries a run to its end, and keeps its files at each stage. A stage holds only what it adds to those before. */
async function recordRun({ files, command }: Scenario): Promise<object> {
  const { call, changes } = createProject(files);
  let handout = (await call([...command, '--offline', '--delegate'])) as Handout;
  const { run } = handout;
  const steps = [{ files: changes(), open: handout.tasks }];
  const packets: Packet[] = [];
  for (let task = handout.tasks[0]; task; task = handout.tasks[0]) {
    // A refused answer is stored too, and an agent sees its reasons.
    packets.push((await call(['task', task.token])) as Packet);
    await call(['submit', task.token], { input: 'No JSON.' });
    steps.push({ files: changes(), open: handout.tasks });
    const problems = await answerTask(call, agent, task.token);
    if (problems.length > 0) fail(`The release refused the ${task.role}'s answer: ${problems.join(' ')}`);
    handout = (await call(['next', run])) as Handout;
  }

  const [started, ...later] = steps;
  const middle = Math.floor(later.length / 2);
  const merged = (part: typeof steps): Files => Object.assign({}, ...part.map((step) => step.files));
  const halfway = { files: merged(later.slice(0, middle + 1)), open: later[middle]?.open };
  const finished = { files: { ...merged(later.slice(middle + 1)), ...changes() } };
  const stages = later.length > 0 ? { started, halfway, finished } : { finished: started };
  const replay = command.includes('--out') ? await call(['replay', 'proof', '--offline']) : undefined;
  return { command, run, stages, report: await call(['report', run]), replay, protocol: protocolOf(packets) };
}

const fixtures: Record<string, unknown> = {
  'surface.json': await surfaceOf(checkout),
  'settings.json': { ...SETTINGS, report: await createProject(SETTINGS.files).call(SETTINGS.command) },
};
for (const [title, scenario] of Object.entries(SCENARIOS)) {
  console.error(`Recording ${title}`);
  fixtures[`runs/${title}.json`] = await recordRun(scenario);
}

const texts = Object.entries(fixtures).map(([file, data]) => [file, `${JSON.stringify(data, null, 1)}\n`] as const);
for (const [file, text] of texts) {
  // A path in a stored JSON file is escaped twice.
  const paths = [base, tmpdir(), checkout, homedir(), process.execPath];
  const leaked = paths.find((path) => text.includes(inJson(path)) || text.includes(inJson(inJson(path))));
  if (leaked) fail(`${file} would hold the path ${leaked}. Change its scenario so that the run stores none.`);
}
writeFiles(target, { ...Object.fromEntries(texts), 'agent.mjs': readFileSync(agent, 'utf8') });
