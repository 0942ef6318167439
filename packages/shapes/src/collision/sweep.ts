import { Vector3D } from "@orthoframe/core";
import { type Pair, Vertex } from "./pair";

const MERIDIANS = 16;
/** Enough to find a direction to about 1e-8 radians. */
const LATITUDE_HALVINGS = 29;
const LONGITUDE_HALVINGS = 25;

/**
 * Looks for a shorter way out of an overlap than the pair holds, where the expanding polytope could not close in.
 *
 * Round solids with nearly one centre are about as deep in all directions, or in all that are square to some axis.
 * So each axis of each solid is taken as a pole: the least depth on each meridian marks a valley, which is followed
 * around to its low points. Both searches halve by the sign of the slope, which keeps its digits where depths are level.
 */
export class Sweep {
  private readonly pole = new Vector3D();
  /** The directions of the equator at the longitudes 0 and π/2. */
  private readonly east = new Vector3D();
  private readonly north = new Vector3D();
  private readonly direction = new Vector3D();
  private readonly furthest = new Vertex();
  private longitude = 0.5;

  improve(pair: Pair): void {
    const { pole, east, north } = this;
    for (let index = 0; index < 6; index++) {
      const axis = index % 3;
      pole.set(+(axis === 0), +(axis === 1), +(axis === 2));
      east.set(+(axis === 2), +(axis === 0), +(axis === 1));
      if (index >= 3) {
        pair.rotation.transformVector(pole, pole);
        pair.rotation.transformVector(east, east);
      }
      north.setCross(pole, east);
      this.followValley(pair);
    }
  }

  private followValley(pair: Pair): void {
    const step = (2 * Math.PI) / MERIDIANS;
    let wasRising = true;
    for (let meridian = 0; meridian <= MERIDIANS; meridian++) {
      this.longitude = meridian * step;
      const isRising = this.searchMeridian(pair);
      if (isRising && !wasRising) {
        this.longitude -= step / 2;
        for (let halving = 0, move = step / 4; halving < LONGITUDE_HALVINGS; halving++, move /= 2) {
          this.longitude += this.searchMeridian(pair) ? -move : move;
        }
      }
      wasRising = isRising;
    }
  }

  /** Finds a least depth on the present meridian, keeps it if it is the best yet, and returns whether the valley rises. */
  private searchMeridian(pair: Pair): boolean {
    const { pole, east, north, direction, furthest } = this;
    const cosine = Math.cos(this.longitude);
    const sine = Math.sin(this.longitude);
    // The slopes along the meridian and across it, on the two sides of the lowest point, which may be on a crease.
    let southAlong = 0;
    let southAcross = 0;
    let northAlong = 0;
    let northAcross = 0;
    // This runs from −1 at one pole to 1 at the other.
    let latitude = 0;
    for (let halving = 0, move = 0.5; halving < LATITUDE_HALVINGS; halving++, move /= 2) {
      const inverse = 1 / (1 + latitude * latitude);
      const out = (1 - latitude * latitude) * inverse;
      const up = 2 * latitude * inverse;
      direction.x = out * (cosine * east.x + sine * north.x) + up * pole.x;
      direction.y = out * (cosine * east.y + sine * north.y) + up * pole.y;
      direction.z = out * (cosine * east.z + sine * north.z) + up * pole.z;
      pair.tryDirection(direction, furthest);
      const { x, y, z } = furthest;
      const eastward = x * east.x + y * east.y + z * east.z;
      const northward = x * north.x + y * north.y + z * north.z;
      const along = out * (x * pole.x + y * pole.y + z * pole.z) - up * (cosine * eastward + sine * northward);
      if (along > 0) {
        northAlong = along;
        northAcross = cosine * northward - sine * eastward;
        latitude -= move;
      } else {
        southAlong = along - 1e-300;
        southAcross = cosine * northward - sine * eastward;
        latitude += move;
      }
    }
    return northAlong * southAcross - southAlong * northAcross > 0;
  }
}
