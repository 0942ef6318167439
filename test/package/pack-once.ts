// Vitest's global setup for this folder: every test shares one tarball.
import { emptyProject, pack } from "./install";

export default function setup(project) {
  const { folder, remove } = emptyProject();
  project.provide("tarball", pack(folder));
  return remove;
}
