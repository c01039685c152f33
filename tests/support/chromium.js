import { pathToFileURL } from "node:url";
import { findChromium } from "../../scripts/find.js";
import { inProject } from "./common.js";

export const LAUNCH = {
  executablePath: findChromium(),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
};

export const PAGE_FILE = pathToFileURL(inProject("dist/index.html")).href;
