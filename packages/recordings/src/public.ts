// The entry point `orthoframe/recordings`. Everything here is a promise to users.
export {
  type OpenRecordingOptions,
  openRecording,
  type RecordedMessage,
  type Recording,
  type RecordingTopic,
  type TopicSelection,
} from "./recording";
export { RecordingError, type RecordingErrorCode } from "./recording-error";
