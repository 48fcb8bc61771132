// Builds a C program with an installed package's command, as the README says to.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { preview } from 'vite';
import { pictureOf } from '../c/fixtures.js';
import { run } from './projects.js';

/** GLUT's default window, one buffer, texture 0 and glFlush. */
const LESSON = `#include <GL/glut.h>
static void display(void) {
  static const GLubyte orange[] = {255, 120, 0};
  gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, orange);
  glEnable(GL_TEXTURE_2D);
  glClear(GL_COLOR_BUFFER_BIT);
  glRectf(-1, -1, 0, 1);
  glFlush();
}
int main(int argc, char **argv) {
  glutInit(&argc, argv);
  glutCreateWindow("A lesson");
  glutDisplayFunc(display);
  glutMainLoop();
}`;

export async function expectCProgram(page: Page, project: string): Promise<void> {
  writeFileSync(join(project, 'demo.c'), LESSON);
  run(project, 'npx --no tilegl-cc demo.c -lglut -lGLU -lGL -lm -o demo.html'.split(' '));
  const server = await preview({
    root: project,
    configFile: false,
    logLevel: 'error',
    build: { outDir: '.' },
    preview: { host: '127.0.0.1', port: 0 },
  });
  try {
    await page.goto(`${server.resolvedUrls?.local[0]}demo.html`);
    const { width, height, at } = await pictureOf(page.locator('canvas'));
    expect([width, height, at(10, 10), at(290, 10)]).toEqual([300, 300, [255, 120, 0], [0, 0, 0]]);
  } finally {
    await page.goto('about:blank');
    await server.close();
  }
}
