// Tests the edges of a triangle at the points of one coverage word, which holds the masks of
// consecutive pixels.
#include common/edges
#include common/sign-bits
#include fine/fragment-samples

const WORD_PIXELS = ${coverageWord.pixelCount}u;

// Negative where the point is not covered. A rule for whole pixels gives its edges one winding.
// Otherwise the top-left rule makes a reversed edge the exact complement, so for either winding the
// inside is where all three edges agree.
fn outside(a: i32, b: i32, c: i32) -> i32 {
#if wholePixels
  return a | b | c;
#else
  return (a ^ b) | (a ^ c);
#endif
}

fn at_pixel_corner(edges: Edges, pixel: vec2i) -> vec3i {
  let from_center = ((pixel & vec2i(7)) - 4) * 16;
  return edges.at_center + edges.step_x * from_center.x + edges.step_y * from_center.y;
}

// What each edge function gains from a pixel's corner to a location.
fn rise_to(edges: Edges, location: vec2i) -> vec3i {
  return edges.step_x * location.x + edges.step_y * location.y;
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
  let values = corner + rise_to(test.edges, location);
  word |= select(sample_bit, 0u, outside(values.x, values.y, values.z) < 0);
#endfor
  return word;
}
#else
struct EdgeTest {
  edges: Edges,
  // From the word's first corner to its last point.
  to_last: vec3i,
  // To each point from the next: in its pixel, or else in the next pixel or the next row.
#for step in coverageWord.steps
  ${step.name}: vec3i,
#endfor
}

fn edge_test(edges: Edges) -> EdgeTest {
  return EdgeTest(
    edges,
    rise_to(edges, vec2i(${coverageWord.lastPoint})),
#for step in coverageWord.steps
    rise_to(edges, vec2i(${step.offset})),
#endfor
  );
}

// Walks from the last point to the first. SwiftShader copies a vector for each use, so it has none.
// It spells out `outside`, since a call for each point takes long to inline.
fn cover_word(test: EdgeTest, first: u32) -> u32 {
  let last = at_pixel_corner(test.edges, pixel_position(first)) + test.to_last;
  var a = last.x;
  var b = last.y;
  var c = last.z;
#for step in coverageWord.steps
  let ${step.name}_a = test.${step.name}.x;
  let ${step.name}_b = test.${step.name}.y;
  let ${step.name}_c = test.${step.name}.z;
#endfor
  var low = 0.0;
  var high = 0.0;
#for point in coverageWord.points
#if point.step
  a += ${point.step}_a;
  b += ${point.step}_b;
  c += ${point.step}_c;
#endif
#if wholePixels
  ${point.half} += ${point.half} + f32((a | b | c) & SIGN_BIT);
#else
  ${point.half} += ${point.half} + f32(((a ^ b) | (a ^ c)) & SIGN_BIT);
#endif
#endfor
  return (collected_signs(low) + collected_signs(high) * 0x10000u) ^ ${coverageWord.allPoints}u;
}
#endif

#if !storesCoverage
// With one point to a pixel, the words are the set of pixels.
fn cover_block(edges: Edges) -> PixelSet {
  let test = edge_test(edges);
#if coverageWord.isHalfOfBlock
  // A loop, as a second copy would add a tenth to the kernel's compile time.
  var covered = PixelSet();
  var first = 0u;
  loop {
    covered = PixelSet(covered.y, cover_word(test, first));
    continuing {
      first += 32u;
      break if first == 64u;
    }
  }
  return covered;
#else
  return PixelSet(cover_word(test, 0u), 0u);
#endif
}
#endif
