import lz4 from "lz4js";
import { describe, expect, it } from "vitest";
import { seeded, storedZstd } from "../../../../test/support/recordings";
import { decompress } from "./decompress";

const text = Buffer.from(Array.from({ length: 300 }, (_, i) => `frame ${i % 7} is at ${(i * i) % 11}\n`).join(""));

// The same text, packed by the reference programs.
const packed = {
  bz2: Buffer.from(
    "QlpoOTFBWSZTWY3D46MABd3ZgAAQQAB/ICMiHAAwAXhkQppkYmJiBSlI0BkPUCqRjVSeoAXUph6PR4acrpZphw0usNNOHSzTDhpZlaacOlmmHDSzDTTh2rNMOGlmGmnDpdaYcNLMM2uVw6WaYcrSzqbm5hsdDe0VxSZUsUmKWUmVLKTFLJJilopHB4eHyeHseEqoIIIIIIIJVSqgglEEEEEEEVBKqCCVUEEqoIIIJVQcCkaKRhSNFI+FI2KR9KR+KRopGxSP4u5IpwoSEbh8dGA=",
    "base64",
  ),
  zstd: Buffer.from(
    "KLUv/QRYpQkAxmRBE7AlhQ4goRJgJSnh2FLKLXUn4EBAADkAOQDCTu3go0rHboIvySVnjafKlHyKp0Zabo2ZWtTJTXRN2iF36EWZllv0EeWKjzFXspYzxg80FBAGgoBBQ0GAMAAQwk7t4KNKx26CL8klZ42nypR8iqdGWm6NmVrUyU10Tdohd+hFmZZb9BHlio8xV7KWM8ZLCzvsYlcTwk7t4KNKx26CL8klZ42nypR8iqdGWm6NmVrUyU10Tdohd+hFmZZb9BHlio8xV7KWM8ZLCzvsYlcTA3ZqBx9VOnYTfEkuOWs8VabkUzw10nJrzNSiTm6ia9IOuUMvyrTcoo8oV3yMuZK1nDFeWthhF7uagjuoEsC//wbinwMSUKDPc9X0fXzf9/F938f3fR/f93153/flfZ8v5TOAVitKXZka",
    "base64",
  ),
  lz4: Buffer.from(lz4.compress(text)),
};

describe.each(Object.entries(packed))("%s", (name, bytes) => {
  it("unpacks with and without a known size", async () => {
    expect(await decompress(name, bytes, text.length)).toEqual(text);
    expect(await decompress(name, bytes, null)).toEqual(text);
  });

  it("gives only true bytes of data that is cut anywhere", async () => {
    for (let length = 8; length < bytes.length; length += 3) {
      const part = await decompress(name, bytes.subarray(0, length), null);
      expect(part.equals(text.subarray(0, part.length))).toBe(true);
    }
  });

  it("refuses a size past the limit", async () => {
    await expect(decompress(name, bytes, 2 ** 40)).rejects.toMatchObject({ code: "limit" });
  });

  it("ends on damaged data, with an error or the promised size", async () => {
    const random = seeded(3);
    for (let i = 0; i < 100; i++) {
      const damaged = Buffer.from(bytes);
      damaged[random(damaged.length)] = random(256);
      const result = await decompress(name, damaged, text.length).catch((error) => error);
      expect(result instanceof Error || result.length === text.length).toBe(true);
    }
  });
});

it.each(["bz2", "lz4"])("stops %s as soon as it gives more than it promised", async (name) => {
  await expect(decompress(name, packed[name], 100)).rejects.toThrow("more than the 100 bytes");
});

it("joins zstd frames", async () => {
  const both = Buffer.concat([packed.zstd, storedZstd(text)]);
  expect(await decompress("zstd", both, 2 * text.length)).toEqual(Buffer.concat([text, text]));
});

it("stops zstd data of unknown size at the limit", async () => {
  const run = [0x02, 0x00, 0x10, 7];
  const gigabyte = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, 0x38, ...Array(8192).fill(run).flat()]);
  await expect(decompress("zstd", gigabyte, null)).rejects.toMatchObject({ code: "limit" });
});

it("measures lz4 data before unpacking it", async () => {
  const block = Buffer.concat([Buffer.from([0x1f, 7, 1, 0]), Buffer.alloc(2 ** 21, 255), Buffer.from([0])]);
  const head = Buffer.from([4, 0x22, 0x4d, 0x18, 0x60, 0x70, 0, 0, 0, 0, 0]);
  head.writeUInt32LE(block.length, 7);
  await expect(decompress("lz4", Buffer.concat([head, block]), null)).rejects.toMatchObject({ code: "limit" });
});
