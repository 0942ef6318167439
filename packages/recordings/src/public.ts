/**
 * Readers for MCAP, SQLite and bag files, in Node.
 * @module orthoframe/recordings
 */
export { checkRecording } from "./check/check-recording";
export type { Finding, FindingCode } from "./check/finding";
export { type CloudSummary, type GatherCloudsOptions, gatherClouds } from "./clouds/gather-clouds";
export {
  type OpenRecordingOptions,
  openRecording,
  type RecordedMessage,
  type Recording,
  type RecordingTopic,
  type TopicSelection,
  type TransformSelection,
} from "./recording";
export { RecordingError, type RecordingErrorCode } from "./recording-error";
export type { RecordedRobotOptions } from "./transforms/recorded-robot";
