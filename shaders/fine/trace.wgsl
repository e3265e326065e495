// Records what happens to the fragments of one pixel. The trace is a count, then the entries.
#include fine/attachments
#include fine/trace-entry

#for operation in operations
const ${operation.constant} = ${operation.index}u;
#endfor

#if trace
var<private> trace_entry: TraceEntry;

fn is_traced() -> bool {
  return all(fragment.pixel == parameters.trace_pixel) & (fragment.rasterized != 0u);
}

fn begin_trace_entry() {
  if is_traced() {
    trace_entry.step_count = 0u;
  }
}

fn trace_step(operation: u32, coverage: u32) {
  if is_traced() {
    trace_entry.steps[trace_entry.step_count] = vec2u(operation, coverage);
    trace_entry.step_count++;
  }
}

fn store_trace_entry(address: u32) {
  let draw = load_draw(primitive.draw);
  geometry[address + ${traceEntry.callIndex}u] = draw.call_index;
  geometry[address + ${traceEntry.instance}u] = primitive.instance;
  geometry[address + ${traceEntry.primitive}u] =
    (draw.first_primitive + primitive_slot - draw.first_slot) % draw.primitives_per_instance;
  geometry[address + ${traceEntry.frontFacing}u] = u32(is_front_facing());
  geometry[address + ${traceEntry.coverage}u] = fragment.rasterized;
  geometry[address + ${traceEntry.stepCount}u] = trace_entry.step_count;
  for (var step = 0u; step < trace_entry.step_count; step++) {
    geometry[address + ${traceEntry.steps}u + 2u * step] = trace_entry.steps[step].x;
    geometry[address + ${traceEntry.steps}u + 2u * step + 1u] = trace_entry.steps[step].y;
  }

  var next = address + ${traceEntry.words}u;
#for attachment in attachments
  for (var word = 0u; word < ${attachment.samples}u * ${attachment.sampleWords}u; word++) {
    geometry[next] = ${attachment.buffer}[${attachment.name}_address(fragment.region_pixel, 0u) + word];
    next++;
  }
#endfor
}

fn end_trace_entry() {
  if is_traced() {
    let index = geometry[parameters.trace];
    geometry[parameters.trace] = index + 1u;
    if index < parameters.trace_capacity {
      store_trace_entry(parameters.trace + 1u + index * parameters.trace_entry_words);
    }
  }
}
#else
fn begin_trace_entry() {}

fn trace_step(operation: u32, coverage: u32) {}

fn end_trace_entry() {}
#endif
