// Rasterization of one polygon in one block, sample by sample. Its coverage is the parity of its fan's
// triangles, which stays watertight where snapping has made the polygon concave.
#include fine/coverage-words

#if storesCoverage
var<private> coverage_words: array<u32, BLOCK_SIZE * BLOCK_SIZE / WORD_PIXELS>;

fn covered_pixels(word: u32) -> u32 {
  var pixels = 0u;
#for pixel in coverageWord.pixels
  pixels |= select(0u, ${pixel.bit}u, (word & ${pixel.samples}u) != 0u);
#endfor
  return pixels;
}

// Returns the pixels that the fan covers so far. Each triangle visits the same words.
fn cover_triangle(edges: Edges, candidates: PixelSet, earlier: PixelSet, is_first: bool) -> PixelSet {
  let test = edge_test(edges);
  var pending = candidates;
  var covered = PixelSet();
  loop {
    let first = first_pixel(pending) & ~(WORD_PIXELS - 1u);
    let index = first >> firstTrailingBit(WORD_PIXELS);
    let word = cover_word(test, first) ^ select(coverage_words[index], 0u, is_first);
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
  return earlier ^ cover_block(edges);
}

fn pixel_coverage(pixel: u32) -> u32 {
  return 1u;
}
#endif

// Returns the pixels that have a covered sample. `candidates` is not empty.
fn rasterize(candidates: PixelSet) -> PixelSet {
  var covered = PixelSet();
  var previous = load_polygon_vertex(primitive_record, 1u);
  var index = 2u;
  loop {
    let next = load_polygon_vertex(primitive_record, index);
    let lines = triangle_lines(polygon_origin, previous, next);
    let edges = edges_in_tile(lines, tile_of_block(), 0, is_top_left(lines));
    covered = cover_triangle(edges, candidates, covered, index == 2u);
    continuing {
      previous = next;
      index++;
      break if index >= (primitive.flags & PRIMITIVE_VERTEX_COUNT);
    }
  }
  return covered & candidates;
}
