/** Tells UTF-16 and UTF-32 by the byte-order mark, or else by the zeros in ASCII characters. */
function codeUnit(bytes: Uint8Array): { size: number; littleEndian: boolean } {
  const [a, b, c, d] = bytes;
  if (a === 0 && b === 0) return { size: 4, littleEndian: false };
  if (c === 0 && d === 0) return { size: 4, littleEndian: true };
  if (a === 0 || (a === 0xfe && b === 0xff)) return { size: 2, littleEndian: false };
  if (b === 0 || (a === 0xff && b === 0xfe)) return { size: 2, littleEndian: true };
  return { size: 1, littleEndian: true };
}

function decode(bytes: Uint8Array): string {
  const { size, littleEndian } = codeUnit(bytes);
  if (size > 1) {
    // Browsers have no UTF-32 decoder. Its low halves are UTF-16, short of the rarest characters.
    const units = size === 2 ? bytes : bytes.filter((_, at) => at % 4 < 2 === littleEndian);
    return new TextDecoder(littleEndian ? 'utf-16le' : 'utf-16be').decode(units);
  }
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Only names and comments hold other than ASCII, so a wrong code page cannot move a vertex.
    return new TextDecoder('windows-1252').decode(bytes).replace(/^ï»¿/, '');
  }
}

/** The text of a file, without the padding or the end-of-file mark that some programs append. */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(bytes);
  let end = text.length;
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--;
  return text.slice(0, end);
}
