import { homedir } from 'node:os';
import { dirname } from 'node:path';
import { experimentsAreOn } from '../../../run/experiments.ts';
import type { RunContext } from '../../../run/workflow.ts';
import type { ParsedDocument } from '../../../schema/document.ts';
import { namedPath } from '../../../sources/named-path.ts';
import type { Transcript } from '../../../sources/transcripts/events.ts';
import { readTranscript } from '../../../sources/transcripts/read.ts';
import { realPath } from '../../../system/paths.ts';
import { latestTranscriptOf, saveSession } from '../../work/index.ts';
import type { CheckState } from '../state.ts';
import { cites, isCitedReport, prepareCited } from './cited.ts';
import { examine } from './examine.ts';
import { installedIn } from './installed.ts';

interface Origin {
  isStdin: boolean;
  /** The file of `--transcript`. */
  transcript?: string;
}

const NO_TRANSCRIPT = "Only a session's transcript can show that. Name one with --transcript.";
const NOT_PLAIN = 'Code reads only plain claims of work, and no model judged this one.';

/** A file may be anyone's, so only a piped text is taken for an answer of the project's latest session. */
function transcriptOf({ isStdin, transcript }: Origin, { cwd, root }: RunContext): Transcript | undefined {
  if (transcript !== undefined) return readTranscript(namedPath(cwd, transcript), transcript);
  return isStdin ? latestTranscriptOf(root) : undefined;
}

/** These hold all of a user's files, which would take minutes to list. */
function isProject(root: string): boolean {
  return root !== dirname(root) && root !== realPath(homedir());
}

/** Runs every check that needs no model, and reads the cited pages. */
export async function prepareRoutes(
  document: ParsedDocument,
  origin: Origin,
  context: RunContext,
): Promise<Pick<CheckState, 'sentences' | 'routes'>> {
  const { root, sources, judged } = context;
  const transcript = transcriptOf(origin, context);
  const isAnswer = origin.isStdin || transcript !== undefined;
  const isReport = isCitedReport(document, isAnswer);
  // `refs` numbers the claims of the cited sentences from c1.
  const prefix = isReport || document.sentences.some(cites) ? 'u' : 'c';
  const noWorkCheck = transcript ? NOT_PLAIN : NO_TRANSCRIPT;
  const { sentences, ...examined } = await examine(document, {
    root,
    sources,
    prefix,
    transcript,
    noWorkCheck,
    isReport,
    searchesProject: isProject(root),
  });
  const routes = {
    ...examined,
    cited: await prepareCited(document, sentences, { isReport, isAnswer }, context),
    installed: judged && isProject(root) ? await installedIn(document.text, root) : [],
    noWorkCheck,
    session: judged && transcript ? saveSession(transcript, sources) : undefined,
    experiments: experimentsAreOn(context) ? { text: document.text } : undefined,
  };
  return { sentences, routes };
}
