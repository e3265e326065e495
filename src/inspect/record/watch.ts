// What recording a frame and preparing for one have in common.
import type { RenderPass } from '../../api/render-pass.js';
import { KernelCache } from '../../gpu/kernel.js';
import type { PassRecorder } from '../../pass/render-pass.js';
import { otherPlanners, type PassPlanner, type PlannedPass } from '../../plan/planners.js';
import { fail, refuse } from '../../validation/error.js';
import { configuredCanvases } from '../../webgpu/canvases.js';
import { findKernelFault } from '../../webgpu/commands/kernel-pass.js';
import type { PassViews } from '../../webgpu/commands/pass-descriptor.js';
import { watchers, type Watcher } from '../../webgpu/commands/watcher.js';
import { hostOf } from '../../webgpu/device.js';
import type { Host } from '../../webgpu/host.js';
import type { SubmittedPass } from '../record-types.js';
import { PassCapture, type CaptureSettings } from './pass-capture.js';

export function checkCallback(path: string, value: unknown): void {
  if (typeof value !== 'function') refuse(path, value, 'a function');
}

export function checkIdleHost(device: GPUDevice): Host {
  const host =
    hostOf(device) ??
    fail(
      'The device must be a wrapped one: from wrapDevice, or requested after install or inspect',
    );
  if (watchers.has(host)) fail('The device is recording a frame already');
  return host;
}

export async function watch(
  host: Host,
  watcher: Watcher & { end?(): void },
  draw: () => unknown,
): Promise<void> {
  watchers.set(host, watcher);
  try {
    await draw();
  } finally {
    watchers.delete(host);
    watcher.end?.();
  }
}

export function describePass({ given, colors, depth }: PassViews): SubmittedPass {
  const views = [...colors, depth].flatMap((it) => [it?.view ?? [], it?.resolved ?? []].flat());
  const { x = 0, y = 0, width = 0, height = 0 } = given.renderArea ?? {};
  const size = views[0]?.target.sizeAt(views[0].mipLevel) ?? [x + width, y + height];
  if (views[0] && /90|270/.test(given.transform ?? '')) size.reverse();
  const used = configuredCanvases().find((it) =>
    views.some(({ texture }) => texture === it.texture),
  );
  return {
    label: given.label ?? '',
    width: size[0],
    height: size[1],
    canvas: used?.canvas ?? null,
  };
}

/** At its end, the pass is planned by `plan`, which gets a capture of it. */
export function capturePass(
  pass: RenderPass,
  settings: CaptureSettings,
  plan: (capture: PassCapture, ...usual: Parameters<PassPlanner>) => PlannedPass,
): void {
  const commands = ((pass as PassRecorder).commands = []);
  otherPlanners.set(pass, (...given) =>
    plan(new PassCapture(...given, commands, settings), ...given),
  );
}

/** As `findKernelFault`. A pipeline that is made only for a record needs none of its usual fragment kernels. */
export function rehearse(...given: Parameters<typeof findKernelFault>): string | null {
  const kernels = KernelCache.of(given[0].device);
  kernels.postponesCompiles = true;
  try {
    return findKernelFault(...given);
  } finally {
    kernels.postponesCompiles = false;
  }
}
