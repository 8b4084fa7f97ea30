#!/usr/bin/env python3
"""Zooms, searches, selects and changes level on the report's map in headless Chromium, and looks over the figure.

.ci/map.py BINARY [--screenshots FOLDER] [--runs RUN...]
"""

import json
import tempfile
from itertools import combinations
from pathlib import Path

from playwright.sync_api import Page, expect
from reports import SHARED, Run, arguments, browser_page

GRAPHS = ["graphs/karate.edges", "corpora/phenomenology.txt.gz", "graphs/cit-hepph.edges"]
# A text's box has room above and below its letters, so its height is taken from the font size.
BOXES = """labels => labels.map(label => [...label.querySelectorAll("text")].map(text => {
    const { left, right, top, bottom } = text.getBoundingClientRect();
    const half = 0.5 * parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a;
    return [left, right, (top + bottom) / 2 - half, (top + bottom) / 2 + half];
}))"""


def check_labels(page: Page, selector: str) -> int:
    labels = page.eval_on_selector_all(selector, BOXES)
    for first, second in combinations(labels, 2):
        for a, b in ((a, b) for a in first for b in second):
            assert a[1] <= b[0] or b[1] <= a[0] or a[3] <= b[2] or b[3] <= a[2], ("labels collide", a, b)
    return len(labels)


def shown_level(page: Page) -> int:
    """Waits until the map is painted."""
    expect(page.locator("#stage")).to_have_attribute("aria-busy", "false")
    assert check_labels(page, "#stage a") > 0
    return int(str(page.locator("#levels [aria-pressed=true]").get_attribute("aria-label")).split()[1])


def check_zoom_and_levels(page: Page) -> None:
    # Zooming stops above the first level of mostly chance.
    kinds = [button.get_attribute("class") for button in page.locator("#levels button").all()]
    finest = [*kinds, "chance"].index("chance", 1)
    page.get_by_role("button", name="Level 1", exact=True).click()
    assert shown_level(page) == 1
    expect(page.locator("#detail h2")).to_contain_text("Level 1")
    page.get_by_role("button", name="Zoom in").click()
    assert shown_level(page) == min(2, finest)
    page.mouse.move(500, 450)
    for _ in range(3):
        page.mouse.wheel(0, -175)
    expect(page.locator("#detail h2")).to_contain_text(f"Level {min(3, finest)}")
    assert shown_level(page) == min(3, finest)

    before = page.locator("#stage svg").inner_html()
    page.mouse.down()
    page.mouse.move(560, 480, steps=2)
    page.mouse.up()
    shown_level(page)
    assert page.locator("#stage svg").inner_html() != before and "#" not in page.url, "a drag pans and chooses nothing"
    page.get_by_role("button", name="Reset").click()


def check_choosing(page: Page, run: Run) -> None:
    level = shown_level(page)
    label = page.locator("#stage .label").first
    name = str(label.get_attribute("href"))[1:]
    assert name.startswith(f"T{level}.")
    label.locator("text").first.click()
    topic = json.loads(run.say("show", name, "--json"))
    panel = page.locator("#detail")
    expect(panel.locator("h2")).to_have_text(topic["label"])
    expect(panel).to_contain_text(f"{topic['link_count']:,}")
    assert ("Accepted as a community" in panel.inner_text()) == topic["accepted"]
    while (more := panel.locator("ul.topics + .more:visible")).count():
        more.first.click()
    # Of a level of mostly chance, the page lists only some.
    is_chance_below = page.locator("#levels [aria-pressed=true] + .chance").count()
    for relative in topic["parents"] + ([] if is_chance_below else topic["children"]):
        expect(panel.locator(f'.topics a[href="#{relative}"]')).to_have_count(1)

    member = topic["members"][0]
    page.fill("#find", member["label"])
    panel.locator(".nodes a").first.click()
    expect(panel.locator("h2")).to_contain_text(member["label"])
    expect(panel.locator("li", has=page.locator(f'a[href="#{name}"]'))).to_contain_text(f"of {member['degree']}")

    # Zooming centres on what is chosen, so a click there finds its dot again.
    address = page.url
    for _ in range(5):
        page.get_by_role("button", name="Zoom in").click()
    shown_level(page)
    page.fill("#find", "no such thing at all")
    expect(panel).to_contain_text("Nothing matches")
    page.keyboard.press("Escape")
    shown_level(page)
    stage = page.locator("#stage").bounding_box()
    assert stage
    page.mouse.click(stage["x"] + stage["width"] / 2, stage["y"] + stage["height"] / 2)
    expect(page).to_have_url(address)
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Reset").click()


def check_lists(page: Page) -> None:
    expect(page.locator("#tree details details, #tree details div.row").first).to_be_attached()
    page.locator("#bridges summary > span").first.click()
    expect(page.locator("#bridges details[open] .nodes li").first).to_be_visible()
    page.locator("#bridges summary a").first.click()
    expect(page.locator("#detail")).to_contain_text("Overlaps most with")


def main() -> None:
    args = arguments(__doc__, "runs to use instead of searching")
    with tempfile.TemporaryDirectory() as name:
        home = Path(name)
        runs = [Run(args.binary, folder) for folder in args.runs]
        runs = runs or [Run.with_first_topics(args.binary, SHARED / graph, home) for graph in GRAPHS]
        for run in runs:
            report, figure = (home / f"{run.folder.name}.{kind}" for kind in ["html", "svg"])
            run.say("report", "-o", report, threads=3)
            assert run.say("report", "-o", "-", threads=1) == report.read_text(), "the report depends on threads"
            run.say("map", "-o", figure)
            assert report.stat().st_size <= 15_000_000
            with browser_page() as page:
                page.goto(report.as_uri())
                shown_level(page)
                if args.screenshots:
                    page.screenshot(path=args.screenshots / f"{run.folder.name}.png")
                check_zoom_and_levels(page)
                check_choosing(page, run)
                check_lists(page)
                page.goto(figure.as_uri())
                assert check_labels(page, "#labels > g:not([aria-hidden])") > 1
                if args.screenshots:
                    page.locator("svg").screenshot(path=args.screenshots / f"{run.folder.name}-figure.png")
            print(f"{run.folder.name}: the map works; the report has {report.stat().st_size:,} bytes.", flush=True)


if __name__ == "__main__":
    main()
