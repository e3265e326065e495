// Records what happens to the fragments of one pixel. The trace is a count, then the entries.
#include fine/attachments
#include fine/invocations
#include fine/orientation
#include records/trace

#for operation in operations
const ${operation.constant} = ${operation.index}u;
#endfor

#if trace
var<private> trace_entry: TraceEntry;
var<private> trace_address: u32;

fn trace_entry_address(index: u32) -> u32 {
  return batch.trace + 1u + index * batch.trace_entry_words;
}

// One pixel's part of a mask with `pixel_samples` bits for each of the fragment's pixels.
fn bits_of_pixel(pixel: vec2i, mask: u32, pixel_samples: u32) -> u32 {
#if densityMap
  return select(0u, mask, has_pixel(fragment.pixels, pixel_number(pixel)));
#else
  return (mask >> (pixel_in_fragment(pixel) * pixel_samples)) & low_bits(pixel_samples);
#endif
}

fn traced_bits(mask: u32, pixel_samples: u32) -> u32 {
  return bits_of_pixel(batch.trace_pixel.xy, mask, pixel_samples);
}

fn begin_trace_entry() {
  let offset = vec2u(batch.trace_pixel.xy - fragment.pixel);
  let holds_pixel = all(offset < fragment_size()) & (block.layer == u32(batch.trace_pixel.z));
  if holds_pixel & (traced_bits(fragment.coverage, SAMPLES) != 0u) {
    let index = scratch.words[batch.trace];
    scratch.words[batch.trace] = index + 1u;
    fragment.is_traced = index < batch.trace_capacity;
    trace_address = trace_entry_address(index);
    trace_entry.coverage = traced_bits(fragment.coverage, SAMPLES);
    trace_entry.step_count = 0u;
    trace_entry.invocation_count = 0u;
  }
}

// Any other fragment writes just past the steps. A branch for each would slow SwiftShader's compiler.
fn trace_step(operation: u32, coverage: u32) {
  let pixel_samples = select(SAMPLES, ${reducedSamples}u, operation >= COVERAGE_REDUCTION);
  trace_entry.steps[trace_entry.step_count] = (operation << 16u) | traced_bits(coverage, pixel_samples);
  trace_entry.step_count += u32(fragment.is_traced);
}

// An invocation is its coverage, whether it discarded, its inputs and its outputs.
fn trace_invocation(invocation: u32, input: ShaderInput, output: ShaderOutput) {
  let coverage = traced_bits(fragment.coverage & invocation_samples(invocation), SAMPLES);
  if fragment.is_traced & (coverage != 0u) {
    let address = trace_address + ${traceEntry.invocations}u + trace_entry.invocation_count * ${traceEntry.invocationWords}u;
    trace_entry.invocation_count++;
    scratch.words[address] = coverage;
    scratch.words[address + 1u] = u32(output.discarded);
#for word in tracedWords
    scratch.words[address + ${word.offset}u] = bitcast<u32>(${word.value});
#endfor
  }
}

#if depthTest
fn trace_depths(is_final: bool) {
  let first_bit = select(0u, pixel_in_fragment(batch.trace_pixel.xy) * SAMPLES, ${coarse});
  for (var rest = select(0u, traced_bits(fragment.coverage, SAMPLES), fragment.is_traced); rest != 0u; rest = without_lowest_bit(rest)) {
    let sample = lowest_bit_index(rest);
    scratch.words[trace_address + ${traceEntry.depths}u + sample] = encode_depth(sample_depth(first_bit + sample, coverage_location(first_bit + sample), is_final));
  }
}
#endif

fn store_trace_entry(address: u32) {
  scratch.words[address + ${traceEntry.callIndex}u] = load_draw(primitive.draw).call_index;
  scratch.words[address + ${traceEntry.instance}u] = primitive.instance;
  scratch.words[address + ${traceEntry.primitive}u] = primitive.assembled & ASSEMBLED_INDEX;
  scratch.words[address + ${traceEntry.frontFacing}u] = u32(is_front_facing());
  scratch.words[address + ${traceEntry.fragmentSize}u] = unturned_size(fragment_size()).x;
  scratch.words[address + ${traceEntry.fragmentSize}u + 1u] = unturned_size(fragment_size()).y;
  scratch.words[address + ${traceEntry.coverage}u] = trace_entry.coverage;
  scratch.words[address + ${traceEntry.stepCount}u] = trace_entry.step_count;
  scratch.words[address + ${traceEntry.invocationCount}u] = trace_entry.invocation_count;
  for (var step = 0u; step < trace_entry.step_count; step++) {
    scratch.words[address + ${traceEntry.steps}u + step] = trace_entry.steps[step];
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
    store_trace_entry(trace_address);
  }
}
#else
fn begin_trace_entry() {}

fn trace_step(operation: u32, coverage: u32) {}

fn end_trace_entry() {}
#endif
