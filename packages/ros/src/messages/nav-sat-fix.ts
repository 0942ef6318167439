import { checkPlain, type Matrix3D, type ReadOnly } from "@orthoframe/core";
import type { ReferenceFrame } from "@orthoframe/frames";
import { checkPlace, type GeodeticPosition, type HorizontalPosition } from "@orthoframe/sensors";
import { codec } from "./codec";
import { anyNumber, complain, numbersOrNaN, record, report, whole } from "./fields";
import { headerSchema, readHeader, writeHeader } from "./header";
import { readCovariance } from "./sensors";

const NO_FIX = -1;
const GPS = 1;
const UNKNOWN_COVARIANCE = 0;
const KNOWN_COVARIANCE = 3;

/** What a satellite receiver reports. */
export interface NavSatFix {
  stamp: bigint;
  /** The antenna's frame, not one on Earth. */
  frame: ReferenceFrame;
  /** `null` without a fix, or without an altitude. */
  position: GeodeticPosition | null;
  /** `null` only without a fix. */
  horizontalPosition: HorizontalPosition | null;
  /** In m², east, north and up at the fix; `null` if unknown. */
  covariance: Matrix3D | null;
  /** 0 unknown, 1 approximated, 2 diagonal known, 3 known. */
  covarianceType: number;
  /** −2 unknown, −1 no fix, 0 fix, 1 augmented by satellite, 2 augmented from the ground. */
  status: number;
  /** The bits of the systems in use: 1 GPS, 2 GLONASS, 4 BeiDou, 8 Galileo. */
  service: number;
}

type NavSatFixInput = Pick<NavSatFix, "stamp" | "frame"> &
  Partial<Omit<NavSatFix, "covariance">> & { covariance?: ReadOnly<Matrix3D> | null };

export const navSatFix = codec(
  record({
    header: headerSchema,
    status: record({ status: whole(-128, 127), service: whole(0, 65_535) }),
    latitude: anyNumber,
    longitude: anyNumber,
    altitude: anyNumber,
    position_covariance: numbersOrNaN(9, 9),
    position_covariance_type: whole(0, 255),
  }).superRefine(({ status, latitude }, context) => {
    if (status.status <= NO_FIX || !(Number.isFinite(latitude) && Math.abs(latitude as number) > 90)) return;
    report(context, ["latitude"], complain("from -90 to 90 degrees", latitude));
  }),
  (message, frames): NavSatFix => {
    const { status, service } = message.status;
    const { latitude, longitude, altitude } = message as Record<"latitude" | "longitude" | "altitude", number>;
    const hasFix = status > NO_FIX && Number.isFinite(latitude) && Number.isFinite(longitude);
    const horizontalPosition = hasFix ? { latitudeDegrees: latitude, longitudeDegrees: longitude } : null;
    const isKnown = hasFix && message.position_covariance_type !== UNKNOWN_COVARIANCE;
    const covariance = isKnown ? readCovariance(message.position_covariance) : null;
    return {
      ...readHeader(message.header, frames),
      position: horizontalPosition && Number.isFinite(altitude) ? { ...horizontalPosition, altitude } : null,
      horizontalPosition,
      covariance,
      covarianceType: covariance ? message.position_covariance_type : UNKNOWN_COVARIANCE,
      status,
      service,
    };
  },
  (
    { stamp, frame, position, horizontalPosition, covariance, covarianceType, status, service }: NavSatFixInput,
    options,
  ) => {
    const place = position ?? horizontalPosition;
    if (place) checkPlace(place);
    checkPlain(covariance);
    return {
      header: writeHeader(stamp, frame, options),
      status: { status: place ? (status ?? 0) : Math.min(status ?? NO_FIX, NO_FIX), service: service ?? GPS },
      latitude: place ? place.latitudeDegrees : 0,
      longitude: place ? place.longitudeDegrees : 0,
      altitude: position ? position.altitude : place ? Number.NaN : 0,
      position_covariance: covariance?.toRowMajor() ?? new Array(9).fill(0),
      position_covariance_type: covariance ? covarianceType || KNOWN_COVARIANCE : UNKNOWN_COVARIANCE,
    };
  },
);
