"""Solved points, saved as they come: a line of JSON for each batch."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from geomgen.errors import cannot_write
from geomgen.explore.trials import Batch, Failure, Trial

JOURNAL_FORMAT = 1


class Journal:
    def __init__(self, path: Path) -> None:
        self.path, self.labels = path, dict[str, tuple[str, str]]()
        self._trials: dict[str, Trial] = {}
        if path.is_file():
            with path.open("rb") as stream:
                for line in stream:
                    if batch := _decoded(line):
                        self._remember(batch)

    def __getitem__(self, point: Sequence[Any]) -> Trial:
        return self._trials[repr(point)]

    def missing(self, points: Sequence[list[Any]]) -> list[list[Any]]:
        return [
            point for key, point in {repr(p): p for p in points}.items() if key not in self._trials
        ]

    def add(self, batch: Batch) -> None:
        self._remember(batch)
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            # The line break comes first, so that a line which a kill cut short spoils no other.
            with self.path.open("a", encoding="ascii", newline="") as stream:
                stream.write("\n" + _encoded(batch))
        except OSError as error:
            raise cannot_write(self.path, error) from error

    def _remember(self, batch: Batch) -> None:
        self.labels |= batch.labels
        self._trials |= {repr(trial.point): trial for trial in batch.trials}


def _encoded(batch: Batch) -> str:
    def listed(values: dict[str, float]) -> list[float | None]:
        return [values.get(key) for key in batch.labels]

    rows = [
        [
            t.point,
            listed(t.least),
            None if t.most == t.least else listed(t.most),
            t.failures,
            t.error,
        ]
        for t in batch.trials
    ]
    return json.dumps(
        {"format": JOURNAL_FORMAT, "labels": batch.labels, "rows": rows}, separators=(",", ":")
    )


def _decoded(line: bytes) -> Batch | None:
    try:
        saved = json.loads(line)
        labels = {key: (label, unit) for key, (label, unit) in saved["labels"].items()}
        trials = []
        for point, least, most, failures, error in saved["rows"]:
            spans = [
                {k: v for k, v in zip(labels, row, strict=True) if v is not None}
                for row in filter(None, (least, most))
            ] or [{}]
            trials.append(
                Trial(
                    point, spans[0], spans[-1], [Failure(*failure) for failure in failures], error
                )
            )
    except (ValueError, KeyError, TypeError, AttributeError):
        return None
    return Batch(trials, labels)
