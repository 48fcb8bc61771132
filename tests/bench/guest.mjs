// The part of the runner that lives beside the GPU: a page imports it, and Deno runs it as a script.

/**
 * @typedef {object} Job
 * @property {import('../../examples/benchmark/harness/settings.js').Settings} settings
 * @property {boolean} wantsPictures
 *
 * @typedef {object} Message One of:
 * @property {string} [activity]
 * @property {{ name: string, width: number, height: number, base64: string }} [picture]
 * @property {import('../../examples/benchmark/harness/report.js').Report} [report]
 */

/**
 * @param {string} harnessUrl
 * @param {Job} job
 * @param {(message: Message) => void} send
 * @returns {Promise<void>}
 */
export async function runJob(harnessUrl, { settings, wantsPictures }, send) {
  const { runBenchmark } = await import(harnessUrl);
  /** @param {import('../../examples/benchmark/harness/report.js').Pictures} pictures @returns {void} */
  const sendPictures = ({ scene, width, height, ...sides }) => {
    for (const [side, pixels] of Object.entries(sides)) {
      send({ picture: { name: `${scene}-${side}`, width, height, base64: pixels.toBase64() } });
    }
  };
  const report = await runBenchmark(settings, {
    onProgress: (_, activity) => send({ activity }),
    onPictures: wantsPictures ? sendPictures : undefined,
  });
  send({ report });
}

/** Starts each line of Deno's output that is a message, since the library may print too. */
export const MESSAGE_PREFIX = 'benchmark-message ';

if ('Deno' in globalThis) {
  const [harnessUrl, job] = Deno.args;
  await runJob(harnessUrl, JSON.parse(job), (message) => console.log(MESSAGE_PREFIX + JSON.stringify(message)));
  Deno.exit(0);
}
