import {
  Color,
  InstancedMesh,
  Line,
  Matrix4,
  Mesh,
  Points,
  Vector3,
  type BufferGeometry,
  type MeshStandardMaterial,
  type Object3D,
} from 'three';
import { noColor, packLinear, type PackedColor } from '../color.js';
import { RawMesh } from '../raw-mesh.js';
import { checkCount, formatCount } from '../limits.js';

type Drawable = Mesh | Line | Points;

function* placements(object: Drawable): Generator<Matrix4> {
  if (!(object instanceof InstancedMesh)) {
    yield object.matrixWorld;
    return;
  }
  for (let instance = 0; instance < object.count; instance++) {
    yield object.getMatrixAt(instance, new Matrix4()).premultiply(object.matrixWorld);
  }
}

/** White is glTF's default, and says nothing of the model's colour. */
function colorReader({ geometry, material }: Drawable): (vertex: number) => PackedColor {
  const base = (material as MeshStandardMaterial).color;
  const { color: attribute } = geometry.attributes;
  const color = new Color();
  const uniform = base.getHex() === 0xffffff ? noColor : base.getHex();
  return (vertex) => {
    if (!attribute) return uniform;
    const { r, g, b } = color.fromBufferAttribute(attribute, vertex).multiply(base);
    return packLinear(r, g, b);
  };
}

const cornerCount = ({ index, attributes }: BufferGeometry): number =>
  index?.count ?? attributes.position?.count ?? 0;

function addObject(mesh: RawMesh, object: Drawable, placement: Matrix4): void {
  const { index, attributes } = object.geometry;
  const { position } = attributes;
  if (!position) return;
  const vertexAt = (corner: number): number => {
    const vertex = index ? index.getX(corner) : corner;
    if (Number.isInteger(vertex) && vertex >= 0 && vertex < position.count) return vertex;
    const count = formatCount(position.count);
    throw new Error(`A mesh refers to vertex ${vertex}, but has only ${count}.`);
  };
  const colorOf = colorReader(object);
  const point = new Vector3();
  // Primitives may share one long list of vertices, of which each uses a few.
  const added: number[] = [];
  const addCorner = (corner: number): number => {
    const vertex = vertexAt(corner);
    const known = added[vertex];
    if (known !== undefined) return known;
    // A mesh applies its morph targets and its skin.
    if (object instanceof Mesh) object.getVertexPosition(vertex, point);
    else point.fromBufferAttribute(position, vertex);
    point.applyMatrix4(placement);
    return (added[vertex] = mesh.addVertex(point.x, point.y, point.z, colorOf(vertex)));
  };
  if (!(object instanceof Mesh)) {
    for (let corner = 0; corner < cornerCount(object.geometry); corner++) addCorner(corner);
    mesh.hasPoints ||= object instanceof Points;
    return;
  }

  const isMirrored = placement.determinant() < 0;
  for (let corner = 0; corner + 3 <= cornerCount(object.geometry); corner += 3) {
    const triangle = [addCorner(corner), addCorner(corner + 1), addCorner(corner + 2)];
    mesh.addPolygon(isMirrored ? triangle.reverse() : triangle);
  }
}

/** Every instance of every mesh, in world space. The loader has made lists of strips and fans. */
export function flattenScene(scene: Object3D): RawMesh {
  const objects: Drawable[] = [];
  let corners = 0;
  scene.traverse((object) => {
    if (!(object instanceof Mesh || object instanceof Line || object instanceof Points)) return;
    const drawable = object as Drawable;
    objects.push(drawable);
    corners +=
      cornerCount(drawable.geometry) * (object instanceof InstancedMesh ? object.count : 1);
  });
  checkCount(corners / 3, 'triangles or points');

  const mesh = new RawMesh();
  for (const object of objects) {
    for (const placement of placements(object)) addObject(mesh, object, placement);
  }
  return mesh;
}
