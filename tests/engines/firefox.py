"""Runs JavaScript in Firefox, through WebDriver BiDi."""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import websocket

PREFERENCES = {
    # With `--offline`, these keep the browser off the network.
    "network.dns.disabled": True,
    "network.manage-offline-status": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "app.normandy.enabled": False,
    "app.update.disabledForTesting": True,
    "browser.newtabpage.enabled": False,
    "browser.region.network.url": "",
    "browser.safebrowsing.update.enabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.healthreport.uploadEnabled": False,
    "dom.push.connection.enabled": False,
    "extensions.update.enabled": False,
    "media.gmp-manager.updateEnabled": False,
    "browser.startup.page": 0,
    "dom.ipc.processPrelaunch.enabled": False,
    "dom.max_script_run_time": 0,
    "privacy.reduceTimerPrecision": False,
}
STARTUP_SECONDS = 120


class Firefox:
    """A blank page, with the `evaluate` of Playwright's."""

    def __init__(self, socket: websocket.WebSocket) -> None:
        self.socket = socket
        self.call("session.new", capabilities={})
        self.context = self.call("browsingContext.create", type="tab")["context"]

    def call(self, method: str, **parameters: Any) -> Any:
        self.socket.send(json.dumps({"id": 0, "method": method, "params": parameters}))
        reply = json.loads(self.socket.recv())
        if reply["type"] != "success":
            raise RuntimeError(reply)
        return reply["result"]

    def evaluate(self, expression: str, arg: Any = None) -> Any:
        """The value of the JavaScript function `expression` for `arg`."""
        reply = self.call(
            "script.callFunction",
            functionDeclaration=f"async text => JSON.stringify(await ({expression})(JSON.parse(text)) ?? null)",
            arguments=[{"type": "string", "value": json.dumps(arg)}],
            target={"context": self.context},
            awaitPromise=True,
        )
        if reply["type"] != "success":
            raise RuntimeError(reply["exceptionDetails"]["text"])
        return json.loads(reply["result"]["value"])


def address_in(log: Path, browser: subprocess.Popen[bytes]) -> str:
    deadline = time.monotonic() + STARTUP_SECONDS
    while browser.poll() is None and time.monotonic() < deadline:
        if found := re.search(r"listening on (ws://\S+)\n", log.read_text()):
            return found[1]
        time.sleep(0.1)
    raise RuntimeError(f"Firefox did not start:\n{log.read_text()}")


@contextmanager
def firefox() -> Iterator[Firefox]:
    """A blank page that can reach no network."""
    program = os.environ.get("FIREFOX") or shutil.which("firefox-esr") or "firefox"
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        lines = (f'user_pref("{name}", {json.dumps(value)});\n' for name, value in PREFERENCES.items())
        Path(profile, "user.js").write_text("".join(lines))
        log = Path(profile, "log")
        command = [program, "--headless", "--offline", "--no-remote", "--profile", profile, "--remote-debugging-port=0"]
        environment = os.environ | {"HOME": profile, "MOZ_REMOTE_SETTINGS_DEVTOOLS": "1"}
        with (
            log.open("w") as output,
            subprocess.Popen(command, stdout=output, stderr=output, env=environment) as browser,
        ):
            try:
                address = f"{address_in(log, browser)}/session"
                options: dict[str, Any] = {
                    "suppress_origin": True,
                    "http_no_proxy": ["*"],
                    "skip_utf8_validation": True,
                }
                with closing(websocket.create_connection(address, **options)) as socket:
                    yield Firefox(socket)
            finally:
                browser.terminate()
