// A binding is one call, or the recipe that docs/migration.md gives for the operation.
import {
  AffineTransform,
  AffineTransform2D,
  AxisAngle,
  EulerAngles,
  Matrix2D,
  Matrix3D,
  Matrix4D,
  Orientation2D,
  Point2D,
  Point3D,
  RotationMatrix,
  rotationTowards,
  Vector2D,
  Vector3D,
  Vector4D,
} from "@orthoframe/core";
import { point2, point3, quaternion, rotationMatrix, toRows, vector2, vector3, vector4 } from "../convert";

const matrix2 = (rows) => Matrix2D.fromRowMajor(rows.flat());
const matrix3 = (rows) => Matrix3D.fromRowMajor(rows.flat());
const matrix4 = (rows) => Matrix4D.fromRowMajor(rows.flat());
const affine2 = (rows) => AffineTransform2D.fromCompactRowMajor(rows.flat());
const affine3 = (rows) => AffineTransform.fromCompactRowMajor(rows.flat());
const affine = ({ m, t }) => new AffineTransform(matrix3(m), vector3(t));
const axisAngle = ({ axis, angle }) => new AxisAngle(vector3(axis), angle);
const euler = ({ frame, sequence, angles }) => new EulerAngles(`${frame}-${sequence}`, ...angles);
const towards = ({ direction, up }, forward) => rotationTowards(vector3(direction), vector3(up), { forward, up: "+y" });

const rows = (matrix) => {
  const square = toRows(matrix, Math.sqrt(matrix.toRowMajor().length));
  return "linear" in matrix ? square.slice(0, -1) : square;
};
const fromAffine = ({ linear, translation }) => ({ m: rows(linear), t: translation.toArray() });
const xyz = (vector) => vector.toArray().slice(0, 3);
const prefixed = (prefix, ops) =>
  Object.fromEntries(Object.entries(ops).map(([name, op]) => [`${prefix}.${name}`, op]));

/** Calls `append…` or `prepend…`, as `side` says. */
const onSide = (matrix, side, name, ...args) => matrix[`${side === "right" ? "append" : "prepend"}${name}`](...args);

const elementwise = (read, a, b, write) => ({
  sum: write(read(a).add(read(b))),
  difference: write(read(a).sub(read(b))),
  product: write(read(a).multiplyComponents(read(b))),
});

/** The operations that every size has. `linear` picks the square part that scales the axes. */
const shared = (read, linear) => ({
  multiply: ({ a, b }) => rows(read(a).multiply(read(b))),
  determinant: ({ m }) => read(m).determinant(),
  invert: ({ m }) => rows(read(m).invert()),
  elementwise: ({ a, b }) => elementwise(read, a, b, rows),
  lerp: ({ a, b, t }) => rows(read(a).interpolate(read(b), t)),
  equals: ({ a, b, epsilon }) => read(a).epsilonEquals(read(b), epsilon),
  normalMatrix: ({ m }) => rows(linear(read(m)).invert().transpose()),
  getScale: ({ m }) => linear(read(m)).columnNorms().toArray(),
  inverseAxes: ({ m }) => rows(linear(read(m)).invert().normalizeColumns().transpose()),
});

const square = (read, vector, linear = (matrix) => matrix) => ({
  ...shared(read, linear),
  transpose: ({ m }) => rows(read(m).transpose()),
  toArray: ({ m }) => ({ columnMajor: read(m).toColumnMajor(), rowMajor: read(m).toRowMajor() }),
  transform: ({ m, v }) => ({
    direct: read(m).transformVector(vector(v)).toArray(),
    transposed: read(m).transpose().transformVector(vector(v)).toArray(),
  }),
});

const affineOps = (read, point, vector, Point) => ({
  ...shared(read, (transform) => transform.linear),
  normalMatrix: ({ m }) => rows(read(m).normalMatrix()),
  translate: ({ m, offset, side }) => rows(onSide(read(m), side, "Translation", vector(offset))),
  scale: ({ m, factors, pivot, side }) => rows(onSide(read(m), side, "Scale", vector(factors), point(pivot))),
  origin: ({ m }) => read(m).inverseTransformPoint(new Point()).toArray(),
});

const compactArrays = (transform) => ({
  columnMajor: transform.toCompactColumnMajor(),
  rowMajor: transform.toCompactRowMajor(),
});
const withStep = ({ m, side = "right" }, step) => rows(onSide(matrix4(m), side, "Transform", step));
const withLinear = (m, change) => {
  const transform = affine3(m);
  change(transform.linear);
  return rows(transform);
};

export const bindings = {
  ...prefixed("matrix3", {
    invert: ({ matrix }) => rows(matrix3(matrix).invert()),
    singularValues: ({ matrix }) => matrix3(matrix).singularValueDecomposition().singularValues.toArray(),
    symmetricEigenvalues: ({ matrix }) => matrix3(matrix).symmetricEigendecomposition().eigenvalues.toArray(),
    dominantEigenvector: ({ matrix }) => matrix3(matrix).symmetricEigendecomposition().eigenvectors.column(0).toArray(),
    nearestRotation: ({ matrix }) => rows(matrix3(matrix).nearestRotation()),
  }),

  ...prefixed("affine", {
    compose: ({ a, b }) => fromAffine(affine(a).multiply(affine(b))),
    invert: ({ transform }) => fromAffine(affine(transform).invert()),
    transformPoint: ({ transform, point }) => affine(transform).transformPoint(point3(point)).toArray(),
    transformVector: ({ transform, vector }) => affine(transform).transformVector(vector3(vector)).toArray(),
    inverseTransformPoint: ({ transform, point }) => affine(transform).inverseTransformPoint(point3(point)).toArray(),
    inverseTransformVector: ({ transform, vector }) =>
      affine(transform).inverseTransformVector(vector3(vector)).toArray(),
    transformOrientation: ({ transform, q }) => affine(transform).transformOrientation(quaternion(q)).toArray(),
  }),

  ...prefixed("mat2", {
    ...square(matrix2, vector2),
    scale: ({ m, factors, side }) => rows(onSide(matrix2(m), side, "Scale", vector2(factors))),
    rotate: ({ m, angle, side }) => rows(onSide(matrix2(m), side, "Rotation", new Orientation2D(angle))),
    angle: ({ m }) => matrix2(m).nearestRotation().yaw,
  }),

  ...prefixed("mat3", {
    ...square(matrix3, vector3),
    scale: ({ m, factors, side }) => rows(onSide(matrix3(m), side, "Scale", vector3(factors))),
    rotateAxis: (args) => rows(onSide(matrix3(args.m), args.side, "Rotation", axisAngle(args))),
    rotate: ({ m, q, side }) => rows(onSide(matrix3(m), side, "Rotation", quaternion(q))),
    rotateTowards: (args) => rows(matrix3(args.m).appendRotation(towards(args, "+z"))),
    lookAlong: (args) => rows(matrix3(args.m).appendRotation(towards(args, "-z").invert())),
    mapAxes: ({ m, axes }) => rows(matrix3(m).multiply(Matrix3D.fromAxisMap(...axes))),
    obliqueZ: ({ m, a, b }) => rows(matrix3(m).multiply(Matrix3D.fromShearByZ(a, b))),
    fromEuler: (args) => rows(RotationMatrix.fromOrientation(euler(args))),
    toEuler: ({ m, frame, sequence }) => {
      const { first, second, third } = EulerAngles.fromOrientation(rotationMatrix(m), `${frame}-${sequence}`);
      return [first, second, third];
    },
    toAxisAngle: ({ m }) => {
      const { axis, angle } = AxisAngle.fromOrientation(rotationMatrix(m));
      return { axis: axis.toArray(), angle };
    },
    skew: ({ v }) => rows(Matrix3D.fromSkewSymmetric(vector3(v))),
  }),

  ...prefixed("mat4", {
    ...square(matrix4, vector4, (matrix) => matrix.affinePart().linear),
    normalMatrix: ({ m }) => rows(matrix4(m).affinePart().normalMatrix()),
    translate: (args) => withStep(args, new AffineTransform().appendTranslation(vector3(args.offset))),
    scale: (args) => withStep(args, new AffineTransform().appendScale(vector3(args.factors), point3(args.pivot))),
    rotateAxis: (args) => withStep(args, new AffineTransform().appendRotation(axisAngle(args))),
    rotate: (args) => withStep(args, new AffineTransform().appendRotation(quaternion(args.q), point3(args.pivot))),
    rotateTowardsXY: (args) => {
      const turn = new Orientation2D(Vector2D.unitX().angle(vector2(args.direction)));
      return withStep(args, new AffineTransform().appendRotation(turn));
    },
    origin: ({ m }) => matrix4(m).affinePart().inverseTransformPoint(new Point3D()).toArray(),
    transform3: ({ m, v }) => {
      const [point, direction] = [Vector4D.fromPoint(point3(v)), Vector4D.fromVector(vector3(v))];
      const [matrix, transposed] = [matrix4(m), matrix4(m).transpose()];
      return {
        point: xyz(matrix.transformVector(point)),
        w: matrix.transformVector(point).w,
        direction: xyz(matrix.transformVector(direction)),
        transposedPoint: xyz(transposed.transformVector(point)),
        transposedDirection: xyz(transposed.transformVector(direction)),
      };
    },
    transformProject: ({ m, v }) =>
      matrix4(m)
        .projectPoint(v.length === 3 ? point3(v) : vector4(v))
        ?.toArray() ?? null,
    elementwiseTop: ({ a, b, s }) => {
      const top = (m) => matrix4(m).affinePart();
      const write = (part) => rows(matrix4(a).setAffinePart(part));
      return { ...elementwise(top, a, b, write), addScaled: write(top(a).addScaled(top(b), s)) };
    },
    parts: ({ m }) => {
      const { linear, translation } = matrix4(m).affinePart();
      return {
        linear: rows(linear),
        linearDeterminant: linear.determinant(),
        translation: translation.toArray(),
        isAffine: matrix4(m).isAffine(),
      };
    },
    withParts: ({ m, linear, translation }) => rows(matrix4(m).setAffinePart(affine({ m: linear, t: translation }))),
    fromArray: ({ values, offset, order }) =>
      rows(order === "row" ? Matrix4D.fromRowMajor(values, offset) : Matrix4D.fromColumnMajor(values, offset)),
  }),

  ...prefixed("affine2", {
    ...affineOps(affine2, point2, vector2, Point2D),
    toArray: ({ m }) => ({
      ...compactArrays(affine2(m)),
      as3x3: affine2(m).toColumnMajor(),
      as4x4: affine2(m).to3D().toColumnMajor(),
    }),
    transform: ({ m, v, w }) => ({
      point: affine2(m).transformPoint(point2(v)).toArray(),
      direction: affine2(m).transformVector(vector2(v)).toArray(),
      homogeneous: Matrix3D.fromRowMajor(affine2(m).toRowMajor())
        .transformVector(new Vector3D(...v, w))
        .toArray(),
    }),
    rotate: ({ m, angle, pivot, side }) =>
      rows(onSide(affine2(m), side, "Rotation", new Orientation2D(angle), point2(pivot))),
    rotateTo: ({ m, from, to }) => rows(affine2(m).appendRotation(new Orientation2D(vector2(from).angle(vector2(to))))),
  }),

  ...prefixed("affine3", {
    ...affineOps(affine3, point3, vector3, Point3D),
    toArray: ({ m }) => ({ ...compactArrays(affine3(m)), as4x4: affine3(m).toColumnMajor() }),
    transform: ({ m, v, w }) => ({
      point: affine3(m).transformPoint(point3(v)).toArray(),
      direction: affine3(m).transformVector(vector3(v)).toArray(),
      homogeneous: affine3(m)
        .transformVector4D(new Vector4D(...v, w))
        .toArray(),
    }),
    rotateAxis: (args) => rows(onSide(affine3(args.m), args.side, "Rotation", axisAngle(args))),
    rotate: ({ m, q, pivot, side }) => rows(onSide(affine3(m), side, "Rotation", quaternion(q), point3(pivot))),
    rotateTowards: (args) => rows(affine3(args.m).appendRotation(towards(args, "+z"))),
    lookAlong: (args) => rows(affine3(args.m).appendRotation(towards(args, "-z").invert())),
    rotateEuler: (args) => rows(affine3(args.m).appendRotation(euler(args))),
    mapAxes: ({ m, axes }) => withLinear(m, (linear) => linear.multiply(Matrix3D.fromAxisMap(...axes))),
    addScaled: ({ a, b, s }) => rows(affine3(a).addScaled(affine3(b), s)),
    compose: ({ translation, q, scale }) =>
      rows(AffineTransform.fromScaleRotationTranslation(vector3(scale), quaternion(q), vector3(translation))),
    decompose: ({ m }) => {
      const { scale, rotation, translation } = affine3(m).decompose();
      return { translation: translation.toArray(), q: rotation.toArray(), scale: scale.toArray() };
    },
    cofactor: ({ m }) => rows(affine3(m).linear.cofactors()),
    normalizeLinear: ({ m }) => withLinear(m, (linear) => linear.normalizeColumns()),
    transposeLinear: ({ m }) => withLinear(m, (linear) => linear.transpose()),
    transformBox: ({ m, min, max }) => {
      const bounds = affine3(m).transformBounds({ min: point3(min), max: point3(max) });
      return { min: bounds.min.toArray(), max: bounds.max.toArray() };
    },
  }),
};
