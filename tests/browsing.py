"""Chromium for tests, and axe-core's verdict on a page."""

from contextlib import contextmanager

from tests.support import require_program

LAPTOP, PHONE = {"width": 1280, "height": 800}, {"width": 375, "height": 700}
# Drawing through an imitated graphics card, and the pages behind each window's address bar, take
# as long as the tests themselves.
UNSEEN = ("WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "SpareRendererForSitePerProcess")
# Our list replaces Playwright's, which keeps Chromium off the network and makes pages take
# input at once.
AS_PLAYWRIGHT = (
    *("AimEnabled", "LensOverlay", "MediaRouter", "NetworkTimeServiceQuerying", "Translate"),
    *("OptimizationHints", "HttpsUpgrades", "HttpsFirstBalancedModeAutoEnable", "PaintHolding"),
    *("AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose"),
    *("ThirdPartyStoragePartitioning", "AvoidCorsURLLoaderRestartOnRedirect", "PreconnectToSearch"),
)
FLAGS = [
    "--disable-gpu",
    "--disable-software-rasterizer",
    f"--disable-features={','.join(UNSEEN + AS_PLAYWRIGHT)}",
]


@contextmanager
def chromium():
    program = require_program("chromium", "chromium-browser", "google-chrome")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=FLAGS)


@contextmanager
def watched_page(browser, viewport=LAPTOP):
    """It fails a test whose pages break their own policy, throw, or load from elsewhere."""
    faults, addresses = [], []
    with browser.new_context(viewport=viewport) as context:
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda said: "Policy" in said.text and faults.append(said.text))
        page.on("request", lambda request: addresses.append(request.url))
        yield page
    assert faults == []
    assert all(each.startswith(("http://127.0.0.1:", "blob:", "file:")) for each in addresses)


def violations(page):
    """What axe-core finds against WCAG 2.2 A and AA and its own best practices, as lines."""
    from axe_playwright_python.sync_playwright import Axe

    tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]
    options = {"runOnly": tags, "resultTypes": ["violations"], "preload": False}
    page.wait_for_load_state()  # After a click, the styles may not have come yet.
    if not page.evaluate("Boolean(window.loadAxe)"):  # It is large, so it is sent once.
        loader = f"window.loadAxe = () => {{ {Axe().axe_script} }}"
        page.add_init_script(loader)
        page.evaluate(f"() => {{ {loader} }}")
    page.evaluate("void loadAxe()")
    found = page.evaluate("options => axe.run(options).then(all => all.violations)", options)
    return [f"{rule['id']}: {node['html'][:200]}" for rule in found for node in rule["nodes"]]


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")
