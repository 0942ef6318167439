declare module "seek-bzip" {
  const bunzip: {
    decode(
      input: { readByte(): number; read(into: Uint8Array, offset: number, length: number): number },
      output: { writeByte(byte: number): void },
    ): void;
  };
  export default bunzip;
}

declare module "lz4js/xxh32.js" {
  const xxh32: { hash(seed: number, bytes: Uint8Array, offset: number, length: number): number };
  export default xxh32;
}
