"""The system's Chromium, for the tests that need a browser."""

import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright

# Each new window would load its address bar's pop-ups and a spare renderer: over a second of CPU.
UNSEEN = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "SpareRendererForSitePerProcess"]
# Chromium heeds only the last --disable-features, so those that Playwright turns off are named again.
AS_PLAYWRIGHT = """
    AimEnabled AvoidCorsURLLoaderRestartOnRedirect AvoidUnnecessaryBeforeUnloadCheckSync
    DestroyProfileOnBrowserClose HttpsFirstBalancedModeAutoEnable HttpsUpgrades LensOverlay MediaRouter
    NetworkTimeServiceQuerying OptimizationHints PaintHolding PreconnectToSearch
    SuppressFullscreenFromUnfocusedView ThirdPartyStoragePartitioning
"""


@contextmanager
def chromium():
    program = shutil.which("chromium") or pytest.fail("Chromium is not on PATH")
    features = ",".join([*UNSEEN, *AS_PLAYWRIGHT.split()])
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=program, args=["--disable-gpu", f"--disable-features={features}"]
        )
