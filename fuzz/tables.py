"""Fuzz the reader of delimited tables and sheets: python fuzz/tables.py -max_total_time=60

Any input must give cycles or a GlareError. The other harnesses for histories use `fuzz` and `count` too.
"""

import io
import sys
import tempfile
import warnings
import zipfile
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

import atheris
import openpyxl

with atheris.instrument_imports(include=["glareccx.files.tabular", "glareccx.spectrum", "glareccx.files.text"]):
    from glareccx.errors import GlareError
    from glareccx.spectrum import Load, summarise

SEEDS = (
    "Rig\t\tTime:\t3\ts\nTime\tAxial Force\ns\tkN\n0\t2\n1\t20\n\n"
    "Rig\t\tTime:\t6\ts\nTime\tAxial Force\ns\tkN\n2\t5\nEND\n",
    "Cycles in thousands\nNo. of cycles  Max stress (MPa)  Min stress (MPa)\n-----\n5 120 12\n0.4 180 18\nTotal 5.4\n",
    'sep=;\n# scale factor 2\nkcycles;Load (10^3 lbf);\n;Max;Min\n1,5;"1.250,5";2\n2;9D0;-1 ! last\n',
    "Time (s),Total cycles,Peak,Valley,Comment\n0.1,1,20,2\n1,2,20,2,a\n",
    "14\n8 22 11 17 6 25\n9 14 7 19 12 30\n5 16\n",
    ",0,1,2\n0,2000,100,10\n1,300,150,15\n",
    "LabVIEW Measurement\nY_Unit_Label\tN\n***End_of_Header***\nX_Value\tF\tComment\n\t1\n\t2\n",
    "HBM_CATMAN_DATAFILE\nMAXLINES: 2\nt\tF\ns\tkN\na\tb\n\n0\t1\n1\t2\n",
    '<row r="1" hidden="1"><c r="A1" t="inlineStr"><is><t>Load</t></is></c></row>'
    '<row r="2"><c r="A2"><v>1.5</v></c></row><row><c t="str"><f>A2</f><v>0</v></c></row><row><c><v>7</v></c></row>',
)
OPTIONS = ({}, {}, {}, {"decimal": ","}, {"separator": " "}, {"column": 2}, {"columns": ["load"]}, {"skip_lines": 1})


def count(path: Path, content: bytes, **keys: object) -> None:
    path.unlink(missing_ok=True)  # some file systems wait for the disk when a file is overwritten
    path.write_bytes(content)
    with suppress(GlareError):
        summary = summarise(Load.model_validate({"spectrum": path, "reference": 1, **keys}))
        assert summary.cycles > 0
        assert summary.max > summary.min


def fuzz(read: Callable[[Path, bytes], None], seeds: Sequence[bytes]) -> None:
    """`read` is given a scratch folder and an input. A library's warning counts as a failure."""
    warnings.simplefilter("error")
    with tempfile.TemporaryDirectory() as scratch:
        (corpus := Path(scratch, "corpus")).mkdir()
        for number, seed in enumerate(seeds):
            (corpus / str(number)).write_bytes(seed)
        arguments = [sys.argv[0], "-timeout=10", "-len_control=0", "-rss_limit_mb=1500", *sys.argv[1:], str(corpus)]
        atheris.Setup(arguments, lambda data: read(Path(scratch), data))
        atheris.Fuzz()


def _as_workbook(rows: bytes) -> bytes:
    openpyxl.Workbook().save(empty := io.BytesIO())
    with zipfile.ZipFile(empty) as source, zipfile.ZipFile(filled := io.BytesIO(), "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"<sheetData>", b"<sheetData>" + rows))
    return filled.getvalue()


def _read(folder: Path, data: bytes) -> None:
    count(folder / "loads.csv", _as_workbook(data) if data.startswith(b"<row") else data, **OPTIONS[len(data) % 8])


if __name__ == "__main__":
    fuzz(_read, [seed.encode() + b"\n" * (-len(seed) % 8) for seed in SEEDS])
