// Where a program runs. Its frame has no origin, so it cannot reach the site's page, storage or cookies. Its policy
// allows no network, and the code is in a worker, which has no window to show or to send elsewhere, and can be ended.
import * as v from 'valibot';
import { element } from '../../site/dom.js';
import type { Problem, Request, Requests } from '../sandbox/protocol.js';

const POLICY = [
  "default-src 'none'",
  "script-src 'unsafe-inline' 'unsafe-eval'",
  'worker-src data:',
  'connect-src data: blob:',
].join('; ');

/** Chromium gives no WebGPU to a worker from a blob without an origin, and does to one from a data: URL. */
const LOADER = 'data:text/javascript,onmessage=({data,ports})=>{onmessage=null;self.pagePort=ports[0];(0,eval)(data)}';

/** The frame's whole job is to start the worker, and pass it its script and the page's port. */
const FRAME = `<meta http-equiv="Content-Security-Policy" content="${POLICY}"><script>
onmessage = ({ source, data, ports }) => {
  if (source === parent) (self.worker = new Worker('${LOADER}')).postMessage(data, [...ports]);
};
</script>`;

const LONGEST_MESSAGE = 2000;
const COUNT = v.optional(v.pipe(v.number(), v.safeInteger(), v.minValue(0)));

/** The program shares the worker, and may have had a hand in any reply. */
const REPLY = v.union([
  v.object({ id: v.number(), result: v.optional(v.unknown()) }),
  v.object({ deviceLoss: v.string() }),
  v.object({
    problem: v.object({
      severity: v.picklist(['error', 'warning']),
      message: v.pipe(
        v.string(),
        v.transform((text) => text.slice(0, LONGEST_MESSAGE)),
      ),
      path: v.optional(v.string()),
      line: COUNT,
      column: COUNT,
    }),
  }),
]);

export interface SandboxEvents {
  onProblem(problem: Problem): void;
  onDeviceLoss(message: string): void;
}

export class Sandbox {
  private readonly frame = element('iframe', { hidden: true, title: 'The sandbox in which the program runs' });
  private readonly channel = new MessageChannel();
  private readonly waiting = new Map<number, (result: unknown) => void>();
  private requestCount = 0;
  private isClosed = false;

  /** `script` is the text of sandbox/worker.ts. */
  constructor(script: string, events: SandboxEvents) {
    const { frame, channel } = this;
    frame.sandbox.add('allow-scripts');
    frame.srcdoc = FRAME;
    frame.addEventListener('load', () => frame.contentWindow?.postMessage(script, '*', [channel.port2]), {
      once: true,
    });
    document.body.append(frame);
    channel.port1.onmessage = ({ data }) => {
      const { success, output: reply } = v.safeParse(REPLY, data);
      if (!success) return;
      if ('problem' in reply) events.onProblem(reply.problem);
      else if ('deviceLoss' in reply) events.onDeviceLoss(reply.deviceLoss);
      else {
        this.waiting.get(reply.id)?.(reply.result);
        this.waiting.delete(reply.id);
      }
    };
  }

  /** Resolves to undefined if the sandbox is closed first. */
  ask<Name extends keyof Requests>(
    name: Name,
    ...values: Parameters<Requests[Name]>
  ): Promise<Awaited<ReturnType<Requests[Name]>> | undefined> {
    if (this.isClosed) return Promise.resolve(undefined);
    const request: Request = { id: this.requestCount++, name, values };
    this.channel.port1.postMessage(request);
    return new Promise((resolve) => this.waiting.set(request.id, resolve as (result: unknown) => void));
  }

  close(): void {
    this.isClosed = true;
    this.channel.port1.close();
    // Removing the frame ends its worker too.
    this.frame.remove();
    for (const resolve of this.waiting.values()) resolve(undefined);
  }
}
