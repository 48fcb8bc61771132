import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { expectCProgram } from './c-program.js';
import { expectTriangles } from './drawing.js';
import { gitUrl, projectWith } from './projects.js';

test('installed from a git URL, it builds itself, draws a textured triangle and builds a C program', async ({
  page,
}) => {
  const folder = mkdtempSync(join(tmpdir(), 'tilegl-git-'));
  try {
    const project = projectWith(join(folder, 'project'), gitUrl(join(folder, 'sources')));
    expect(readdirSync(join(project, 'node_modules/tilegl/dist/types'))).toContain('index.d.ts');
    await expectTriangles(page, project);
    await expectCProgram(page, project);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
