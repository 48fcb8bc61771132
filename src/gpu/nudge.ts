// Firefox looks for finished GPU work only every 100 ms, and whenever work is submitted (Mozilla bug 1870699).

const NUDGE_MS = 1;

/** Waits for a promise of the device's. In Firefox it submits nothing again and again, to hear sooner. */
export async function nudging<Result>(device: GPUDevice, work: Promise<Result>): Promise<Result> {
  if (!globalThis.navigator?.userAgent?.includes('Gecko/')) return work;
  const timer = setInterval(() => device.queue.submit([]), NUDGE_MS);
  try {
    return await work;
  } finally {
    clearInterval(timer);
  }
}
