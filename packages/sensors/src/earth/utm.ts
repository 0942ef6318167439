// The transverse Mercator projection by Krüger's series to sixth order, as in Karney, "Transverse Mercator with an accuracy
// of a few nanometers" (2011). A point is the complex number ξ + iη: north and east, in units of the meridian's radius.
import { OutOfRangeError } from "@orthoframe/core";
import { checkChoice, checkFinite, checkWhole } from "../checks";
import { checkPlace, DEGREE, ECCENTRICITY_SQUARED, EQUATOR_RADIUS, FLATTENING, type HorizontalPosition } from "./wgs84";

const FALSE_EASTING = 500_000;
const FALSE_NORTHING = { north: 0, south: 10_000_000 };
/** Further from a zone's middle than this, the series loses its accuracy. */
const MAX_DEGREES_AWAY = 45;
const N = FLATTENING / (2 - FLATTENING);
const RADIUS = ((0.9996 * EQUATOR_RADIUS) / (1 + N)) * (1 + N ** 2 / 4 + N ** 4 / 64 + N ** 6 / 256);
const ECCENTRICITY = /* @__PURE__ */ Math.sqrt(ECCENTRICITY_SQUARED);
const SERIES = [
  N * (1 / 2 + N * (-2 / 3 + N * (5 / 16 + N * (41 / 180 + N * (-127 / 288 + (N * 7891) / 37_800))))),
  N ** 2 * (13 / 48 + N * (-3 / 5 + N * (557 / 1440 + N * (281 / 630 - (N * 1_983_433) / 1_935_360)))),
  N ** 3 * (61 / 240 + N * (-103 / 140 + N * (15_061 / 26_880 + (N * 167_603) / 181_440))),
  N ** 4 * (49_561 / 161_280 + N * (-179 / 168 + (N * 6_601_661) / 7_257_600)),
  N ** 5 * (34_729 / 80_640 - (N * 3_418_889) / 1_995_840),
  N ** 6 * (212_378_941 / 319_334_400),
];

/** One of the 120 grids of UTM. */
export interface UtmZone {
  /** From 1 to 60. */
  zone: number;
  hemisphere: "north" | "south";
}

/** A place on a UTM grid. The grid is not rigid, so it is no frame. */
export interface UtmPosition extends UtmZone {
  /** In metres. */
  easting: number;
  /** In metres. */
  northing: number;
  /** The radians clockwise from true north to grid north. Add it to a yaw from true east for one from grid east. */
  convergence: number;
  /** A length on the grid over the same length on the ellipsoid. */
  scale: number;
}

/**
 * Returns where `place` is in its standard zone, which throws south of −80° and north of 84°. Pass an earlier result as
 * `held` to stay on its grid, so that a path does not jump at a zone's border or at the equator.
 */
export function utmFromGeodetic(place: Readonly<HorizontalPosition>, held?: Readonly<UtmZone>): UtmPosition {
  checkPlace(place);
  const { zone, hemisphere } = held ?? standardZone(place);
  const away = wrapDegrees(place.longitudeDegrees - middleOf(zone, hemisphere));
  if (Math.abs(away) > MAX_DEGREES_AWAY) {
    throw new OutOfRangeError(`Longitude ${place.longitudeDegrees} is over ${MAX_DEGREES_AWAY}° from zone ${zone}.`);
  }
  const tangent = Math.tan(place.latitudeDegrees * DEGREE);
  const conformal = conformalTangent(tangent);
  const [sine, cosine] = [Math.sin(away * DEGREE), Math.cos(away * DEGREE)];
  const length = Math.hypot(conformal, cosine);
  const [xi, eta] = [Math.atan2(conformal, cosine), Math.asinh(sine / length)];
  const { north, east, slopeReal, slopeImaginary } = correction(xi, eta);
  const stretch = Math.sqrt(1 + (1 - ECCENTRICITY_SQUARED) * tangent * tangent) / length;
  return {
    zone,
    hemisphere,
    easting: FALSE_EASTING + RADIUS * (eta + east),
    northing: FALSE_NORTHING[hemisphere] + RADIUS * (xi + north),
    convergence:
      Math.atan2(conformal * sine, Math.hypot(1, conformal) * cosine) - Math.atan2(slopeImaginary, slopeReal),
    scale: (RADIUS / EQUATOR_RADIUS) * stretch * Math.hypot(slopeReal, slopeImaginary),
  };
}

/** Undoes `utmFromGeodetic`. Throws for a place past a pole, or too far from the zone. */
export function geodeticFromUtm(position: Readonly<Omit<UtmPosition, "convergence" | "scale">>): HorizontalPosition {
  const middle = middleOf(position?.zone, position?.hemisphere);
  const gridEta = (checkFinite(position.easting, "easting") - FALSE_EASTING) / RADIUS;
  const gridXi = (checkFinite(position.northing, "northing") - FALSE_NORTHING[position.hemisphere]) / RADIUS;
  if (Math.abs(gridEta) > 0.9 || Math.abs(gridXi) > Math.PI / 2 + 1e-12) {
    throw new OutOfRangeError(
      `Easting ${position.easting} and northing ${position.northing} are off the grid. Are they swapped?`,
    );
  }
  // Both corrections are under a hundredth of what they correct, so each round gains over two digits.
  let [xi, eta] = [gridXi, gridEta];
  for (let round = 0; round < 7; round++) {
    const { north, east } = correction(xi, eta);
    [xi, eta] = [gridXi - north, gridEta - east];
  }
  const conformal = Math.sin(xi) / Math.hypot(Math.sinh(eta), Math.cos(xi));
  let tangent = conformal;
  for (let round = 0; round < 7 && tangent !== 0; round++) tangent *= conformal / conformalTangent(tangent);
  return {
    latitudeDegrees: Math.atan(tangent) / DEGREE,
    longitudeDegrees: -wrapDegrees(-middle - Math.atan2(Math.sinh(eta), Math.cos(xi)) / DEGREE),
  };
}

function standardZone({ latitudeDegrees: latitude, longitudeDegrees }: Readonly<HorizontalPosition>): UtmZone {
  if (latitude < -80 || latitude > 84) {
    throw new OutOfRangeError(`UTM covers latitudes from −80 to 84, not ${latitude}. Use a GeoReference instead.`);
  }
  const longitude = wrapDegrees(longitudeDegrees);
  let zone = Math.floor(longitude / 6) + 31;
  // South-west Norway, and Svalbard.
  if (latitude >= 56 && latitude < 64 && longitude >= 3 && longitude < 12) zone = 32;
  if (latitude >= 72 && longitude >= 0 && longitude < 42) zone = 31 + 2 * Math.floor((longitude + 3) / 12);
  return { zone, hemisphere: latitude < 0 ? "south" : "north" };
}

/** Returns the longitude of a zone's middle; throws unless there is such a zone. */
function middleOf(zone: number, hemisphere: string): number {
  checkChoice(hemisphere, "hemisphere", Object.keys(FALSE_NORTHING));
  return 6 * checkWhole(zone, "zone", 1, 60) - 183;
}

/** Returns the same angle from −180 up to 180, without rounding. */
function wrapDegrees(degrees: number): number {
  const rest = degrees % 360;
  return rest >= 180 ? rest - 360 : rest < -180 ? rest + 360 : rest;
}

/** Takes the tangent of a latitude to that of its conformal latitude. */
function conformalTangent(tangent: number): number {
  const secant = Math.hypot(1, tangent);
  const sigma = Math.sinh(ECCENTRICITY * Math.atanh((ECCENTRICITY * tangent) / secant));
  return tangent * Math.hypot(1, sigma) - sigma * secant;
}

/** Returns what the ellipsoid adds to the sphere's projection ζ, Σ αⱼ sin 2jζ, and the derivative of their sum. */
function correction(xi: number, eta: number): Record<"north" | "east" | "slopeReal" | "slopeImaginary", number> {
  const sum = { north: 0, east: 0, slopeReal: 1, slopeImaginary: 0 };
  for (const [index, term] of SERIES.entries()) {
    const k = 2 * (index + 1);
    const [sin, cos, sinh, cosh] = [Math.sin(k * xi), Math.cos(k * xi), Math.sinh(k * eta), Math.cosh(k * eta)];
    sum.north += term * sin * cosh;
    sum.east += term * cos * sinh;
    sum.slopeReal += k * term * cos * cosh;
    sum.slopeImaginary -= k * term * sin * sinh;
  }
  return sum;
}
