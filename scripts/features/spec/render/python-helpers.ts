import { PYTHON_CALLER } from '../checks/callers.ts';
import { RENDERED_MARK, UNSEARCHED } from '../checks/paths.ts';
import { NESTED } from './dialect.ts';

const RUN = String.raw`def run(command, cwd, env, stdin, timeout):
    if os.environ.get("${NESTED}"):
        pytest.skip("a command of the spec is running this suite")
    env = {**os.environ, **env, "${NESTED}": "1"}
    result = subprocess.run(command, shell=True, cwd=ROOT / cwd, env=env, input=stdin.encode(), timeout=timeout, capture_output=True)
    assert result.returncode >= 0, "it was stopped by a signal"
    stdout, stderr = (re.sub(r"\x1b\[[0-9;?]*[A-Za-z]|\n\Z", "", text_of(data)) for data in (result.stdout, result.stderr))
    return {"code": result.returncode, "stdout": stdout, "stderr": stderr, "output": "\n".join(filter(None, [stdout, stderr]))}`;

const TEXT = String.raw`def text_of(data):
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    return unicodedata.normalize("NFC", data.decode(encoding, "replace").replace("\r\n", "\n"))`;

const FILES = `def files_at(base):
    if not (ROOT / base).is_dir():
        return [base] if (ROOT / base).exists() else []
    entries = sorted(entry for entry in (ROOT / base).iterdir() if not entry.is_symlink() and entry.name not in ${JSON.stringify(UNSEARCHED)})
    return [file for entry in entries for file in files_at(entry.relative_to(ROOT).as_posix())]


def texts_at(base, pattern=""):
    """The spec and its rendered tests spell out what is sought, so a folder is searched without them."""
    texts = [(file, text_of((ROOT / file).read_bytes())) for file in files_at(base) if re.search(pattern, file)]
    texts = [(file, text) for file, text in texts if file == base or (file != SPEC and "${RENDERED_MARK}" not in text[:40])]
    assert texts, f"no such file in {base}"
    return texts`;

const HTTP = `class StayPut(urllib.request.HTTPRedirectHandler):
    def redirect_request(self, *_):
        return None


def fetch(url, method, headers, body, follow, timeout):
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}), *([] if follow else [StayPut]))
    request = urllib.request.Request(url, None if body is None else body.encode(), headers, method=method)
    try:
        reply = opener.open(request, timeout=timeout)
    except urllib.error.HTTPError as error:
        reply = error
    with reply:
        return reply.status, reply.headers, text_of(reply.read())`;

const DATA = `def same(actual, wanted):
    """Unlike ==, this does not take True for 1."""
    if isinstance(wanted, list):
        return isinstance(actual, list) and len(actual) == len(wanted) and all(map(same, actual, wanted))
    if isinstance(wanted, dict):
        return isinstance(actual, dict) and actual.keys() == wanted.keys() and all(same(actual[key], wanted[key]) for key in wanted)
    return actual == wanted and isinstance(actual, bool) == isinstance(wanted, bool)


def includes(actual, wanted):
    if not isinstance(wanted, dict):
        return same(actual, wanted)
    return isinstance(actual, dict) and all(key in actual and includes(actual[key], wanted[key]) for key in wanted)`;

const CONTAINS = `def as_text(value):
    return value if isinstance(value, str) else json.dumps(value, separators=(",", ":"), ensure_ascii=False)


def contains(actual, wanted):
    if isinstance(actual, str):
        return as_text(wanted) in actual
    if isinstance(actual, list):
        return any(includes(item, wanted) for item in actual)
    return isinstance(actual, dict) and (wanted in actual if isinstance(wanted, str) else includes(actual, wanted))`;

/** Each helper's source, after the types of check that call it. */
export const PYTHON_HELPERS: [RegExp, string][] = [
  [/command|file|http/, TEXT],
  [/command/, RUN],
  [/file/, FILES],
  [/http/, HTTP],
  [/http|scenario/, DATA],
  [/scenario/, CONTAINS],
  [/scenario/, PYTHON_CALLER],
];
