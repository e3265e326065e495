// One fragment of a pixel trace. The pixel's words follow it, as the fragment left them, from each
// attachment that its kernel binds. After those come its invocations.
struct TraceEntry {
  call_index: u32,
  instance: u32,
  primitive: u32,
  front_facing: u32,
  fragment_size: vec2u,
  coverage: u32,
  step_count: u32,
  invocation_count: u32,
  // An operation above the 16 bits of the mask that it left: the 14, 3 early rejections, and a spare.
  steps: array<u32, 18>,
  // In the attachment's encoding, for the samples that reached the depth test.
  depths: array<u32, 16>,
}
