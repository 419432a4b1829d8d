import { wordsOf } from './code/languages/language.ts';
import type { Repository } from './code/repository.ts';

/** These make a whole sentence speak of what is gone, forbidden or yet to come. */
const ABSENT =
  /\b(?:no longer|formerly|previous(?:ly)?(?! (?:example|section|step|snippet|chapter|one))|used to be|(?:was|were|been|got|be) (?:removed|renamed|replaced|dropped|moved|deleted)|(?:removed|renamed) (?:in|to|from)|deprecated|legacy|older|there is no|(?:do|does|did)(?: not|n't) exist|not (?:shipped|published|included)|planned|propos\w+|not yet|todo|(?:will|plans? to|going to) (?:add|create|introduce))\b/i;
/** These do so only for the words that follow them closely. */
const ABSENT_NEXT =
  /\b(?:never|was|were|old|used to|instead of|rather than|unlike|would|removed?|renamed?|(?:a|the) new|no|(?:do|does|did|must|should|is|are)(?: not|n't) (?:create|have|use|add|commit|support\w*|call))\b/i;
const ILLUSTRATION =
  /\b(?:e\.g|for (?:example|instance)|such as|say|suppose|imagine|like|similar|equivalent|inspired|analog\w+|same as|you (?:have|define|write|name)|(?:this|following|above) example)\b|^where\b/i;
const PLACEHOLDER =
  /^(?:my|your|some|foo(?:bar)?|bar|baz|example|sample|xxx?|other|custom|do_?something)(?![a-z])|(?:^|\/)path\/to\b|\b(?:foo|baz)\b|(?<![\w-])bar\b/;

/** The words within reach before the subject; the whole sentence when it has none. */
function wordsBefore(sentence: string, subject: string, reach: number): string {
  const at = subject ? sentence.indexOf(subject) : -1;
  return at < 0 ? sentence : sentence.slice(Math.max(0, at - reach), at);
}

/** The sentence speaks of its subject as of something that is gone, forbidden or yet to come. */
export function speaksOfAbsence(sentence: string, subject = ''): boolean {
  const isPast =
    subject !== '' && [' was ', ' were ', ' would ', ' used to '].some((verb) => sentence.includes(subject + verb));
  return ABSENT.test(sentence) || isPast || ABSENT_NEXT.test(wordsBefore(sentence, subject, 30));
}

/** The start of an open task that is to make something: `- [ ] Add`. */
export const isToBeMade = (before: string): boolean =>
  /\[ \] (?:add|build|create|implement|introduce|support|write)\b/i.test(before);

/** The sentence gives its subject as an example, a comparison or something of the reader's. */
export function illustrates(sentence: string, subject = ''): boolean {
  const isTheReaders =
    /\byour\b/i.test(wordsBefore(sentence, subject, 30)) ||
    /\b(?:in|to|of|into) your (?:own )?(?:project|app|repo|code)/i.test(sentence);
  return isTheReaders || ILLUSTRATION.test(wordsBefore(sentence, subject, 80));
}

/** The text introduces an example of what not to do, or of how things were. */
export function warnsAgainst(lead: string): boolean {
  const last = lead.split('. ').at(-1) ?? '';
  return (
    ABSENT.test(last) ||
    /\b(?:never|old|wrong|bad|incorrect|(?:do not|don't|won't|will not) (?:do|use|work|compile))\b|^\W*before\W*$|instead of:?$|❌/i.test(
      last,
    )
  );
}

/** For a command, whose context is the sentence that holds it or the text that introduces its block. */
export function isWarnedAgainst({ text, context }: { text: string; context: string }): boolean {
  if (!context.includes(text.trim())) return warnsAgainst(context);
  return speaksOfAbsence(context, text.trim()) || /\bwould\b/.test(context);
}

export const isPlaceholder = (name: string): boolean =>
  PLACEHOLDER.test(name.replace(/^[A-Z]+/, (head) => head.toLowerCase()));

/** Options that go on to `fetch`, an agent, a socket, a child process, a worker or a stream. */
const PLATFORM_OPTIONS = wordsOf(`
  signal headers credentials agent keepAlive keepAliveMsecs maxSockets maxFreeSockets maxTotalSockets maxCachedSessions
  rejectUnauthorized passphrase pfx cert ciphers servername secureProtocol secureOptions secureContext requestCert
  minVersion maxVersion checkServerIdentity localAddress localPort allowHalfOpen noDelay socketPath
  stdio execArgv execPath killSignal maxBuffer windowsHide workerData resourceLimits
  highWaterMark objectMode decodeStrings defaultEncoding autoDestroy autoClose emitClose`);

export const isPlatformOption = (name: string): boolean => PLATFORM_OPTIONS.has(name);

/** Whether the sentence names a dependency or a platform, whose names the repository need not hold. */
export function namesOthers(sentence: string, repository: Repository): boolean {
  if (
    /\b(?:node(?:\.js)?|browsers?|standard library|stdlib|built-?in|native|upstream|third.party|dependency|std)\b/i.test(
      sentence,
    )
  )
    return true;
  return namesDependency(sentence, repository);
}

export function namesDependency(text: string, { manifests }: Repository): boolean {
  const words = text.toLowerCase().match(/[\w@/-]+/g) ?? [];
  return manifests.some(({ dependencies }) => words.some((word) => dependencies.has(word)));
}
