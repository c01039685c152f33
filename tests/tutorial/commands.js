// The commands of docs/tutorial.md, with what it says that they print.
import { readFileSync } from "node:fs";
import { inProject, output } from "../support/common.js";

export const TUTORIAL = inProject("docs/tutorial.md");
export const SESSION = /^```console\n\$ precess (.*?)\n(.*?)^```/gms;

export const commands = () =>
  [...readFileSync(TUTORIAL, "utf8").matchAll(SESSION)].map(([, words, printed]) => ({
    words,
    printed,
  }));

export const precess = (words, cwd) =>
  output(process.execPath, [inProject("dist/cli.js"), ...words.split(" ")], { cwd });
