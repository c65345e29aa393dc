import type { Vector } from './sublattice.ts';

export type Point = readonly [number, number, number];

/** The mean radius of the WGS 84 ellipsoid, (2a+b)/3. */
const RADIUS_METRES = 6_371_008.8;
const DEGREE = Math.PI / 180;

/** A place on the unit sphere. In three dimensions the date line and the poles are nothing special. */
export function onEarth(lat: number, lon: number): Point {
  // One place gets one point, whichever of its longitudes was written.
  if (Math.abs(lat) === 90) return [0, 0, Math.sign(lat)];
  const [phi, lambda] = [lat * DEGREE, (lon === -180 ? 180 : lon) * DEGREE];
  return [Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi)];
}

/** The great-circle distance between two points of the unit sphere that a chord joins. */
export function metresAlongSurface(chord: number): number {
  return 2 * RADIUS_METRES * Math.asin(Math.min(1, chord / 2));
}

/** Metres east and north of the points' centre: the azimuthal equidistant projection. */
export function projectAroundCentre(points: readonly Point[]): Vector[] {
  const [x, y, z] = [0, 1, 2].map((axis) => points.reduce((sum, point) => sum + point[axis], 0));
  const [phi, lambda] = [Math.atan2(z, Math.hypot(x, y)), Math.atan2(y, x)];
  return points.map((point) => {
    const outward = point[0] * Math.cos(lambda) + point[1] * Math.sin(lambda);
    const east = point[1] * Math.cos(lambda) - point[0] * Math.sin(lambda);
    const north = point[2] * Math.cos(phi) - outward * Math.sin(phi);
    const up = point[2] * Math.sin(phi) + outward * Math.cos(phi);
    const metres = RADIUS_METRES * Math.atan2(Math.hypot(east, north), up);
    const angle = Math.atan2(north, east);
    return [metres * Math.cos(angle), metres * Math.sin(angle)];
  });
}
