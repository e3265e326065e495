import type { Interval } from '../interval.js';
import type { Point } from '../samples.js';

export interface ImageShape {
  width: number;
  height: number;
  /** Default 1. */
  layers?: number;
  sampleCount: number;
  components: number;
}

/** The acceptable values of one aspect, in the order and the units of `Attachment.read`. */
export class Image {
  low: Float64Array;
  high: Float64Array;

  constructor(
    readonly shape: ImageShape,
    contents: ArrayLike<number> = [],
  ) {
    const { width, height, layers = 1, sampleCount, components } = shape;
    this.low = new Float64Array(width * height * layers * sampleCount * components);
    this.low.set(contents);
    this.high = this.low.slice();
  }

  /** One layer, as an image that shares its values with this one. */
  layer(layer: number): Image {
    const view = new Image({ ...this.shape, layers: 1 });
    const { length } = view.low;
    view.low = this.low.subarray(layer * length, (layer + 1) * length);
    view.high = this.high.subarray(layer * length, (layer + 1) * length);
    return view;
  }

  get(pixel: Point, sample: number, component = 0): Interval {
    const index = this.indexOf(pixel, sample) + component;
    return { low: this.low[index]!, high: this.high[index]! };
  }

  set(pixel: Point, sample: number, value: Interval, component = 0): void {
    const index = this.indexOf(pixel, sample) + component;
    this.low[index] = value.low;
    this.high[index] = value.high;
  }

  getComponents(pixel: Point, sample: number): Interval[] {
    const components = [];
    for (let component = 0; component < this.shape.components; component++) {
      components.push(this.get(pixel, sample, component));
    }
    return components;
  }

  setComponents(pixel: Point, sample: number, components: readonly Interval[]): void {
    components.forEach((value, component) => this.set(pixel, sample, value, component));
  }

  /** A copy of one pixel, as an image of its own. */
  copyPixel(pixel: Point): Image {
    const copy = new Image({ ...this.shape, width: 1, height: 1 });
    for (let sample = 0; sample < this.shape.sampleCount; sample++) {
      copy.setComponents({ x: 0, y: 0 }, sample, this.getComponents(pixel, sample));
    }
    return copy;
  }

  private indexOf({ x, y }: Point, sample: number): number {
    const { width, sampleCount, components } = this.shape;
    return ((y * width + x) * sampleCount + sample) * components;
  }
}
