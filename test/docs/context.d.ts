// What a code sample that is no complete program may use without declaring it.
import type * as core from 'fragops';
import type * as dropIn from 'fragops/webgpu';

declare global {
  const adapter: GPUAdapter;
  const device: GPUDevice;
  const encoder: GPUCommandEncoder;
  const canvas: HTMLCanvasElement;
  const requiredFeatures: GPUFeatureName[];
  const raster: core.Rasterizer;
  const pass: core.RenderPass;
  const createRasterizer: typeof core.createRasterizer;
  const install: typeof dropIn.install;
  const wrapDevice: typeof dropIn.wrapDevice;
  const wrapContext: typeof dropIn.wrapContext;
  const requestDeviceWithHigherLimits: typeof dropIn.requestDeviceWithHigherLimits;
  const inspect: typeof import('fragops/inspect').inspect;
  const recordFrame: typeof import('fragops/inspect').recordFrame;
  const draw: () => void;
  const THREE: typeof import('three/webgpu');
}
