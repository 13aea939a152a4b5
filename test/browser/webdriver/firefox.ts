import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Engine } from "./engine.ts";
import { connectMarionette } from "./marionette.ts";

/** These switch off all that Firefox does on the network by itself. They are read before it starts anything. */
const OFFLINE_PREFERENCES = {
  "app.normandy.enabled": false,
  "app.update.disabledForTesting": true,
  "browser.aboutwelcome.enabled": false,
  "browser.newtab.preload": false,
  "browser.newtabpage.enabled": false,
  "browser.region.network.url": "",
  "browser.region.update.enabled": false,
  "browser.safebrowsing.blockedURIs.enabled": false,
  "browser.safebrowsing.downloads.enabled": false,
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "browser.safebrowsing.update.enabled": false,
  "browser.search.update": false,
  "browser.startup.homepage_override.mstone": "ignore",
  "browser.startup.page": 0,
  "browser.topsites.contile.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "datareporting.usage.uploadEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.blocklist.enabled": false,
  "extensions.getAddons.cache.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  // Firefox takes this address to mean that there is no server of remote settings.
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "telemetry.fog.test.localhost_port": -1,
  "toolkit.telemetry.server": "",
  "toolkit.telemetry.unified": false,
};

const proxyPreferences = (port: number) => ({
  "network.proxy.type": 1,
  "network.proxy.http": "127.0.0.1",
  "network.proxy.http_port": port,
  "network.proxy.ssl": "127.0.0.1",
  "network.proxy.ssl_port": port,
  "network.proxy.allow_bypass": false,
  "network.proxy.failover_direct": false,
});

export const FIREFOX: Engine = {
  name: "Firefox",
  programs: ["firefox-esr", "firefox"],
  debianPackage: "firefox-esr",
  async connect(program, { folder, proxyPort, capabilities, start, retry }) {
    const preferences = Object.entries({
      ...OFFLINE_PREFERENCES,
      ...proxyPreferences(proxyPort),
      // Firefox then takes a free port, and writes its number to a file in the profile.
      "marionette.port": 0,
      // Otherwise it refuses an emulated GPU. It has no WebGL2 at all when it is headless.
      "webgl.force-enabled": true,
      // A spare content process only takes time from the test.
      "dom.ipc.processPrelaunch.enabled": false,
    });
    const lines = preferences.map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
    writeFileSync(join(folder, "user.js"), lines.join(""));
    start([program, "--marionette", "--no-remote", "--profile", folder], {
      MOZ_CRASHREPORTER_DISABLE: "1",
      // With this, Firefox stops rather than connect to another machine, and heeds "services.settings.server".
      MOZ_DISABLE_NONLOCAL_CONNECTIONS: "1",
    });
    const portFile = join(folder, "MarionetteActivePort");
    const send = await retry(() => connectMarionette(Number.parseInt(readFileSync(portFile, "utf8"), 10)));
    const session = await send("NewSession", capabilities);
    // The first tab leaves the focus in the address bar, and a page without it gets no fullscreen or pointer lock.
    const { handle } = await send("NewWindow", { type: "tab", focus: true });
    await send("SwitchToWindow", { handle, focus: true });
    return {
      version: session.capabilities.browserVersion,
      send: async (command, parameters) => (await send(command, parameters))?.value,
    };
  },
};
