// A stand-in for rosbridge on the loopback interface: a robot drives past a cone at (3, 1, 0), and keeps detecting it.
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { FramePoint3D, Quaternion, ReferenceFrame, RigidBodyTransform, Vector3D } from "orthoframe";
import { encodeMessage } from "orthoframe/ros";
import { bodyFromOptical, Camera } from "orthoframe/sensors";
import { type WebSocket, WebSocketServer } from "ws";

const DETECTIONS = 5;
const STEP_MILLISECONDS = 50;
const IMAGE = { width: 640, height: 480, fx: 460, fy: 460, cx: 320, cy: 240 };
const ROS_2 = { rosVersion: 2 } as const;

export interface SimulatedRobot {
  readonly url: string;
  /** Resolves with their number once every detection has come back, and rejects if one is in the wrong place. */
  readonly finished: Promise<number>;
  close(): void;
}

export async function startSimulatedRobot(): Promise<SimulatedRobot> {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  await once(server, "listening");
  const finished = once(server, "connection").then(([socket]) => drive(socket));
  return { url: `ws://127.0.0.1:${(server.address() as AddressInfo).port}`, finished, close: () => server.close() };
}

function drive(socket: WebSocket): Promise<number> {
  const map = ReferenceFrame.root("map");
  const base = map.child("base_link");
  const baseFromBody = new RigidBodyTransform(Quaternion.fromYawPitchRoll(0, 0.2, 0), new Vector3D(0.1, 0, 0.5));
  const optical = base.child("camera_optical", baseFromBody.multiply(bodyFromOptical()));
  const camera = new Camera(optical, { ...IMAGE, model: "plumb_bob", distortion: [-0.28, 0.07, 0.001, 0.001, 0] });
  const cone = new FramePoint3D(map, 3, 1, 0);
  const send = (topic: string, msg: unknown): void => socket.send(JSON.stringify({ op: "publish", topic, msg }));
  const sendEdge = (topic: string, parent: ReferenceFrame, child: ReferenceFrame, stamp: bigint): void =>
    send(topic, encodeMessage("tf2_msgs/TFMessage", [{ stamp, transform: child.transformTo(parent) }], ROS_2));

  const step = (index: number): void => {
    const stamp = BigInt(index * STEP_MILLISECONDS) * 1_000_000n;
    base.setTransformToParent(
      new RigidBodyTransform(Quaternion.fromYawPitchRoll(0.1 * index, 0, 0), new Vector3D(0.2 * index, 0, 0)),
    );
    const pixel = camera.project(cone.in(optical));
    if (pixel === null) throw new Error("The cone is out of sight.");
    const point = new FramePoint3D(optical, pixel.x, pixel.y, 0);
    send("/camera/camera_info", encodeMessage("sensor_msgs/CameraInfo", { stamp, camera }, ROS_2));
    send("/detections", encodeMessage("geometry_msgs/PointStamped", { stamp, point }, ROS_2));
    sendEdge("/tf", map, base, stamp);
    if (index + 1 < DETECTIONS) setTimeout(step, STEP_MILLISECONDS, index + 1);
  };

  let heard = 0;
  return new Promise((resolve, reject) =>
    socket.on("message", (data) => {
      const { op, topic, msg } = JSON.parse(String(data));
      if (op === "subscribe" && topic === "/tf_static") sendEdge(topic, base, optical, 0n);
      if (op === "subscribe" && topic === "/detections") setTimeout(step, STEP_MILLISECONDS, 0);
      if (
        op === "publish" &&
        topic === "/detections_in_map" &&
        !(FramePoint3D.from(map, msg.point).distance(cone) < 1e-6)
      ) {
        reject(new Error(`The cone is not at ${JSON.stringify(msg.point)}.`));
      }
      if (op === "publish" && topic === "/detections_on_earth" && ++heard === DETECTIONS) resolve(heard);
    }),
  );
}
