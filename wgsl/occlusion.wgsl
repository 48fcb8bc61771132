// Occlusion queries (section 4.1.7). A draw's state names the counter of its query; 0 is none.

// A traced kernel has other use for this binding, and counts nothing.
@group(0) @binding(8) var<storage, read_write> sample_counts: array<atomic<u32>>;

// A block adds to a counter once for a whole run of draws.
var<private> counter: i32;
var<private> samples_passed: i32;

fn hand_in_samples() {
  if (counter != 0 && samples_passed != 0) {
    atomicAdd(&sample_counts[counter], u32(samples_passed));
  }
  samples_passed = 0;
}

fn count_samples(state: DrawState, samples: SampleMask) {
  if (state.query_counter != counter) {
    hand_in_samples();
    counter = state.query_counter;
  }
  samples_passed += count_of(samples);
}
