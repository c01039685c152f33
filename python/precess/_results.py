"""The library's results, with their fields in snake case and their exports."""

import base64
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ._engine import call
from ._errors import PrecessError

if TYPE_CHECKING:
    from astropy.table import Table


def snake_case(name: str) -> str:
    return re.sub(r"(?<=[A-Za-z0-9])[A-Z](?=[a-z]|[A-Z][a-z]|$)", r"_\g<0>", name).lower()


def _python_name(name: str) -> str:
    """A metric's parameter, such as Q or r_H, keeps the name that it was given."""
    return snake_case(name) if re.fullmatch(r"[a-z]{2,}[A-Z][A-Za-z0-9]*", name) else name


def _wrapped(value: Any) -> Any:
    if isinstance(value, list):
        return [_wrapped(part) for part in value]
    if not isinstance(value, dict):
        return value
    return Result({"result": value}) if "summary" in value else Record(value)


class Record(Mapping[str, Any]):
    """Plain data. Read a field as `record.type_c` or as `record["type_c"]`."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.data = data

    def __getitem__(self, name: str) -> Any:
        found = next((own for own in self.data if name in (own, _python_name(own))), name)
        return _wrapped(self.data[found])

    def __getattr__(self, name: str) -> Any:
        if name == "data" or name not in self:
            raise AttributeError(name, name=name, obj=self)
        return self[name]

    def __iter__(self) -> Iterator[str]:
        return map(_python_name, self.data)

    def __len__(self) -> int:
        return len(self.data)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __repr__(self) -> str:
        return repr(dict(self))


@dataclass(frozen=True)
class Statement:
    """What is stated of one quantity. A limit has only one end, and its `value` is None."""

    kind: str
    direction: str
    ruled_out: bool
    value: float | None = None
    low: float | None = None
    high: float | None = None
    confidence: int | None = None
    pieces: list[list[float]] | None = None


class Citation(NamedTuple):
    methods: str
    bibtex: str


class Draws(np.ndarray[Any, np.dtype[np.float64]]):
    """A row for each sample, and a column for each of `labels`. `draws["mass"]` is one column."""

    labels: Sequence[str] = ()

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, str):
            key = (slice(None), {label: at for at, label in enumerate(self.labels)}[key])
        return np.asarray(self)[key]

    def keys(self) -> Sequence[str]:
        return self.labels

    def __reduce__(self) -> tuple[Any, ...]:
        return np.ndarray.view, (np.asarray(self), Draws), self.labels

    def __setstate__(self, labels: Any, /) -> None:
        self.labels = labels


class Exports:
    """The text, tables and figures that the page and the command also give."""

    _subject: dict[str, Any]

    def text(self, verbose: bool = False) -> str:
        """The answer and its caveats. `verbose` adds the details."""
        return str(call("text", self._subject, verbose))

    def latex(self, name: str = "") -> str:
        """A table that needs no package. `name` is the source's."""
        return str(call("write", self._subject, "latex", name))

    def json(self) -> str:
        """The library's result, which the page can open."""
        return str(call("write", self._subject, "json", ""))

    def citation(self) -> Citation:
        """A methods paragraph in LaTeX, and the BibTeX of what it cites."""
        return Citation(**call("citation", self._subject))

    def to_table(self, name: str = "") -> "Table":
        """Every number at full precision, with its unit."""
        from astropy.table import Table

        return Table.read(call("write", self._subject, "ecsv", name), format="ascii.ecsv")

    def plots(self) -> list[str]:
        """The names of the figures."""
        return list(call("plots", self._subject))

    def save_figure(
        self, path: "str | os.PathLike[str]", plot: str | None = None, columns: int = 1
    ) -> None:
        """Saves one of `plots()` as a PDF or an SVG. A PDF is one or two journal columns wide."""
        file = Path(path).expanduser()
        file.write_bytes(call("figure", self._subject, plot, file.suffix, columns))

    def __repr__(self) -> str:
        return self.text()

    def _repr_html_(self) -> str:
        html = str(call("html", self._subject))
        try:
            svg = base64.b64encode(call("figure", self._subject, None, ".svg", 1)).decode()
        except PrecessError:
            return html  # there is nothing to plot
        return f'{html}<img alt="A plot of this result" src="data:image/svg+xml;base64,{svg}">'


class Result(Exports, Record):
    """A result. Its quantities, such as `mass`, are those of the leading answer in `summary`."""

    def __init__(self, subject: dict[str, Any]) -> None:
        super().__init__(subject.get("result") or subject["measured"])
        self._subject = subject

    def _statements(self) -> dict[str, Statement]:
        leading, *_ = self.data.get("summary") or [{"quantities": {}}]
        # Of several sources, none may pass for the whole. Their answers are in `summary`.
        if "source" in leading and len(self.data["sources"]) > 1:
            return {}
        names = [field.name for field in fields(Statement)]
        return {
            _python_name(quantity): Statement(
                direction=leading["direction"],
                ruled_out=leading["ruledOut"],
                **{key: said[key] for key in names if key in said},
            )
            for quantity, said in leading["quantities"].items()
        }

    def __getattr__(self, name: str) -> Any:
        statement = None if name == "data" else self._statements().get(name)
        return statement or super().__getattr__(name)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._statements()]

    def draws(self, *names: str, solution: int | None = None) -> Draws:
        """Samples of the named quantities, or of all that vary, as corner.py takes them."""
        if "summary" not in self.data:
            raise AttributeError("draws")
        found = Record(call("draws", self.data, solution))
        varying = [name for name in found if np.any(found[name] != found[name][:1])]
        labels = list(names or varying or found)
        draws = np.array([found[label] for label in labels]).T.view(Draws)
        draws.labels = labels
        return draws


class Results(Exports, Sequence[Record]):
    """An entry for each model, source or row. Each has its `result`, or else an `error`."""

    def __init__(self, subject: dict[str, Any]) -> None:
        self._subject = subject
        self._entries = next(subject[key] for key in ("all", "entries", "rows") if key in subject)

    def __getitem__(self, index: Any) -> Any:
        return _wrapped(self._entries[index])

    def __len__(self) -> int:
        return len(self._entries)
