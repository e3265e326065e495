/** The render pass transform. The reference works in the stored image's orientation. */
import type { PassTransform, Rectangle } from 'fragops';
import type { Point } from '../samples.js';
import type { DrawState, Extent, Vector4 } from '../state.js';
import { roundViewport } from './viewport.js';

const QUARTER_TURNS = { identity: 0, 'rotate-90': 1, 'rotate-180': 2, 'rotate-270': 3 };

function turnClockwise({ x, y }: Point, [width, height]: Extent, turns: number): Point {
  return turns === 0
    ? { x, y }
    : turnClockwise({ x: height - y, y: x }, [height, width], turns - 1);
}

/** Converts between what the application sees and what an image of `storedSize` holds. */
export class Orientation {
  readonly applicationSize: Extent;
  private readonly turns: number;

  constructor(
    readonly transform: PassTransform,
    private readonly storedSize: Extent,
  ) {
    this.turns = QUARTER_TURNS[transform];
    this.applicationSize = this.turnExtent(storedSize);
  }

  /** In either direction. */
  turnExtent([width, height]: Extent): Extent {
    return this.turns % 2 === 0 ? [width, height] : [height, width];
  }

  toApplication(point: Point): Point {
    return turnClockwise(point, this.storedSize, (4 - this.turns) % 4);
  }

  toStored(point: Point): Point {
    return turnClockwise(point, this.applicationSize, this.turns);
  }

  rectangleToStored({ x, y, width, height }: Rectangle): Rectangle {
    const [from, to] = [this.toStored({ x, y }), this.toStored({ x: x + width, y: y + height })];
    return {
      x: Math.min(from.x, to.x),
      y: Math.min(from.y, to.y),
      width: Math.abs(to.x - from.x),
      height: Math.abs(to.y - from.y),
    };
  }

  /** Clip y points up, and the turn is about the origin. */
  positionToStored([x, y, z, w]: Vector4): Vector4 {
    const turned = turnClockwise({ x, y: -y }, [0, 0], this.turns);
    return [turned.x, -turned.y, z, w];
  }

  stateToStored(state: DrawState): DrawState {
    const { discardRectangles, exclusiveScissor } = state;
    const viewport = roundViewport(state.viewport);
    return {
      ...state,
      viewport: { ...viewport, ...this.rectangleToStored(viewport) },
      scissor: this.rectangleToStored(state.scissor),
      exclusiveScissor: exclusiveScissor && this.rectangleToStored(exclusiveScissor),
      discardRectangles: discardRectangles && {
        ...discardRectangles,
        rectangles: discardRectangles.rectangles.map((it) => this.rectangleToStored(it)),
      },
    };
  }
}
