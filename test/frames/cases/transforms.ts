import { fraction, out, point3, transform } from "../arguments";

export const cases = {
  FrameTransform: {
    make: transform,
    calls: {
      setProduct: [transform, transform],
      interpolate: [transform, fraction],
      times: [transform, out(transform)],
      inverse: [out(transform)],
      transform: [point3, out(point3)],
      inverseTransform: [point3, out(point3)],
    },
    hidden: ["relabel", "checkOutput"],
  },
};
