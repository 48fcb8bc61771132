/** The inspector's panel before it has anything to show. */
export const MARKUP = `
<div class="card-head">
  <h2>Pixel inspector</h2>
  <p id="pixel" role="status"></p>
  <div id="inspector-actions" hidden>
    <button type="button" data-arrow="ArrowLeft" aria-label="Nudge left">←</button>
    <button type="button" data-arrow="ArrowUp" aria-label="Nudge up">↑</button>
    <button type="button" data-arrow="ArrowDown" aria-label="Nudge down">↓</button>
    <button type="button" data-arrow="ArrowRight" aria-label="Nudge right">→</button>
    <button id="close-inspector" type="button">Close</button>
  </div>
</div>
<div id="invitation">
  <p class="note">
    Pick a pixel of the picture to see its footprint, every texel that it read, and each step to its colour. The
    figures are reported by the kernel that draws it.
  </p>
  <button id="inspect-middle" type="button">Inspect the middle pixel</button>
</div>
<div id="findings" hidden>
  <select id="look-up" aria-label="The look-up that the diagrams show"></select>
  <div class="diagrams">
    <figure id="magnifier-figure" tabindex="-1">
      <canvas id="magnifier" width="330" height="330" role="img" aria-label="The pixels around the inspected one"></canvas>
      <figcaption>The pixel, magnified</figcaption>
    </figure>
    <figure id="pyramid-figure">
      <canvas id="pyramid" width="410" height="256" role="img" aria-label="The footprint and the texels read, on the mipmap levels"></canvas>
      <figcaption>Mip pyramid; unread levels are dimmed</figcaption>
    </figure>
    <div id="close-ups"></div>
  </div>
  <ul id="marks" class="note">
    <li class="footprint">Footprint: the pixel's circle, in the texture</li>
    <li class="probe">Probe: where the filter looked</li>
    <li class="texel">Texel read: area is its weight within the level</li>
  </ul>
  <h3>Fragments, in drawing order <span class="note">Colours are R G B A, from 0 to 255</span></h3>
  <ol id="history"></ol>
</div>
`;
