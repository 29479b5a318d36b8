import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

import { chromium } from "playwright-core";
import puppeteer from "puppeteer-core";

import { run } from "./places.js";

const QUIET_CHROMIUM = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"];
const QUIET_FIREFOX = {
  "network.dns.disabled": true,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
  "browser.region.network.url": "",
  "dom.push.connection.enabled": false,
  "dom.ipc.processPrelaunch.enabled": false,
  "dom.events.testing.asyncClipboard": true,
};
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

function program(variable, ...names) {
  return process.env[variable] ?? run("which", names, { statuses: [0, 1] }).split("\n")[0];
}

export function playwright() {
  return chromium.launch({ executablePath: program("CHROMIUM", "chromium"), args: QUIET_CHROMIUM });
}

/** Playwright drives only its own build of Firefox, so the playground's tests use Puppeteer. */
export const BROWSERS = {
  Chromium: ({ isDark }) => puppeteer.launch({
    executablePath: program("CHROMIUM", "chromium"),
    // Chromium does not start as root with its sandbox on.
    args: [...QUIET_CHROMIUM, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []), ...(isDark ? ["--force-dark-mode"] : [])],
    timeout: 120_000,
  }),
  Firefox: ({ isDark }) => puppeteer.launch({
    browser: "firefox",
    executablePath: program("FIREFOX", "firefox-esr", "firefox"),
    extraPrefsFirefox: { ...QUIET_FIREFOX, "layout.css.prefers-color-scheme.content-override": isDark ? 0 : 1 },
    env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
    timeout: 120_000,
  }),
};

/** The plainest static host: it serves from a subfolder, and does not know WebAssembly's media type. */
export async function serve(folder, edit = (content) => content) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const address = new URL(request.url, "http://localhost"), { pathname } = address;
    requests.push(pathname);
    const path = join(folder, pathname.replace(/^\/site/, "").replace(/\/$/, "/index.html"));
    const content = await readFile(path).catch(() => undefined);
    response.writeHead(content ? 200 : 404, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" });
    response.end(content && await edit(content, address));
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return { url: `http://127.0.0.1:${server.address().port}/site/`, requests };
}
