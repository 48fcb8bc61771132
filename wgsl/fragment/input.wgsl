// Where a fragment function or a GLSL shader finds its words, its varyings and its textures.

struct FunctionInput {
  // Its part of the state's entry, and the first slot of its part of the record.
  at: i32,
  slot: i32,
  units: array<Unit, UNIT_SLOTS>,
}

var<private> function_input: FunctionInput;
var<private> is_discarded: bool;

fn open_function_input(state: DrawState, state_at: i32, record: i32) {
  function_input = FunctionInput(state.function_at, record + (state.varyings_at >> 2), load_units(state_at));
}

fn state_float(at: i32) -> f32 {
  return bitcast<f32>(state_word(at));
}

fn section_slot(at: i32) -> vec4f {
  return bitcast<vec4f>(record_slot(function_input.slot, at));
}

// Four scalars of the varyings at vertex a, b or c.
fn value_at_vertex(index: i32, vertex: i32) -> vec4f {
  return section_slot(VARYINGS_VALUES + index * VARYINGS_VALUE_WORDS + vertex * SLOT_WORDS);
}

fn size_of(unit: Unit) -> vec3f {
  return vec3f(vec3i(unit.width, unit.height, unit.depth));
}

// Every product here is exact, so fusing cannot change the result.
fn coordinate_from_float(value: f32, mode: i32) -> i32 {
  return floor_to_wide_int(select(within(value, 64), value - 2 * floor(value * 0.5), repeats(mode)) * COORDINATE_ONE);
}

fn position_from_floats(value: vec3f, unit: Unit) -> vec3i {
  return vec3i(
    coordinate_from_float(value.x, unit.wrap_s),
    coordinate_from_float(value.y, unit.wrap_t),
    coordinate_from_float(value.z, unit.wrap_r),
  );
}
