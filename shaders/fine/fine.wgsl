// The fine stage. A thread owns one block of a tile that the part touches, and draws that tile's
// primitives in order.
#include common/bin-words
#include common/loop-check
#include fine/fragment-operations
#if filtersHiddenPixels
#include fine/hidden-pixels
#endif

const BLOCKS_ACROSS = u32(TILE_SIZE) / BLOCK_SIZE;

fn draw_primitive(slot: u32) {
  primitive_record = primitive_address(batch, slot);
  primitive = load_primitive(primitive_record);
  polygon_origin = load_polygon_vertex(primitive_record, 0u);
  begin_primitive_rate();
  let candidates = rectangle_pixels(primitive.bounds);
  var pending = PixelSet();
  if !is_empty(candidates) {
    pending = rasterize(candidates);
  }
#if filtersHiddenPixels
  pending = without_hidden_pixels(pending);
#endif
  if !is_empty(pending) {
#if tablesUniforms
    user_load_uniforms(load_draw(primitive.draw).fragment_uniforms);
#endif
    load_varyings();
    begin_primitive_trimming();
    begin_primitive_rectangles();
    begin_primitive_depth();
    has_representative = false;
    // Loops test at their end, as SwiftShader runs the body of a `while` once more than it needs to.
    loop {
      pending = form_fragments(pending);
      fragment_operations();
      continuing {
        break if is_empty(pending);
      }
    }
  }
}

fn draw_bin(part: Part) {
  var top = bins.words[top_word(part, block.tile)] & TOP_SUMMARIES;
  var summary = 0u;
  var summary_bits = 0u;
  var leaf = 0u;
  var leaf_bits = 0u;
  loop {
    if (leaf_bits | summary_bits) == 0u {
      summary = lowest_bit_index(top);
      top = without_lowest_bit(top);
      summary_bits = bins.words[summary_word(part, block.tile, summary)];
    }
    if leaf_bits == 0u {
      leaf = summary * 32u + lowest_bit_index(summary_bits);
      summary_bits = without_lowest_bit(summary_bits);
      leaf_bits = bins.words[leaf_word(part, block.tile, leaf)];
    }
    draw_primitive(part.first_slot + leaf * 32u + lowest_bit_index(leaf_bits));
    continuing {
      leaf_bits = without_lowest_bit(leaf_bits);
      break if (top | summary_bits | leaf_bits) == 0u;
    }
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let part = load_part(parameters.part);
  let item = id.x / (BLOCKS_ACROSS * BLOCKS_ACROSS);
  if item < list_length(part.tile_list_index) {
    batch = load_batch(0u);
    load_state();
    let tile = geometry[part.tile_list + item];
    let in_tile = vec2u(id.x, id.x / BLOCKS_ACROSS) % BLOCKS_ACROSS * BLOCK_SIZE;
    let origin = tile_origin(batch.region_first_tile + tile, batch.framebuffer_tiles);
    block = Block(tile, origin.xy + vec2i(in_tile), u32(origin.z), parameters.zero);
    hoist_attachment_lengths();
    begin_block_rate();
    begin_block_rectangles();

    draw_bin(part);
    add_counted_samples(part);
    report_cut_short_loops(block.zero);
  }
}
