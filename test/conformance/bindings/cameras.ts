// A binding is one call, or the recipe that docs/migration.md gives for the operation.
import {
  AffineTransform,
  AffineTransform2D,
  cylindricalBillboard,
  Frustum,
  Frustum2D,
  frustumProjection,
  lookAt,
  Matrix3D,
  Matrix4D,
  orbitView,
  orthographicProjection,
  orthographicProjection2D,
  parallelShadowProjection,
  perspectiveClipDistances,
  perspectiveProjection,
  perspectiveSlice,
  pickProjection,
  RigidBodyTransform,
  rollView,
  shadowProjection,
  sphericalBillboard,
  Vector2D,
} from "@orthoframe/core";
import { point2, point3, toRows, vector3, vector4 } from "../convert";

const matrix4 = (rows) => Matrix4D.fromRowMajor(rows.flat());
const affine2 = (rows) => AffineTransform2D.fromCompactRowMajor(rows.flat());
const frustum = (m) => new Frustum(matrix4(m));
const area = (m) => new Frustum2D(affine2(m));
const rectangle = ([x, y, width, height]) => ({ x, y, width, height });

const options = ({ depth, ...rest }) => ({ ...rest, depthRange: depth });
/** The vectors spell reversed depth by exchanging the distances. */
const reversed = (args) => ({ ...options(args), near: args.far, far: args.near, reversedDepth: true });

const rows = (matrix) => (matrix === null ? null : toRows(matrix, 4));
const list = (tuple) => tuple?.toArray() ?? null;
const fromBounds = ({ min, max }) => ({ min: list(min), max: list(max) });

export const bindings = {
  "camera.perspective": (args) => rows(perspectiveProjection(options(args))),
  "camera.perspectiveReversed": (args) => rows(perspectiveProjection(reversed(args))),
  "camera.perspectiveRect": (args) => rows(frustumProjection(options(args))),
  "camera.perspectiveOffCenter": (args) => rows(perspectiveProjection(options(args))),
  "camera.frustum": (args) => rows(frustumProjection(options(args))),
  "camera.ortho": (args) => rows(orthographicProjection(args.near > args.far ? reversed(args) : options(args))),
  "camera.nearFar": ({ m }) => perspectiveClipDistances(matrix4(m)),
  "camera.frustumSlice": ({ m, near, far }) => rows(perspectiveSlice(matrix4(m), { near, far })),
  "camera.pick": ({ center: [x, y], size: [width, height], viewport }) =>
    rows(pickProjection(rectangle([x - width / 2, y - height / 2, width, height]), rectangle(viewport))),

  "camera.lookAt": ({ eye, target, up, handedness }) =>
    rows(lookAt(point3(eye), point3(target), vector3(up), { handedness })),
  "camera.withUp": ({ view, up }) => rows(rollView(RigidBodyTransform.fromRowMajor(view.flat()), vector3(up))),
  "camera.arcball": ({ center, radius, angleX, angleY }) => rows(orbitView(point3(center), radius, angleX, angleY)),
  "camera.billboardSpherical": ({ position, target, up }) =>
    rows(sphericalBillboard(point3(position), point3(target), up && vector3(up))),
  "camera.billboardCylindrical": ({ position, target, up }) =>
    rows(cylindricalBillboard(point3(position), point3(target), vector3(up))),

  "camera.project": ({ m, point, viewport }) => list(frustum(m).project(point3(point), rectangle(viewport))),
  "camera.unproject": ({ m, window, viewport }) => list(frustum(m).unproject(point3(window), rectangle(viewport))),
  "camera.unprojectRay": ({ m, window, viewport }) => {
    const { origin, direction } = frustum(m).pickRay(point2(window), rectangle(viewport));
    return { origin: list(origin), direction: list(direction) };
  },
  "camera.rayDirection": ({ m, x, y }) => list(frustum(m).rayDirection(x, y)),
  "camera.frustumPlanes": ({ m }) => frustum(m).planes().map(list),
  "camera.frustumCorners": ({ m }) => frustum(m).corners().map(list),
  "camera.frustumBounds": ({ m }) => fromBounds(frustum(m).bounds()),
  "camera.testPoint": ({ m, point }) => frustum(m).containsPoint(point3(point)),
  "camera.testSphere": ({ m, center, radius }) => frustum(m).mayIntersectSphere(point3(center), radius),
  "camera.testBox": ({ m, min, max }) => frustum(m).mayIntersectBounds({ min: point3(min), max: point3(max) }),
  "camera.eye": ({ m }) => list(frustum(m).eye()),
  "camera.fovY": ({ m }) => frustum(m).fovY(),
  "camera.orthoCrop": ({ m, view }) => rows(frustum(m).orthographicCrop(AffineTransform.fromRowMajor(view.flat()))),
  "camera.projectedGridRange": ({ m, projector, lower, upper }) =>
    rows(frustum(m).projectedGridRange(matrix4(projector), lower, upper)),

  "camera.shadow": ({ light, plane }) => rows(shadowProjection(vector4(light), vector4(plane))),
  "affine3.shadow": ({ direction, plane }) =>
    rows(parallelShadowProjection(vector3(direction), vector4(plane))).slice(0, 3),
  "camera.reflect": ({ point, normal }) => rows(AffineTransform.fromReflection(point3(point), vector3(normal))),
  "camera.obliqueZ": ({ a, b }) => rows(new AffineTransform(Matrix3D.fromShearByZ(a, b))),

  "affine2.view": ({ m, ...window }) => toRows(affine2(m).multiply(orthographicProjection2D(window)), 3).slice(0, 2),
  "affine2.span": ({ m }) => {
    const [corner, right, top] = area(m).corners();
    const edgeTo = (end) => list(new Vector2D().setDifference(end, corner));
    return { corner: list(corner), xEdge: edgeTo(right), yEdge: edgeTo(top) };
  },
  "affine2.viewArea": ({ m }) => fromBounds(area(m).bounds()),
  "affine2.unproject": ({ m, window, viewport }) => list(area(m).unproject(point2(window), rectangle(viewport))),
  "affine2.testPoint": ({ m, point }) => area(m).containsPoint(point2(point)),
  "affine2.testCircle": ({ m, center, radius }) => area(m).mayIntersectCircle(point2(center), radius),
  "affine2.testBox": ({ m, min, max }) => area(m).mayIntersectBounds({ min: point2(min), max: point2(max) }),
};
