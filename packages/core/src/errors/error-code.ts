/** The `code` of an error. Editors complete the codes that orthoframe uses, and any other string is allowed too. */
// biome-ignore format: a line a subject.
export type ErrorCode =
  | "invalid" | "range" | "limit" | "unsupported" | "noConvergence" | "assertion"
  | "degenerate" | "singular" | "notRotation" | "notUnit" | "notOrientation2D"
  | "frameMismatch" | "disconnected" | "loop" | "removedFrame" | "ownedFrame" | "unknownFrame"
  | "extrapolation" | "expired" | "timeout" | "stale" | "clockReset"
  | "urdf" | "unknownJoint" | "xacro" | "srdf" | "mesh"
  | "message" | "rosbridge"
  | "unreadable" | "unwritable" | "unknownFormat" | "corrupt" | "unknownTopic" | "noTransforms"
  | (string & Record<never, never>);
