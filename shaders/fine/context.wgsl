// What a thread of the fine kernel has in hand: its block, a primitive, and a fragment of that.
#include common/scratch
#include common/tiles
#include fine/draw-state

const SAMPLES = ${samples}u;
const COLOR_SAMPLES = ${colorSamples}u;
const ALL_SAMPLES = (1u << SAMPLES) - 1u;
const BLOCK_SIZE = ${blockSize}u;

@group(0) @binding(0) var<uniform> parameters: FineDispatch;

// The square of pixels that this thread alone reads and writes.
struct Block {
  // Within the region.
  tile: u32,
  origin: vec2i,
  zero: u32,
}

struct Fragment {
  pixel: vec2i,
  // The pixel's number in its block, and in the region's attachments.
  block_pixel: u32,
  region_pixel: u32,
  lane: u32,
  // Masks of rasterization samples.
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
var<private> primitive_slot: u32;
var<private> primitive: Primitive;
var<private> polygon_origin: vec2i;
var<private> fragment: Fragment;

// Static state becomes constants, which the compiler folds into the operations.
fn load_state() {
  state = parameters.state;
#for member in staticState
  state.${member.name} = ${member.value};
#endfor
}

fn is_front_facing() -> bool {
  return (primitive.flags & PRIMITIVE_FRONT_FACING) != 0u;
}

fn primitive_viewport() -> Viewport {
  return load_viewport(load_draw(primitive.draw).viewports);
}

const PIXEL_CENTER = vec2i(8);

// In sixteenths of a pixel from the pixel's corner. Each word holds eight coordinates.
fn sample_location(sample: u32) -> vec2i {
  let words = select(vec2u(${sampleLocations.low}), vec2u(${sampleLocations.high}), sample >= 8u);
  return vec2i((words >> vec2u((sample & 7u) * 4u)) & vec2u(15u));
}
