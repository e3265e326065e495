import { Vector3 } from 'three';
import { noColor, type PackedColor } from './color.js';
import { CornerVectors, noVector } from './corner-vectors.js';
import { checkCount } from './limits.js';
import { plainMaterial, type Material } from './material.js';
import { triangulate } from './triangulate.js';

/** What a polygon may have besides its vertices. */
export interface Look {
  color?: PackedColor;
  material?: Material;
  /** For each corner, an index into the mesh's member of the same name. */
  normals?: number[];
  coordinates?: number[];
}

/** What a reader collects: the file's own coordinates, in double precision. */
export class RawMesh {
  readonly positions: number[] = [];
  readonly vertexColors: PackedColor[] = [];
  /** Three vertices for each triangle. */
  readonly corners: number[] = [];
  /** For the vertices that have no colour of their own. */
  readonly triangleColors: PackedColor[] = [];
  readonly triangleMaterials: Material[] = [];
  /** Of any length. */
  readonly normals = new CornerVectors();
  /** The texture coordinates u and v, and alpha. */
  readonly coordinates = new CornerVectors();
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
  addPolygon(vertices: number[], look: Look = {}): void {
    const { color = noColor, material = plainMaterial, normals, coordinates } = look;
    const corners =
      vertices.length === 3
        ? [0, 1, 2]
        : triangulate(vertices.map((vertex) => this.position(vertex)));
    checkCount((this.corners.length + corners.length) / 3, 'triangles');
    for (const own of corners) {
      const corner = this.corners.push(vertices[own] ?? 0) - 1;
      if (normals) this.normals.assign(corner, normals[own] ?? noVector);
      if (coordinates) this.coordinates.assign(corner, coordinates[own] ?? noVector);
      if (corner % 3 > 0) continue;
      this.triangleColors.push(color);
      this.triangleMaterials.push(material);
    }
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
