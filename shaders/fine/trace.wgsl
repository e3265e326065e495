// Records what happens to the fragments of one pixel. The trace is a count, then the entries.
#include fine/attachments
#include fine/orientation
#include records/trace

#for operation in operations
const ${operation.constant} = ${operation.index}u;
#endfor

#if trace
var<private> trace_entry: TraceEntry;

// The traced pixel's part of a mask with `pixel_samples` bits for each pixel.
fn traced_bits(mask: u32, pixel_samples: u32) -> u32 {
  let pixel = batch.trace_pixel.xy;
#if densityMap
  return select(0u, mask, has_pixel(fragment.pixels, pixel_number(pixel)));
#else
  return (mask >> (pixel_in_fragment(pixel) * pixel_samples)) & low_bits(pixel_samples);
#endif
}

fn begin_trace_entry() {
  let offset = vec2u(batch.trace_pixel.xy - fragment.pixel);
  let holds_pixel = all(offset < fragment_size()) & (block.layer == u32(batch.trace_pixel.z));
  fragment.is_traced = holds_pixel & (traced_bits(fragment.coverage, SAMPLES) != 0u);
  if fragment.is_traced {
    trace_entry.coverage = traced_bits(fragment.coverage, SAMPLES);
    trace_entry.step_count = 0u;
  }
}

fn trace_step(operation: u32, coverage: u32) {
  if fragment.is_traced {
    let pixel_samples = select(SAMPLES, ${reducedSamples}u, operation >= COVERAGE_REDUCTION);
    trace_entry.steps[trace_entry.step_count] = vec2u(operation, traced_bits(coverage, pixel_samples));
    trace_entry.step_count++;
  }
}

fn store_trace_entry(address: u32) {
  scratch.words[address + ${traceEntry.callIndex}u] = load_draw(primitive.draw).call_index;
  scratch.words[address + ${traceEntry.instance}u] = primitive.instance;
  scratch.words[address + ${traceEntry.primitive}u] = primitive.assembled & ASSEMBLED_INDEX;
  scratch.words[address + ${traceEntry.frontFacing}u] = u32(is_front_facing());
  scratch.words[address + ${traceEntry.fragmentSize}u] = unturned_size(fragment_size()).x;
  scratch.words[address + ${traceEntry.fragmentSize}u + 1u] = unturned_size(fragment_size()).y;
  scratch.words[address + ${traceEntry.coverage}u] = trace_entry.coverage;
  scratch.words[address + ${traceEntry.stepCount}u] = trace_entry.step_count;
  for (var step = 0u; step < trace_entry.step_count; step++) {
    scratch.words[address + ${traceEntry.steps}u + 2u * step] = trace_entry.steps[step].x;
    scratch.words[address + ${traceEntry.steps}u + 2u * step + 1u] = trace_entry.steps[step].y;
  }

  let pixel = region_pixel(batch.trace_pixel.xy);
  var next = address + ${traceEntry.words}u;
#for attachment in attachments
  for (var word = 0u; word < ${attachment.samples}u * ${attachment.sampleWords}u; word++) {
    scratch.words[next] = ${attachment.buffer}[${attachment.name}_address(pixel * ${attachment.samples}u) + word];
    next++;
  }
#endfor
}

fn end_trace_entry() {
  if fragment.is_traced {
    let index = scratch.words[batch.trace];
    scratch.words[batch.trace] = index + 1u;
    if index < batch.trace_capacity {
      store_trace_entry(batch.trace + 1u + index * batch.trace_entry_words);
    }
  }
}
#else
fn begin_trace_entry() {}

fn trace_step(operation: u32, coverage: u32) {}

fn end_trace_entry() {}
#endif
