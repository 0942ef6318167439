import { fraction, quaternion, rotationMatrix, vector3 } from "../../support/draw";

const orientation = (make) => ({
  make,
  calls: {
    setProduct: [make, make],
    multiply: [make],
    preMultiply: [make],
    interpolate: [make, fraction],
    transformVector: [vector3, vector3],
    inverseTransformVector: [vector3, vector3],
  },
});

export const samples = { Quaternion: orientation(quaternion), RotationMatrix: orientation(rotationMatrix) };
