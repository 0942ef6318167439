/**
 * Readers for MCAP, SQLite and bag files, in Node.
 * @module orthoframe/recordings
 */
export {
  type OpenRecordingOptions,
  openRecording,
  type RecordedMessage,
  type Recording,
  type RecordingTopic,
  type TopicSelection,
} from "./recording";
export { RecordingError, type RecordingErrorCode } from "./recording-error";
