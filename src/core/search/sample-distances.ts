import { distance, gridCoordinates, type Coordinates } from "../geometry/coordinates";
import { sampleSpacing, type GroundQuery } from "../geometry/sampled-ground";
import { EARTH_RADIUS_KM, onSphere } from "../geometry/sphere";
import { roundTo } from "../math/numbers";
import { NearestPoints } from "./nearest";

/** Over a half, so that the ground midway between samples is not far. */
const FAR_SPACINGS = 0.6;
const KM_PER_DEGREE = (EARTH_RADIUS_KM * Math.PI) / 180;

/** From each node of a grid to its nearest sample, and the distance that counts as far. The samples have x and y only. For degrees, both are in km. */
export function sampleDistances(query: GroundQuery): { distances: Float64Array; far: number } {
  const { samples, xs, ys, inDegrees } = query;
  const inSpace = (plan: Coordinates) => (inDegrees ? onSphere(plan) : plan);
  const points = inSpace(samples);
  const nodes = inSpace(gridCoordinates(xs, ys));
  const search = new NearestPoints(points.data);
  const nearest = new Int32Array(1);
  const distances = new Float64Array(nodes.count).map((_, node) => {
    search.target.set(nodes.data.subarray(3 * node, 3 * node + 3));
    search.find(1, Infinity, nearest, 0);
    return distance(nodes, node, points, nearest[0]);
  });
  return { distances, far: roundTo(FAR_SPACINGS * sampleSpacing(query) * (inDegrees ? KM_PER_DEGREE : 1), 2) };
}
