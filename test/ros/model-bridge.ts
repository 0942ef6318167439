// A model of rosbridge and the ROS graph behind it, served on the loopback interface at a port that the system picks.
import { once } from "node:events";
import { WebSocketServer } from "ws";

/**
 * `kind` is "qos" for a ROS 2 bridge that honours the field, "guess" for one that ignores it, or "ros1". The bridge
 * has one reader for each spelling of a topic, and one publisher for each topic, which keeps only its last message.
 */
export async function startModelBridge(kind, { isUp = true } = {}) {
  const state = { isUp, operations: [] };
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0, verifyClient: () => state.isUp });
  await once(server, "listening");
  const publishers = [];
  const readers = new Map();
  const resolve = (spelling) => (spelling.startsWith("/") ? spelling : `/${spelling}`);
  const durable = (qos, otherwise) => (kind === "qos" && qos ? qos.durability === "transient_local" : otherwise);
  const keptFor = (reader) => publishers.filter((one) => one.topic === reader.topic && one.kept && reader.isDurable);
  const deliver = (reader, msg, clients = reader.clients) => {
    for (const client of clients) client.send(JSON.stringify({ op: "publish", topic: reader.spelling, msg }));
  };

  /** Starts a node's publisher, whose `first` message is sent before any reader has found it. Returns its send. */
  function publish(topic, { isDurable, first, type = "tf2_msgs/TFMessage" }) {
    const publisher = { topic, isDurable, type, kept: first };
    const send = (msg, isEarly = false) => {
      if (isDurable) publisher.kept = msg;
      for (const reader of readers.values()) {
        const isMatched = kind === "ros1" || (reader.isDurable ? isDurable : !isEarly);
        if (reader.topic === topic && isMatched) deliver(reader, msg);
      }
    };
    publishers.push(Object.assign(publisher, { send }));
    if (first) send(first, true);
    return send;
  }

  function subscribe(client, { topic: spelling, type, qos }) {
    const topic = resolve(spelling);
    const there = publishers.filter((one) => one.topic === topic);
    const established = there[0]?.type ?? (readers.has(spelling) ? "tf2_msgs/TFMessage" : undefined);
    if (type ? established && type !== established : !established) return;
    const guess = kind === "ros1" || (there.length > 0 && there.every((one) => one.isDurable));
    const isShared = readers.has(spelling);
    if (!isShared) readers.set(spelling, { spelling, topic, isDurable: durable(qos, guess), clients: new Set() });
    const reader = readers.get(spelling);
    reader.clients.add(client);
    const replayed = keptFor(reader).slice(isShared && kind !== "ros1" ? -1 : 0);
    for (const { kept } of replayed) deliver(reader, kept, [client]);
  }

  function unsubscribe(client, spelling) {
    const reader = readers.get(spelling);
    if (reader?.clients.delete(client) && reader.clients.size === 0) readers.delete(spelling);
  }

  const own = new Map();
  server.on("connection", (socket) => {
    socket.on("close", () => {
      for (const spelling of readers.keys()) unsubscribe(socket, spelling);
    });
    socket.on("message", (data) => {
      const operation = JSON.parse(String(data));
      const { op, topic, id } = operation;
      state.operations.push(operation);
      if (op === "subscribe") subscribe(socket, operation);
      if (op === "unsubscribe") unsubscribe(socket, topic);
      if (op === "publish") own.get(topic)(operation.msg);
      if (op === "advertise" && !own.has(topic)) {
        own.set(topic, publish(topic, { isDurable: kind === "ros1" ? operation.latch : durable(operation.qos, true) }));
      }
      if (op === "call_service") socket.send(JSON.stringify({ op: "service_response", id, result: false }));
    });
  });

  return Object.assign(state, {
    url: `ws://127.0.0.1:${server.address().port}`,
    sockets: server.clients,
    publish,
    /** Another client subscribes, and stays. */
    hold: (topic) => subscribe({ send() {} }, { topic, type: "tf2_msgs/TFMessage" }),
    /** What a node that starts now would be sent on `topic`. */
    latched: (topic) => keptFor({ topic, isDurable: true }).flatMap(({ kept }) => kept.transforms),
    close() {
      for (const socket of server.clients) socket.terminate();
      return new Promise((done) => server.close(done));
    },
  });
}
