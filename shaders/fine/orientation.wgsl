// Undoes the render pass transform for the shader, which sees only the application's orientation.
#include fine/context

// `point` lies in a box of the stored image that is `size` large.
fn unturned(point: vec2f, size: vec2f) -> vec2f {
#if transformed
  let turns = parameters.quarter_turns;
  let mirrored = select(point, size - point, vec2((turns == 1u) | (turns == 2u), turns >= 2u));
  return select(mirrored, mirrored.yx, (turns & 1u) != 0u);
#else
  return point;
#endif
}

fn unturned_size(size: vec2u) -> vec2u {
#if transformed
  return select(size, size.yx, (parameters.quarter_turns & 1u) != 0u);
#else
  return size;
#endif
}

// Where a lane lies in its quad, so that the shader's derivatives follow its own axes.
fn lane_offset(lane: u32) -> vec2i {
  let offset = vec2i(vec2u(lane & 1u, lane >> 1u));
#if transformed
  let turns = parameters.quarter_turns;
  let swapped = select(offset, offset.yx, (turns & 1u) != 0u);
  return select(swapped, 1 - swapped, vec2((turns == 1u) | (turns == 2u), turns >= 2u));
#else
  return offset;
#endif
}
