// Turns a frame of colour indices into the colours that the canvas shows.

struct Lookup {
  size: vec2u,
  stride: u32,
  palette: array<vec4u, 64>,
}

@group(0) @binding(0) var<uniform> lookup: Lookup;
@group(0) @binding(1) var<storage, read> indices: array<u32>;
@group(0) @binding(2) var<storage, read_write> colors: array<u32>;

@compute @workgroup_size(8, 8)
fn look_up_colors(@builtin(global_invocation_id) id: vec3u) {
  if (all(id.xy < lookup.size)) {
    let at = id.y * lookup.stride + id.x;
    let index = indices[at] & 0xff;
    colors[at] = lookup.palette[index >> 2][index & 3];
  }
}
