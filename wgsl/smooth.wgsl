// Antialiased points, lines and polygons (sections 3.3.1, 3.4.2 and 3.5.6): the share of a pixel that the shape covers.

// The pixel's place in the shape's own axes, measured from its centre in 2^-16 pixels.
struct SmoothShape {
  across: Plane,
  along: Plane,
  // A line's half width and half length in the same units; or a point's r² + r in 2^-12 pixels², and 2^14 / 2r.
  extent: vec2i,
}

fn load_smooth_shape(record: i32) -> SmoothShape {
  let across = record_slot(record, RECORD_OPTIONAL + SMOOTH_ACROSS);
  let along = record_slot(record, RECORD_OPTIONAL + SMOOTH_ALONG);
  return SmoothShape(Plane(across.xyz), Plane(along.xyz), vec2i(across.w, along.w));
}

// In ONE units.
fn smooth_coverage(kind: i32, shape: SmoothShape, pixel: vec2i) -> i32 {
  let place = abs(vec2i(evaluate(shape.across, pixel), evaluate(shape.along, pixel)));
  if (kind == SMOOTH_LINE) {
    // The overlap of the pixel's stretch with the line's, on each axis.
    let overlap = max(min(place + 0x8000, shape.extent) - max(place - 0x8000, -shape.extent), vec2i(0)) >> vec2u(2);
    return shift_down(overlap.x * overlap.y, 14);
  }
  // Falling evenly with the squared distance, from r² − r to r² + r, the coverage adds up to the circle's area.
  let offset = place >> vec2u(10);
  return clamp(shift_down(clamp(shape.extent.x - dot(offset, offset), 0, 0x7fffffff / shape.extent.y) * shape.extent.y, 12), 0, ONE);
}

// The CPU measures a polygon, whose triangles must share pixels. A record has 16 bits for each pixel of a 4 × 4 square.
fn polygon_coverage(record: i32, pixel: vec2i) -> i32 {
  let two = record_word(record, RECORD_OPTIONAL + 2 * (pixel.y & 3) + i32((pixel.x & 2) != 0));
  return select(two & 0xffff, shift_down(two, 16), (pixel.x & 1) != 0);
}
