import { FramePoint3D, FrameTransform, ReferenceFrame } from "@orthoframe/frames";
import {
  Camera,
  calibrateEyeInHand,
  calibrateEyeToHand,
  calibrateToolTip,
  ecefFromGeodetic,
  GeoReference,
  geodeticFromEcef,
  geodeticFromUtm,
  StereoPair,
  utmFromGeodetic,
} from "@orthoframe/sensors";
import { fromRigid, point2, point3, rigid } from "../convert";

const [optical, map, base, hand, target] = ["optical", "map", "base", "hand", "target"].map(ReferenceFrame.root);
const array = (result) => (result?.value ?? result)?.toArray() ?? null;
const seen = (point) => new FramePoint3D(optical, ...point);

const fromLens = ({ d, ...lens }, size = { width: 1, height: 1 }) =>
  new Camera(optical, { ...size, ...lens, distortion: d });

function fromInfo({ width, height, model, d, k, r, p, binning, roi }) {
  const [[fx, skew, cx], [, fy, cy]] = k;
  return new Camera(optical, {
    ...{ width, height, fx, fy, cx, cy, skew, model, distortion: d, rectification: r.flat(), projection: p.flat() },
    binning: { x: binning[0] || 1, y: binning[1] || 1 },
    region: roi.width === 0 ? undefined : roi,
  });
}

function pair({ left, right }) {
  const camera = (p) => new Camera(optical, { width: 1, height: 1, fx: 1, fy: 1, cx: 0, cy: 0, projection: p.flat() });
  return new StereoPair(camera(left), camera(right));
}

const rowsOf = ({ matrix }, columns) => [0, 4, 8].map((start) => matrix.slice(start, start + columns));

const place = ({ latitude, longitude, altitude }) => ({
  latitudeDegrees: latitude,
  longitudeDegrees: longitude,
  altitude,
});
const fromPlace = ({ latitudeDegrees, longitudeDegrees, ...rest }) => ({
  latitude: latitudeDegrees,
  longitude: longitudeDegrees,
  ...rest,
});
const pick = (object, ...keys) => Object.fromEntries(keys.map((key) => [key, object[key]]));

function local(name, axes) {
  const reference = ({ origin }) => new GeoReference(map, place(origin), axes);
  return {
    [`geodesy.to${name}`]: (args) => array(reference(args).pointAt(place(args.position))),
    [`geodesy.from${name}`]: (args) => fromPlace(reference(args).positionOf(new FramePoint3D(map, ...args.point))),
    [`geodesy.ecefFrom${name}`]: (args) => fromRigid(reference(args).ecefFromFrame),
  };
}

const poses = (list, to, from) => list.map((pose) => new FrameTransform(to, from, rigid(pose)));
const handEye = (calibrate, mount) => (args) => {
  const sightings = poses(args.cameraFromTarget, optical, target);
  return fromRigid(calibrate(mount, optical, poses(args.baseFromHand, base, hand), sightings).mountFromCamera.value);
};

export const bindings = {
  "lens.project": ({ lens, point }) => array(fromLens(lens).project(seen(point))),
  "lens.pixelToRay": ({ lens, pixel }) => array(fromLens(lens).ray(point2(pixel))?.direction),
  "cameraInfo.reduce": ({ info }) => {
    const camera = fromInfo(info);
    return { ...pick(camera, "width", "height"), k: rowsOf(camera, 3), p: rowsOf(camera.rectified(), 4) };
  },
  "cameraInfo.rectifyPixel": ({ info, pixel }) => array(fromInfo(info).rectifyPixel(point2(pixel))),
  "cameraInfo.unrectifyPixel": ({ info, pixel }) => array(fromInfo(info).unrectifyPixel(point2(pixel))),
  "cameraInfo.projectRectified": ({ info, point }) => array(fromInfo(info).rectified().project(seen(point))),
  "depth.toPoint": ({ lens, encoding, pixel, value }) => {
    // An image whose last pixel is the one asked for.
    const size = { width: pixel[0] + 1, height: pixel[1] + 1 };
    const data = new (encoding === "16UC1" ? Uint16Array : Float32Array)(size.width * size.height).fill(value, -1);
    const camera = fromLens(lens, size);
    const depth = camera.depthAt({ frame: optical, ...size, encoding, data }, point2(pixel));
    return array(camera.pointAtDepth(point2(pixel), depth));
  },
  "stereo.disparityToDepth": (args) => pair(args).depth(args.disparity),
  "stereo.disparityToPoint": (args) => array(pair(args).pointAtDisparity(point2(args.pixel), args.disparity)),

  "geodesy.toEcef": ({ position }) => array(ecefFromGeodetic(place(position))),
  "geodesy.fromEcef": ({ point }) => fromPlace(geodeticFromEcef(point3(point))),
  ...local("Enu", "enu"),
  ...local("Ned", "ned"),
  "utm.fromGeodetic": (args) => pick(utmFromGeodetic(place(args)), "zone", "hemisphere", "easting", "northing"),
  "utm.fromGeodeticInZone": (args) => pick(utmFromGeodetic(place(args), args), "easting", "northing"),
  "utm.toGeodetic": (args) => fromPlace(geodeticFromUtm(args)),
  "utm.convergenceAndScale": (args) =>
    pick(utmFromGeodetic(place(args), { zone: args.zone, hemisphere: "north" }), "convergence", "scale"),

  "handEye.eyeInHand": handEye(calibrateEyeInHand, hand),
  "handEye.eyeToHand": handEye(calibrateEyeToHand, base),
  "pivot.calibrate": ({ baseFromTool }) => {
    const { tip, pivot } = calibrateToolTip(hand, poses(baseFromTool, base, hand));
    return { tip: array(tip), pivot: array(pivot) };
  },
};
