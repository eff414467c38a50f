"""The system's Chromium, for the tests, drills and benchmarks that need a browser."""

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
def chromium(*flags):
    program = shutil.which("chromium") or pytest.fail("Chromium is not on PATH")
    features = ",".join([*UNSEEN, *AS_PLAYWRIGHT.split()])
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=program, args=["--disable-gpu", f"--disable-features={features}", *flags]
        )


def sign_in(page, user, password="vigia-demo"):
    """On the sign-in page, to which any other leads at first."""
    page.fill("#id_username", user)
    page.fill("#id_password", password)
    page.keyboard.press("Enter")
