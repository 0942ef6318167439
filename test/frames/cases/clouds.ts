import { FramePointCloud3D } from "@orthoframe/frames";
import { anyFrame, frame, given, out, point3 } from "../arguments";

const entries = (_frame, next) => Float64Array.from({ length: 6 }, next);

export const cases = {
  FramePointCloud3D: {
    make: (frame, next) => new FramePointCloud3D(frame, entries(frame, next)),
    calls: { getPoint: [given(1), out(point3)], setPoint: [given(1), point3] },
    statics: { wrap: [anyFrame(frame), entries, given({ stride: 3 })] },
  },
};
