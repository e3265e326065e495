import { Vector3 } from 'three';
import { noColor, type PackedColor } from './color.js';
import { checkCount } from './limits.js';
import { triangulate } from './triangulate.js';

/** What a reader collects: the file's own coordinates, in double precision. */
export class RawMesh {
  readonly positions: number[] = [];
  readonly vertexColors: PackedColor[] = [];
  /** Three vertices for each triangle. */
  readonly corners: number[] = [];
  /** For the vertices that have no colour of their own. */
  readonly triangleColors: PackedColor[] = [];
  /** Whether some vertices are meant as points, which are drawn only if there is no face. */
  hasPoints = false;
  /** The faces of fewer than three corners, and where in the file the first one is. */
  skippedFaces: { count: number; first: string } | undefined;

  get vertexCount(): number {
    return this.vertexColors.length;
  }

  addVertex(x: number, y: number, z: number, color = noColor): number {
    // Formats without indices give each triangle three vertices of its own.
    checkCount(this.vertexCount / 3, 'triangles or points');
    this.positions.push(x, y, z);
    return this.vertexColors.push(color) - 1;
  }

  /** From the first vertex on. */
  colorVertices(colors: PackedColor[]): void {
    colors.forEach((color, vertex) => (this.vertexColors[vertex] = color));
  }

  skipFace(place: string): void {
    (this.skippedFaces ??= { count: 0, first: place }).count++;
  }

  /** The caller has checked that the vertices exist. */
  addPolygon(vertices: number[], color = noColor): void {
    const corners =
      vertices.length === 3
        ? vertices
        : triangulate(vertices.map((vertex) => this.position(vertex))).map(
            (corner) => vertices[corner] ?? 0,
          );
    checkCount((this.corners.length + corners.length) / 3, 'triangles');
    corners.forEach((vertex, corner) => {
      this.corners.push(vertex);
      if (corner % 3 === 0) this.triangleColors.push(color);
    });
  }

  position(vertex: number, target = new Vector3()): Vector3 {
    return target.fromArray(this.positions, 3 * vertex);
  }

  cornerColor(corner: number): PackedColor {
    const own = this.vertexColors[this.corners[corner] ?? 0] ?? noColor;
    return own === noColor ? (this.triangleColors[Math.floor(corner / 3)] ?? noColor) : own;
  }
}

export const isFinitePoint = ({ x, y, z }: Vector3): boolean =>
  Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z);
