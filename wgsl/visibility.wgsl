// Visibility before shading. An opaque primitive only notes which pixels it has won, and takes them from the others,
// so a pixel under ten opaque layers is shaded once.

// Up to four primitives that are still to be shaded, and the pixels of each. A place with no pixels is free.
var<private> owners: vec4i;
var<private> owned: vec4i;

fn first_of(places: vec4<bool>) -> vec4<bool> {
  return places & !vec4(false, places.x, places.x | places.y, places.x | places.y | places.z);
}

fn chosen_of(values: vec4i, place: vec4<bool>) -> i32 {
  return select(select(values.w, values.z, place.z), select(values.y, values.x, place.x), place.x | place.y);
}

// Returns false if there was no free place, and the primitive must be shaded now.
fn add_owner(record: i32, pixels: PixelMask) -> bool {
  owned &= vec4i(~pixels);
  let free = owned == vec4i(0);
  let first_free = first_of(free);
  owners = select(owners, vec4i(record), first_free);
  owned = select(owned, vec4i(pixels), first_free);
  return any(free);
}

fn has_owners() -> bool {
  return (owned.x | owned.y | owned.z | owned.w) != 0;
}

// Gives up the owner with the most pixels, so that lanes which run in step have their long loops together. No two own
// the same pixel, so the mask names it.
fn take_owner() -> Fragments {
  let ranks = countOneBits(owned) * 0x10000 + owned;
  let pixels = max(max(ranks.x, ranks.y), max(ranks.z, ranks.w)) & 0xffff;
  let taken = owned == vec4i(pixels);
  owned = select(owned, vec4i(0), taken);
  return Fragments(chosen_of(owners, taken), pixels, pixels);
}
