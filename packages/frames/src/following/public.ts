export { followPose, followPositionAndYaw } from "./following";
