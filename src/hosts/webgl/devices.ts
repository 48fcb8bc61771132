// The device that a page's WebGL contexts share, and with it their kernels; and its successor, once it is lost.
import { requestDevice } from '../../gpu/device.js';

export interface DeviceUser {
  onDeviceLost(message: string): void;
}

export class DeviceSource {
  /** The device, while there is one. */
  device: GPUDevice | undefined;
  /** Why there is none. */
  fault = 'the WebGPU device is not open yet';
  private opening: Promise<GPUDevice> | undefined;
  /** A context that the page has let go of must not be kept alive. */
  private readonly users = new Set<WeakRef<DeviceUser>>();

  constructor(given?: GPUDevice) {
    if (given) this.opening = Promise.resolve(this.adopt(given));
  }

  /** Rejects with advice where there is no WebGPU. */
  open(): Promise<GPUDevice> {
    this.opening ??= requestDevice(false).then(
      (device) => this.adopt(device),
      (error: Error) => {
        this.opening = undefined;
        this.fault = error.message;
        throw error;
      },
    );
    return this.opening;
  }

  add(user: DeviceUser): void {
    for (const weak of this.users) if (!weak.deref()) this.users.delete(weak);
    this.users.add(new WeakRef(user));
  }

  private adopt(device: GPUDevice): GPUDevice {
    this.device = device;
    void device.lost.then(({ message, reason }) => {
      this.device = this.opening = undefined;
      this.fault = `the GPU device was lost (${message || reason})`;
      for (const user of this.users) user.deref()?.onDeviceLost(this.fault);
      // For the contexts that are made later. A failure is in `fault`.
      if (this === sharedSource) this.open().catch(() => undefined);
    });
    return device;
  }
}

export const sharedSource: DeviceSource = new DeviceSource();
