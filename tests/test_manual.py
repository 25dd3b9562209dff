"""Every command in the manual works, every screen is current, and every link leads somewhere."""

import re

import pytest

from tests.manual import BLOCK, PAGES, excerpt, renewed

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


@each_page
def test_the_page_is_current(page, in_empty_folder, no_workers):
    """If only a screen has changed: python -m tests.manual --write"""
    assert renewed(page) == page.read_text("utf-8")


def prose(page):
    return BLOCK.sub("", page.read_text("utf-8"))


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_each_link_leads_somewhere(page):
    broken = []
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page)):
        there = page.parent / target if target else page
        if not there.exists() or (anchor and anchor not in anchors(there)):
            broken.append(f"{target}#{anchor}")
    assert not broken


def test_the_readme_leads_to_every_page():
    readme, *others = PAGES
    assert [page.name for page in others if f"(docs/{page.name}" not in prose(readme)] == []


def test_a_stale_screen_differs_from_its_excerpt():
    printed = ["PASSES", "", "Root 2.5", "Flank 1.6", "Wear 0.1", "", "Done"]
    current = ["PASSES", "...", "Root 2.5", "Flank 1.6", "..."]
    assert excerpt(printed, current) == current
    assert excerpt(printed, ["PASSED", "...", "Root 2.4", "Flank 1.5", "..."]) == current
    assert excerpt(printed, ["PASSES"]) == printed
