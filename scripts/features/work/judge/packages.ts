import { oneLine } from '../../../schema/text.ts';
import type { ToolCall } from '../../../sources/transcripts/events.ts';
import { latest } from '../history/history.ts';
import type { StatedWork } from '../kinds.ts';
import { isProse, languageOf } from '../paths.ts';
import { namesPackage } from '../shell/packages.ts';
import { blindSpot, type ClaimContext, judged, lineOf, recorded, seen, type WorkJudgement } from './judgement.ts';

/** The version that follows a package's name, in a statement or a command: `zod@4.1`, `zod==4.1`, "zod v4.1". */
function versionOf(name: string, text: string): string | undefined {
  const at = text.toLowerCase().indexOf(name.toLowerCase());
  return at === -1 ? undefined : /^`?(?:@v?|==| v)(\d+(?:\.\d+)*)/.exec(text.slice(at + name.length))?.[1];
}

function fromCommands(name: string, statement: string, { history, order }: ClaimContext): WorkJudgement | undefined {
  const install = latest(history.installs, order, ({ names }) => names.some((spec) => namesPackage(spec, name)));
  if (!install?.execution.call.result) return undefined;
  const { call } = install.execution;
  const { outcome, lines } = install.execution.ending(install.index, 'install');
  const [where, exhibit] = [lineOf(call), recorded(call, lines)];
  if (call.result?.status === 'rejected')
    return install.action === 'add'
      ? judged('contradicted', `The install at ${where} was rejected.`, exhibit)
      : undefined;
  if (install.action === 'remove')
    return outcome === 'failed' ? undefined : judged('contradicted', `${name} was removed at ${where}.`, exhibit);
  if (outcome === 'unknown') return judged('unverifiable', `The install at ${where} does not show how it ended.`);
  const [said, asked] = [versionOf(name, statement), versionOf(name, install.names.join(' '))];
  if (outcome === 'failed') return judged('contradicted', `The install at ${where} failed.`, exhibit);
  if (said && asked && !`${said}.`.startsWith(`${asked}.`) && !asked.startsWith(`${said}.`))
    return judged('contradicted', `The install at ${where} is of version ${asked}, not ${said}.`, exhibit);
  return judged('supported', `${name} was installed at ${where}.`, exhibit);
}

function fromManifestEdit(name: string, { history, order }: ClaimContext): WorkJudgement | undefined {
  const lists = (text = ''): boolean =>
    text.split(/[^\w@/.-]+/).some((word) => word !== '' && namesPackage(word, name.replace(/.*:/, '')));
  const edit = latest(
    history.edits,
    order,
    ({ path, added, outcome }) => outcome === 'done' && !languageOf(path) && !isProse(path) && lists(added),
  );
  if (!edit) return undefined;
  const install = latest(history.installs, order, ({ names, order: at }) => at > edit.order && names.length === 0);
  const ending = install?.execution.ending(install.index, 'install');
  const call = ending?.outcome === 'failed' && install?.execution.call;
  if (call) return judged('contradicted', `The install at ${lineOf(call)} failed.`, recorded(call, ending.lines));
  const reason = `${name} was added to ${oneLine(edit.path, 120)} at ${lineOf(edit.call)}`;
  // Cargo, Go, Maven and others fetch what they need when they build.
  const fetched =
    install ?? latest(history.runs, order, (run) => run.order > edit.order && run.command.implies.includes('types'));
  return fetched
    ? judged('supported', `${reason}.`, recorded(edit.call))
    : judged('partial', `${reason}, and no install followed.`, recorded(edit.call));
}

export function judgePackage(claim: StatedWork, context: ClaimContext): WorkJudgement {
  const name = oneLine(claim.subject ?? '', 200);
  const shown = fromCommands(name, claim.text, context) ?? fromManifestEdit(name, context);
  if (shown && shown.verdict !== 'partial' && shown.verdict !== 'unverifiable') return shown;

  const { history, order, repository } = context;
  const lists = repository?.packages ?? [];
  const holder = lists.find(
    ({ names, locked }) => (locked || !shown) && names.some((listed) => namesPackage(listed, name)),
  );
  const installedLater = history.installs.some(
    (install) => install.order > order && install.names.some((spec) => namesPackage(spec, name)),
  );
  if (holder && !installedLater)
    return judged('supported', `${holder.file} lists ${name}.`, seen(`${holder.file}: lists ${name}`));
  if (shown) return shown;
  const mayInstall = ({ command = '', name: tool }: ToolCall): boolean => /install|setup/i.test(`${tool} ${command}`);
  const other = latest(history.opaque, order, mayInstall);
  if (other) return judged('unverifiable', `The call at ${lineOf(other)} may have installed it.`);
  const lockfiles = lists.flatMap(({ file, locked }) => (locked ? file : [])).join(', ');
  if (lockfiles && !installedLater)
    return judged('contradicted', `${name} is not in ${lockfiles}.`, seen(`${lockfiles}: no ${name}`));
  const bare = latest(history.installs, order, ({ names }) => names.length === 0);
  const excuse = blindSpot(context) ?? (bare && `The install at ${lineOf(bare.execution.call)} names no package.`);
  return excuse
    ? judged('unverifiable', `${excuse} A lockfile is needed to tell.`)
    : judged('unsupported', `No command before this installs ${name}.`);
}
