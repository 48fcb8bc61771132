import type { ActiveUniform, LinkedProgram } from './program.js';

/** By unit. It is reused, as this runs whenever a texture has been bound. */
const users: (ActiveUniform | undefined)[] = [];

/** OpenGL 2.1, section 2.15.4: why a program cannot draw with its samplers as they are, if it cannot. */
export function samplerClash({ samplers, ints }: LinkedProgram): string | undefined {
  users.fill(undefined);
  for (const sampler of samplers) {
    for (let i = 0; i < sampler.length; i++) {
      const unit = ints[sampler.word + i];
      const first = users[unit] ?? sampler;
      if (first.type !== sampler.type) {
        return `the samplers ${first.name} and ${sampler.name} are of different types, and both use unit ${unit}`;
      }
      users[unit] = first;
    }
  }
}
