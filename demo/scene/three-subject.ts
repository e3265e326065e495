// The knot, or the visitor's model with its materials, as a mesh of three.js.
import { attribute, float, texture, vec3, vec4 } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { plainMaterial, type Material, type TextureMap } from '../../common/models/material.js';
import { samplerFor } from '../../common/scene/materials/bindings.js';
import { floatsPerVertex } from '../../common/scene/mesh.js';
import { partsOf, type Arrangement, type Geometry } from '../../common/scene/shape.js';

export interface Subject {
  mesh: THREE.Mesh;
  /** Orders the blended triangles for an eye at this point. */
  faceEye(eye: THREE.Vector3): void;
  destroy(): void;
}

const wrappings = {
  repeat: THREE.RepeatWrapping,
  'mirror-repeat': THREE.MirroredRepeatWrapping,
  'clamp-to-edge': THREE.ClampToEdgeWrapping,
};

function minFilterOf({
  minFilter,
  mipmapFilter,
}: GPUSamplerDescriptor): THREE.MinificationTextureFilter {
  const isLinear = minFilter === 'linear';
  if (!mipmapFilter) return isLinear ? THREE.LinearFilter : THREE.NearestFilter;
  if (mipmapFilter === 'linear') {
    return isLinear ? THREE.LinearMipmapLinearFilter : THREE.NearestMipmapLinearFilter;
  }
  return isLinear ? THREE.LinearMipmapNearestFilter : THREE.NearestMipmapNearestFilter;
}

function createTexture(
  { image, sampler }: TextureMap,
  colorSpace: THREE.ColorSpace,
): THREE.Texture {
  return Object.assign(new THREE.Texture(image.bitmap), {
    wrapS: wrappings[sampler.addressModeU ?? 'repeat'],
    wrapT: wrappings[sampler.addressModeV ?? 'repeat'],
    magFilter: sampler.magFilter === 'linear' ? THREE.LinearFilter : THREE.NearestFilter,
    minFilter: minFilterOf(sampler),
    generateMipmaps: sampler.mipmapFilter !== undefined,
    anisotropy: sampler.maxAnisotropy ?? 1,
    flipY: false,
    colorSpace,
    needsUpdate: true,
  });
}

/** Materials that read one image in the same way share its texture. */
interface Textures {
  device: GPUDevice;
  byImage: Map<ImageBitmap, Map<string, THREE.Texture>>;
}

function sample(
  textures: Textures,
  map: TextureMap,
  colorSpace: THREE.ColorSpace,
): THREE.Node<'vec4'> {
  const uses = textures.byImage.get(map.image.bitmap) ?? new Map<string, THREE.Texture>();
  const use = JSON.stringify([map.sampler, colorSpace]);
  const shared =
    uses.get(use) ??
    createTexture({ ...map, sampler: samplerFor(textures.device, map) }, colorSpace);
  textures.byImage.set(map.image.bitmap, uses.set(use, shared));
  const place = vec3(attribute<'vec3'>('coordinates', 'vec3').xy, 1);
  const [a, b, c, d, e, f] = map.transform;
  return texture(shared, vec3(place.dot(vec3(a, b, c)), place.dot(vec3(d, e, f)), 0).xy);
}

function createMaterial(material: Material, isClosed: boolean, textures: Textures): THREE.Material {
  const { colorMap, alphaMap, alphaMode, opacity, alphaCutoff, isUnlit, isSingleSided } = material;
  const result = isUnlit
    ? new THREE.MeshBasicNodeMaterial()
    : new THREE.MeshStandardNodeMaterial({ roughness: colorMap ? 0.6 : 0.3 });
  let alpha: THREE.Node<'float'> = float(1);
  if (alphaMode !== 'opaque') alpha = attribute<'vec3'>('coordinates', 'vec3').z.mul(opacity);
  if (alphaMap) {
    const weights = vec4(new THREE.Vector4().fromArray(alphaMap.channelWeights));
    alpha = alpha.mul(sample(textures, alphaMap, THREE.NoColorSpace).dot(weights));
  }
  const color = colorMap ? sample(textures, colorMap, THREE.SRGBColorSpace).rgb : vec3(1);
  return Object.assign(result, {
    colorNode: material === plainMaterial ? null : vec4(color, alpha),
    vertexColors: true,
    side: isClosed || isSingleSided ? THREE.FrontSide : THREE.DoubleSide,
    // three.js drops an alpha that equals the cutoff, and glTF keeps it.
    alphaTest: alphaMode === 'mask' ? alphaCutoff - 1e-3 : 0,
    alphaToCoverage: alphaMode === 'mask',
    transparent: alphaMode === 'blend',
    depthWrite: alphaMode !== 'blend',
    // The triangles come in order, whichever way they face.
    forceSinglePass: true,
  });
}

export function createSubject(device: GPUDevice, shape: Geometry): Subject {
  const { vertices, indices, colors, coordinates, isClosed = false, arrange } = shape;
  const interleaved = new THREE.InterleavedBuffer(vertices, floatsPerVertex);
  const index = new THREE.BufferAttribute(indices, 1);
  const geometry = new THREE.BufferGeometry()
    .setIndex(index)
    .setAttribute('position', new THREE.InterleavedBufferAttribute(interleaved, 3, 0))
    .setAttribute('normal', new THREE.InterleavedBufferAttribute(interleaved, 3, 3))
    .setAttribute('color', new THREE.BufferAttribute(colors, 3));
  if (coordinates) geometry.setAttribute('coordinates', new THREE.BufferAttribute(coordinates, 3));

  const used = [...new Set(partsOf(shape).map(({ material }) => material))];
  const setGroups = (parts: Arrangement['parts']): void => {
    geometry.clearGroups();
    for (const it of parts)
      geometry.addGroup(it.firstIndex, it.indexCount, used.indexOf(it.material));
  };
  setGroups(partsOf(shape));
  const textures: Textures = { device, byImage: new Map() };
  return {
    mesh: new THREE.Mesh(
      geometry,
      used.map((it) => createMaterial(it, isClosed, textures)),
    ),
    faceEye(eye) {
      if (!arrange) return;
      const arranged = arrange(eye.toArray());
      Object.assign(index, { array: arranged.indices, needsUpdate: true });
      setGroups(arranged.parts);
    },
    destroy() {
      for (const uses of textures.byImage.values()) for (const it of uses.values()) it.dispose();
    },
  };
}
