import type { Attachment, RenderPassDescriptor } from '../../index.js';
import { attempt, fail, recordOf } from '../errors.js';
import { standIn } from '../facade.js';
import { samplesFor, type Host } from '../host.js';
import { DrawCommands, type Command } from './draw-commands.js';
import { DrawTarget, type PassLayout } from './draw-target.js';
import { PassTextures } from './pass-textures.js';

interface Bundle {
  readonly layout: PassLayout;
  readonly commands: readonly Command[];
}

const bundles = new WeakMap<GPURenderBundle, Bundle>();

/** A pass of one pixel with the bundle's layout. */
function trialDescriptor(
  host: Host,
  given: GPURenderBundleEncoderDescriptor,
  attachments: Attachment[],
): RenderPassDescriptor {
  const attach = (format: GPUTextureFormat, isColor: boolean): Attachment => {
    const sampleCount = samplesFor(host, given.sampleCount ?? 1, isColor);
    const attachment = host.raster.createAttachment({ size: [1, 1], format, sampleCount });
    attachments.push(attachment);
    return attachment;
  };
  const { depthStencilFormat: depthFormat } = given;
  const operations = (aspect: 'depth' | 'stencil'): object => {
    if (!depthFormat?.includes(aspect)) return {};
    if (given[`${aspect}ReadOnly`]) return { [`${aspect}ReadOnly`]: true };
    return { [`${aspect}LoadOp`]: 'load', [`${aspect}StoreOp`]: 'store' };
  };
  return {
    colorAttachments: Array.from(given.colorFormats, (format) =>
      format ? { view: attach(format, true), loadOp: 'load', storeOp: 'store' } : null,
    ),
    depthStencilAttachment: depthFormat && {
      view: attach(depthFormat, false),
      ...operations('depth'),
      ...operations('stencil'),
    },
  };
}

/** Keeps its commands for a pass to run, and checks them in a trial pass that never ends. */
export class RenderBundleEncoder extends DrawCommands implements GPURenderBundleEncoder {
  declare readonly __brand: 'GPURenderBundleEncoder';
  readonly #host: Host;
  readonly #commands: Command[] = [];
  readonly #attachments: Attachment[] = [];
  #trial: DrawTarget | undefined;
  #firstError: string | undefined;

  constructor(host: Host, given: GPURenderBundleEncoderDescriptor) {
    super(given.label);
    this.#host = host;
    this.#trial = host.errors.guard('createRenderBundleEncoder', () => {
      const descriptor = trialDescriptor(host, given, this.#attachments);
      const pass = host.raster.beginRenderPass(host.device.createCommandEncoder(), descriptor);
      return new DrawTarget(pass, new PassTextures(false, false), descriptor);
    });
  }

  finish(descriptor?: GPURenderBundleDescriptor): GPURenderBundle {
    const bundle = standIn<GPURenderBundle>(descriptor?.label);
    this.#host.errors.guard('finish', () => {
      if (this.#firstError) fail(this.#firstError);
      const { layout } = this.#trial ?? fail('The bundle encoder is invalid, or has finished');
      bundles.set(bundle, { layout, commands: this.#commands });
    });
    this.#trial = undefined;
    for (const attachment of this.#attachments) attachment.destroy();
    return bundle;
  }

  protected run(call: string, command: Command): void {
    const trial = this.#trial;
    if (!trial) {
      return this.#host.errors.report(`${call}: The bundle encoder is invalid, or has finished`);
    }
    this.#commands.push(command);
    attempt(
      () => command(trial),
      (fault) => (this.#firstError ??= `${call}: ${fault}`),
    );
  }
}

export function executeBundle(target: DrawTarget, bundle: GPURenderBundle): void {
  const { layout, commands } = recordOf(bundles, bundle, 'render bundle');
  const name = `The bundle '${bundle.label}'`;
  if (layout.attachments !== target.layout.attachments) {
    fail(`${name} is for ${layout.attachments}, but the pass has ${target.layout.attachments}`);
  }
  for (const member of ['depthReadOnly', 'stencilReadOnly'] as const) {
    if (target.layout[member] && !layout[member]) fail(`${name} must have ${member}, as the pass`);
  }
  for (const command of commands) command(target);
}
