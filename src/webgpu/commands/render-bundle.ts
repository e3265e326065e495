import type { Attachment, RenderPassDescriptor } from '../../index.js';
import { dictionary, nullable, sequence, toInterface, toLabel, toU32 } from '../dictionary.js';
import { attempt, fail, failAsPlain } from '../errors.js';
import { isNative, standIn } from '../facade.js';
import { samplesFor, type Host } from '../host.js';
import { fitsNativePass } from '../twins/formats.js';
import { NativeTarget } from '../twins/native-target.js';
import { Survey } from '../twins/survey.js';
import { DRAW_COMMANDS, DrawCommands } from './draw-commands.js';
import type { BundleRecord, Command, DrawTarget, PassLayout } from './draw-target.js';
import { KernelTarget, passLayout } from './kernel-target.js';

interface Descriptor extends GPURenderBundleEncoderDescriptor {
  colorFormats: (GPUTextureFormat | null)[];
}

const METHODS = [...DRAW_COMMANDS, 'finish'];

const bundles = new WeakMap<GPURenderBundle, BundleRecord>();

const copyDescriptor = dictionary<Descriptor>(
  {
    label: toLabel,
    colorFormats: sequence(nullable(String)),
    depthStencilFormat: String,
    sampleCount: toU32,
    depthReadOnly: Boolean,
    stencilReadOnly: Boolean,
  },
  [],
  ['colorFormats'],
);

function layoutOf(host: Host, given: Descriptor): PassLayout {
  const image = (
    format: GPUTextureFormat | null | undefined,
    isColor: boolean,
  ): Parameters<typeof passLayout>[1] =>
    format ? { format, sampleCount: samplesFor(host, given.sampleCount ?? 1, isColor) } : undefined;
  return passLayout(
    given.colorFormats.map((it) => image(it, true)),
    image(given.depthStencilFormat, false),
    given,
  );
}

/** A pass of one pixel with the bundle's layout. It never ends. */
function beginTrial(host: Host, given: Descriptor, attachments: Attachment[]): KernelTarget {
  const { device, raster } = host;
  const attach = (format: GPUTextureFormat, isColor: boolean): Attachment => {
    const sampleCount = samplesFor(host, given.sampleCount ?? 1, isColor);
    const attachment = raster.createAttachment({ size: [1, 1], format, sampleCount });
    attachments.push(attachment);
    return attachment;
  };
  const { depthStencilFormat: depthFormat } = given;
  const operations = (aspect: 'depth' | 'stencil'): object => {
    if (!depthFormat?.includes(aspect)) return {};
    if (given[`${aspect}ReadOnly`]) return { [`${aspect}ReadOnly`]: true };
    return { [`${aspect}LoadOp`]: 'load', [`${aspect}StoreOp`]: 'store' };
  };
  const descriptor: RenderPassDescriptor = {
    colorAttachments: given.colorFormats.map((format) =>
      format ? { view: attach(format, true), loadOp: 'load', storeOp: 'store' } : null,
    ),
    depthStencilAttachment: depthFormat && {
      view: attach(depthFormat, false),
      ...operations('depth'),
      ...operations('stencil'),
    },
  };
  const encoder = device.createCommandEncoder();
  return new KernelTarget(host, encoder, raster.beginRenderPass(encoder, descriptor), descriptor);
}

/**
 * Keeps its commands for a pass to run. At `finish` a twin checks them, or else a trial pass, unless
 * only the real pass can.
 */
class BundleRecorder extends DrawCommands {
  readonly #given: Descriptor;
  readonly #commands: { call: string; command: Command }[] = [];
  readonly #attachments: Attachment[] = [];
  readonly #twin: GPURenderBundleEncoder | undefined;
  #trial: KernelTarget | undefined;
  #hasFinished = false;

  constructor(host: Host, given: Descriptor) {
    super(host);
    this.#given = given;
    const { colorFormats, depthStencilFormat, sampleCount = 1 } = given;
    const fits =
      host.runsNatively && fitsNativePass(host, colorFormats, depthStencilFormat, sampleCount);
    if (this.survey) this.survey.needsKernels = !fits;
    if (fits || host.isStrict) {
      this.#twin = host.device.createRenderBundleEncoder(given);
      return;
    }
    this.#trial = attempt(
      () => beginTrial(host, given, this.#attachments),
      (fault) => {
        // The device throws if the fault is one of conversion.
        host.errors.quietly(() => host.device.createRenderBundleEncoder(given));
        host.errors.report(`createRenderBundleEncoder: ${fault}`);
      },
    );
  }

  finish(descriptor?: GPURenderBundleDescriptor): GPURenderBundle {
    const label = toLabel(descriptor?.label);
    const bundle = this.host.errors.guard('finish', () => {
      if (this.#hasFinished) fail('The bundle encoder has finished');
      const twin = this.#check(label);
      const made = twin ?? standIn<GPURenderBundle>('GPURenderBundle', label);
      const commands = this.#commands.map(({ command }) => command);
      bundles.set(made, {
        label,
        layout: this.dependsOnPass ? undefined : layoutOf(this.host, this.#given),
        commands,
        survey: this.survey,
        twin,
      });
      return made;
    });
    this.#hasFinished = true;
    for (const attachment of this.#attachments) attachment.destroy();
    return bundle ?? standIn('GPURenderBundle', label);
  }

  protected run(call: string, command: Command): void {
    if (this.#hasFinished) this.host.errors.report(`${call}: The bundle encoder has finished`);
    else this.#commands.push({ call, command });
  }

  /** Gives the twin, if the bundle has one. */
  #check(label: string): GPURenderBundle | undefined {
    const twin = this.#twin;
    if (twin && (this.host.isStrict || !this.survey?.needsKernels)) {
      this.#replay(new NativeTarget(twin));
      return twin.finish({ label });
    }
    if (twin) this.#trial = beginTrial(this.host, this.#given, this.#attachments);
    const trial = this.#trial ?? fail('The bundle encoder is invalid');
    if (!this.dependsOnPass) this.#replay(trial);
    return undefined;
  }

  #replay(target: DrawTarget): void {
    for (const { call, command } of this.#commands) {
      attempt(
        () => command(target),
        (fault) => fail(`${call}: ${fault}`),
      );
    }
  }
}

export function createRenderBundleEncoder(
  host: Host,
  descriptor: GPURenderBundleEncoderDescriptor,
): GPURenderBundleEncoder {
  const given = copyDescriptor(descriptor);
  const recorder = new BundleRecorder(host, given);
  return standIn('GPURenderBundleEncoder', given.label, recorder, METHODS);
}

/** Nothing is known of a bundle of the plain device, so it may write depth. */
function plainBundle(twin: GPURenderBundle): BundleRecord {
  const { label } = twin;
  const commands = [() => failAsPlain(`The render bundle '${label}'`)];
  const survey = Object.assign(new Survey(), { writesDepth: true });
  return { label, layout: undefined, commands, survey, twin };
}

/** Undefined if the bundle is invalid. */
export function bundleRecord(bundle: GPURenderBundle): BundleRecord | undefined {
  const known = bundles.get(bundle);
  if (known) return known;
  return isNative(toInterface(bundle, 'GPURenderBundle')) ? plainBundle(bundle) : undefined;
}
