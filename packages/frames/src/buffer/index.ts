export { BufferFeed } from "./buffer-feed";
export { dropSlash, MAX_NAME_LENGTH, TransformSample, UNIT_TOLERANCE } from "./sample";
export { formatStamp } from "./stamp";
