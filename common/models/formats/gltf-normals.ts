import { Matrix3, SkinnedMesh, Vector3, Vector4, type Matrix4, type Mesh } from 'three';

/** Reads normals in world space, under the morph targets and the skin. Undefined if there are none. */
export function normalReader(
  object: Mesh,
  placement: Matrix4,
): ((vertex: number) => Vector3) | undefined {
  const { attributes, morphAttributes } = object.geometry;
  const { normal: attribute } = attributes;
  if (!attribute) return undefined;
  const toWorld = new Matrix3().getNormalMatrix(placement);
  const [normal, change, direction] = [new Vector3(), new Vector3(), new Vector4()];
  return (vertex) => {
    normal.fromBufferAttribute(attribute, vertex);
    morphAttributes.normal?.forEach((target, index) => {
      const weight = object.morphTargetInfluences?.[index];
      if (weight) normal.addScaledVector(change.fromBufferAttribute(target, vertex), weight);
    });
    if (object instanceof SkinnedMesh) {
      object.applyBoneTransform(vertex, direction.set(normal.x, normal.y, normal.z, 0));
      normal.copy(direction);
    }
    return normal.applyMatrix3(toWorld);
  };
}
