import json
import os
import pickle
import subprocess
import warnings
from pathlib import Path

import astropy.units as u
import corner
import nbclient
import nbformat
import numpy as np
import pandas as pd
import precess
import pytest
from astropy.table import QTable, Table

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.filterwarnings("ignore::precess.PrecessWarning")


def test_the_digits_are_the_commands(gro):
    flags = [f"--{name.replace('_', '-')}={text}" for name, text in gro.items()]
    command = [os.environ["PRECESS_NODE"], ROOT / "dist/cli.js", "solve", "--json", *flags]
    assert precess.solve(**gro).json() == subprocess.check_output(command, encoding="utf8")


@pytest.mark.parametrize(
    "upper",
    [
        "0.441 ± 0.002 kHz",
        (441, 2),
        [441, 2, 2],
        (441, -2, 2),
        np.array([441, 2]),
        (np.float32(441), np.int64(2)),
        (0.441, 0.002) * u.kHz,
        (441 * u.Hz, 120 / u.min),
        {"value": 441, "plus": 2, "minus": 2},
    ],
)
def test_every_form_of_a_measurement(gro, upper):
    read = precess.solve(**{**gro, "upper": upper}, samples=0).input.upper
    assert list(read.values()) == pytest.approx([441, 2, 2])


def test_unequal_errors_and_other_units(gro):
    mass = ((5.4, 0.4, -0.2) * u.solMass).to(u.kg)
    read = precess.solve(**gro, mass=mass, spin=None, samples=0).input.mass
    assert (read.value, read.plus, read.minus) == pytest.approx((5.4, 0.4, 0.2))


def test_a_limit_has_no_value():
    mass = precess.solve(type_c="13.08(8)", lower="183(5)", max_type_c="18.04(7)").mass
    assert (mass.kind, mass.value, mass.low, mass.confidence) == ("upper-limit", None, None, 95)
    assert mass.high == pytest.approx(10.16, abs=0.01)


@pytest.mark.parametrize(
    ("change", "field", "code"),
    [
        ({"lower": 584}, "lower", "out-of-order"),
        ({"type_c": "fast"}, "type_c", "malformed"),
        ({"type_c": 17 * u.kg}, "type_c", "malformed"),
        ({"spin": 0.3 * u.m}, "spin", "malformed"),
        ({"upper": (1, 2, 3, 4)}, "upper", "malformed"),
        ({"upper": float("nan")}, "upper", "malformed"),
        ({"error_level": 50}, "error_level", "out-of-range"),
        ({"metric": Path("absent.metric")}, "file", "unsupported-file"),
    ],
)
def test_bad_input_names_its_field(gro, change, field, code):
    with pytest.raises(precess.PrecessError) as caught:
        precess.solve(**{**gro, **change})
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.field, copy.code) == (field, code)


def test_a_warning_points_at_the_caller_and_suggests_a_python_name(gro):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        precess.solve(**gro, eror_level=90, max_typec=20, samples=0)
    said = " ".join(str(one.message) for one in caught)
    assert "Did you mean error_level?" in said and "Did you mean max_type_c?" in said
    assert {(one.category, one.filename) for one in caught} == {(precess.PrecessWarning, __file__)}


def test_every_form_of_a_table(tables, monkeypatch):
    frame = pd.read_csv(tables / "clean.csv")
    read = precess.read_table(tables / "clean.csv")
    expected = precess.fit(tables / "clean.csv", samples=500).mass
    monkeypatch.chdir(tables)
    text = Path("clean.csv").read_text()
    for table in ["clean.csv", text, frame, Table.from_pandas(frame), read, read.rows]:
        assert precess.fit(table, samples=500).mass == expected


def test_a_tables_units_and_gaps_are_read():
    table = QTable({"type_c": [17.3, 18.3] * u.Hz, "upper": [0.441, np.nan] * u.kHz})
    first, second = precess.read_table(table).rows
    assert first.upper.value == 441 and "upper" not in second


def test_a_bad_row_is_a_warning():
    with pytest.warns(precess.PrecessWarning, match="(?i)line 3"):
        rows = precess.radius("type_c\n5(1)\nnone such\n", mass="10(1)", spin="0.5(1)")
    assert rows[0].result.radius.kind == "value" and "error" in rows[1]


def test_lists_of_results(gro, tables):
    models = precess.compare(**gro, mass=(5.4, 0.3), samples=2000)
    assert (models[0].model, models[0].result.mass.kind) == ("rp", "value")
    assert len(models.to_table()) >= len(models) == 11
    sources = precess.catalogue(tables / "catalogue.csv", samples=2000)
    assert sources[0].name == "GRO J1655-40" and "GRS 1915+105" in sources.latex()
    for results in (models, sources, sources[0].result):
        assert "<img" in results._repr_html_()


def test_exports(gro, tmp_path):
    result = pickle.loads(pickle.dumps(precess.solve(**gro, mass=(5.4, 0.3))))
    assert result.to_table()["mass"].quantity[0].to_value(u.solMass) == result.mass.value
    assert "5.30 ± 0.06" in repr(result) and "5.30 ± 0.06" in result._repr_html_()
    assert r"A\_B" in result.latex("A_B") and "@article" in result.citation().bibtex
    assert "corner" in result.plots()
    for name, start in [("corner.pdf", b"%PDF"), ("corner.svg", b"<")]:
        result.save_figure(tmp_path / name, "corner")
        assert (tmp_path / name).read_bytes().startswith(start)
    with pytest.raises(precess.PrecessError, match="pdf"):
        result.save_figure(tmp_path / "corner.png")


def test_draws_go_into_corner(gro):
    result = precess.solve(**gro, samples=5000)
    draws = pickle.loads(pickle.dumps(result.draws("mass", "spin")))
    assert draws.shape == (5000, 2) and "type_c" in result.draws().labels
    assert np.median(draws["mass"]) == pytest.approx(result.mass.value, abs=0.005)
    assert len(corner.corner(draws, labels=draws.labels).axes) == 4


def test_a_posterior_of_several_sources():
    cases = json.loads((ROOT / "tests/reference/posterior.json").read_text())
    case = next(one for one in cases if one["name"].startswith("Bardeen"))
    ranges = {**case["options"]["ranges"], "mass": (3, 20) * u.solMass}
    metric = ROOT / "tests/reference/metrics/bardeen.metric"
    result = precess.posterior(case["input"]["sources"], metric=metric, ranges=ranges)
    expected = case["expected"]["lnBayesFactor"]
    assert result.ln_bayes_factor.value == pytest.approx(expected, abs=0.15)
    assert result.g.kind == "upper-limit" and not hasattr(result, "mass")
    assert result.draws().labels[:2] == ["g", "0.mass"] and "<img" in result._repr_html_()


def test_a_parameter_keeps_its_own_name(gro):
    metric = "-1 < r_Q < 0.5; f = 1 - 2/r + r_Q/r^2"
    assert precess.solve(**gro, mass="5.4(3)", metric=metric).r_Q.kind == "value"
    assert precess.solve(**gro, metric=metric, parameters={"r_Q": 0}).mass.kind == "value"


@pytest.mark.parametrize(
    "options", [{}, {"model": "er1"}, {"precession": "flow"}, {"spacetime": "johannsen-13"}]
)
def test_frequencies_broadcast(options):
    more = {"deformation": 0.5} if "spacetime" in options else {}
    spin, radius = np.array([[-0.5], [0.3]]), np.linspace(9, 20, 40_000)
    found = precess.frequencies(mass=10 * u.solMass, spin=spin, radius=radius, **more, **options)
    one = precess.frequencies(mass=10, spin=0.3, radius=20, **more, **options)
    assert found.upper.shape == (2, 40_000)
    assert {name: values[1, -1] for name, values in found.items()} == dict(one)


def test_frequencies_are_nan_where_there_is_no_orbit(tidal):
    found = precess.frequencies(
        mass=([5.4, 5.4, -1, 5.4] * u.solMass).to(u.kg),
        spin=0.3,
        radius=[6, 3, 6, 6],
        parameters={"beta": [-0.5, -0.5, -0.5, 7]},
        metric=tidal,
    )
    assert found.type_c[0] == pytest.approx(15.74, abs=0.005) and np.isnan(found.type_c[1:]).all()
    assert np.isnan(precess.frequencies(mass=10, spin=[1.5], radius=9).upper).all()
    assert precess.frequencies(mass=10, spin=0, radius=np.empty(0)).upper.shape == (0,)
    for radius in (3, [9, 10] * u.km):
        with pytest.raises(precess.PrecessError) as caught:
            precess.frequencies(mass=10, spin=0, radius=radius)
        assert caught.value.field == "radius"


def test_find_qpos_in_arrays_and_files(tmp_path):
    random = np.random.default_rng(1)
    times = np.arange(2**16) / 256
    phase = 2 * np.pi * 5 * times + np.cumsum(random.normal(0, 0.1, times.size))
    counts = random.poisson(8 * (1 + 0.2 * np.sin(phase)))
    file = tmp_path / "curve.fits"
    Table({"TIME": times, "COUNTS": counts}).write(file)
    events = np.sort(np.repeat(times, counts) + random.uniform(0, 1 / 256, counts.sum()))
    for result in [
        precess.find_qpos(times, counts),
        precess.find_qpos(times=(times * u.s).to(u.day), counts=256 * counts * u.ct / u.s),
        precess.find_qpos(events, times=(0, 200)),
        *precess.find_qpos([file, str(file)]),
    ]:
        found = [one.centroid.value for one in result.components]
        assert any(abs(one - 5) < 0.1 for one in found)
    assert "<img" in result._repr_html_() and len(result.to_table()) > 0


def test_the_notebook_runs(tmp_path):
    notebook = nbformat.read(ROOT / "python/example.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [out.get("data", {}) for cell in notebook.cells for out in cell.get("outputs", [])]
    assert any("5.30 ± 0.06" in one.get("text/html", "") for one in shown)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manuals_examples_print_what_their_comments_say(page, capsys, tmp_path, monkeypatch):
    blocks = (ROOT / page).read_text("utf8").split("```python\n")[1:]
    code = "".join(block.split("```")[0] for block in blocks)
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(code, names)
    expected = [line.split("  # ")[1] for line in code.splitlines() if line.startswith("print(")]
    assert capsys.readouterr().out.splitlines() == expected
    assert round(names["result"].mass.value, 2) == 5.30
