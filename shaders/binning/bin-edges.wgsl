// On the mesh path, a small triangle skips a tile if all the samples of its bounds there lie outside
// one of its edges.
#include setup/slot

struct BinnedEdges {
  // Each edge's function is positive inside, and 0 at (x, y).
  x: vec3f,
  y: vec3f,
  step_x: vec3f,
  step_y: vec3f,
}

var<private> binned: BinnedEdges;

fn take_edges(a: vec2i, b: vec2i, c: vec2i, area: f32) {
  let x = vec3f(vec3i(a.x, b.x, c.x));
  let y = vec3f(vec3i(a.y, b.y, c.y));
  let winding = select(-1.0, 1.0, area > 0.0);
  binned = BinnedEdges(x, y, (y - y.yzx) * winding, (x.yzx - x) * winding);
}

fn reaches_tile(bounds: vec4i, tile: vec2i) -> bool {
  let low = vec2f(max(bounds.xy, 8 * tile) * 256 + draw.sample_extent.x);
  let high = vec2f((min(bounds.zw, 8 * tile + 8) - 1) * 256 + draw.sample_extent.y);
  let along_x = binned.step_x * (select(vec3f(low.x), vec3f(high.x), binned.step_x > vec3f(0.0)) - binned.x);
  let along_y = binned.step_y * (select(vec3f(low.y), vec3f(high.y), binned.step_y > vec3f(0.0)) - binned.y);
  // The differences are exact, so only the two products round.
  return all(along_x + along_y >= abs(along_x) * -0x1p-20f);
}
