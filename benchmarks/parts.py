"""The parts of the benchmark. Each returns the blocks of docs/performance.md that it measures."""

import itertools
from collections.abc import Callable
from typing import Any

import numpy as np

import glareccx
from benchmarks import reading_decks, reading_histories
from benchmarks.analytical import analytical, cycling
from benchmarks.jobs import FOLDER, STUDIED, THREADS, Job, cycle_seconds, run_job, shipped, studied
from benchmarks.ordinary import ordinary_deck, stock_solver, time_deck
from benchmarks.pardiso import pardiso_solver
from benchmarks.random_decks import COUNT, compare_random_decks
from benchmarks.stock_decks import compare_with_stock
from glareccx.shipped import CASES, MESHES
from validation.markdown import against, marked, table

ORDINARY_MESH = {"mesh.growth": 0.06, "mesh.far_size": 2, "mesh.sheet_elements": 4, "mesh.ply_elements": 4}
PAPER_MESH = {"mesh.growth": 0.055, "mesh.far_size": 2, "mesh.sheet_elements": 7, "mesh.ply_elements": 6}
TENTH_MESH = {"mesh.sheet_elements": 1}
SMALL_MESH = {"mesh.size": 0.5, "mesh.sheet_elements": 1}
TIMES_STOCK, STOCK_CYCLES, TIMES_THE_TIME, TWO_THREADS = 8, 30, 20, 1.5
"""The targets."""


def solver() -> dict[str, str]:
    case = studied(ORDINARY_MESH)
    mesh, own, baselines = glareccx.build_mesh(case), glareccx.build_solver(), (stock_solver(), pardiso_solver())
    rows = []
    for kind, turn in itertools.product(("C3D8R", "C3D8"), (None, 0, 15)):
        text = ordinary_deck(case, mesh, [40_000, 0], turn).replace("C3D8R", kind)
        in_turn = own, baselines[0], own, baselines[1], own
        runs = [time_deck(executable, text, FOLDER / "ordinary", THREADS) for executable in in_turn]
        (stock, expected), (pardiso, _) = runs[1::2]
        ours = np.median([seconds for seconds, _ in runs[::2]])
        difference = np.abs(runs[0][1] - expected).max() / np.abs(expected).max()
        times = f"{stock:.1f}", f"{pardiso:.1f}", f"{ours:.2f}"
        speeds = marked(f"{stock / ours:.1f}", stock >= TIMES_STOCK * ours), f"{pardiso / ours:.1f}"
        axes, same = "none" if turn is None else f"{turn}°", marked(f"{difference:.0e}", difference < 5e-5)
        rows.append((f"{len(mesh.elements):,} {kind}", axes, *times, *speeds, same))
    header = "Elements", "Orientation", "Stock, s", "PARDISO, s", "Ours, s", "Times stock", "Times PARDISO"
    return {"solver": table((*header, "Largest difference in displacement"), rows)}


def _job_row(name: str, job: Job, stock: float, pardiso: float) -> tuple[object, ...]:
    effort = job.result.effort
    share = effort["kernel_seconds"] / job.seconds
    return (
        name,
        f"{effort['elements']:,}",
        f"{job.life:,}",
        job.result.solver_starts,
        f"{job.seconds:.0f}",
        marked(f"{job.seconds / stock:.1f}", job.seconds <= STOCK_CYCLES * stock),
        f"{job.seconds / pardiso:.1f}",
        marked(f"{100 * share:.1f} %", share < 0.15),
        marked(f"{job.peak_bytes / 1e9:.2f} GB", job.peak_bytes < 2e9),
    )


def job() -> dict[str, str]:
    cycles = [cycle_seconds(executable, studied({}), STOCK_CYCLES) for executable in (pardiso_solver(), stock_solver())]
    pardiso, stock = cycles
    cases = {"element removal": studied({}), "the default": shipped(STUDIED, {})}
    jobs = {name: run_job(case.fatigue.method, case) for name, case in cases.items()}
    removal = jobs["element removal"]
    blocks = np.linspace(0, len(removal.disk_bytes) - 1, 5).astype(int)
    header = (
        *("Run", "Elements", "Life, cycles", "Solver starts", "Seconds"),
        *(f"In stock's cycles of {stock:.2f} s", f"In PARDISO's of {pardiso:.2f} s", "Kernel", "Memory"),
    )
    return {
        "job": table(header, [_job_row(name, run, stock, pardiso) for name, run in reversed(jobs.items())]),
        "disk": table(
            ("After block", *map(str, blocks + 1)),
            [("Folder, MB", *(f"{removal.disk_bytes[i] / 1e6:.2f}" for i in blocks))],
        ),
    }


def examples() -> dict[str, str]:
    rows = [
        (
            f"`{name}`",
            f"{run.result.effort['elements']:,}",
            f"{run.result.initiation_cycles:,}",
            f"{run.life:,}",
            marked(f"{run.seconds:.0f}", run.seconds < 300),
            marked(f"{run.peak_bytes / 1e9:.2f} GB", run.peak_bytes < 1e9),
        )
        for name in ("glare3-fatigue", "glare3-minitwist")
        for run in [run_job(name, shipped(name, {}))]
    ]
    return {"examples": table(("Case", "Elements", "First crack, cycles", "Life, cycles", "Seconds", "Memory"), rows)}


def structures() -> dict[str, str]:
    rows = []
    for path in (CASES / "glare3-lap-joint.toml", MESHES / "skin-cut-out.toml"):
        case = glareccx.load_case(path, {"solver.threads": THREADS})
        quick = run_job(f"{path.stem}-quick", glareccx.with_settings(case, {"fatigue.failure": "first-crack"}))
        run = run_job(path.stem, case)
        lives = f"{run.result.effort['elements']:,}", f"{run.result.initiation_cycles:,}", f"{run.life:,}"
        times = marked(f"{quick.seconds:.0f}", quick.seconds < 120), marked(f"{run.seconds:.0f}", run.seconds < 900)
        rows.append((f"`{path.stem}`", *lives, *times, marked(f"{run.peak_bytes / 1e9:.2f} GB", run.peak_bytes < 4e9)))
    header = ("Case", "Elements", "First crack, cycles", "Life, cycles", "Quick run, s", "Whole run, s", "Memory")
    return {"structures": table(header, rows)}


def plies() -> dict[str, str]:
    rows = []
    for name in ("glare21-static", STUDIED):
        ours, sudden = (run_job(law, shipped(name, {"laminate.ply_law": law})) for law in ("fracture", "sudden"))
        ratio = marked(f"{ours.seconds / sudden.seconds:.2f}", ours.seconds <= 1.5 * sudden.seconds)
        rows.append((f"`{name}`", f"{ours.seconds:.0f}", f"{sudden.seconds:.0f}", ratio))
    return {"plies": table(("Case", "Fracture law, s", "Sudden law, s", "Ratio"), rows)}


def threads() -> dict[str, str]:
    rows = []
    for mesh in ({}, PAPER_MESH):
        cases = (studied(mesh | {"solver.threads": count, "fatigue.runout": 100_000}) for count in (1, THREADS))
        one, two = runs = [run_job(f"threads-{case.solver.threads}", case) for case in cases]
        is_same = len({(run.result.folder / "history.csv").read_text() for run in runs}) == 1
        rates = (run.result.effort["point_cycles"] / run.result.effort["kernel_seconds"] / 1e6 for run in runs)
        gain = marked(f"{one.seconds / two.seconds:.2f}", not mesh or one.seconds >= TWO_THREADS * two.seconds)
        history = marked("the same" if is_same else "another", is_same)
        times = f"{one.seconds:.1f}", f"{two.seconds:.1f}"
        rows.append(
            (f"{one.result.effort['elements']:,}", *times, gain, history, " and ".join(f"{r:,.0f}" for r in rates))
        )
    header = "Elements", "One thread, s", "Two threads, s", "Times faster", "History"
    return {"threads": table((*header, "Kernel, million point-cycles a second"), rows)}


def paper() -> dict[str, str]:
    runs = run_job("tenth", studied(TENTH_MESH)), run_job("paper", studied(PAPER_MESH))
    measures: dict[str, Callable[[Job], float]] = {
        "elements": lambda run: run.result.effort["elements"],
        "life, cycles": lambda run: run.life,
        "seconds for the life": lambda run: run.seconds,
        "solver starts": lambda run: run.result.solver_starts,
        "iterations": lambda run: run.result.effort["iterations"],
        "factorisations": lambda run: run.result.effort["factorisations"],
        "thousand entries in the factor": lambda run: run.factor_entries / 1e3,
        "million operations in a whole factorisation": lambda run: run.factor_operations / 1e6,
        "memory, MB": lambda run: run.peak_bytes / 1e6,
    }
    values = {name: tuple(map(measure, runs)) for name, measure in measures.items()}
    ratios = {name: large / small for name, (small, large) in values.items()}
    rows = [(name, *(f"{value:,.0f}" for value in values[name]), f"{ratios[name]:.1f}") for name in measures]
    tenfold = ratios["seconds for the life"] ** (1 / np.log10(ratios["elements"]))
    rows.append(
        ("time for ten times the elements, by that power", "", "", marked(f"{tenfold:.1f}", tenfold <= TIMES_THE_TIME))
    )
    return {"elements": table(("", "Small", "Large", "Ratio"), rows)}


def accuracy() -> dict[str, str]:
    slower = {
        "materials.al-2060.fatigue.coefficient": 1.584e9,
        "materials.s4-sy14.fatigue.1t.h": 2.457e8,
        "materials.sy14.fatigue.coefficient": 0.0005,
    }
    variants: dict[str, dict[str, Any]] = {"small": {}, "again": {}, "plain": {"solver.plain": True}, "longer": slower}
    base, again, plain, longer = (run_job(name, studied(SMALL_MESH | keys)) for name, keys in variants.items())
    runs = (("tuned path", base, 0), ("the same again", again, 0), ("plain path", plain, 0.01))
    starts = longer.result.solver_starts / base.result.solver_starts
    growth = [
        (name, f"{run.life:,}", run.result.solver_starts) for name, run in (("as published", base), ("a tenth", longer))
    ]
    return {
        "paths": table(
            ("Run", "Life, cycles", "Against the first", "Seconds"),
            [
                (name, f"{run.life:,}", against(run.life, base.life, target), f"{run.seconds:.0f}")
                for name, run, target in runs
            ],
        ),
        "cycles": table(
            ("Damage rates", "Life, cycles", "Solver starts"),
            [*growth, ("ratio", f"{longer.life / base.life:.1f}", marked(f"{starts:.2f}", starts <= 2))],
        ),
    }


def decks() -> dict[str, str]:
    summaries = {"decks": compare_with_stock(), "random": compare_random_decks(range(COUNT))}
    return {name: f"```\n{summary}\n```" for name, summary in summaries.items()}


def reading() -> dict[str, str]:
    rows = [
        (f"{kind}: {name}", *(marked(f"{ratio:.1f}", ratio <= 12.5) for ratio in ratios))
        for kind, module in (("history", reading_histories), ("deck", reading_decks))
        for name, *ratios in module.rows()
    ]
    return {"reading": table(("Ten times the size", "Times the time", "Times the memory"), rows)}


_PARTS = solver, job, examples, structures, plies, analytical, cycling, threads, paper, accuracy, decks, reading
PARTS = {part.__name__: part for part in _PARTS}
