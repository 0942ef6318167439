// Drivers leave frames empty, and parts unfilled. Where a result cannot say "absent", the error says what to do instead.
import type { z } from "zod";
import type { DecodeOptions } from "./codec";
import { parse } from "./message-error";

interface Named {
  readonly header?: { readonly frame_id?: unknown };
  readonly frame_id?: unknown;
  readonly child_frame_id?: unknown;
}

const POSE_ALONE = 'For the pose alone, decode it as a "geometry_msgs/PoseWithCovarianceStamped"';

/** As `parse`, once the frames that `message` leaves empty have the names in `options`. */
export function parseFromDriver<Output>(
  type: string,
  schema: z.ZodType<Output>,
  message: unknown,
  { frame, childFrame }: DecodeOptions = {},
): Output {
  let named = message as Named | undefined;
  if (frame !== undefined && named?.frame_id === "") named = { ...named, frame_id: frame };
  if (frame !== undefined && named?.header?.frame_id === "")
    named = { ...named, header: { ...named.header, frame_id: frame } };
  if (childFrame !== undefined && named?.child_frame_id === "") named = { ...named, child_frame_id: childFrame };

  return parse(type, schema, named, [], (path) => {
    const isOdometry = type.endsWith("/Odometry");
    if (/^(header\.)?frame_id$/.test(path) && (named?.header ?? named)?.frame_id === "")
      return "Name one with the option frame";
    if (path === "child_frame_id" && named?.child_frame_id === "") {
      return `Name one with the option childFrame${isOdometry ? `. ${POSE_ALONE}` : ""}`;
    }
    if (isOdometry && path.startsWith("twist.")) return POSE_ALONE;
    if (isOdometry && path.startsWith("pose.")) {
      return 'For the twist alone, decode message.twist as a "geometry_msgs/TwistWithCovariance"';
    }
    return path.endsWith("orientation") && type.includes("/Pose")
      ? 'For a position alone, decode that field as a "geometry_msgs/Point"'
      : undefined;
  });
}
