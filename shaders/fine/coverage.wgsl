// Rasterization of one polygon in one block. Its coverage is the parity of its fan's triangles, which
// stays watertight where snapping has made the polygon concave.
#include common/edges
#include fine/pixel-set

// A coverage word holds the masks of consecutive pixels.
const WORD_PIXELS = ${coverageWord.pixelCount}u;

#if multisampled
var<private> coverage_words: array<u32, BLOCK_SIZE * BLOCK_SIZE / WORD_PIXELS>;
#endif

// What each edge function must reach at a pixel's corner, to be >= 0 at a sample.
alias Thresholds = array<vec3i, SAMPLES>;

fn sample_thresholds(edges: Edges) -> Thresholds {
  return Thresholds(
#for sample in sampleIndices
    -edges.step_x * sample_location(${sample}u).x - edges.step_y * sample_location(${sample}u).y,
#endfor
  );
}

fn cover_word(edges: Edges, thresholds: Thresholds, first: u32) -> u32 {
  let from_center = ((pixel_position(first) & vec2i(7)) - 4) * 16;
  var row = edges.at_center + edges.step_x * from_center.x + edges.step_y * from_center.y;
  let pixel_step = edges.step_x * 16;
  var corner: vec3i;
  var word = 0u;
#for row in coverageWord.rows
  corner = row;
#for pixel in row
#for sample in pixel
  word |= select(0u, ${sample.bit}u, is_inside(corner >= thresholds[${sample.index}]));
#endfor
  corner += pixel_step;
#endfor
  row += edges.step_y * 16;
#endfor
  return word;
}

#if multisampled
fn covered_pixels(word: u32) -> u32 {
  var pixels = 0u;
#for pixel in coverageWord.pixels
  pixels |= select(0u, ${pixel.bit}u, (word & ${pixel.samples}u) != 0u);
#endfor
  return pixels;
}

// Returns the pixels that the fan covers so far. Each triangle visits the same words.
fn cover_triangle(edges: Edges, candidates: PixelSet, earlier: PixelSet, is_first: bool) -> PixelSet {
  let thresholds = sample_thresholds(edges);
  var pending = candidates;
  var covered = PixelSet();
  loop {
    let first = first_pixel(pending) & ~(WORD_PIXELS - 1u);
    let index = first >> firstTrailingBit(WORD_PIXELS);
    let word = cover_word(edges, thresholds, first) ^ select(coverage_words[index], 0u, is_first);
    coverage_words[index] = word;
    covered |= pixels_from(first, covered_pixels(word));
    continuing {
      pending &= ~pixels_from(first, (1u << WORD_PIXELS) - 1u);
      break if is_empty(pending);
    }
  }
  return covered;
}

// `pixel` is one that rasterize() returned.
fn pixel_coverage(pixel: u32) -> u32 {
  let word = coverage_words[pixel >> firstTrailingBit(WORD_PIXELS)];
  return (word >> ((pixel & (WORD_PIXELS - 1u)) * SAMPLES)) & ALL_SAMPLES;
}
#else
fn cover_triangle(edges: Edges, candidates: PixelSet, earlier: PixelSet, is_first: bool) -> PixelSet {
  let thresholds = sample_thresholds(edges);
  var covered = PixelSet(cover_word(edges, thresholds, 0u), 0u);
#if coverageWord.isHalfOfBlock
  covered.y = cover_word(edges, thresholds, 32u);
#endif
  return earlier ^ covered;
}

fn pixel_coverage(pixel: u32) -> u32 {
  return 1u;
}
#endif

// Returns the pixels that have a covered sample. `candidates` is not empty.
fn rasterize(address: u32, candidates: PixelSet) -> PixelSet {
  var covered = PixelSet();
  var previous = load_polygon_vertex(address, 1u);
  var index = 2u;
  loop {
    let next = load_polygon_vertex(address, index);
    let edges = triangle_edges(polygon_origin, previous, next, block.origin & vec2i(~7));
    covered = cover_triangle(edges, candidates, covered, index == 2u);
    continuing {
      previous = next;
      index++;
      break if index >= (primitive.flags & PRIMITIVE_VERTEX_COUNT);
    }
  }
  return covered & candidates;
}
