import type { Converter, Place } from '../resources/plane.js';
import type { TargetPlane, TargetTexture } from '../resources/target-texture.js';
import type { Region } from '../resources/texture-views.js';

export type Access = 'read' | 'modify' | 'overwrite';

export type PlacesByPlane = Map<TargetPlane, Set<Place>>;

export function addPlace(places: PlacesByPlane, plane: TargetPlane, place: Place): void {
  places.set(plane, (places.get(plane) ?? new Set<Place>()).add(place));
}

/**
 * What the commands of one native encoder do with render targets. Only `submit` knows where a plane's
 * contents will be at their start, so what they need of those is noted for it. Once they have written
 * a plane its place is known, and any conversion goes straight in among them.
 */
export class ContentLog {
  /** Where the contents from before these commands must be. */
  readonly needs: PlacesByPlane = new Map();
  /** The same for whole regions and the texture. Most are there already, so their planes go unlisted. */
  readonly reads = new Set<Region>();
  /** Where the new contents are after these commands. */
  readonly written: PlacesByPlane = new Map();
  readonly writtenTargets = new Set<TargetTexture>();
  readonly #converter: Converter;

  constructor(converter: Converter) {
    this.#converter = converter;
  }

  /** Whether a binding may need a conversion among the commands. */
  get hasStalePlanes(): boolean {
    for (const places of this.written.values()) if (!places.has('texture')) return true;
    return false;
  }

  /** Whether the last of these commands to write the plane was a copy or a native pass. */
  isWrittenNatively(plane: TargetPlane): boolean {
    const [writer] = this.written.get(plane) ?? [];
    return typeof writer === 'string';
  }

  need(plane: TargetPlane, place: Place): void {
    const places = this.written.get(plane);
    if (places) plane.convert(this.#converter, places, place);
    else addPlace(this.needs, plane, place);
  }

  /** Without a place, the plane is discarded. */
  write(plane: TargetPlane, place: Place | undefined): void {
    this.written.set(plane, new Set(place ? [place] : []));
    this.writtenTargets.add(plane.owner);
  }

  /** For a copy or a binding, which reach the texture. */
  use(region: Region, access: Access): void {
    if (access === 'read' && !this.writtenTargets.has(region.target)) {
      this.reads.add(region);
      return;
    }
    for (const plane of region.planes()) {
      if (access !== 'overwrite') this.need(plane, 'texture');
      if (access !== 'read') this.write(plane, 'texture');
    }
  }
}
