import { JAVASCRIPT_CALLER } from '../checks/callers.ts';
import { RENDERED_MARK, UNSEARCHED } from '../checks/paths.ts';
import { NESTED } from './dialect.ts';

const TEXT = String.raw`function textOf(bytes) {
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8';
  return bytes.toString(encoding).replace(/^\ufeff/, '').replaceAll('\r\n', '\n').normalize();
}`;

const RUN = String.raw`function run(command, { cwd, env, input, timeout }) {
  const options = { cwd: path.resolve(ROOT, cwd), env: { ...process.env, ...env, ${NESTED}: '1' }, input, timeout };
  const result = childProcess.spawnSync(command, { ...options, shell: true, killSignal: 'SIGKILL', maxBuffer: 5e7 });
  if (result.status === null || result.error?.code === 'ETIMEDOUT') throw result.error ?? new Error(result.signal);
  const [stdout, stderr] = [result.stdout, result.stderr].map((bytes) =>
    util.stripVTControlCharacters(textOf(bytes)).replace(/\n$/, ''),
  );
  return { code: result.status, stdout, stderr, output: [stdout, stderr].filter(Boolean).join('\n') };
}`;

const FILES = `function filesAt(base) {
  const stats = fs.statSync(path.join(ROOT, base), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [base] : [];
  return fs
    .readdirSync(path.join(ROOT, base), { withFileTypes: true })
    .filter((entry) => (entry.isFile() || entry.isDirectory()) && !${JSON.stringify(UNSEARCHED)}.includes(entry.name))
    .flatMap((entry) => filesAt(path.posix.join(base, entry.name)));
}

/** The spec and its rendered tests spell out what is sought, so a folder is searched without them. */
function textsAt(base, filter = '') {
  const texts = filesAt(base)
    .filter((file) => new RegExp(filter).test(file))
    .map((file) => [file, textOf(fs.readFileSync(path.join(ROOT, file)))])
    .filter(([file, text]) => file === base || (file !== SPEC && !text.slice(0, 40).includes('${RENDERED_MARK}')));
  if (texts.length === 0) throw new Error('no such file in ' + base);
  return texts;
}`;

const DATA = `const isMapping = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

function same(actual, wanted) {
  if (Array.isArray(wanted)) return Array.isArray(actual) && actual.length === wanted.length && wanted.every((item, at) => same(actual[at], item));
  if (!isMapping(wanted)) return actual === wanted;
  return isMapping(actual) && Object.keys(actual).length === Object.keys(wanted).length && Object.keys(wanted).every((key) => same(actual[key], wanted[key]));
}

function includes(actual, wanted) {
  if (!isMapping(wanted)) return same(actual, wanted);
  return isMapping(actual) && Object.keys(wanted).every((key) => Object.hasOwn(actual, key) && includes(actual[key], wanted[key]));
}`;

const CONTAINS = `const asText = (value) => (typeof value === 'string' || value === null ? value : JSON.stringify(value));

function contains(actual, wanted) {
  if (typeof actual === 'string') return actual.includes(String(asText(wanted)));
  if (Array.isArray(actual)) return actual.some((item) => includes(item, wanted));
  return isMapping(actual) && (typeof wanted === 'string' ? Object.hasOwn(actual, wanted) : includes(actual, wanted));
}`;

/** Each helper's source, after the types of check that call it. */
export const JAVASCRIPT_HELPERS: [RegExp, string][] = [
  [/command|file|http/, TEXT],
  [/command/, RUN],
  [/file/, FILES],
  [/http|scenario/, DATA],
  [/scenario/, CONTAINS],
  [/scenario/, JAVASCRIPT_CALLER],
];
