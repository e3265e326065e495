// Tiles are 8x8 pixels, numbered by layer, row and column. An attachment stores tile after tile,
// each by row, column and sample.

const TILE_SIZE = 8;
const TILE_PIXELS = 64u;

// The tile's first pixel, and its layer.
fn tile_origin(tile: u32, framebuffer_tiles: vec2u) -> vec3i {
  let row = tile / framebuffer_tiles.x;
  let layer = row / framebuffer_tiles.y;
  let position = vec2u(tile - row * framebuffer_tiles.x, row - layer * framebuffer_tiles.y);
  return vec3i(vec2i(position) * TILE_SIZE, i32(layer));
}

fn pixel_in_tile(pixel: vec2i) -> u32 {
  return u32((pixel.y & 7) * TILE_SIZE + (pixel.x & 7));
}
