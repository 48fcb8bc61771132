// Gets a file into memory from wherever it is, refusing one that is too large before it gets there.

/** An image file: its URL, or its contents. */
export type ImageFile = string | URL | Blob | ArrayBufferLike | ArrayBufferView;

const MAX_FILE_MEBIBYTES = 256;

/** A copy of the file, so that the caller may reuse its buffer at once. Rejects with the cause. */
export async function readFileBytes(source: ImageFile): Promise<Uint8Array<ArrayBuffer>> {
  if (typeof source === 'string' || source instanceof URL) return readFileBytes(await download(source));
  if (ArrayBuffer.isView(source)) {
    checkLength(source.byteLength);
    return new Uint8Array(source.buffer, source.byteOffset, source.byteLength).slice();
  }
  // Unlike instanceof, the tag knows objects from other frames.
  const kind = Object.prototype.toString.call(source).slice('[object '.length, -1);
  if (kind.endsWith('ArrayBuffer')) return readFileBytes(new Uint8Array(source as ArrayBufferLike));
  if (kind !== 'Blob' && kind !== 'File') throw new Error(`the source (${kind}) is not a URL, a Blob or bytes`);
  checkLength((source as Blob).size);
  return new Uint8Array(await (source as Blob).arrayBuffer());
}

function checkLength(length: number): void {
  if (length > MAX_FILE_MEBIBYTES << 20)
    throw new Error(`the file is larger than the limit of ${MAX_FILE_MEBIBYTES} MiB`);
}

async function download(url: string | URL): Promise<Blob> {
  const transfer = new AbortController();
  const response = await fetch(url, { signal: transfer.signal }).catch((error: Error): never => {
    throw new Error(`the request failed (${error.message}); check the address, and CORS if it is on another origin`);
  });
  try {
    if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`.trimEnd());
    checkLength(Number(response.headers.get('Content-Length')));
    // The header may be absent or count compressed bytes, so count again as they arrive.
    const reader = response.body?.getReader();
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    for (let length = 0; ; ) {
      const chunk = await reader?.read().catch((error: Error): never => {
        throw new Error(`the download is truncated: it broke off after ${length} bytes (${error.message})`);
      });
      if (!chunk?.value) return new Blob(chunks);
      length += chunk.value.length;
      checkLength(length);
      chunks.push(chunk.value);
    }
  } catch (error) {
    transfer.abort();
    throw error;
  }
}
