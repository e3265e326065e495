import {
  Color,
  InstancedMesh,
  Line,
  Matrix4,
  Mesh,
  Points,
  Vector3,
  type BufferAttribute,
  type BufferGeometry,
  type MeshStandardMaterial,
  type Object3D,
} from 'three';
import { noColor, packLinear, white, type PackedColor } from '../color.js';
import { isPlain, plainMaterial, type Material } from '../material.js';
import { RawMesh } from '../raw-mesh.js';
import { checkCount, formatCount } from '../limits.js';
import type { MappedMaterial, MaterialReader } from './gltf-materials.js';
import { normalReader } from './gltf-normals.js';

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

/** White is glTF's default, so in a plain material it says nothing of the model's colour. */
function colorReader(object: Drawable, material: Material): (vertex: number) => PackedColor {
  const base = (object.material as MeshStandardMaterial).color;
  const { color: attribute } = object.geometry.attributes;
  const color = new Color();
  const uniform = base.getHex() === white && isPlain(material) ? noColor : base.getHex();
  return (vertex) => {
    if (!attribute) return uniform;
    const { r, g, b } = color.fromBufferAttribute(attribute, vertex).multiply(base);
    return packLinear(r, g, b);
  };
}

/** The loader renames the first four sets. */
function coordinateSetOf({ geometry }: Drawable, set: number): BufferAttribute | undefined {
  const name = ['uv', 'uv1', 'uv2', 'uv3'][set] ?? `texcoord_${set}`;
  return geometry.attributes[name] as BufferAttribute | undefined;
}

/** Reads u, v and alpha. Undefined if the material has no use for them. */
function coordinateReader(
  object: Drawable,
  { material, coordinateSet }: MappedMaterial,
): ((vertex: number) => [number, number, number]) | undefined {
  const uv = material.colorMap && coordinateSetOf(object, coordinateSet);
  const { color } = object.geometry.attributes;
  const alpha = material.alphaMode !== 'opaque' && color?.itemSize === 4 ? color : undefined;
  if (!uv && !alpha) return undefined;
  return (vertex) => [uv?.getX(vertex) ?? 0, uv?.getY(vertex) ?? 0, alpha?.getW(vertex) ?? 1];
}

const cornerCount = ({ index, attributes }: BufferGeometry): number =>
  index?.count ?? attributes.position?.count ?? 0;

function addObject(
  mesh: RawMesh,
  object: Drawable,
  placement: Matrix4,
  mapped: MappedMaterial,
): void {
  const { material } = mapped;
  const { index, attributes } = object.geometry;
  const { position } = attributes;
  if (!position) return;
  const vertexAt = (corner: number): number => {
    const vertex = index ? index.getX(corner) : corner;
    if (Number.isInteger(vertex) && vertex >= 0 && vertex < position.count) return vertex;
    const count = formatCount(position.count);
    throw new Error(`A mesh refers to vertex ${vertex}, but has only ${count}.`);
  };
  const colorOf = colorReader(object, material);
  const normalOf = object instanceof Mesh ? normalReader(object, placement) : undefined;
  const coordinatesOf = coordinateReader(object, mapped);
  // Each new vertex adds one vector to each list that it has a reader for.
  const toNormal = mesh.normals.count - mesh.vertexCount;
  const toCoordinates = mesh.coordinates.count - mesh.vertexCount;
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
    if (normalOf) mesh.normals.add(...normalOf(vertex).toArray());
    if (coordinatesOf) mesh.coordinates.add(...coordinatesOf(vertex));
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
    if (isMirrored) triangle.reverse();
    mesh.addPolygon(triangle, {
      material,
      normals: normalOf && triangle.map((vertex) => vertex + toNormal),
      coordinates: coordinatesOf && triangle.map((vertex) => vertex + toCoordinates),
    });
  }
}

/** Every instance of every mesh, in world space. The loader has made lists of strips and fans. */
export async function flattenScene(
  scene: Object3D,
  readMaterial: MaterialReader,
): Promise<RawMesh> {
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
    const { name } = object.material as MeshStandardMaterial;
    const mapped =
      object instanceof Mesh && name !== ''
        ? await readMaterial(Number(name), (set) => coordinateSetOf(object, set) !== undefined)
        : { material: plainMaterial, coordinateSet: 0 };
    for (const placement of placements(object)) addObject(mesh, object, placement, mapped);
  }
  return mesh;
}
