"""Shows a test pattern on the panel of a labgrid place."""

import json
import os
import subprocess
from typing import Any

from labgrid import Target
from labgrid.resource.remote import NetworkUSBDebugger, RemotePlace


def epd(target: Target, *arguments: str) -> dict[str, Any]:
    """Runs epd where the place's adapter is, and returns its report."""
    tags = target.get_resource(RemotePlace).tags
    command = [os.environ.get("EPD", "epd"), *arguments, "--json", "--timeout=120"]
    command.append(f"--model={tags['model']}")
    if tags.get("adapter") == "sim":
        command.append("--adapter=sim")
    else:
        usb = target.get_resource(NetworkUSBDebugger)
        command = usb.wrap_command([*command, f"--adapter=ftdi@{usb.path}"])
    # A failed run prints its report too.
    run = subprocess.run(command, stdout=subprocess.PIPE, timeout=300, check=False)
    return json.loads(run.stdout)


def test_the_panel_shows_a_pattern(target: Target) -> None:
    report = epd(target, "test-pattern", "--label", os.environ.get("BUILD", "labgrid"))

    assert report["ok"], report["error"]
    passed = {
        check["name"] for check in report["checks"] if check["result"] == "passed"
    }
    assert {"panel-present", "refresh", "at-rest"} <= passed
