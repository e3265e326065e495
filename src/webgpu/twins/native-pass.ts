// A program's pass as a native one.
import type { DrawTarget } from '../commands/draw-target.js';
import { OUR_MEMBERS, type PassViews, type TargetView } from '../commands/pass-descriptor.js';
import { depthOperations, PassTextures, type OperationsOf } from '../commands/pass-textures.js';
import type { Segment } from '../commands/segment.js';
import { TEXTURE_USAGE } from '../flags.js';
import type { Host } from '../host.js';
import { viewRecord, type View } from '../resources/texture-views.js';
import { fitsNativePass, resolvesNatively } from './formats.js';
import { NativeTarget } from './native-target.js';
import type { Survey } from './survey.js';

function hasAny(given: object, names: readonly string[]): boolean {
  return names.some((name) => Reflect.get(given, name) != null);
}

/** Whether the descriptor alone keeps the pass off the native pipeline. */
export function viewsNeedKernels(host: Host, views: PassViews): boolean {
  const { given, colors, depth } = views;
  const attachments = [...colors, depth].filter((it) => it != null);
  if (attachments.some(({ view }) => !view.target.nativePlace)) return true;
  if (host.isStrict) return false;
  if (
    hasAny(given, OUR_MEMBERS.pass) ||
    given.colorAttachments.some((it) => it && hasAny(it, OUR_MEMBERS.color)) ||
    hasAny(given.depthStencilAttachment ?? {}, OUR_MEMBERS.depth)
  )
    return true;
  if (views.plainObject) return false;
  const count = attachments[0]?.view.sampleCount ?? 1;
  return (
    attachments.some(({ view }) => view.sampleCount !== count) ||
    attachments.some(({ resolved }) => resolved && !resolvesNatively(resolved.format)) ||
    !fitsNativePass(
      host,
      colors.map((it) => it?.view.format),
      depth?.view.format,
      count,
    )
  );
}

/** Brings the contents to where a native pass finds them, and notes where it leaves its own. */
export function logNativePass(
  { log }: Segment,
  { colors, depth }: PassViews,
  survey: Survey,
): void {
  const textures = new PassTextures(log);
  const attach = (view: TargetView, operations: OperationsOf): void => {
    const place = view.target.nativePlace ?? 'twin';
    // The device refuses to load or store a transient texture, so its twin never holds anything.
    if (view.usage & TEXTURE_USAGE.TRANSIENT_ATTACHMENT) {
      textures.attach(view, place, () => ({ loadOp: 'clear', storeOp: 'discard' }));
    } else textures.attach(view, place, operations, place);
  };
  for (const { view, resolved, given } of colors.filter((it) => it !== null)) {
    attach(view, () => given);
    if (resolved) attach(resolved, () => ({ loadOp: 'clear' }));
  }
  if (depth) attach(depth.view, depthOperations(depth.given));
  for (const { regions } of survey.groups) textures.bind(regions);
  textures.end(survey.writesDepth);
}

function twinOf(view: View): View {
  return viewRecord(view)?.twin ?? view;
}

export function encodeNativePass(
  { encoder }: Segment,
  { given, querySet }: PassViews,
  replay: (target: DrawTarget) => void,
  isMuted: boolean,
): void {
  const { colorAttachments: colors, depthStencilAttachment: depth } = given;
  const pass = encoder.beginRenderPass({
    ...given,
    colorAttachments: colors.map(
      (it) =>
        it && {
          ...it,
          view: twinOf(it.view),
          resolveTarget: it.resolveTarget && twinOf(it.resolveTarget),
        },
    ),
    depthStencilAttachment: depth && { ...depth, view: twinOf(depth.view) },
    occlusionQuerySet: querySet?.twin ?? given.occlusionQuerySet,
  });
  replay(new NativeTarget(pass, isMuted));
  pass.end();
}
