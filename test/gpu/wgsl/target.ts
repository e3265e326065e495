export const SIZE = 8;
export const CLEAR = [-1, -1, -1, -1];

/** A fragment entry point around `body`, which finds its pixel in `x`, `y` and `cell`. */
export function fragment(body: string) {
  return `
@fragment fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let x = u32(position.x);
  let y = u32(position.y);
  let cell = y * ${SIZE} + x;
  ${body}
}`;
}
