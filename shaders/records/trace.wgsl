// One fragment of a pixel trace. The pixel's words follow it, as the fragment left them, from each
// attachment that its kernel binds.
struct TraceEntry {
  call_index: u32,
  instance: u32,
  primitive: u32,
  front_facing: u32,
  fragment_size: vec2u,
  coverage: u32,
  step_count: u32,
  // An operation and the mask that it left: the 14, and 3 early rejections.
  steps: array<vec2u, 17>,
}
