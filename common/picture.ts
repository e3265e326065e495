export interface Size {
  width: number;
  height: number;
}

export interface Picture extends Size {
  /** Rows of RGBA bytes, from the top. */
  pixels: Uint8Array;
}

/** A picture on its way out of a page, as JSON. */
export interface EncodedPicture extends Size {
  base64: string;
}

export function encodePicture({ width, height, pixels }: Picture): EncodedPicture {
  const chunkSize = 8192;
  let bytes = '';
  for (let start = 0; start < pixels.length; start += chunkSize) {
    bytes += String.fromCharCode(...pixels.subarray(start, start + chunkSize));
  }
  return { width, height, base64: btoa(bytes) };
}
