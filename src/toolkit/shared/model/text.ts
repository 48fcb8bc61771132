// Text as people's tools save it.

/** What `decodeText` takes a file for when it is not Unicode. It has a character for every byte. */
const ASSUMED_CODE_PAGE = 'windows-1252';
const OTHER_ENCODINGS = ['utf-8', 'windows-1251', 'windows-1250', 'macintosh', 'gbk', 'shift_jis', 'euc-kr', 'big5'];

/** These formats start with ASCII, so even without a byte-order mark a zero byte tells UTF-16. */
export function unicodeEncodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? 'utf-16be' : 'utf-8';
}

/** Undefined for bytes that the encoding does not allow, and for an encoding that the runtime lacks. */
function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** UTF-8 or UTF-16, less any byte-order mark, or else a legacy code page. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = unicodeEncodingOf(bytes);
  if (encoding !== 'utf-8') return new TextDecoder(encoding).decode(bytes);
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return decodeStrictly(bytes, encoding) ?? new TextDecoder(ASSUMED_CODE_PAGE).decode(bytes.subarray(hasMark ? 3 : 0));
}

/** A file does not say its code page, so a name from `decodeText` may be any of these. The first is the name itself. */
export function spellingsOf(name: string): string[] {
  if (/^[ -~]*$/.test(name)) return [name];
  const characters = new TextDecoder(ASSUMED_CODE_PAGE).decode(new Uint8Array(256).map((_, byte) => byte));
  const bytes = [...name].map((character) => characters.indexOf(character));
  if (bytes.includes(-1)) return [name];
  return [name, ...OTHER_ENCODINGS.flatMap((encoding) => decodeStrictly(Uint8Array.from(bytes), encoding) ?? [])];
}

/** A server that lacks a file may send a page in its place. */
export function refuseWebPage(bytes: Uint8Array): void {
  if (/^\s*<(!doctype\s+)?html/i.test(new TextDecoder().decode(bytes.subarray(0, 32)))) {
    throw new Error('it is a web page, so the file is probably missing');
  }
}
