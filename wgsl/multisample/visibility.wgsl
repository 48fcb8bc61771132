// Visibility before shading, where owners may share a pixel. Each of them is shaded there once.

// For each lane of a SampleMask, that lane of the four owners' masks.
var<private> owned: array<vec4i, MASK_LANES>;

// Not zero for the places that are taken.
fn owned_at_all() -> vec4i {
  return owned[0] | owned[1] | owned[2] | owned[3];
}

fn add_owner(record: i32, samples: SampleMask) -> bool {
  for (var lane = 0; lane < MASK_LANES; lane++) {
    owned[lane] &= vec4i(~samples[lane]);
  }
  let free = owned_at_all() == vec4i(0);
  let place = first_of(free);
  owners = select(owners, vec4i(record), place);
  for (var lane = 0; lane < MASK_LANES; lane++) {
    owned[lane] = select(owned[lane], vec4i(samples[lane]), place);
  }
  return any(free);
}

fn has_owners() -> bool {
  return has_any(owned_at_all());
}

fn take_owner() -> Fragments {
  let ranks = countOneBits(owned_at_all());
  let place = first_of(ranks == vec4i(max(max(ranks.x, ranks.y), max(ranks.z, ranks.w))));
  var samples = SampleMask();
  for (var lane = 0; lane < MASK_LANES; lane++) {
    samples[lane] = chosen_of(owned[lane], place);
    owned[lane] = select(owned[lane], vec4i(0), place);
  }
  return Fragments(chosen_of(owners, place), samples, samples);
}
