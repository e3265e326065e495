// Copies some pixels of an attachment's region into rows: a thumbnail, or what lies round the traced pixel.
#include common/constants
#include common/tiles
#include records/inspect

@group(0) @binding(0) var<uniform> gather: Gather;
@group(0) @binding(1) var<storage, read_write> rows: array<u32>;
@group(0) @binding(2) var<storage, read> attachment: array<u32>;
@group(0) @binding(3) var<storage, read> probe: array<u32>;

fn stored_position(pixel: vec2u) -> vec2u {
  let turns = gather.quarter_turns;
  let mirrored = select(pixel, gather.framebuffer_size - 1u - pixel, vec2(turns >= 2u, (turns == 1u) | (turns == 2u)));
  return select(mirrored, mirrored.yx, (turns & 1u) != 0u);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let place = vec2u(id.x % gather.size.x, id.x / gather.size.x);
  let origin = select(vec2u(probe[gather.origin_word], probe[gather.origin_word + 1u]), vec2u(), gather.origin_word == 0u);
  let pixel = stored_position(origin + (2u * place + 1u) * gather.area / (2u * gather.size));
  let row = probe[${layerWord}u] * gather.framebuffer_tiles.y + pixel.y / u32(TILE_SIZE);
  let tile = row * gather.framebuffer_tiles.x + pixel.x / u32(TILE_SIZE) - gather.region.x;
  if (place.y < gather.size.y) & (tile < gather.region.y) {
    let source = (tile * TILE_PIXELS + pixel_in_tile(vec2i(pixel))) * gather.pixel_words;
    for (var word = 0u; word < gather.taken_words; word++) {
      rows[gather.destination + id.x * gather.taken_words + word] = attachment[source + word];
    }
  }
}
