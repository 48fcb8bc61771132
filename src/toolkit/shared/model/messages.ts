// Wording that the loaders' errors and warnings share.

/** Takes note of something that the file asks for and will not get. */
export type Warn = (message: string) => void;

/** A data URL can be megabytes long. */
export const shorten = (uri: string): string => (uri.startsWith('data:') ? `${uri.slice(0, 30)}…` : uri);

/** A failure's message, fit to go inside another. */
export const causeOf = (error: unknown): string =>
  (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');

/** Runs `read`, and puts `subject` before the message of its failure. */
export async function naming<Result>(subject: string, read: () => Promise<Result> | Result): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    throw new Error(`${subject}: ${causeOf(error)}`, { cause: error });
  }
}
