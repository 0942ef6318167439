// tuple.json and joml-vector.json.
// A binding is one call, or the recipe that docs/migration.md gives for the operation.
import {
  AffineTransform,
  AxisAngle,
  Matrix3D,
  RigidBodyTransform,
  Vector2D,
  Vector3D,
  Vector4D,
} from "@orthoframe/core";
import { point3, quaternion, rigid, vector2, vector3, vector4 } from "../convert";

const TYPES = { 2: Vector2D, 3: Vector3D, 4: Vector4D };
const tuple = (array) => TYPES[array.length].fromArray(array);
const affine = ({ m, t }) => new AffineTransform(Matrix3D.fromRowMajor(m.flat()), vector3(t));

const euclid = {
  "tuple.add": ({ a, b }) => tuple(a).add(tuple(b)).toArray(),
  "tuple.sub": ({ a, b }) => tuple(a).sub(tuple(b)).toArray(),
  "tuple.negate": ({ a }) => tuple(a).negate().toArray(),
  "tuple.absolute": ({ a }) => tuple(a).absolute().toArray(),
  "tuple.scale": ({ a, scalar }) => tuple(a).scale(scalar).toArray(),
  "tuple.scaleEach": ({ a, factors }) => tuple(a).multiplyComponents(tuple(factors)).toArray(),
  "tuple.scaleAdd": ({ scalar, a, b }) => tuple(b).addScaled(tuple(a), scalar).toArray(),
  "tuple.scaleSub": ({ scalar, a, b }) => tuple(a).scale(scalar).sub(tuple(b)).toArray(),
  "tuple.interpolate": ({ a, b, alpha }) => tuple(a).interpolate(tuple(b), alpha).toArray(),
  "tuple.clipToMax": ({ a, max }) => tuple(a).clipToMinMax(-Infinity, max).toArray(),
  "tuple.clipToMin": ({ a, min }) => tuple(a).clipToMinMax(min, Infinity).toArray(),
  "tuple.clipToMinMax": ({ a, min, max }) => tuple(a).clipToMinMax(min, max).toArray(),
  "tuple.clipToMaxNorm": ({ a, max }) => tuple(a).clipToMaxNorm(max).toArray(),
  "tuple.dot": ({ a, b }) => tuple(a).dot(tuple(b)),
  "tuple.norm": ({ a }) => tuple(a).norm(),
  "tuple.normSquared": ({ a }) => tuple(a).normSquared(),
  "tuple.distance": ({ a, b }) => tuple(a).distance(tuple(b)),
  "tuple.normalize": ({ a }) => tuple(a).normalize().toArray(),
  "tuple.containsNaN": ({ a }) => tuple(a).containsNaN(),
  "tuple.equals": ({ a, b }) => tuple(a).equals(tuple(b)),
  "tuple.epsilonEquals": ({ a, b, epsilon }) => tuple(a).epsilonEquals(tuple(b), epsilon),
  "tuple.geometricallyEquals": ({ a, b, epsilon }) => tuple(a).geometricallyEquals(tuple(b), epsilon),
  "tuple.getElement": ({ a, index }) => tuple(a).element(index),
  "tuple.setElement": ({ a, index, value }) => tuple(a).setElement(index, value).toArray(),
  "tuple.toFloat32": ({ a }) => [...tuple(a).toArray(new Float32Array(a.length))],
  "tuple.writeToArray": ({ a, array, start }) => tuple(a).toArray(array, start),
  "tuple.readFromArray": ({ size, array, start }) => TYPES[size].fromArray(array, start).toArray(),
  "vector2.cross": ({ a, b }) => vector2(a).cross(vector2(b)),
  "vector3.cross": ({ a, b }) => vector3(a).cross(vector3(b)).toArray(),
  "vector2.angle": ({ a, b }) => vector2(a).angle(vector2(b)),
  "vector3.angle": ({ a, b }) => vector3(a).angle(vector3(b)),
  "vector4.fromPoint": ({ point }) => Vector4D.fromPoint(point3(point)).toArray(),
  "vector4.fromVector": ({ vector }) => Vector4D.fromVector(vector3(vector)).toArray(),
  "vector4.applyRigid": ({ transform, vector }) => vector4(vector).applyTransform(rigid(transform)).toArray(),
  "vector4.applyInverseRigid": ({ transform, vector }) =>
    vector4(vector).applyInverseTransform(rigid(transform)).toArray(),
  "vector4.applyAffine": ({ transform, vector }) => affine(transform).transformVector4D(vector4(vector)).toArray(),
  "vector4.applyInverseAffine": ({ transform, vector }) =>
    affine(transform).inverseTransformVector4D(vector4(vector)).toArray(),
};

const everySize = {
  arithmetic: ({ a, b }) => ({
    sum: tuple(a).add(tuple(b)).toArray(),
    difference: tuple(a).sub(tuple(b)).toArray(),
    product: tuple(a).multiplyComponents(tuple(b)).toArray(),
    quotient: tuple(a).divideComponents(tuple(b)).toArray(),
  }),
  scale: ({ v, s }) => ({
    times: tuple(v).scale(s).toArray(),
    divided: tuple(v)
      .scale(1 / s)
      .toArray(),
    negated: tuple(v).negate().toArray(),
  }),
  multiplyAdd: ({ a, b, c }) =>
    (typeof b === "number"
      ? tuple(c).addScaled(tuple(a), b)
      : tuple(a).multiplyComponents(tuple(b)).add(tuple(c))
    ).toArray(),
  rounding: ({ v }) => ({
    abs: tuple(v).absolute().toArray(),
    floor: tuple(v).mapComponents(Math.floor).toArray(),
    ceil: tuple(v).mapComponents(Math.ceil).toArray(),
    round: tuple(v).mapComponents(Math.round).toArray(),
  }),
  minMax: ({ a, b }) => ({ min: tuple(a).min(tuple(b)).toArray(), max: tuple(a).max(tuple(b)).toArray() }),
  extremeAxes: ({ v }) => ({ smallest: tuple(v).indexOfSmallest(), largest: tuple(v).indexOfLargest() }),
  dot: euclid["tuple.dot"],
  length: ({ v }) => ({ length: tuple(v).norm(), squared: tuple(v).normSquared() }),
  distance: ({ a, b }) => ({ distance: tuple(a).distance(tuple(b)), squared: tuple(a).distanceSquared(tuple(b)) }),
  normalize: ({ v, length }) => tuple(v).normalize().scale(length).toArray(),
  lerp: ({ a, b, t }) => tuple(a).interpolate(tuple(b), t).toArray(),
  equals: euclid["tuple.epsilonEquals"],
  isFinite: ({ v }) => tuple(v).isFinite(),
};

const aboveTwo = {
  angle: ({ a, b }) => ({ angle: tuple(a).angle(tuple(b)), cosine: Math.cos(tuple(a).angle(tuple(b))) }),
  hermite: ({ a, tangentA, b, tangentB, t }) =>
    tuple(a).hermite(tuple(tangentA), tuple(b), tuple(tangentB), t).toArray(),
  smoothStep: ({ a, b, t }) => tuple(a).smoothStep(tuple(b), t).toArray(),
  rotateAxis: ({ v, axis, angle }) =>
    tuple(v)
      .applyTransform(new RigidBodyTransform(new AxisAngle(vector3(axis), angle)))
      .toArray(),
};

const named = (prefix, operations) =>
  Object.fromEntries(Object.entries(operations).map(([name, run]) => [`${prefix}.${name}`, run]));

export const bindings = {
  ...euclid,
  ...named("vec2", everySize),
  ...named("vec3", { ...everySize, ...aboveTwo }),
  ...named("vec4", { ...everySize, ...aboveTwo }),
  "vec2.signedAngle": euclid["vector2.angle"],
  "vec3.cross": euclid["vector3.cross"],
  "vec3.signedAngle": ({ a, b, normal }) => vector3(a).signedAngle(vector3(b), vector3(normal)),
  "vec3.halfway": ({ a, b }) => vector3(a).add(vector3(b)).normalize().toArray(),
  "vec3.reflect": ({ v, normal }) => vector3(v).reflect(vector3(normal)).toArray(),
  "vec3.orthogonalize": ({ v, reference }) => vector3(v).rejectFrom(vector3(reference)).normalize().toArray(),
  "vec4.normalize3": ({ v }) => vector4(v).normalizeXYZ().toArray(),
  "vec4.rotate": ({ v, q }) =>
    vector4(v)
      .applyTransform(new RigidBodyTransform(quaternion(q)))
      .toArray(),
};
