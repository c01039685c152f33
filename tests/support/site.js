// A static host on loopback: dist/ under a sub-path, and whatever pages a test adds.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { inProject } from "./common.js";

const FOLDER = "/courses/astro 101/";

export async function startSite() {
  const files = new Map(
    ["index.html", "embed.js", "course.html"].map((name) => [
      name,
      { body: readFileSync(inProject(`dist/${name}`)) },
    ]),
  );
  const server = createServer((request, response) => {
    const name = decodeURIComponent(request.url).replace(FOLDER, "");
    const { body, headers } = files.get(name) ?? {};
    // No charset: many hosts send none.
    response.writeHead(body ? 200 : 404, {
      "content-type": name.endsWith(".js") ? "text/javascript" : "text/html",
      ...headers,
    });
    response.end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const base = new URL(FOLDER, `http://127.0.0.1:${server.address().port}`).href;
  return {
    base,
    /** Serves a host page beside the calculator, and returns its address. */
    host(html, headers) {
      const name = `host-${files.size}.html`;
      files.set(name, {
        body: `<!doctype html><html lang="en"><title>Host</title><link rel="icon" href="data:,">${html}`,
        headers,
      });
      return base + name;
    },
    /** Serves the built page under a content security policy, and returns its address. */
    underPolicy(policy) {
      const name = `page-${files.size}.html`;
      files.set(name, {
        ...files.get("index.html"),
        headers: { "content-security-policy": policy },
      });
      return base + name;
    },
    script(name, body) {
      files.set(name, { body });
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
