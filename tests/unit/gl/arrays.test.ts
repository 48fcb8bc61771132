// Vertex arrays and buffer objects (sections 2.8 and 2.9), which are defined by the immediate calls that they stand for.
import { describe, expect, test } from 'vitest';
import { cpuContext } from '../cpu-context.js';
import { ask, contextAfter, drawingOf, rows, run, words } from '../gl-script.js';

const TYPES = {
  BYTE: [Int8Array, 'b'],
  UNSIGNED_BYTE: [Uint8Array, 'ub'],
  SHORT: [Int16Array, 's'],
  UNSIGNED_SHORT: [Uint16Array, 'us'],
  INT: [Int32Array, 'i'],
  UNSIGNED_INT: [Uint32Array, 'ui'],
  FLOAT: [Float32Array, 'f'],
  DOUBLE: [Float64Array, 'd'],
} as const;

const CORNERS = Float32Array.of(-0.5, -0.5, 0.5, -0.5, 0.5, 0.5, -0.5, 0.7, 0, 0.9, -0.9, 0);
const corner = (gl, i: number) => gl.vertex2f(CORNERS[2 * i], CORNERS[2 * i + 1]);
const useCorners = (gl) => run(gl, 'interleavedArrays V2F 0', CORNERS);
const textured = (unit: string) =>
  `activeTexture ${unit}; clientActiveTexture ${unit}; texImage3D TEXTURE_3D 0 RGB 1 1 1 0 RGB BYTE null; enable TEXTURE_3D`;

function triangles(...elements: number[]): number[][] {
  return drawingOf((gl) => {
    gl.begin(gl.TRIANGLES);
    for (const i of elements) corner(gl, i);
    gl.end();
  });
}

describe.each(
  rows(`
    vertex → VERTEX → 2 3 4 → SHORT INT FLOAT DOUBLE → enable DEPTH_TEST; scalef 0.005 0.005 0.005
    color → COLOR → 3 4 → ${Object.keys(TYPES).join(' ')} →
    secondaryColor → SECONDARY_COLOR → 3 → ${Object.keys(TYPES).join(' ')} → enable COLOR_SUM
    normal → NORMAL → 3 → BYTE SHORT INT FLOAT DOUBLE → enable LIGHTING; enable LIGHT0
    texCoord → TEXTURE_COORD → 1 2 3 4 → SHORT INT FLOAT DOUBLE → ${textured('TEXTURE0')}
    fogCoord → FOG_COORD → 1 → FLOAT DOUBLE → enable FOG; fogi FOG_COORD_SRC FOG_COORD`),
)('the %s array', (family, array, sizes, types, setUp) => {
  test.each(words(types))('of %s draws as its calls do, in each size, packed or strided and unaligned', (type) => {
    const [Values, suffix] = TYPES[type];
    const isCoordinate = /vertex|texCoord/.test(family);
    const scale = isCoordinate ? 1 : /f|d/.test(suffix) ? 1 / 128 : 256 ** (Values.BYTES_PER_ELEMENT - 1);
    const given = [10, 20, 30, 1, 120, 5, 60, 2, 40, 110, 90, 3].map((value) => value * scale);
    for (const size of words(sizes).map(Number)) {
      const elements = [0, 4, 8].map((at) => Values.from(given.slice(at, at + size)));
      const expected = drawingOf((gl) => {
        run(gl, `${setUp}; begin TRIANGLES`);
        for (const [i, values] of elements.entries()) {
          gl[`${family}${family === 'fogCoord' ? '' : size}${suffix}v`](values);
          if (family !== 'vertex') corner(gl, i);
        }
        gl.end();
      });
      for (const gap of [0, 3]) {
        const step = elements[0].byteLength + gap;
        const memory = new Uint8Array(gap + 3 * step).subarray(gap);
        for (const [i, values] of elements.entries()) memory.set(new Uint8Array(values.buffer), i * step);
        const fromArray = drawingOf((gl) => {
          useCorners(gl);
          run(gl, `${setUp}; enableClientState ${array}_ARRAY`);
          run(gl, `${family}Pointer ${/normal|fog/.test(family) ? '' : size} ${type} ${gap && step}`, memory);
          gl.drawArrays(gl.TRIANGLES, 0, 3);
        });
        expect(fromArray, `size ${size}, gap ${gap}`).toEqual(expected);
      }
    }
  });
});

test('the edge flag array hides edges', () => {
  const fromArray = drawingOf((gl) => {
    useCorners(gl);
    gl.edgeFlagPointer(0, Uint8Array.of(1, 0, 255));
    run(gl, 'polygonMode FRONT LINE; enableClientState EDGE_FLAG_ARRAY; drawArrays TRIANGLES 0 3');
  });
  const calls = 'vertex2f -0.5 -0.5; edgeFlag 0; vertex2f 0.5 -0.5; edgeFlag 1; vertex2f 0.5 0.5';
  expect(fromArray).toEqual(drawingOf(`polygonMode FRONT LINE; begin TRIANGLES; ${calls}; end`));
});

test('a texture coordinate array belongs to the client active unit', () => {
  const fromArray = drawingOf((gl) => {
    useCorners(gl);
    run(gl, `${textured('TEXTURE5')}; enableClientState TEXTURE_COORD_ARRAY`);
    gl.texCoordPointer(2, gl.FLOAT, 0, Float32Array.of(0.25, 0.75));
    run(gl, 'clientActiveTexture TEXTURE0; drawArrays POINTS 0 1');
  });
  const calls = 'begin POINTS; multiTexCoord2f TEXTURE5 0.25 0.75; vertex2f -0.5 -0.5; end';
  expect(fromArray).toEqual(drawingOf(`${textured('TEXTURE5')}; ${calls}`));
});

test.each(
  words(`V2F V3F C4UB_V2F C4UB_V3F C3F_V3F N3F_V3F C4F_N3F_V3F T2F_V3F T4F_V4F T2F_C4UB_V3F T2F_C3F_V3F T2F_N3F_V3F
    T2F_C4F_N3F_V3F T4F_C4F_N3F_V4F`),
)('interleavedArrays lays %s out as its name says', (format) => {
  const gl = contextAfter(`bindBuffer ARRAY_BUFFER 1; enableClientState NORMAL_ARRAY; enableClientState FOG_COORD_ARRAY
    enableClientState EDGE_FLAG_ARRAY; interleavedArrays ${format} 0 100`);
  const KINDS = { T: 'TEXTURE_COORD', C: 'COLOR', N: 'NORMAL', V: 'VERTEX' };
  const parts = format
    .split('_')
    .map((part) => ({ kind: KINDS[part[0]], size: +part[1], isBytes: part.endsWith('UB') }));
  const bytesOf = (some: typeof parts) => some.reduce((sum, { size, isBytes }) => sum + (isBytes ? 1 : 4) * size, 0);
  for (const kind of [...Object.values(KINDS), 'FOG_COORD', 'EDGE_FLAG']) {
    expect(gl.isEnabled(gl[`${kind}_ARRAY`]), kind).toBe(parts.some((part) => part.kind === kind));
  }
  for (const [i, { kind, size, isBytes }] of parts.entries()) {
    const pointer = [null];
    gl.getPointerv(gl[`${kind}_ARRAY_POINTER`], pointer);
    expect(pointer).toEqual([100 + bytesOf(parts.slice(0, i))]);
    expect(ask(gl, `${kind}_ARRAY_STRIDE`)).toEqual([bytesOf(parts)]);
    expect(ask(gl, `${kind}_ARRAY_TYPE`)).toEqual([isBytes ? gl.UNSIGNED_BYTE : gl.FLOAT]);
    if (kind !== 'NORMAL') expect(ask(gl, `${kind}_ARRAY_SIZE`)).toEqual([size]);
  }
});

test('arrayElement sets the current values from interleaved memory', () => {
  const { gl } = cpuContext();
  const twoVertices = Float32Array.from({ length: 24 }, (_, i) => i);
  run(gl, 'interleavedArrays T2F_C4F_N3F_V3F 0', twoVertices);
  run(gl, 'begin POINTS; arrayElement 1; end');
  const current = words('TEXTURE_COORDS COLOR NORMAL').map((name) => ask(gl, `CURRENT_${name}`).join());
  expect(current).toEqual(['12,13,0,1', '14,15,16,17', '18,19,20']);
});

test('getPointerv gives back what was given, and null for the parts that are left out', () => {
  const { gl } = cpuContext();
  gl.normalPointer(gl.FLOAT, 0, CORNERS);
  const pointers = words('NORMAL_ARRAY COLOR_ARRAY INDEX_ARRAY FEEDBACK_BUFFER SELECTION_BUFFER').map((name) => {
    const pointer = [1];
    gl.getPointerv(gl[`${name}_POINTER`], pointer);
    return pointer[0];
  });
  expect(pointers).toEqual([CORNERS, null, null, null, null]);
});

describe('the draw calls pick their elements', () => {
  const indices = [5, 1, 2, 2, 3, 4];
  test.each([
    ['drawArrays', [2, 3, 4], (gl) => gl.drawArrays(gl.TRIANGLES, 2, 4)],
    ['bytes', indices, (gl) => run(gl, 'drawElements TRIANGLES 6 UNSIGNED_BYTE', Uint8Array.from(indices))],
    ['shorts', indices, (gl) => run(gl, 'drawElements TRIANGLES 6 UNSIGNED_SHORT', Uint16Array.from(indices))],
    ['ints', indices, (gl) => run(gl, 'drawElements TRIANGLES 6 UNSIGNED_INT', Uint32Array.from(indices))],
    ['a range', indices, (gl) => run(gl, 'drawRangeElements TRIANGLES 1 5 6 UNSIGNED_BYTE', Uint8Array.from(indices))],
    ['multiDrawArrays', [3, 4, 5, 0, 1, 2], (gl) => run(gl, 'multiDrawArrays TRIANGLES [3,99,0] [3,0,3] 3')],
    [
      'multiDrawElements',
      indices,
      (gl) =>
        run(gl, 'multiDrawElements TRIANGLES [3,3] UNSIGNED_BYTE', [Uint8Array.of(5, 1, 2), Uint8Array.of(2, 3, 4)], 2),
    ],
  ])('%s', (_, elements, draw) => {
    const drawn = drawingOf((gl) => {
      useCorners(gl);
      draw(gl);
    });
    expect(drawn).toEqual(triangles(...elements));
  });

  test.each(['', 'newList 1 COMPILE_AND_EXECUTE'])('indices that are far apart: %s', (prelude) => {
    const drawn = drawingOf((gl) => {
      const positions = new Float32Array(2000);
      for (const i of [0, 1, 2]) positions.set(CORNERS.subarray(2 * i, 2 * i + 2), 2 * (900 - 400 * i));
      run(gl, `${prelude}; interleavedArrays V2F 0`, positions);
      run(gl, 'drawElements TRIANGLES 3 UNSIGNED_SHORT', Uint16Array.of(900, 500, 100));
    });
    expect(drawn).toEqual(triangles(0, 1, 2));
  });

  test.each([6, 0xffffffff])('index %d is past the end, so no part of a multi-draw is drawn', (index) => {
    const { gl, batches } = cpuContext();
    useCorners(gl);
    gl.multiDrawElements(gl.POINTS, [1, 1], gl.UNSIGNED_INT, [Uint32Array.of(0), Uint32Array.of(index)], 2);
    gl.flush();
    expect([gl.getError(), batches]).toEqual([gl.INVALID_OPERATION, []]);
  });
});

describe('an indexed draw of more vertices than are processed at a time', () => {
  const COUNT = 4200;
  /** Small lit triangles, some of which cross the far plane. */
  const values = Float32Array.from({ length: 4 * COUNT }, (_, i) => {
    const [triangle, part] = [Math.floor(i / 12), i % 4];
    return part === 3 ? 1 : Math.sin(triangle * (part + 1)) + 0.1 * Math.sin(i * i);
  });
  const drawn = (calls, texCoords = values) =>
    drawingOf((gl) => {
      run(gl, `${textured('TEXTURE0')}; texParameteri TEXTURE_3D TEXTURE_MIN_FILTER LINEAR`);
      run(gl, 'enable LIGHTING; enable LIGHT0; enable FOG');
      gl.vertexPointer(4, gl.FLOAT, 0, values);
      gl.normalPointer(gl.FLOAT, 16, values);
      gl.texCoordPointer(4, gl.FLOAT, 0, texCoords);
      for (const array of ['VERTEX', 'NORMAL', 'TEXTURE_COORD']) gl.enableClientState(gl[`${array}_ARRAY`]);
      calls(gl);
    });
  const indices = Uint16Array.from({ length: COUNT }, (_, i) => i);
  const indexed = (gl) => gl.drawElements(gl.TRIANGLES, COUNT, gl.UNSIGNED_SHORT, indices);

  test('draws what its triangles do one by one', () => {
    const oneByOne = drawn((gl) => {
      for (let first = 0; first < COUNT; first += 3) gl.drawArrays(gl.TRIANGLES, first, 3);
    });
    expect(drawn(indexed)).toEqual(oneByOne);
  });

  test('divides by q if only its first vertex needs that', () => {
    expect(drawn(indexed, values.with(3, 2))[0].length).toBeGreaterThan(drawn(indexed)[0].length);
  });
});

describe('buffers', () => {
  function withCorners(gl) {
    gl.bindBuffer(gl.ARRAY_BUFFER, 1);
    gl.bufferData(gl.ARRAY_BUFFER, CORNERS.byteLength, CORNERS, gl.DYNAMIC_DRAW);
    return gl;
  }
  const bufferState = (gl) =>
    words('SIZE USAGE ACCESS MAPPED').flatMap((name) => ask(gl, `getBufferParameteriv ARRAY_BUFFER BUFFER_${name}`));

  test('pointers and indices are offsets, and an array keeps the buffer that it was given with', () => {
    const drawn = drawingOf((gl) => {
      run(withCorners(gl), 'interleavedArrays V2F 0 8; bindBuffer ARRAY_BUFFER 0; bindBuffer ELEMENT_ARRAY_BUFFER 2');
      gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, Uint16Array.of(9, 0, 1, 4), gl.STATIC_DRAW);
      gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, 2);
    });
    expect(drawn).toEqual(triangles(1, 2, 5));
  });

  test('a change after a draw reaches only later draws', () => {
    const drawn = drawingOf((gl) => {
      run(withCorners(gl), 'interleavedArrays V2F 0 0; drawArrays TRIANGLES 0 3');
      gl.bufferSubData(gl.ARRAY_BUFFER, 0, 8, CORNERS.subarray(10));
      gl.drawArrays(gl.TRIANGLES, 0, 3);
      new Float32Array(gl.mapBuffer(gl.ARRAY_BUFFER, gl.WRITE_ONLY).buffer).set(CORNERS.subarray(6, 8));
      run(gl, 'unmapBuffer ARRAY_BUFFER; drawArrays TRIANGLES 0 3');
    });
    expect(drawn).toEqual(triangles(0, 1, 2, 5, 1, 2, 3, 1, 2));
  });

  test('data is copied in and out by the byte', () => {
    const gl = contextAfter('bindBuffer ARRAY_BUFFER 1');
    const [given, read] = [Uint8Array.of(0, 1, 2, 3, 4, 5), new Uint8Array(4)];
    gl.bufferData(gl.ARRAY_BUFFER, 4, given.subarray(1), gl.STREAM_COPY);
    given.fill(0);
    gl.bufferSubData(gl.ARRAY_BUFFER, 2, Uint8Array.of(9));
    gl.getBufferSubData(gl.ARRAY_BUFFER, 1, 3, read);
    expect([...read]).toEqual([2, 9, 4, 0]);
  });

  test('mapping shows in the queries, and new data ends it', () => {
    const gl = withCorners(cpuContext().gl);
    expect(bufferState(gl)).toEqual([48, gl.DYNAMIC_DRAW, gl.READ_WRITE, 0]);
    const [mapped, pointer] = [gl.mapBuffer(gl.ARRAY_BUFFER, gl.READ_ONLY), [null]];
    gl.getBufferPointerv(gl.ARRAY_BUFFER, gl.BUFFER_MAP_POINTER, pointer);
    expect([bufferState(gl), pointer[0] === mapped]).toEqual([[48, gl.DYNAMIC_DRAW, gl.READ_ONLY, 1], true]);
    gl.bufferData(gl.ARRAY_BUFFER, 8, gl.STATIC_READ);
    expect(bufferState(gl)).toEqual([8, gl.STATIC_READ, gl.READ_WRITE, 0]);
  });

  test('a name is a buffer from binding to deletion, which unbinds it everywhere', () => {
    const { gl } = cpuContext();
    const names = [0, 0];
    gl.genBuffers(2, names);
    expect([new Set([0, ...names, gl.createBuffer()]).size, gl.isBuffer(names[0])]).toEqual([4, false]);
    run(gl, `bindBuffer ARRAY_BUFFER ${names[0]}; colorPointer 3 FLOAT 0 0`);
    const seen = () => [
      gl.isBuffer(names[0]),
      ...ask(gl, 'ARRAY_BUFFER_BINDING'),
      ...ask(gl, 'COLOR_ARRAY_BUFFER_BINDING'),
    ];
    expect(seen()).toEqual([true, names[0], names[0]]);
    gl.deleteBuffer(names[0]);
    expect(seen()).toEqual([false, 0, 0]);
  });
});
