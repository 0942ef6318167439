// Takes detections from a camera's frame into `map`, each at its own stamp, and publishes them.
// Usage: detection-service.ts [ws://robot:9090 [ROS version]]. Without a URL it talks to a simulated robot.
import { GeometryError, TransformBuffer } from "orthoframe";
import { decodeMessage, encodeMessage, TransformListener } from "orthoframe/ros";
import { Ros, Topic } from "roslib";
import { startSimulatedRobot } from "./simulated-robot.js";

const RECONNECT_MILLISECONDS = 1000;
const TYPE = "geometry_msgs/PointStamped";

const [givenUrl, version = "2"] = process.argv.slice(2);
if (version !== "1" && version !== "2") throw new Error("The ROS version must be 1 or 2.");
const rosVersion = version === "1" ? 1 : 2;
const simulation = givenUrl === undefined ? await startSimulatedRobot() : null;
const url = simulation?.url ?? givenUrl;

const ros = new Ros();
const buffer = new TransformBuffer();
const listener = new TransformListener(buffer, { connection: ros });
const input = new Topic({ ros, name: "/detections", messageType: TYPE });
const output = new Topic({ ros, name: "/detections_in_map", messageType: TYPE });

async function relay(message: unknown): Promise<void> {
  try {
    const { stamp, point } = decodeMessage(TYPE, message, buffer);
    // A detection often arrives before the transforms of its time.
    const mapFromCamera = await buffer.waitFor("map", point.frame, stamp, { timeoutSeconds: 1 });
    const inMap = mapFromCamera.transform(point);
    output.publish(encodeMessage(TYPE, { stamp, point: inMap }, { rosVersion }));
    console.log(`${point.toString(2)} is ${inMap.toString(2)}`);
  } catch (error) {
    if (!(error instanceof GeometryError)) throw error;
    console.warn(`Dropped a detection: ${error.message}`);
  }
}

let isStopping = false;
input.subscribe(relay);
output.advertise();
ros.on("error", () => console.warn("The connection to the bridge failed."));
ros.on("close", () => {
  if (!isStopping) setTimeout(() => ros.connect(url), RECONNECT_MILLISECONDS);
});
await ros.connect(url);

if (simulation) {
  const published = await simulation.finished;
  console.log(`The robot heard ${published} detections back, after sending ${listener.accepted} transforms.`);
  isStopping = true;
  listener.close();
  ros.close();
  simulation.close();
}
