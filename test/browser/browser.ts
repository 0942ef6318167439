// Drives Chromium. CHROMIUM names its executable where that is not Debian's.
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";

/** Returns a function that opens a file in a new page, and fails the test on a console error or a request. */
export function useBrowser(...args) {
  let launched;
  afterAll(async () => (await launched)?.close());
  return async (path) => {
    const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";
    launched ??= chromium.launch({ executablePath, args: ["--enable-unsafe-swiftshader", ...args] });
    const page = await (await launched).newPage({ viewport: { width: 1000, height: 700 }, offline: true });
    const url = pathToFileURL(path).href;
    const faults = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => request.url() !== url && faults.push(`Request for ${request.url()}`));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}
