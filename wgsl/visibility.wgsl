// Visibility before shading. An opaque primitive only notes which pixels it has won, and takes them from the others,
// so a pixel under ten opaque layers is shaded once.

// Up to four primitives that are still to be shaded, and the pixels of each. A place with no pixels is free.
var<private> owners: vec4i;
var<private> owned: vec4i;

// Returns false if there was no free place, and the primitive must be shaded now.
fn add_owner(record: i32, pixels: PixelMask) -> bool {
  owned &= vec4i(~pixels);
  let free = owned == vec4i(0);
  let first_free = free & !vec4(false, free.x, free.x | free.y, free.x | free.y | free.z);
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
  let record = select(select(owners.w, owners.z, taken.z), select(owners.y, owners.x, taken.x), taken.x | taken.y);
  owned = select(owned, vec4i(0), taken);
  return Fragments(record, pixels, pixels);
}
