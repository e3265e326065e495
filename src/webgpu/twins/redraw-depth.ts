// Draws submitted passes again on the kernels, for their depth alone. Nothing else of the program's changes.
import type { Attachment, RenderPass, RenderPassDescriptor } from '../../index.js';
import { convertNow } from '../commands/conversions.js';
import { KernelTarget } from '../commands/kernel-target.js';
import { attempt, fail } from '../errors.js';
import { lazy } from '../facade.js';
import type { Host } from '../host.js';
import type { GroupRecord } from '../resources/bind-groups.js';
import type { PipelineRecord } from '../resources/render-pipelines.js';
import type { DepthPass, TestedPlane } from './depth-history.js';

const label = 'fragops redraw depth';

/** Puts a buffer with the contents of that time in the place of one, and leaves anything else. */
type Rewind = <Value>(value: Value) => Value;

function rewindTo({ device, journal }: Host, time: number): Rewind {
  const copies = new Map<unknown, GPUBuffer>();
  const copyOf = (buffer: GPUBuffer): GPUBuffer | undefined => {
    const contents = journal?.contentsAt(buffer, time);
    if (!contents || contents.length < 4) return undefined;
    const copy = device.createBuffer({ label, size: buffer.size, usage: buffer.usage });
    device.queue.writeBuffer(copy, 0, contents, 0, contents.length & ~3);
    copies.set(buffer, copy);
    return copy;
  };
  return (value) => (copies.get(value) ?? copyOf(value as GPUBuffer) ?? value) as typeof value;
}

/** The pass with its buffers rewound, and without its queries, which have their results. */
function rewoundPass(pass: RenderPass, rewind: Rewind): RenderPass {
  const get = (_: RenderPass, name: string): unknown =>
    name.endsWith('Query')
      ? () => undefined
      : (...given: unknown[]) => Reflect.apply(Reflect.get(pass, name), pass, given.map(rewind));
  return new Proxy(pass, { get });
}

class RedrawTarget extends KernelTarget {
  readonly #host: Host;
  readonly #rewind: Rewind;

  constructor(
    host: Host,
    encoder: GPUCommandEncoder,
    descriptor: RenderPassDescriptor,
    rewind: Rewind,
  ) {
    const pass = host.raster.beginRenderPass(encoder, descriptor);
    super(host, encoder, rewoundPass(pass, rewind), descriptor);
    this.#host = host;
    this.#rewind = rewind;
  }

  override setPipeline(pipeline: PipelineRecord): void {
    if (pipeline.writesStorage()) fail('The shader would write its storage twice');
    super.setPipeline(pipeline);
  }

  override setBindGroup(
    index: number,
    group: GroupRecord | undefined,
    offsets: readonly number[],
  ): void {
    const layout = group?.layoutForRendering;
    if (!layout) return super.setBindGroup(index, group, offsets);
    const entries = group.entries.map(({ binding, resource }) => ({
      binding,
      resource:
        'buffer' in resource ? { ...resource, buffer: this.#rewind(resource.buffer) } : resource,
    }));
    const forRendering = lazy(() =>
      this.#host.raster.createBindGroup({ layout: layout(), entries }),
    );
    super.setBindGroup(index, { ...group, entries, forRendering }, offsets);
  }
}

/** `colors` collects the attachments that stand in for the passes' own. */
function encodePasses(
  host: Host,
  view: Attachment,
  passes: readonly DepthPass[],
  colors: Map<string, Attachment>,
): GPUCommandBuffer {
  const { device, raster } = host;
  const colorView = (format: GPUTextureFormat, slot: number): Attachment => {
    const { width, height, sampleCount } = view;
    const made =
      colors.get(format + slot) ??
      raster.createAttachment({ label, size: [width, height], format, sampleCount });
    colors.set(format + slot, made);
    return made;
  };
  const encoder = device.createCommandEncoder({ label });
  for (const [index, { colorFormats, operations, commands, time }] of passes.entries()) {
    const startsBlank = index === 0 && operations.depthLoadOp !== 'clear';
    const blank = { depthLoadOp: 'clear', depthStoreOp: 'store', depthClearValue: 0 } as const;
    const descriptor: RenderPassDescriptor = {
      label,
      colorAttachments: colorFormats.map((format, slot) =>
        format ? { view: colorView(format, slot), loadOp: 'load', storeOp: 'store' } : null,
      ),
      depthStencilAttachment: {
        ...operations,
        ...(startsBlank ? { ...blank, depthReadOnly: false } : {}),
        view,
      },
    };
    const target = new RedrawTarget(host, encoder, descriptor, rewindTo(host, time));
    for (const command of commands) command(target);
    target.pass.end();
  }
  return encoder.finish();
}

/**
 * In a submission of its own. If the kernels or the device refuse that, as for a buffer that has been
 * destroyed since, the attachment keeps the native depth and the program hears nothing.
 */
export function redrawDepth(
  host: Host,
  { plane, attachment }: TestedPlane,
  passes: readonly DepthPass[],
): void {
  const { owner, address } = plane;
  const range = { ...address, mipLevelCount: 1, layerCount: 1, aspect: 'stencil-only' } as const;
  const [stencil] = owner.planesIn(range);
  convertNow(host, (converter) => {
    plane.bring(converter, attachment);
    stencil?.bring(converter, 'texture');
    stencil?.bring(converter, attachment);
  });
  const colors = new Map<string, Attachment>();
  host.errors.quietly(() =>
    attempt(
      () => host.device.queue.submit([encodePasses(host, attachment, passes, colors)]),
      () => undefined,
    ),
  );
  for (const color of colors.values()) color.destroy();
  if (stencil) convertNow(host, (it) => owner.copy(it(), stencil.address, 'texture', attachment));
}
