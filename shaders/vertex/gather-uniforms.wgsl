// Copies several uniform buffers of one size into the batch's uniform table. Only a kernel can, as
// the buffers need have no other usage.
#include common/scratch

@group(0) @binding(0) var<uniform> gather: UniformGather;
#for source in sources
@group(1) @binding(${source}) var<uniform> source_${source}: array<vec4u, ${vectors}>;
#endfor

fn store_vector(source: u32, vector: u32, value: vec4u) {
  let address = gather.destinations[source / 4u][source % 4u];
#for component in copies(components)
  if 4u * vector + component < gather.words {
    scratch.words[address + 4u * vector + component] = value[component];
  }
#endfor
}

@compute @workgroup_size(${vectors})
fn main(@builtin(local_invocation_index) vector: u32) {
#for source in sources
  store_vector(${source}u, vector, source_${source}[vector]);
#endfor
}
