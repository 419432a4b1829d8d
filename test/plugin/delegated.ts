import { createProject } from '../support/project.ts';

/** A project with a run whose tasks await the host's agents. */
export async function delegatedRun(...flags: string[]) {
  const paragraph = 'The town lies on a river, and has a market on Saturdays. ';
  const project = createProject({
    'report.md': 'The bridge opened to traffic in 1932 ([history](history.md)).\n',
    'history.md': `The bridge opened to traffic in 1932. ${paragraph.repeat(200)}It is painted grey.\n`,
  });
  const { run, tasks } = await project.json(['refs', 'report.md', '--by-source', '--delegate', ...flags]);
  const listed = async (): Promise<{ role: string; token: string }[]> => (await project.json(['next', run])).tasks;
  const tokenFor = (role: string, among = tasks): string => among.find((task) => task.role === role).token;
  return { project, run, listed, tokenFor };
}
