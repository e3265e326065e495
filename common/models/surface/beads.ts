import { OctahedronGeometry, Vector3 } from 'three';
import { RawMesh, isFinitePoint } from '../raw-mesh.js';
import { formatCount } from '../limits.js';
import { fitUnitSphere } from './fit.js';

const maxBeads = 50_000;

/** Makes a point cloud visible to a triangle pipeline, with a small octahedron at each point. */
export function beadsAtVertices(cloud: RawMesh, warn: (sentence: string) => void): RawMesh {
  const point = new Vector3();
  const all = [...cloud.vertexColors.keys()].filter((vertex) =>
    isFinitePoint(cloud.position(vertex, point)),
  );
  if (all.length === 0) throw new Error('It has nothing to draw: no faces, and no finite points.');
  const step = Math.ceil(all.length / maxBeads);
  const shown = all.filter((_, index) => index % step === 0);
  const share = step > 1 ? `${formatCount(shown.length)} of ` : '';
  warn(`It has no faces, so ${share}its ${formatCount(all.length)} vertices are drawn as points.`);

  const centres = fitUnitSphere(cloud, shown);
  const radius = Math.min(0.04, 1.5 / Math.sqrt(shown.length));
  const offsets = new OctahedronGeometry(radius).getAttribute('position');
  const centre = new Vector3();
  const beads = new RawMesh();
  for (const vertex of shown) {
    centre.fromArray(centres, 3 * vertex);
    for (let corner = 0; corner < offsets.count; corner++) {
      const { x, y, z } = point.fromBufferAttribute(offsets, corner).add(centre);
      const last = beads.addVertex(x, y, z, cloud.vertexColors[vertex]);
      if (corner % 3 === 2) beads.addPolygon([last - 2, last - 1, last]);
    }
  }
  return beads;
}
