// sleep, usleep and nanosleep, under the names that ../include/ gives them. Each returns 0.
import { canWait, type Library, waiting } from '../runtime/calls.js';
import { pause } from '../runtime/contexts.js';

function sleep(milliseconds: number): Promise<void> | undefined {
  if (canWait()) return pause((resume) => setTimeout(resume, milliseconds));
  const end = performance.now() + milliseconds;
  while (performance.now() < end);
  return undefined;
}

export default {
  tilegl_sleep: waiting((seconds) => sleep(1000 * (seconds >>> 0))),
  tilegl_usleep: waiting((microseconds) => sleep((microseconds >>> 0) / 1000)),
  tilegl_sleep_milliseconds: waiting(sleep),
} satisfies Library;
