import { ShapeUtils, Vector2, Vector3 } from 'three';

function fan(cornerCount: number): number[] {
  const corners: number[] = [];
  for (let corner = 2; corner < cornerCount; corner++) corners.push(0, corner - 1, corner);
  return corners;
}

/** Splits a polygon, which may be concave, into triples of its corners that keep its winding. */
export function triangulate(points: Vector3[]): number[] {
  const spokes = points.map((point) => point.clone().sub(points[0] ?? point));
  const fanAreas = spokes
    .slice(2)
    .map((spoke, at) => (spokes[at + 1] ?? spoke).clone().cross(spoke));
  const normal = fanAreas.reduce((sum, area) => sum.add(area), new Vector3());
  if (!fanAreas.some((area) => area.dot(normal) < 0)) return fan(points.length);

  // Seen from the side that the normal points to, the polygon runs counter-clockwise.
  normal.normalize();
  const across = new Vector3(...(Math.abs(normal.x) < 0.5 ? [1, 0, 0] : [0, 1, 0])).cross(normal);
  const up = normal.clone().cross(across);
  const outline = spokes.map((spoke) => new Vector2(spoke.dot(across), spoke.dot(up)));
  return ShapeUtils.triangulateShape(outline, []).flat();
}
