/* SDL 1.2: a texture from a BMP file, as it is and by way of a blit, and a loop that waits for events. */
#include "SDL.h"
#include "SDL_opengl.h"
#include <stdio.h>

static void draw(SDL_Surface *picture, GLenum format, GLfloat left) {
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, picture->w, picture->h, 0, format, GL_UNSIGNED_BYTE, picture->pixels);
  glBegin(GL_QUADS);
  for (int i = 0; i < 4; i++) {
    glTexCoord2i(i == 1 || i == 2, i / 2);
    glVertex2f(left + (i == 1 || i == 2), 1 - i / 2 * 2);
  }
  glEnd();
}

int main(int argc, char **argv) {
  SDL_Surface *picture, *copy;
  SDL_Event event;
  int depth;
  SDL_Init(SDL_INIT_VIDEO);
  SDL_GL_SetAttribute(SDL_GL_SWAP_CONTROL, 1);
  SDL_SetVideoMode(64, 32, 0, SDL_OPENGL);
  SDL_WM_SetCaption(argv[1], NULL);
  SDL_GL_GetAttribute(SDL_GL_DEPTH_SIZE, &depth);
  printf("depth %d, %d\n", depth, SDL_GL_GetProcAddress("glActiveTextureARB") != NULL);
  if (SDL_LoadBMP("absent.bmp")) return 1;
  picture = SDL_LoadBMP("picture.bmp");
  copy = SDL_CreateRGBSurface(SDL_SWSURFACE, 2, 2, 32, 0xff, 0xff00, 0xff0000, 0xff000000);
  SDL_BlitSurface(picture, NULL, copy, NULL);
  glEnable(GL_TEXTURE_2D);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  draw(picture, GL_BGR, -1);
  draw(copy, GL_RGBA, 0);
  SDL_GL_SwapBuffers();
  while (SDL_WaitEvent(&event) && event.type != SDL_KEYDOWN) {}
  printf("key %s\n", SDL_GetKeyName(event.key.keysym.sym));
  /* This loop neither swaps nor sleeps. */
  while (!SDL_PollEvent(&event) || event.type != SDL_MOUSEBUTTONDOWN) {}
  printf("click %d %d\n", event.button.x, event.button.y);
  SDL_Quit();
  return 0;
}
