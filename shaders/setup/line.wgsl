// Set-up of a line. Its polygon is the quadrilateral a - side, b - side, b + side, a + side.
#include setup/emit
#include common/wide-float

struct Line {
  // In sub-pixels.
  side: vec2i,
  bounds: vec4i,
  // The line parameter t grows by this for each sub-pixel.
  parameter: vec2f,
  // The stipple counter: its growth for each sub-pixel, its value at the start, and the line's length.
  counter: vec3f,
  length: u32,
}

fn quadrilateral_bounds(a: vec2i, b: vec2i, side: vec2i) -> vec4i {
  return pixel_bounds(min(a, b) - abs(side), max(a, b) + abs(side));
}

fn wide_product(a: u32, b: u32) -> Wide {
  return wide_from_64(multiply_64(a, b), 0, false);
}

// Half the line's width, times run / length(run, rise), rounded. Integers decide near a tie, where the
// drivers' estimates could fall on either side.
fn rounded_side(estimate: f32, run: u32, rise: u32) -> i32 {
  let whole = i32(estimate);
  let past_tie = estimate - f32(whole) - 0.5;
  if abs(past_tie) > estimate * 0x1p-19f {
    return whole + i32(past_tie > 0.0);
  }
  let reach = wide_product(run, u32(draw.line_width / 2 * 2));
  let tie = u32(2 * whole + 1);
  let squared_length = wide_from_64(add_64(multiply_64(run, run), multiply_64(rise, rise)), 0, false);
  return whole + i32(difference_of_products(reach, reach, wide_product(tie, tie), squared_length).mantissa > 0);
}

fn rectangular_line(a: vec2i, b: vec2i) -> Line {
  let along = vec2f(b - a);
  let size = length(along);
  let direction = along / size;
  let estimate = abs(direction) * f32(draw.line_width / 2);
  let extent = vec2u(abs(b - a));
  var reach: vec2i;
  // A loop, so that the exact arithmetic compiles once.
  var is_y = false;
  loop {
    let along_axis = select(extent, extent.yx, is_y);
    reach = vec2i(reach.y, rounded_side(select(estimate.x, estimate.y, is_y), along_axis.x, along_axis.y));
    continuing {
      is_y = !is_y;
      break if !is_y;
    }
  }
  let side = (reach * sign(b - a)).yx * vec2i(-1, 1);
  return Line(side, quadrilateral_bounds(a, b, side), direction / size, vec3f(direction * 0x1p-8f, 0.0), u32(round(size)));
}

// The first column whose diamond a line through `point` has yet to leave, going the way of `step`.
// Ties move the point a little up and, by more, to the left.
fn next_column(point: vec2i, is_x_major: bool, step: i32) -> i32 {
  let pixel = (point - 1) >> vec2u(8u);
  let offset = point - (pixel * 256 + 128);
  let distance = abs(offset.x) + abs(offset.y);
  let in_diamond = (distance < 128) | ((distance == 128) & (offset.x > 0));
  let is_past_center = (select(offset.y, offset.x, is_x_major) > 0) == (step > 0);
  return select(pixel.y, pixel.x, is_x_major) + select(0, step, is_past_center & !in_diamond);
}

// The diamond-exit rule draws the centres that lie in a band about the line, in a range of columns.
fn bresenham_line(a: vec2i, b: vec2i) -> Line {
  let is_x_major = abs(b.x - a.x) >= abs(b.y - a.y);
  let major = select(vec2i(0, 1), vec2i(1, 0), is_x_major);
  let run = dot(b - a, major);
  let step = sign(run);
  let width = max((draw.line_width + 128) >> 8u, 1);
  let shift = major.yx * (width - 1) * 128;
  let first = next_column(a - shift, is_x_major, step);
  let end = next_column(b - shift, is_x_major, step);
  let columns = select(vec2i(end + 1, first + 1), vec2i(first, end), step > 0);

  let side = vec2i(-major.y, major.x) * step * width * 128;
  let bounds = select(quadrilateral_bounds(a, b, side), columns.xxyy, major.xyxy == vec4i(1));
  let along = vec2f(b - a);
  // The pixels of a wide line's column share their attributes.
  let parameter = select(vec2f(major) / f32(run), along / dot(along, along), width == 1);
  let start = f32((dot(a, major) - (first * 256 + 128)) * step + 128);
  return Line(side, bounds, parameter, vec3f(vec2f(major * step), start) * 0x1p-8f, u32(abs(end - first)) * 256u);
}

// Stores the polygon, and returns what is left to emit. `inherited` counts only in a polygon mode.
fn set_up_line(a: ProjectedVertex, b: ProjectedVertex, inherited: Face, flags: u32) -> Shape {
  if all(a.position == b.position) {
    return Shape();
  }
  var line = rectangular_line(a.position, b.position);
  if draw_has(DRAW_IS_BRESENHAM) {
    line = bresenham_line(a.position, b.position);
  }
  let address = slot_address();
  store_polygon_vertex(address, 0u, a.position - line.side);
  store_polygon_vertex(address, 1u, b.position - line.side);
  store_polygon_vertex(address, 2u, b.position + line.side);
  store_polygon_vertex(address, 3u, a.position + line.side);
  let to_origin = -vec2f(line.side);
  store_primitive_stipple(address, vec3f(line.counter.xy, line.counter.z + dot(line.counter.xy, to_origin)));
  store_primitive_stipple_offset(address, line.length);

  let rise = b.values - a.values;
  let planes = planes_from(rise * line.parameter.x, rise * line.parameter.y, a.values + rise * dot(line.parameter, to_origin));
  let depth_range = vec2f(min(a.values.x, b.values.x), max(a.values.x, b.values.x));
  var face = inherited;
  if !draw_has(DRAW_OUTLINES_TRIANGLES) {
    face = Face(true, depth_bias(planes.depth, depth_range));
  }
  return Shape(4u | PRIMITIVE_CLOCKWISE | flags, line.bounds, planes, depth_range, face);
}
