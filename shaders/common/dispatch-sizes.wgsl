// The arguments of indirect dispatches, by the counter that each follows.
#include common/scratch

@group(0) @binding(2) var<storage, read_write> dispatch_sizes: array<vec4u>;

fn size_dispatch(counter: u32, threads: u32) {
  let workgroups = (threads + WORKGROUP_SIZE - 1u) / WORKGROUP_SIZE;
  let rows = max((workgroups + DISPATCH_ROW - 1u) / DISPATCH_ROW, 1u);
  dispatch_sizes[counter] = vec4u(min(workgroups, DISPATCH_ROW), rows, 1u, 0u);
}
