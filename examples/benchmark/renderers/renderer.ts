/** Draws one scene off screen. */
export interface Renderer {
  /** Makes the frame's calls and submits them, without waiting for the GPU. */
  drawFrame(frame: number): void;
  /** The last frame as RGBA8, top row first. */
  readPicture(): Promise<Uint8Array<ArrayBuffer>>;
}
