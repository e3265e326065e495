// Tests the edges of a triangle at the points of one coverage word, which holds the masks of
// consecutive pixels.
#include common/edges
#include fine/fragment-samples

const WORD_PIXELS = ${coverageWord.pixelCount}u;

// A rule for whole pixels gives its edges one winding, and tests them at the pixel's centre.
fn covers(inner_side: vec3<bool>) -> bool {
#if wholePixels
  return all(inner_side);
#else
  return is_inside(inner_side);
#endif
}

fn at_pixel_corner(edges: Edges, pixel: vec2i) -> vec3i {
  let from_center = ((pixel & vec2i(7)) - 4) * 16;
  return edges.at_center + edges.step_x * from_center.x + edges.step_y * from_center.y;
}

// What each edge function must reach at a pixel's corner, to be >= 0 at a location.
fn threshold(edges: Edges, location: vec2i) -> vec3i {
  return -edges.step_x * location.x - edges.step_y * location.y;
}

#if movingSamples
// Samples differ from pixel to pixel, so a word is one pixel. Under a density map it has its fragment's.
struct EdgeTest {
  edges: Edges,
}

fn edge_test(edges: Edges) -> EdgeTest {
  return EdgeTest(edges);
}

fn cover_word(test: EdgeTest, first: u32) -> u32 {
  let rate = select(0u, rate_at(pixel_position(first)), ${densityMap});
  let origin = cell_origin(pixel_position(first), rate);
  let corner = at_pixel_corner(test.edges, origin);
  var word = 0u;
#for sample in bits(ALL_SAMPLES, samples)
  let location = sample_location(origin, sample) << rate_log_size(rate);
  word |= select(0u, sample_bit, covers(corner >= threshold(test.edges, location)));
#endfor
  return word;
}
#else
struct EdgeTest {
  edges: Edges,
  thresholds: array<vec3i, ${coverageWord.pointCount}>,
}

fn edge_test(edges: Edges) -> EdgeTest {
  return EdgeTest(edges, array(
#for point in coverageWord.points
    threshold(edges, vec2i(${point})),
#endfor
  ));
}

fn cover_word(test: EdgeTest, first: u32) -> u32 {
  var row = at_pixel_corner(test.edges, pixel_position(first));
  let pixel_step = test.edges.step_x * 16;
  var corner: vec3i;
  var word = 0u;
#for row in coverageWord.rows
  corner = row;
#for pixel in row
#for sample in pixel
  word |= select(0u, ${sample.bit}u, covers(corner >= test.thresholds[${sample.index}]));
#endfor
  corner += pixel_step;
#endfor
  row += test.edges.step_y * 16;
#endfor
  return word;
}
#endif

#if !storesCoverage
// With one point to a pixel, the words are the set of pixels.
fn cover_block(edges: Edges) -> PixelSet {
  let test = edge_test(edges);
  var covered = PixelSet(cover_word(test, 0u), 0u);
#if coverageWord.isHalfOfBlock
  covered.y = cover_word(test, 32u);
#endif
  return covered;
}
#endif
