import type { Page } from '@playwright/test';

/** Call it before the page loads. The function that it returns destroys the page's device, and waits for the next. */
export async function watchDevices(page: Page): Promise<() => Promise<void>> {
  await page.addInitScript(() => {
    const { requestDevice } = GPUAdapter.prototype;
    window.devices = [];
    GPUAdapter.prototype.requestDevice = async function (descriptor) {
      const device = await requestDevice.call(this, descriptor);
      window.devices.push(device);
      return device;
    };
  });
  return async () => {
    await page.evaluate(() => window.devices[0].destroy());
    await page.waitForFunction(() => window.devices.length > 1);
  };
}
