import { Matrix3D } from "@orthoframe/core";
import { FramePoint3D, ReferenceFrame } from "@orthoframe/frames";
import { expect, test } from "vitest";
import { ecefFromGeodetic, GeoReference, geodeticFromEcef, geodeticFromUtm, utmFromGeodetic } from "../public";

const map = ReferenceFrame.root("map");
const at = (latitudeDegrees, longitudeDegrees, altitude = 0) => ({ latitudeDegrees, longitudeDegrees, altitude });
const origin = at(60, 10, 50);
const code = (name) => expect.objectContaining({ code: name });

test("a point fed back through latitude and longitude a thousand times stays put", () => {
  const reference = new GeoReference(map, origin);
  const start = new FramePoint3D(map, 1234.5, -987.6, 12);
  const [point, position] = [start.clone(), at(0, 0)];
  for (let i = 0; i < 1000; i++) reference.pointAt(reference.positionOf(point, position), point);
  expect(point.distance(start)).toBeLessThan(1e-5);
});

test("a heading is clockwise from north, and a yaw is about the frame's z", () => {
  const [enu, ned] = [new GeoReference(map, origin), new GeoReference(map, origin, "ned")];
  expect(enu.yawFromHeading(0.3)).toBeCloseTo(Math.PI / 2 - 0.3, 14);
  expect(ned.yawFromHeading(0.3)).toBeCloseTo(0.3, 14);
  // Far to the east, heading north is the way to a place just north of there.
  const [place, north] = [at(60, 12), at(60.000_01, 12)];
  for (const reference of [enu, ned]) {
    const [from, to] = [reference.pointAt(place), reference.pointAt(north)];
    expect(reference.yawFromHeading(0, place)).toBeCloseTo(Math.atan2(to.y - from.y, to.x - from.x), 7);
    expect(reference.headingFromYaw(reference.yawFromHeading(5, place), place)).toBeCloseTo(5, 13);
  }
});

test("a covariance turns from east, north and up at the fix into the frame, and back", () => {
  const covariance = Matrix3D.fromRowMajor([1, 0, 0, 0, 4, 0, 0, 0, 9]);
  const turned = (reference, place) =>
    reference
      .covarianceFromEnu(covariance, place)
      .value.toRowMajor()
      .filter((_, i) => i % 4 === 0)
      .map(Math.round);
  expect(turned(new GeoReference(map, origin, "ned"), origin)).toEqual([4, 1, 9]);
  expect(turned(new GeoReference(map, at(0, 0)), at(0, 90))).toEqual([9, 4, 1]);
  const reference = new GeoReference(map, origin);
  const back = reference.covarianceToEnu(reference.covarianceFromEnu(covariance, at(61, 13)), at(61, 13));
  expect(back.epsilonEquals(covariance, 1e-14)).toBe(true);
});

test("a held zone keeps a path whole across a border and the equator", () => {
  const first = utmFromGeodetic(at(0.000_01, 5.999_99));
  const place = at(-0.000_01, 6.000_01);
  const next = utmFromGeodetic(place, first);
  expect(utmFromGeodetic(place)).toMatchObject({ zone: 32, hemisphere: "south" });
  expect(Math.hypot(next.easting - first.easting, next.northing - first.northing)).toBeCloseTo(3.14, 1);
  expect(geodeticFromUtm(next).latitudeDegrees).toBeCloseTo(-0.000_01, 12);
  expect(() => utmFromGeodetic(at(0, 100), first)).toThrow(code("range"));
  expect(() => utmFromGeodetic(place, { zone: 31 } as never)).toThrow(/hemisphere/);
});

test("what is not a position is never taken for one", () => {
  const reference: GeoReference = new GeoReference(map, origin);
  expect(() => reference.pointAt(null as never)).toThrow(/without a fix/);
  for (const altitude of [NaN, null, undefined])
    expect(() => reference.pointAt({ ...origin, altitude } as never)).toThrow(/altitude/);
  for (const wrong of [{ latitude: 1, longitude: 2, altitude: 0 }, at(null, 0), at("1", 0), at(0, NaN)]) {
    expect(() => ecefFromGeodetic(wrong as never)).toThrow(code("invalid"));
  }
  expect(() => reference.positionOf(new FramePoint3D(map.child("base")))).toThrow(code("frameMismatch"));
  expect(() => reference.covarianceFromEnu(null as never, origin)).toThrow(code("invalid"));
  expect(() => geodeticFromEcef(new FramePoint3D(map, 1, 2, 3).value)).toThrow(code("degenerate"));
});
