// Answers "this pixel, seen at this stamp, is where?" for things on the ground, in `map` and in latitude and longitude.
// Usage: detection-service.ts [ws://robot:9090 [ROS version]]. Without a URL it talks to a simulated robot.
import { FramePlane3D, GeometryError, Point2D } from "orthoframe";
import { decodeMessage, encodeMessage, RosLink } from "orthoframe/ros";
import { type Camera, GeoReference } from "orthoframe/sensors";
import { Ros, Topic } from "roslib";
import { startSimulatedRobot } from "./simulated-robot.js";

/** Where the origin of `map` is on Earth. Its x points east, and its y north. */
const DATUM = { latitudeDegrees: 52.5, longitudeDegrees: 13.4, altitude: 75 };
const POINT = "geometry_msgs/PointStamped";
const INFO = "sensor_msgs/CameraInfo";
const FIX = "sensor_msgs/NavSatFix";

const [givenUrl, version = "2"] = process.argv.slice(2);
if (version !== "1" && version !== "2") throw new Error("The ROS version must be 1 or 2.");
const spelling = { rosVersion: version === "1" ? 1 : 2 } as const;
const simulation = givenUrl === undefined ? await startSimulatedRobot() : null;

const ros = new Ros();
const link = new RosLink(ros, simulation?.url ?? givenUrl, {
  onState: (state) => console.log(`The link is ${state}.`),
});
const { buffer } = link;
const map = buffer.frame("map");
const ground = new FramePlane3D(map);
const earth = new GeoReference(map, DATUM);
const inMap = new Topic({ ros, name: "/detections_in_map", messageType: POINT });
const onEarth = new Topic({ ros, name: "/detections_on_earth", messageType: FIX });
let camera: Camera | undefined;

/** A detection is a PointStamped whose x and y are a pixel of the raw image. */
async function locate(message: unknown): Promise<void> {
  const { stamp, point: detection } = decodeMessage(POINT, message, buffer);
  const pixel = new Point2D(detection.x, detection.y);
  const ray = camera?.frame === detection.frame ? camera.ray(pixel) : null;
  if (ray === null) return console.warn(`No calibration gives a ray for ${pixel.toString(1)} of ${detection.frame}.`);

  // A detection often arrives before the transforms of its time.
  const mapFromCamera = await buffer.waitFor(map, ray.frame, stamp, { timeoutSeconds: 1 });
  const point = ground.intersectionWithRay(mapFromCamera.transform(ray));
  if (point === null) return console.warn(`${pixel.toString(1)} is above the horizon.`);

  const position = earth.positionOf(point);
  inMap.publish(encodeMessage(POINT, { stamp, point }, spelling));
  onEarth.publish(encodeMessage(FIX, { stamp, frame: map, position }, spelling));
  const degrees = `${position.latitudeDegrees.toFixed(7)}°, ${position.longitudeDegrees.toFixed(7)}°`;
  console.log(`${pixel.toString(1)} is ${point.toString(2)}, at ${degrees}`);
}

/** Hands each message of a topic to `handle`. A bad one is dropped, and the service goes on. */
function listen(name: string, messageType: string, handle: (message: unknown) => unknown): void {
  new Topic({ ros, name, messageType }).subscribe(async (message) => {
    try {
      await handle(message);
    } catch (error) {
      if (!(error instanceof GeometryError)) throw error;
      console.warn(`Dropped a message of ${name}: ${error.message}`);
    }
  });
}

inMap.advertise();
onEarth.advertise();
listen("/camera/camera_info", INFO, (message) => {
  camera = decodeMessage(INFO, message, buffer).camera;
});
listen("/detections", POINT, locate);

if (simulation) {
  const answers = await simulation.finished;
  console.log(`The robot heard ${answers} detections back, each where the cone is.`);
  link.close();
  simulation.close();
}
