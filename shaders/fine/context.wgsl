// What a thread of the fine kernel has in hand: its block, a primitive, and a fragment of that.
#include common/parameters
#include common/tiles

const SAMPLES = ${samples}u;
const COLOR_SAMPLES = ${colorSamples}u;
const ALL_SAMPLES = (1u << SAMPLES) - 1u;
const BLOCK_SIZE = ${blockSize}u;

// The square of pixels that this thread alone reads and writes.
struct Block {
  // Within the region.
  tile: u32,
  origin: vec2i,
  layer: u32,
  // Always 0, but from the parameters, so that no compiler can fold it.
  zero: u32,
}

// A set of a block's pixels: one bit each, in row order, low word first.
alias PixelSet = vec2u;

struct Fragment {
  // Its first pixel, and that pixel's number in the block.
  pixel: vec2i,
  block_pixel: u32,
  // Its number in the region, and its corner in sub-pixels from the polygon's first vertex.
  stored_pixel: u32,
  corner: vec2f,
  lane: u32,
  // A word of the shading rate table.
  rate: u32,
  pixels: PixelSet,
  // Of a coarse fragment: its width in pixels, and how many of that width fill a tile's row.
  width: u32,
  across_tile: u32,
  is_fully_covered: bool,
  is_traced: bool,
  // Masks with the samples of each pixel in turn. A centroid is one of the rasterized samples.
  rasterized: u32,
  coverage: u32,
  input_sample_mask: u32,
  // The samples of the invocations that ran and did not discard.
  shaded: u32,
  stencil_failed: u32,
  // A mask of colour samples.
  color_coverage: u32,
  // The components that coverage modulation scales.
  modulated: vec4<bool>,
}

var<private> batch: Batch;
var<private> state: DrawState;
var<private> block: Block;
var<private> slot: u32;
var<private> primitive_record: u32;
var<private> primitive: Primitive;
var<private> polygon_origin: vec2i;
var<private> fragment: Fragment;

// Static state becomes constants, which the compiler folds into the operations.
fn load_state() {
  var loaded: DrawState;
#for member in stateMembers
  loaded.${member.name} = ${member.value};
#endfor
  state = loaded;
#if hoistsUniforms
  user_hoist_uniforms();
#endif
}

fn take_primitive(taken: u32) {
  slot = taken;
  primitive_record = primitive_address(batch, slot);
  primitive = load_primitive(primitive_record);
  polygon_origin = load_polygon_vertex(primitive_record, 0u);
}

// A condition that no compiler can fold.
fn always_true() -> bool {
  return block.zero == 0u;
}

fn is_front_facing() -> bool {
  return (primitive.flags & PRIMITIVE_FRONT_FACING) != 0u;
}

fn primitive_viewport() -> Viewport {
  return load_viewport(load_draw(primitive.draw).viewports + viewport_index(primitive.flags) * VIEWPORT_RECORD_WORDS);
}

fn tile_of_block() -> vec2i {
  return block.origin & vec2i(~7);
}
