// 2,000 instanced rocks, transparent shells and 3,000 additive particles, through a bloom filter.
import { bloom } from 'three/addons/tsl/display/BloomNode.js';
import { float, instancedBufferAttribute, pass } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { seededRandom } from '../assets/random.js';
import { glow } from '../assets/textures.js';
import type { Program } from '../program.js';
import { createCamera, createRenderer, createTexture } from '../three.js';

const random = seededRandom();

function placeInRing(inner: number, outer: number, thickness: number): THREE.Vector3 {
  const [radius, height] = [inner + (outer - inner) * random(), thickness * (random() - 0.5)];
  return new THREE.Vector3().setFromCylindricalCoords(radius, 2 * Math.PI * random(), height);
}

function createRocks(count: number): THREE.Object3D {
  const geometry = new THREE.IcosahedronGeometry(0.1);
  const rocks = new THREE.InstancedMesh(geometry, new THREE.MeshLambertMaterial(), count);
  const rock = new THREE.Object3D();
  for (let index = 0; index < count; index++) {
    rock.position.copy(placeInRing(2.6, 5.5, 0.6));
    rock.rotation.set(6 * random(), 6 * random(), 0);
    rock.scale.setScalar(0.5 + random());
    rock.updateMatrix();
    rocks.setMatrixAt(index, rock.matrix);
    rocks.setColorAt(index, new THREE.Color().setHSL(0.2 * random(), 0.4, 0.4));
  }
  return rocks;
}

function createSparks(count: number): THREE.Object3D {
  const places = Array.from({ length: count }, () => placeInRing(1, 6, 4).toArray());
  const material = new THREE.SpriteNodeMaterial({
    map: createTexture(glow, THREE.SRGBColorSpace),
    color: 0x70b0ff,
    blending: THREE.AdditiveBlending,
    depthWrite: false,
  });
  material.positionNode = instancedBufferAttribute(
    new THREE.InstancedBufferAttribute(new Float32Array(places.flat()), 3),
  );
  material.scaleNode = float(0.16);
  return Object.assign(new THREE.Sprite(material), { count });
}

function createShell(radius: number): THREE.Object3D {
  return new THREE.Mesh(
    new THREE.SphereGeometry(radius, 32, 16),
    new THREE.MeshPhongMaterial({ color: 0x40c0a0, transparent: true, opacity: 0.25 }),
  );
}

export default (async (canvas) => {
  const renderer = await createRenderer(canvas, false);
  const star = new THREE.Mesh(
    new THREE.SphereGeometry(0.7, 32, 16),
    new THREE.MeshBasicMaterial({ color: new THREE.Color(4, 2, 0.7) }),
  );
  const sun = new THREE.DirectionalLight(0xffffff, 3);
  sun.position.set(2, 3, 2);
  const scene = new THREE.Scene().add(star, sun, createRocks(2000), createSparks(3000));
  scene.add(...[1.2, 1.6, 2].map(createShell));
  scene.background = new THREE.Color(0x080a14);

  const color = pass(scene, createCamera(canvas, [0, 5, 10])).getTextureNode();
  const pipeline = new THREE.RenderPipeline(renderer, color.add(bloom(color, 0.5, 0.3, 0.8)));
  return () => pipeline.render();
}) satisfies Program;
