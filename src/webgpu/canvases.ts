// The canvases that wrapped devices draw to. Asking a canvas for its context could create one.

export interface CanvasUse {
  readonly canvas: HTMLCanvasElement | OffscreenCanvas;
  /** The wrapped one. */
  readonly device: GPUDevice;
  /** What `getCurrentTexture` gave last. */
  readonly texture: GPUTexture | undefined;
}

const uses = new Set<WeakRef<CanvasUse>>();

/** The list does not keep `use` alive. */
export function replaceCanvasUse(old: CanvasUse | undefined, use: CanvasUse | undefined): void {
  for (const known of uses) if ([old, undefined].includes(known.deref())) uses.delete(known);
  if (use) uses.add(new WeakRef(use));
}

/** Those whose context is configured with a wrapped device, the latest last. */
export function configuredCanvases(): CanvasUse[] {
  return [...uses].flatMap((it) => it.deref() ?? []);
}
