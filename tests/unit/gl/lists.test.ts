// Display lists (section 5.4).
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cpuContext } from '../cpu-context.js';
import { ask, contextAfter, drawingOf, rows, run, stateOf, texelsOf } from '../gl-script.js';

const list = (name: number, calls: string, mode = 'COMPILE') => `newList ${name} ${mode}; ${calls}; endList`;
const [A, B, C, D] = ['-0.5 -0.5', '0.5 -0.5', '0.5 0.5', '-0.5 0.7'].map((place) => `vertex2f ${place}`);
const LIT = 'enable LIGHTING; enable LIGHT0';

/** Lists that move along x show how often, and which, were called. */
const distanceMoved = (gl) => ask(gl, 'MODELVIEW_MATRIX')[12];

const SCENES = {
  'colours for each vertex': `begin TRIANGLES; color3f 1 0 0; ${A}; color3f 0 1 0; ${B}; color3f 0 0 1; ${C}; end`,
  'a colour that starts as the current one': `begin QUADS; ${A}; ${B}; color3f 0 1 0; ${C}; ${D}; end; normal3f 1 0 0`,
  'primitives in a row': `begin TRIANGLES; ${A}; ${B}; ${C}; ${D}; end; begin TRIANGLES; ${B}; ${C}; ${D}; end`,
  'stippled strips': `enable LINE_STIPPLE; lineStipple 1 7; begin LINE_STRIP; ${A}; ${B}; end; begin LINE_STRIP; ${C}; ${D}; end`,
  'materials inside a primitive': `${LIT}; begin TRIANGLES; ${A}; materialfv FRONT DIFFUSE [1,0,0,1]; ${B}
    materialfv FRONT EMISSION [0,0,1,1]; normal3f 0 0.6 0.8; ${C}; end`,
  'colour material': `${LIT}; enable COLOR_MATERIAL; begin TRIANGLES; ${A}; color3f 0 1 0; ${B}; ${C}; end
    disable COLOR_MATERIAL; color3f 1 0 0; rectf 0 0 1 1`,
  'edge flags': `polygonMode FRONT LINE; begin POLYGON; ${A}; edgeFlag 0; ${B}; edgeFlag 1; ${C}; ${D}; end`,
  'state between draws': `rectf 0 0 1 1; pushMatrix; rotatef 30 0 0 1; enable BLEND; rectf 0 0 1 1; popMatrix; fogf FOG_END 3`,
  textures: `texImage2D TEXTURE_2D 0 RGB 1 1 0 RGB UNSIGNED_BYTE #3; enable TEXTURE_2D
    begin TRIANGLES; texCoord2f 0 0; ${A}; texCoord2f 1 0; ${B}; multiTexCoord2f TEXTURE0 1 1; ${C}; end`,
  pixels: 'windowPos2i 3 3; pixelZoom 2 2; drawPixels 2 2 RGBA UNSIGNED_BYTE #16; bitmap 0 0 0 0 4 4 null',
};

describe.each(Object.entries(SCENES))('%s', (_, calls) => {
  const tint = 'color3f 0.2 0.4 0.6';

  test('a list draws exactly what its calls draw, each time and in both modes', () => {
    const direct = drawingOf(`${calls}; ${tint}; ${calls}`);
    expect(drawingOf(`${list(1, calls)}; callList 1; ${tint}; callList 1`)).toEqual(direct);
    expect(drawingOf(`${list(1, calls, 'COMPILE_AND_EXECUTE')}; ${tint}; callList 1`)).toEqual(direct);
  });

  test('compiling changes no state, and calling leaves the state that the calls leave', () => {
    const gl = contextAfter(list(1, calls));
    expect(stateOf(gl)).toEqual(stateOf(contextAfter('')));
    gl.callList(1);
    expect(stateOf(gl)).toEqual(stateOf(contextAfter(calls)));
  });
});

test('random calls draw the same when they are cut into lists anywhere', () => {
  const inside = fc.constantFrom(
    A,
    B,
    C,
    D,
    'color3f 1 0 0',
    'color3f 0 1 1',
    'normal3f 0 0.6 0.8',
    'edgeFlag 0',
    'materialfv FRONT EMISSION [0,0.5,0,1]',
  );
  const between = fc.constantFrom(
    'enable COLOR_MATERIAL',
    'disable COLOR_MATERIAL',
    'color3f 0 0 1',
    'shadeModel FLAT',
    'polygonMode FRONT LINE',
    'rotatef 9 0 0 1',
  );
  const primitive = fc
    .tuple(fc.array(between, { maxLength: 1 }), fc.nat(9), fc.array(inside, { maxLength: 16, size: 'max' }))
    .map(([before, mode, calls]) => [...before, `begin ${mode}`, ...calls, 'end']);
  const cuts = fc.array(fc.nat(60), { maxLength: 4 });
  const property = fc.property(fc.array(primitive, { minLength: 2, maxLength: 5 }), cuts, (primitives, places) => {
    // Lit throughout: unlit, a constant colour is recorded more briefly than one that a list holds for each vertex.
    const calls = [LIT, 'rectf 0 0 1 1', ...primitives.flat()];
    const ends = [...places.sort((a, b) => a - b), Infinity];
    const lists = ends.map((end, i) => list(i + 1, calls.slice(ends[i - 1] ?? 0, end).join(';')));
    const replay = ends.map((_, i) => `callList ${i + 1}`);
    expect(drawingOf([...lists, ...replay, ...replay].join(';'))).toEqual(drawingOf([...calls, ...calls].join(';')));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a primitive may start, go on and end in different lists', () => {
  const lists = [list(1, `begin QUADS; ${A}`), list(2, `color3f 1 0 0; ${B}`), list(3, `${D}; end`)].join(';');
  expect(drawingOf(`${lists}; callList 1; callList 2; ${C}; callList 3`)).toEqual(
    drawingOf(`begin QUADS; ${A}; color3f 1 0 0; ${B}; ${C}; ${D}; end`),
  );
});

test.each(
  rows(`
    pixelStorei PACK_ALIGNMENT 1 → PACK_ALIGNMENT → 1
    enableClientState COLOR_ARRAY → COLOR_ARRAY → 1
    clientActiveTexture TEXTURE1 → CLIENT_ACTIVE_TEXTURE → 33985
    vertexPointer 2 FLOAT 0 #8 → VERTEX_ARRAY_SIZE → 2
    interleavedArrays V3F 0 #12 → VERTEX_ARRAY_SIZE → 3
    pushClientAttrib CLIENT_PIXEL_STORE_BIT → CLIENT_ATTRIB_STACK_DEPTH → 1
    bindBuffer ARRAY_BUFFER 4 → ARRAY_BUFFER_BINDING → 4
    deleteTextures 1 [9] → TEXTURE_BINDING_1D → 0
    texImage1D PROXY_TEXTURE_1D 0 RGB 8 0 RGB BYTE null → getTexLevelParameteriv PROXY_TEXTURE_1D 0 TEXTURE_WIDTH → 8`),
)('%s is not compiled, and acts at once', (call, query, answer) => {
  expect(ask(contextAfter(`bindTexture TEXTURE_1D 9; newList 1 COMPILE; ${call}`), query)).toEqual([Number(answer)]);
});

test('a query sees the calls before it only in COMPILE_AND_EXECUTE', () => {
  const answers = ['COMPILE', 'COMPILE_AND_EXECUTE'].map((mode) =>
    ask(contextAfter(`newList 1 ${mode}; color3f 0 1 0`), 'CURRENT_COLOR').join(),
  );
  expect(answers).toEqual(['1,1,1,1', '0,1,0,1']);
});

test('a compiled call sets its error when the list is called, and the list goes on', () => {
  const gl = contextAfter(list(1, 'lineWidth -1; translatef 1 0 0'));
  expect(gl.getError()).toBe(0);
  gl.callList(1);
  expect([gl.getError(), distanceMoved(gl)]).toEqual([gl.INVALID_VALUE, 1]);
});

describe('memory is read when the list is compiled', () => {
  test('vectors', () => {
    const gl = contextAfter('newList 1 COMPILE');
    const [plain, typed] = [[1, 0, 0, 1], Float32Array.of(0, 1, 0, 1)];
    gl.fogfv(gl.FOG_COLOR, plain);
    gl.lightModelfv(gl.LIGHT_MODEL_AMBIENT, typed);
    gl.endList();
    plain.fill(0);
    typed.fill(0);
    gl.callList(1);
    expect([...ask(gl, 'FOG_COLOR'), ...ask(gl, 'LIGHT_MODEL_AMBIENT')]).toEqual([1, 0, 0, 1, 0, 1, 0, 1]);
  });

  test('images, with the unpack state of that time and the transfer state of the call', async () => {
    const gl = contextAfter('pixelStorei UNPACK_SKIP_PIXELS 1; newList 1 COMPILE');
    const bytes = Buffer.from([1, 2, 3, 4, 50, 60, 70, 80]);
    run(gl, 'texImage2D TEXTURE_2D 0 RGBA 1 1 0 RGBA UNSIGNED_BYTE', bytes);
    bytes.fill(0);
    run(gl, 'endList; pixelStorei UNPACK_SKIP_PIXELS 0; pixelTransferf RED_SCALE 2; callList 1');
    gl.pixelTransferf(gl.RED_SCALE, 1);
    expect([await texelsOf(gl, 1), ask(gl, 'UNPACK_SKIP_PIXELS')]).toEqual([[100, 60, 70, 80], [0]]);
  });

  test.each([
    ['drawArrays', (gl) => gl.drawArrays(gl.TRIANGLES, 0, 3)],
    ['drawElements', (gl, indices) => gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, indices)],
    ['arrayElement', (gl) => run(gl, 'begin TRIANGLES; arrayElement 0; arrayElement 1; arrayElement 2; end')],
  ])('arrays, by %s', (_, draw) => {
    const compiled = drawingOf((gl) => {
      const [positions, indices] = [Float32Array.of(-0.5, -0.5, 0.5, -0.5, 0.5, 0.5), Uint8Array.of(0, 1, 2)];
      run(gl, 'interleavedArrays V2F 0', positions);
      gl.newList(1, gl.COMPILE);
      draw(gl, indices);
      gl.endList();
      positions.fill(0);
      indices.fill(0);
      run(gl, 'disableClientState VERTEX_ARRAY; color3f 1 0 0; callList 1');
    });
    expect(compiled).toEqual(drawingOf(`color3f 1 0 0; begin TRIANGLES; ${A}; ${B}; ${C}; end`));
  });
});

describe('nesting', () => {
  test('goes 64 deep, and deeper calls are ignored with no error', () => {
    const chain = Array.from({ length: 70 }, (_, i) => list(i + 1, `translatef 1 0 0; callList ${i + 2}`));
    const gl = contextAfter(`${chain.join(';')}; callList 1`);
    expect([distanceMoved(gl), gl.getError()]).toEqual([64, 0]);
  });

  test('stops a list that calls itself, with a warning', () => {
    const { gl, warnings } = cpuContext();
    run(gl, `${list(1, 'translatef 1 0 0; callList 1')}; callList 1; callList 1`);
    expect([distanceMoved(gl), warnings]).toEqual([128, [expect.stringContaining('64 deep')]]);
  });

  test('gives up on a runaway that calls itself twice', () => {
    const gl = contextAfter(
      `${list(1, 'callList 1; callList 1')}; ${list(2, 'translatef 1 0 0')}; callList 1; callList 2`,
    );
    expect(distanceMoved(gl)).toBe(1);
  });

  test('looks an inner list up when it is called', () => {
    const gl = contextAfter(`${list(1, 'callList 2')}; callList 1; ${list(2, 'translatef 5 0 0')}; callList 1`);
    expect(distanceMoved(gl)).toBe(5);
  });

  test('sees the old list until endList', () => {
    const gl = contextAfter(`${list(1, 'translatef 5 0 0')}; ${list(1, 'callList 1', 'COMPILE_AND_EXECUTE')}`);
    expect(distanceMoved(gl)).toBe(5);
  });
});

describe('callLists', () => {
  test.each([
    ['BYTE', Int8Array.of(-2, 3), [-2, 3]],
    ['UNSIGNED_BYTE', Uint8Array.of(200, 3), [200, 3]],
    ['SHORT', Int16Array.of(-300, 3), [-300, 3]],
    ['UNSIGNED_SHORT', Uint16Array.of(40000, 3), [40000, 3]],
    ['INT', Int32Array.of(-900, 70000), [-900, 70000]],
    ['UNSIGNED_INT', Uint32Array.of(70000, 3), [70000, 3]],
    ['FLOAT', Float32Array.of(2.5, 3), [2, 3]],
    ['2_BYTES', Uint8Array.of(1, 2, 0, 3), [0x102, 3]],
    ['3_BYTES', Uint8Array.of(1, 2, 3, 0, 0, 3), [0x10203, 3]],
    ['4_BYTES', Uint8Array.of(1, 2, 3, 4, 0, 0, 0, 3), [0x1020304, 3]],
    ['INT', [7, 3], [7, 3]],
  ])('reads %s names, adds the base, and calls them in order', (type, names, offsets) => {
    const gl = contextAfter(
      `${list(1000 + offsets[0], 'scalef 3 1 1')}; ${list(1000 + offsets[1], 'translatef 2 0 0')}`,
    );
    gl.listBase(1000);
    gl.callLists(2, gl[type], names);
    expect([distanceMoved(gl), gl.getError()]).toEqual([6, 0]);
  });

  test('inside a list, uses the base at the time of the call; callList uses none', () => {
    const gl = contextAfter(
      `${list(5, 'translatef 1 0 0')}; ${list(1, 'callLists 1 BYTE #1')}; listBase 5; callList 1`,
    );
    expect(distanceMoved(gl)).toBe(1);
  });
});

test('genLists finds a free run of names, and deleteLists frees a range', () => {
  const gl = contextAfter(list(2, ''));
  const first = gl.genLists(3);
  expect([first > 2, gl.genLists(0), gl.isList(0)]).toEqual([true, 0, false]);
  gl.deleteLists(first + 1, 0x7fffffff - first - 1);
  expect([2, first, first + 1, first + 2].map((name) => gl.isList(name))).toEqual([true, true, false, false]);
});

describe('a list that may be out of view', () => {
  const drawers = {
    'vertex calls': (gl, mode, corners) => {
      gl.begin(mode);
      for (const corner of corners) gl.vertex4fv(corner);
      gl.end();
    },
    'an array': (gl, mode, corners) => {
      gl.vertexPointer(4, gl.FLOAT, 0, Float32Array.from(corners.flat()));
      gl.enableClientState(gl.VERTEX_ARRAY);
      gl.drawArrays(mode, 0, corners.length);
    },
  };

  test.each(Object.entries(drawers))('of %s draws what its calls do, and is often skipped', (_, drawer) => {
    // Whole numbers put many vertices exactly on a side of the view.
    const place = fc.integer({ min: -3, max: 3 });
    const corner = fc.tuple(place, place, place, fc.constantFrom(1, 1, 1, 2, 0, -1));
    const corners = fc.array(corner, { minLength: 3, maxLength: 3 });
    const [direct, listed] = [cpuContext(), cpuContext()];
    let skipped = 0;
    const property = fc.property(corners, corner, fc.nat(4), fc.boolean(), (vertices, [x, y, z], mode, hasDepth) => {
      listed.gl.newList(1, listed.gl.COMPILE);
      drawer(listed.gl, mode, vertices);
      listed.gl.endList();
      const [expected, actual] = [direct, listed].map(({ gl, batches }) => {
        gl.loadIdentity();
        if (hasDepth) gl.frustum(-1, 1, -1, 1, 1, 4);
        gl.translatef(x, y, z);
        if (gl === listed.gl) gl.callList(1);
        else drawer(gl, mode, vertices);
        gl.flush();
        return batches.splice(0).map(({ bins }) => [...bins]);
      });
      expect(actual).toEqual(expected);
      if (listed.gl.takeStatistics().draws === 0) skipped++;
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
    expect(skipped).toBeGreaterThan(50);
  });

  test('still leaves its last colour current', () => {
    const { gl } = cpuContext();
    run(gl, `${list(1, `begin POINTS; color3f 1 0 0; ${A}; end`)}; translatef 9 0 0; callList 1`);
    expect(ask(gl, 'CURRENT_COLOR')).toEqual([1, 0, 0, 1]);
  });
});
