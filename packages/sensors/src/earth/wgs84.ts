import {
  checkPlain,
  DegenerateError,
  InvalidArgumentError,
  OutOfRangeError,
  Point3D,
  quote,
  type ReadOnly,
} from "@orthoframe/core";
import { checkFinite } from "../checks";

export const EQUATOR_RADIUS = 6_378_137;
export const FLATTENING = 1 / 298.257223563;
export const ECCENTRICITY_SQUARED: number = FLATTENING * (2 - FLATTENING);
export const DEGREE: number = Math.PI / 180;
/** Near the Earth's centre a point has several latitudes. */
const LEAST_RADIUS = 200_000;

/** A place on the WGS84 ellipsoid, with no height. */
export interface HorizontalPosition {
  /** North of the equator, from −90 to 90. */
  latitudeDegrees: number;
  /** East of Greenwich. Any is taken; results are above −180 and at most 180. */
  longitudeDegrees: number;
}

/** A place on, above or below the WGS84 ellipsoid. */
export interface GeodeticPosition extends HorizontalPosition {
  /** In metres above the ellipsoid. Sea level is up to a hundred metres from it. */
  altitude: number;
}

/** Returns the Earth-centred, Earth-fixed coordinates of `position`, in metres. */
export function ecefFromGeodetic(position: Readonly<GeodeticPosition>, out: Point3D = new Point3D()): Point3D {
  checkPlace(position);
  checkPlain(out);
  const { altitude } = position;
  if (!Number.isFinite(altitude)) {
    throw new InvalidArgumentError(
      `altitude must be metres above the ellipsoid, but is ${quote(altitude)}. If it is unknown, give the one to assume.`,
    );
  }
  const latitude = position.latitudeDegrees * DEGREE;
  const longitude = (position.longitudeDegrees % 360) * DEGREE;
  const sine = Math.sin(latitude);
  const normal = EQUATOR_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
  const fromAxis = (normal + altitude) * Math.cos(latitude);
  out.x = fromAxis * Math.cos(longitude);
  out.y = fromAxis * Math.sin(longitude);
  out.z = (normal * (1 - ECCENTRICITY_SQUARED) + altitude) * sine;
  return out;
}

/** Undoes `ecefFromGeodetic`. The longitude on the polar axis is 0. Throws within 200 km of the Earth's centre. */
export function geodeticFromEcef(
  point: ReadOnly<Point3D>,
  out: GeodeticPosition = { latitudeDegrees: 0, longitudeDegrees: 0, altitude: 0 },
): GeodeticPosition {
  checkPlain(point);
  const { x, y, z } = point;
  const fromAxis = Math.sqrt(x * x + y * y);
  if (fromAxis * fromAxis + z * z < LEAST_RADIUS ** 2) {
    throw new DegenerateError(`${point} is at the Earth's centre. Check that it is in Earth-centred metres.`);
  }
  // Bowring's iteration, with each angle held as a direction (across, up). It gains over three digits a step.
  let across = fromAxis;
  let up = z;
  for (let step = 0; step < 5; step++) {
    const reducedUp = (1 - FLATTENING) * up;
    const length = Math.sqrt(across * across + reducedUp * reducedUp);
    const cosine = across / length;
    const sine = reducedUp / length;
    across = fromAxis - ECCENTRICITY_SQUARED * EQUATOR_RADIUS * cosine * cosine * cosine;
    up = z + ((ECCENTRICITY_SQUARED * EQUATOR_RADIUS) / (1 - FLATTENING)) * sine * sine * sine;
  }
  const length = Math.sqrt(across * across + up * up);
  const sine = up / length;
  const longitude = fromAxis === 0 ? 0 : Math.atan2(y, x) / DEGREE;
  out.latitudeDegrees = Math.atan2(up, across) / DEGREE;
  out.longitudeDegrees = longitude === -180 ? 180 : longitude;
  out.altitude =
    (fromAxis * across) / length + z * sine - EQUATOR_RADIUS * Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
  return out;
}

/** Throws unless `place` has a latitude and a longitude. */
export function checkPlace(place: Readonly<HorizontalPosition>): void {
  if (typeof place !== "object" || place === null) {
    throw new InvalidArgumentError(
      `Expected a position, but got ${quote(place)}. A NavSatFix without a fix, or without an altitude, has none.`,
    );
  }
  if (
    Math.abs(place.latitudeDegrees) <= 90 &&
    Number.isFinite(place.latitudeDegrees) &&
    Number.isFinite(place.longitudeDegrees)
  )
    return;
  checkFinite(place.latitudeDegrees, "latitudeDegrees");
  checkFinite(place.longitudeDegrees, "longitudeDegrees");
  throw new OutOfRangeError(
    `latitudeDegrees must be from −90 to 90, but is ${place.latitudeDegrees}. Is it swapped with the longitude?`,
  );
}
