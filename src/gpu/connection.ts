// A context's hold on a device: its own or a shared one, and the next one after that is lost.
import type { Backend } from './backend.js';
import { requestDevice } from './device.js';
import { type BackendOptions, WebGpuBackend } from './webgpu-backend.js';

export interface ConnectionOptions extends BackendOptions {
  device?: GPUDevice;
  /** May give the device to go on with. */
  onLost(message: string): unknown;
  onRestored(backend: Backend): void;
  onFailed(message: string): void;
}

/** A driver that has just been reset can take some seconds to offer an adapter again. */
const RETRY_DELAYS_MS = [100, 500, 2000, 5000];

type Listener = (info: GPUDeviceLostInfo) => void;

/** A promise never lets go of its callbacks, and a destroyed context must not be kept alive by a shared device. */
const listeners = new WeakMap<GPUDevice, Set<Listener>>();

function listenersOf(device: GPUDevice): Set<Listener> {
  const known = listeners.get(device);
  if (known) return known;
  const added = new Set<Listener>();
  listeners.set(device, added);
  void device.lost.then((info) => {
    // A listener that comes after the loss starts a new set, and so hears of it too.
    listeners.delete(device);
    for (const listener of added) listener(info);
  });
  return added;
}

const isDevice = (value: unknown): value is GPUDevice =>
  typeof (value as GPUDevice | undefined)?.createBuffer === 'function';

export class Connection {
  backend!: WebGpuBackend;
  isClosed = false;
  private release!: () => void;

  private constructor(readonly options: ConnectionOptions) {}

  static async open(options: ConnectionOptions): Promise<Connection> {
    if (options.device !== undefined && !isDevice(options.device)) {
      throw new TypeError('tilegl: device must be a GPUDevice, from await adapter.requestDevice()');
    }
    const connection = new Connection(options);
    connection.attach(options.device ?? (await requestDevice(Boolean(options.profile))), !options.device);
    return connection;
  }

  close(): void {
    this.isClosed = true;
    this.backend.fail('the context was destroyed');
    this.release();
  }

  private attach(device: GPUDevice, isOwn: boolean): void {
    try {
      this.backend = new WebGpuBackend(device, this.options);
    } catch (error) {
      if (isOwn) device.destroy();
      throw error;
    }
    const { backend } = this;
    const onLost: Listener = (info) => void this.recover(`the GPU device was lost (${info.message || info.reason})`);
    const others = listenersOf(device).add(onLost);
    this.release = () => {
      this.release = () => undefined;
      others.delete(onLost);
      backend.destroy();
      if (isOwn) device.destroy();
    };
  }

  private async recover(cause: string): Promise<void> {
    const { options } = this;
    this.backend.fail(cause);
    try {
      const offered = await options.onLost(cause);
      const device = isDevice(offered) ? offered : await this.requestAgain();
      if (this.isClosed) {
        if (device !== offered) device.destroy();
        return;
      }
      this.release();
      this.attach(device, device !== offered);
    } catch (error) {
      if (!this.isClosed)
        options.onFailed(`${cause}, and the context could not come back: ${(error as Error)?.message}`);
      return;
    }
    options.onRestored(this.backend);
  }

  private async requestAgain(attempt: number = 0): Promise<GPUDevice> {
    try {
      return await requestDevice(Boolean(this.options.profile));
    } catch (error) {
      if (this.isClosed || !globalThis.navigator?.gpu || attempt === RETRY_DELAYS_MS.length) throw error;
      await new Promise((resolve) => setTimeout(resolve, RETRY_DELAYS_MS[attempt]));
      return this.requestAgain(attempt + 1);
    }
  }
}
