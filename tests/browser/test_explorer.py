"""The explorer and the opening page's dial, used as a reader would, and held to the library."""

import html
import math
import re
from fractions import Fraction
from functools import cache, partial
from itertools import pairwise, product
from urllib.parse import urlencode

import numpy as np
import pytest
from playwright.sync_api import expect

import memory_consensus as mc
from memory_consensus import oracles
from memory_consensus.tuning.limits import TooFast
from places import SITE

PAGE = "book/practice/explorer.html"
FAMILIES = {
    "path": mc.families.path,
    "star": mc.families.star,
    "complete": mc.families.complete,
    **{f"ring{reach}": partial(mc.families.ring, d=reach) for reach in (1, 2, 3)},
}
FEWEST_AGENTS = {"path": 2, "star": 2, "complete": 2, "ring1": 3, "ring2": 5, "ring3": 7}
DEFAULTS = {
    "family": "path",
    "n": 20,
    "alpha": 0.5,
    "scaled_gain": 1.7,
    "theta": 5,
    "delay": 0,
    "seed": 1,
}
THREE_AGENTS = DEFAULTS | {"n": 3, "scaled_gain": 1.5, "theta": 1}

RESULTS = """() => Object.fromEntries([...document.querySelectorAll("[data-result]")].map(
    ({ dataset }) => [dataset.result, Number(dataset.value)]
))"""
# All in one task, so that nothing is painted between the settings.
RESULTS_AT_EACH = f"""(settings) => settings.map((setting) => {{
    for (const [name, value] of Object.entries(setting)) {{
        const control = document.querySelector(`.explorer [name=${{name}}]`);
        control.value = value;
        control.dispatchEvent(new Event("input", {{ bubbles: true }}));
    }}
    return ({RESULTS})();
}})"""


@cache
def spectrum_of(family, n):
    return mc.spectrum(FAMILIES[family](n))


def papers_results(family, n, alpha, scaled_gain, theta, **_):
    modes = spectrum_of(family, n)
    beta = scaled_gain / modes.lambda_n
    setting = {"alpha": alpha, "beta": beta, "theta": theta}
    return {
        "rho": mc.h2_metric(modes, **setting),
        "settling": mc.settling_steps(modes, **setting),
        "memoryless": mc.h2_metric(modes, **setting | {"alpha": 1}),
        "memorylessSettling": mc.settling_steps(modes, **setting | {"alpha": 1}),
        "beta": beta,
        "limit": mc.gain_limit(modes, alpha=alpha, theta=theta) * modes.lambda_n,
        "lambda2": modes.lambda_2,
        "lambdaN": modes.lambda_n,
        "floor": n - 1,
    }


def best_depth(family, n, alpha, scaled_gain, **_):
    modes = spectrum_of(family, n)
    setting = {"alpha": alpha, "beta": scaled_gain / modes.lambda_n}
    if not mc.reaches_consensus(modes, **setting, theta=1):
        return math.nan
    return mc.optimal_depth(modes, **setting, max_depth=30)


def many_settings():
    random = np.random.default_rng(0)
    edges = [(0, 1.5, 4), (1, 2, 1), (1, 1.5, 3), (0.5, 1, 3), (0.5, 2, 7), (0.5, 3, 1)]
    edges += [(0.66, 3.9, 1), (0.8, 2.3, 1)]
    for family, case in product(FAMILIES, range(14)):
        fewest = FEWEST_AGENTS[family]
        n = fewest if case % 4 == 0 else int(random.integers(fewest, 61))
        drawn = (random.integers(101) / 100, random.integers(5, 230) / 100, random.integers(1, 31))
        alpha, gain, theta = map(float, edges[case] if case < len(edges) else drawn)
        yield {"family": family, "n": n, "alpha": alpha, "scaled_gain": gain, "theta": theta}


def delayed_settings():
    random = np.random.default_rng(1)
    yield {
        "family": "path",
        "n": 20,
        "alpha": 0.5,
        "scaled_gain": 1,
        "theta": 2,
        "delay": 1,
    }  # No memory is on the edge.
    for family, delay in product(FAMILIES, (1, 1, 2, 3, 10)):
        yield {
            "family": family,
            "n": int(random.integers(FEWEST_AGENTS[family], 61)),
            "alpha": int(random.integers(1, 101)) / 100,
            "scaled_gain": int(random.integers(5, 5 + 130 // (delay + 1))) / 100,
            "theta": int(random.integers(1, 31)),
            "delay": delay,
        }


def long_run_settling(rule, modes, delay):
    """From the roots of each mode's polynomial, which the explorer never finds."""
    own, fed = np.r_[1, -np.array(rule.own), [0] * delay], np.r_[[0] * (1 + delay), rule.neighbours]
    radius = max(abs(np.roots(own + value * fed)).max() for value in modes.eigenvalues)
    return math.log(0.01) / math.log(radius)


def assert_shows(page, **changes):
    """The controls hold the setting, and the results are that setting's."""
    setting = DEFAULTS | changes
    expect(page.locator("[data-shows=seed]")).to_have_text(str(setting.pop("seed")))
    for name, value in setting.items():
        expect(page.locator(f".explorer [name={name}]")).to_have_value(str(value))
    shown, expected = page.evaluate(RESULTS), papers_results(**setting)
    assert {name: shown[name] for name in expected} == pytest.approx(expected, nan_ok=True)


def follow(page, **setting):
    page.evaluate("(fragment) => (location.hash = fragment)", urlencode(setting))
    assert_shows(page, **setting)


def plotting_area(page, plot, across, up):
    """The arguments that aim a click, tap or hover at those shares of the plot's axes."""
    page.evaluate("new Promise(requestAnimationFrame)")
    area = page.locator(f"[data-plot={plot}] .u-over")
    box = area.bounding_box()
    return area, {"x": across * box["width"], "y": (1 - up) * box["height"]}


def numbers_in(locator):
    expect(locator).to_be_visible()
    text = locator.inner_text().replace("−", "-")
    return [float(number) for number in re.findall(r"-?\d+(?:\.\d+)?", text)]


def hover(page, plot, across, up):
    area, position = plotting_area(page, plot, across, up)
    area.hover(position=position)
    return numbers_in(page.locator(f"[data-plot={plot}] .tip"))


@pytest.fixture
def explorer(desktop, folder):
    desktop.evaluate("document.body.click()")  # Saves any setting that the last test left.
    desktop.goto(f"{folder}/{PAGE}#{urlencode(DEFAULTS)}")
    assert_shows(desktop)
    expect(desktop.locator(".explorer canvas")).to_have_count(5)
    return desktop


def test_its_numbers_are_the_librarys(explorer):
    settings = list(many_settings())
    for setting, shown in zip(settings, explorer.evaluate(RESULTS_AT_EACH, settings), strict=True):
        expected = papers_results(**setting) | {"bestDepth": best_depth(**setting)}
        assert {name: shown[name] for name in expected} == pytest.approx(
            expected, rel=1e-9, nan_ok=True
        ), setting


def test_its_numbers_under_delay_are_the_librarys(explorer):
    settings, outcomes = list(delayed_settings()), set()
    for setting, shown in zip(settings, explorer.evaluate(RESULTS_AT_EACH, settings), strict=True):
        modes, delay = spectrum_of(setting["family"], setting["n"]), setting["delay"]
        alpha, beta = setting["alpha"], setting["scaled_gain"] / modes.lambda_n
        assess = partial(mc.rules.assess, modes, delay=delay)
        by_depth = [assess(mc.rules.paper(alpha, beta, theta)) for theta in range(1, 31)]
        chosen = by_depth[setting["theta"] - 1]
        rows = {
            ("rho", "settling"): chosen,
            ("memoryless", "memorylessSettling"): assess(mc.rules.Rule([1], [beta])),
            ("alikeRho", "alikeSettling"): assess(mc.rules.fading(alpha, beta)),
        }
        if not math.isnan(blend := shown["fadingAlpha"]):
            pull = blend * shown["fadingScaledGain"] / modes.lambda_n
            at, *nearby = (
                assess(mc.rules.fading(a, pull / a))
                for a in (blend, 0.99 * blend, min(1, 1.01 * blend))
            )
            rows["fadingRho", "fadingSettling"] = at
            assert all(at.h2 <= other.h2 for other in nearby), setting
        for (rho, settling), found in rows.items():
            agrees = found.h2 < math.inf
            steps = long_run_settling(found.rule, modes, delay) if agrees else math.inf
            assert shown[rho] == pytest.approx(found.h2, rel=1e-9), (rho, setting)
            assert shown[settling] == pytest.approx(steps, rel=1e-6), (settling, setting)
            outcomes.add((rho, agrees))
        limit = chosen.gain_margin * setting["scaled_gain"]
        assert shown["limit"] == pytest.approx(limit, abs=1e-7), setting
        least = min(found.h2 for found in by_depth)
        best = (
            math.inf if math.isnan(shown["bestDepth"]) else by_depth[int(shown["bestDepth"]) - 1].h2
        )
        assert best == pytest.approx(least, rel=1e-9), setting
    assert outcomes >= {("rho", True), ("rho", False), ("fadingRho", True)}


def test_the_headline_and_the_modes_explain_the_best_depth(explorer):
    best, dots = explorer.locator("[data-says=best]"), explorer.locator(".mode")
    for part in (best, explorer.locator("[data-plot=depth]"), explorer.locator(".modes")):
        explorer.evaluate("scrollTo({ top: 0, behavior: 'instant' })")
        expect(part).to_be_in_viewport(ratio=1)
    for gain, depth, phi in [(0.6, 30, "0.4"), (1.8, 1, "-0.8")]:
        follow(explorer, family="complete", scaled_gain=gain)
        expect(best).to_contain_text(re.compile(rf"^The best depth is {depth}\b"))
        expect(dots).to_have_attribute("data-phi", phi)
        expect(dots).to_have_text("×19")
        # The axis is so close that depths 1 and 2 lie far apart on it.
        heights = []
        for theta in (1, 2):
            assert hover(explorer, "depth", theta / 31, 0.5)[0] == theta
            heights.append(explorer.locator(".marker:visible").bounding_box()["y"])
        assert abs(heights[0] - heights[1]) > 40
    expect(best).to_have_text("The best depth is 1.")
    follow(explorer, family="complete", scaled_gain=1)
    expect(best).to_have_text("Every depth has the same ρ.")


def test_the_three_agents_agree_with_the_chapters(explorer):
    follow(explorer, **THREE_AGENTS)
    expect(explorer.locator("[data-says=best]")).to_contain_text(
        "1, 3 to 28 and 30 are within 0.1%"
    )
    assert explorer.evaluate(RESULTS)["alikeRho"] == pytest.approx(8 / 7 + 16 / 15)
    expect(explorer.locator("[data-says=fading]")).to_contain_text(
        re.compile("a lower ρ than depth 1, but is slower.*as fast as depth 1, it has a higher ρ")
    )


def test_the_traces_show_the_steps_in_which_agents_fly_apart(explorer):
    steps = explorer.locator("[data-says=steps]")
    follow(explorer, family="star", scaled_gain=2.5, theta=1)
    expect(steps).to_contain_text("Steps 0 to 100")
    slowly = "family=path&scaled_gain=0.9&theta=10&delay=1"  # By 0.3% in a step.
    explorer.evaluate("(fragment) => (location.hash = fragment)", slowly)
    expect(steps).to_contain_text(re.compile(r"Steps [2-8]\d\d to"))


def test_the_best_depth_is_exact_where_two_modes_nearly_cancel(explorer):
    follow(explorer, **THREE_AGENTS)
    half = Fraction(1, 2)
    exact = partial(oracles.exact_h2, mc.families.path(3), alpha=half, beta=half)
    best = min(range(1, 31), key=lambda theta: exact(theta=theta))
    expect(explorer.locator("[data-result=bestDepth]")).to_have_text(str(best))


def test_its_fading_memory_is_the_librarys(explorer):
    settings, outcomes = list(many_settings()), set()
    for setting, shown in zip(settings, explorer.evaluate(RESULTS_AT_EACH, settings), strict=True):
        modes, steps = spectrum_of(setting["family"], setting["n"]), shown["settling"]
        fading = [shown[f"fading{name}"] for name in ("Rho", "Settling", "Alpha", "ScaledGain")]
        if steps == math.inf:
            outcomes.add("nothing to match")
            assert np.isnan(fading).all(), setting
            continue
        # The limit may be exactly fading memory's fastest, or 0; round-off must not decide.
        limit = max(steps * (1 + 1e-9), 1e-9)
        if np.isnan(fading).all():
            outcomes.add("too fast")
            with pytest.raises(TooFast):
                mc.fading.design(modes, limit)
        else:
            outcomes.add("matched")
            best = mc.fading.design(modes, limit)
            expected = [best.h2, best.settling_steps, best.alpha, best.beta * modes.lambda_n]
            assert fading == pytest.approx(expected, rel=1e-7), setting
            own = {
                "alpha": shown["fadingAlpha"],
                "beta": shown["fadingScaledGain"] / modes.lambda_n,
            }
            assert shown["fadingRho"] == pytest.approx(mc.fading.h2_metric(modes, **own), rel=1e-9)
    assert len(outcomes) == 3

    explorer.get_by_role("link", name="this ring").click()
    note = explorer.locator("[data-says=fading]")
    expect(note).to_contain_text("cannot settle this fast")
    ring = spectrum_of("ring2", 20)
    fastest = mc.fading.settling_steps(ring, alpha=1, beta=2 / (ring.lambda_2 + ring.lambda_n))
    assert numbers_in(note)[0] == pytest.approx(fastest, rel=5e-4)
    expect(explorer.locator("[data-plot=fading] canvas")).to_have_count(0)


def test_its_agents_are_the_librarys(explorer):
    for delay, (family, make) in enumerate(FAMILIES.items()):
        kicks, *traces = explorer.evaluate(
            """([family, delay]) => {
                const { paper, fading, simulate } = consensusRules;
                const graph = consensusModel.network(family, 9);
                const kicks = consensusModel.noise(1, 40, 9);
                const rules = [paper(0.3, 0.1, 4), fading(0.3, 0.3 * 0.1)];
                return [kicks, ...rules.map((rule) => simulate(graph, rule, delay, kicks))];
            }""",
            [family, delay],
        )
        run = partial(mc.rules.simulate, make(9), steps=40, delay=delay, noise=kicks)
        states = np.array([run(mc.rules.paper(0.3, 0.1, 4)), run(mc.rules.fading(0.3, 0.1))])
        np.testing.assert_allclose(traces, states - states.mean(axis=-1, keepdims=True), atol=1e-9)
    kicks = explorer.evaluate("consensusModel.noise(1, 500, 9)")
    assert np.var(kicks) == pytest.approx(1, abs=0.1)  # Five standard errors.


def test_back_forward_and_reload_keep_controls_and_results_together(explorer):
    explorer.get_by_label("Family").select_option("star")
    explorer.locator("[name=scaled_gain]").fill("3.5")
    explorer.get_by_role("link", name="why it fails").dispatch_event("click")
    explorer.wait_for_url("**/stability-region.html", wait_until="domcontentloaded")
    star = {"family": "star", "scaled_gain": 3.5}
    explorer.go_back()
    assert_shows(explorer, **star)

    follow(explorer, **THREE_AGENTS)
    explorer.go_back()
    assert_shows(explorer, **star)
    explorer.go_forward()
    assert_shows(explorer, **THREE_AGENTS)
    explorer.reload()
    assert_shows(explorer, **THREE_AGENTS)


def test_a_heading_keeps_the_setting_and_back_finds_the_defaults(explorer, folder):
    explorer.goto(f"{folder}/{PAGE}")
    explorer.get_by_role("link", name="three agents").click()
    assert_shows(explorer, **THREE_AGENTS)
    expect(explorer.locator("[data-plot=memory]")).to_be_in_viewport()
    explorer.get_by_role("link", name="Things to try").click()
    expect(explorer.get_by_role("heading", name="Things to try")).to_be_in_viewport()
    expect(explorer).to_have_url(re.compile(re.escape(f"#{urlencode(THREE_AGENTS)}") + "$"))
    explorer.reload()
    assert_shows(explorer, **THREE_AGENTS)
    explorer.evaluate("history.go(-2)")
    assert_shows(explorer)


def test_the_keyboard_moves_the_address_without_filling_the_history(explorer):
    entries = explorer.evaluate("history.length")
    explorer.get_by_label("Family").focus()
    for key in [*["Tab"] * 5, "End"]:
        explorer.keyboard.press(key)
    expect(explorer.locator(".verdict-line")).to_contain_text("No consensus")
    for key in ["Home", "Tab", *["ArrowRight"] * 4]:
        explorer.keyboard.press(key)
    explorer.get_by_role("button", name="New noise").press("Enter")
    moved = {"scaled_gain": 0.05, "theta": 9, "seed": 2}
    assert_shows(explorer, **moved)
    expect(explorer).to_have_url(re.compile(re.escape(f"#{urlencode(DEFAULTS | moved)}") + "$"))
    assert explorer.evaluate("history.length") == entries < 50  # Chromium counts no further.


def test_a_late_save_does_not_overwrite_a_new_fragment(explorer):
    explorer.evaluate(
        f"""() => {{
            ({RESULTS_AT_EACH})([{{ theta: 2 }}]);
            location.hash = "theta=7";
            document.body.click();  // Saves at once, before the fragment's event.
        }}"""
    )
    assert_shows(explorer, theta=7)


def test_a_link_is_followed_and_copied(phone, site):
    phone.context.grant_permissions(["clipboard-read", "clipboard-write"])
    phone.goto(f"{site}/{PAGE}#n=3&scaled_gain=1.5&theta=1")
    assert_shows(phone, **THREE_AGENTS)
    expect(phone.locator(".notice")).to_be_empty()
    for part in (".explorer form", "[data-plot=depth]"):
        expect(phone.locator(part)).to_be_in_viewport(ratio=1)

    link = f"{site}/{PAGE}#family=path&n=3&alpha=0.5&scaled_gain=1.5&theta=1&delay=0&seed=1"
    phone.locator(".explorer table").scroll_into_view_if_needed()
    phone.get_by_role("button", name="Copy link").tap()
    expect(phone.get_by_label("Copied")).to_have_value(link)
    for part in (".sharing", ".explorer table"):
        expect(phone.locator(part)).to_be_in_viewport()
    assert phone.evaluate("navigator.clipboard.readText()") == link

    phone.evaluate("() => { navigator.clipboard.writeText = () => Promise.reject(); }")
    phone.get_by_role("button", name="Copy link").tap()
    expect(phone.get_by_label("Copy this")).to_have_value(link)


def test_it_does_not_ask_for_a_gain_below_the_least(explorer):
    explorer.evaluate("location.hash = 'n=60&alpha=0.01&scaled_gain=0.05&theta=30&delay=1'")
    expect(explorer.locator(".verdict-line")).to_contain_text("raise the memory factor")
    assert "lower the gain" not in explorer.locator(".explorer").inner_text().lower()


@pytest.mark.parametrize(
    ("page", "parts"), [(PAGE, ".explorer thead th"), ("book/index.html", ".dial figcaption")]
)
def test_neighbouring_texts_do_not_touch_on_a_small_phone(phone, site, page, parts):
    phone.set_viewport_size({"width": 390, "height": 800})
    phone.goto(f"{site}/{page}")
    boxes = phone.locator(parts).evaluate_all(
        """(parts) => parts.map((part) => {
            const text = new Range();
            text.selectNodeContents(part);
            return text.getBoundingClientRect().toJSON();
        })"""
    )
    assert min(right["left"] - left["right"] for left, right in pairwise(boxes)) >= 6


def test_a_bad_link_is_mended_in_plain_sight(explorer):
    notice = explorer.locator(".notice")
    for fragment, mended, complaint in [
        ("family=<b>tree</b>", {}, "family “<b>tree</b>”"),
        ("family=ring3&n=3", {"family": "ring3", "n": 7}, "from 7 to 60"),
        ("family=constructor", {}, "family “constructor”"),
        ("alpha=0.333&theta=1e9", {"alpha": 0.33, "theta": 30}, "Using 0.33"),
        ("scaled_gain=&seed=-1", {"seed": 0}, "scaled_gain “”"),
        ("delay=-1", {}, "from 0 to 10"),
        ("n=%zz&gain=1", {}, "“gain” is unknown"),
    ]:
        explorer.evaluate("(fragment) => (location.hash = fragment)", fragment)
        expect(notice).to_contain_text(complaint)
        expect(notice.locator("*")).to_have_count(0)
        assert_shows(explorer, **mended)
    explorer.reload()  # The theme's scripts now meet the fragment as the page loads.
    expect(notice).to_be_visible()
    explorer.locator("[name=theta]").fill("2")
    expect(notice).to_be_empty()


def test_the_books_own_links_need_no_mending(explorer):
    link = re.compile(r'href="(?:[^"]*explorer\.html)?(#[^"]*=[^"]*)"')
    texts = (page.read_text("utf-8") for page in (SITE / "book").rglob("*.html"))
    fragments = [html.unescape(found) for text in texts for found in link.findall(text)]
    assert fragments
    complaints = "(fragments) => fragments.flatMap((each) => explorerLink.parse(each).complaints)"
    assert explorer.evaluate(complaints, fragments) == []


def test_each_family_is_drawn_down_to_its_fewest_agents(explorer):
    explorer.locator("[name=n]").fill("2")
    for family, n in FEWEST_AGENTS.items():
        explorer.get_by_label("Family").select_option(family)
        assert_shows(explorer, family=family, n=n)
        expect(explorer.locator(".network circle")).to_have_count(n)
        expect(explorer.locator(".network path")).to_have_count(FAMILIES[family](n).size())


def test_hovering_tells_the_librarys_values(explorer):
    follow(explorer, **THREE_AGENTS)
    depth, rho = hover(explorer, "depth", 12 / 31, 0.5)
    assert depth == 12
    assert rho == pytest.approx(papers_results(**THREE_AGENTS | {"theta": 12})["rho"], rel=5e-4)

    alpha, gain, rho = hover(explorer, "region", 0.3, 0.25)
    there = THREE_AGENTS | {"alpha": alpha, "scaled_gain": gain}
    assert rho == pytest.approx(papers_results(**there)["rho"], rel=5e-4)

    step, agent, distance = hover(explorer, "memory", 0.5, 0.6)
    kicks = explorer.evaluate("(steps) => consensusModel.noise(1, steps, 3)", step)
    setting = {"alpha": 0.5, "beta": 0.5, "theta": 1}
    last = mc.simulate(mc.families.path(3), **setting, steps=int(step), noise=kicks)[-1]
    assert distance == pytest.approx(last[int(agent) - 1] - last.mean(), rel=5e-3)

    explorer.mouse.move(0, 0)
    expect(explorer.locator(".tip:visible")).to_have_count(0)


def test_a_click_on_the_region_sets_blend_and_gain(explorer):
    area, position = plotting_area(explorer, "region", 0.8, 1.05 / 4.2)
    area.click(position=position)
    alpha, gain, _ = numbers_in(explorer.locator("[data-plot=region] .tip"))
    assert (alpha, gain) == pytest.approx((0.8, 1.05), abs=0.04)  # A pixel is 0.03 of gain.
    assert_shows(explorer, alpha=alpha, scaled_gain=gain)
    expect(explorer).to_have_url(re.compile(f"alpha={alpha}&scaled_gain={gain}&"))


def test_a_finger_reads_values_and_picks_a_setting(phone, site):
    phone.goto(f"{site}/{PAGE}")
    area, position = plotting_area(phone, "depth", 12 / 31, 0.5)
    area.tap(position=position)
    assert numbers_in(phone.locator(".tip:visible"))[0] == 12
    area, position = plotting_area(phone, "region", 0.25, 3.5 / 4.2)
    area.tap(position=position)
    expect(phone.locator(".verdict-line")).to_contain_text("No consensus")
    alpha, gain = numbers_in(phone.locator(".tip:visible"))
    assert (alpha, gain) == pytest.approx((0.25, 3.5), abs=0.04)
    assert_shows(phone, alpha=alpha, scaled_gain=gain)


def test_without_consensus_it_shows_the_way_back(explorer):
    verdict = explorer.locator(".verdict-line")
    follow(explorer, scaled_gain=2.2, theta=2)
    expect(verdict).to_have_text(
        "The best depth is 1. No consensus at depth 2: bring the scaled gain below 2."
    )

    follow(explorer, scaled_gain=2.2, theta=1)
    expect(verdict).to_contain_text("only memory gives consensus")
    diverging, steady = (hover(explorer, plot, 0.02, 0.5)[0] for plot in ("memoryless", "memory"))
    assert diverging == steady == 2

    follow(explorer, scaled_gain=3.5)
    expect(explorer.get_by_text("No depth has a finite ρ")).to_be_visible()
    depth, limit = hover(explorer, "depth", 3 / 31, 0.5)
    assert limit == pytest.approx(papers_results(**DEFAULTS | {"theta": depth})["limit"], rel=5e-4)


def test_the_dial_shows_the_librarys_numbers_and_opens_the_explorer(phone, site):
    phone.goto(f"{site}/book/index.html")
    dial = phone.locator(".dial")
    expect(dial.locator("canvas")).to_have_count(2)
    for depth in (0, 20, 7):
        dial.get_by_label("Memory depth").fill(str(depth))
        setting = DEFAULTS | ({"theta": depth} if depth else {"alpha": 1, "theta": 1})
        shown, expected = phone.evaluate(RESULTS), papers_results(**setting)
        assert shown.keys() == {"rho", "settling", "memoryless", "memorylessSettling"}
        assert shown == pytest.approx({name: expected[name] for name in shown}, rel=1e-9)
        link = f"{site}/{PAGE}#{urlencode(setting)}"
        expect(dial.get_by_role("link")).to_have_js_property("href", link)
    cut = 1 - expected["rho"] / expected["memoryless"]
    price = expected["settling"] / expected["memorylessSettling"]
    expect(dial.get_by_role("status")).to_contain_text(f"{cut:.0%}. The price is {price:.1f} times")
    assert dial.bounding_box()["height"] <= 380

    dial.get_by_role("link").tap()
    assert_shows(phone, theta=7)
    phone.go_back()
    setting = DEFAULTS | {"theta": int(dial.get_by_label("Memory depth").input_value())}
    assert phone.evaluate(RESULTS)["rho"] == pytest.approx(papers_results(**setting)["rho"])
