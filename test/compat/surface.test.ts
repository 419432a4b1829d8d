import { beforeAll, describe, expect, test } from 'vitest';
import { createProject, packageRoot } from '../support/project.ts';
import { breaksOf, missingFrom } from './fields.ts';
import { conclusionsOf, RELEASES, recorded } from './releases.ts';
import { type Surface, surfaceOf } from './surface.ts';

let current: Surface;
beforeAll(async () => {
  current = await surfaceOf(packageRoot);
});

describe.each(RELEASES)('release %s', (release) => {
  const { names, inputs } = recorded(release, 'surface.json');

  test.each(Object.keys(names))('its %s are all still offered', (kind) => {
    expect(names[kind]).not.toEqual([]);
    expect(missingFrom(current.names[kind], names[kind])).toEqual([]);
  });

  test.each(Object.keys(inputs))('each of its %s calls is still taken, and needs no further argument', (kind) => {
    expect(inputs[kind].offered).not.toEqual([]);
    expect(breaksOf(inputs[kind], current.inputs[kind])).toEqual([]);
  });

  test('its settings file has the same effect', async () => {
    const { files, command, report: released } = recorded(release, 'settings.json');
    const report = await createProject(files).json(command);
    expect(report.notes.filter((note) => note.includes('corroborate.yaml'))).toEqual([]);
    expect(report.documents).toMatchObject(released.documents);
    expect(report.sources).toMatchObject(
      released.sources.map(({ url, status, tier }) => ({ url, status, ...(tier && { tier }) })),
    );
    expect(conclusionsOf(report).findings).toEqual(conclusionsOf(released).findings);
  });
});
