// JSON in an address: deflated, then written in URL-safe base 64.

/** Unpacking stops here, so a small link cannot fill the memory. */
const MOST_BYTES = 1_000_000;

export async function pack(value: unknown): Promise<string> {
  const json = new Blob([JSON.stringify(value)]);
  if (json.size > MOST_BYTES) throw new Error('This is over 1 MB, which is more than a link can hold.');
  const bytes = await new Response(json.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Rejects with a reason. What it resolves to is a stranger's, and has yet to be checked. */
export async function unpack(text: string): Promise<unknown> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output): void {
      size += chunk.length;
      if (size > MOST_BYTES) throw new RangeError();
      output.enqueue(chunk);
    },
  });
  try {
    const bytes = Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (mark) => mark.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(limit);
    return await new Response(stream).json();
  } catch {
    throw new Error(
      size > MOST_BYTES
        ? 'The link holds over 1 MB, and is refused.'
        : 'The link is damaged, or was cut short on its way.',
    );
  }
}
