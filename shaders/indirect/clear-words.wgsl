// Zeroes words of the scratch. Unlike a clear command, it costs nothing in a batch that stays empty.
#include common/scratch

@group(0) @binding(0) var<uniform> cleared: WordRange;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let first = thread_index(id) * ${constants.clearedWords}u;
#for word in copies(constants.clearedWords)
  if first + word < cleared.count {
    scratch.words[cleared.first + first + word] = 0u;
  }
#endfor
}
