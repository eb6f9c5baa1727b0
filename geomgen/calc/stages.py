"""Work that pauses between its stages.

A study takes many designs through one stage before it starts the next. The processor then keeps
that stage's code at hand, and arrays that are alike are worked as one. No result changes by it.
"""

from collections.abc import Callable, Generator, Hashable, Sequence
from typing import Any, NamedTuple, TypeVar


class Shared(NamedTuple):
    """A stage that `job` can do for several items of one `kind` at once: it answers each."""

    job: Callable[[list[Any]], list[Any]]
    kind: Hashable
    item: Any


Result = TypeVar("Result")
Stages = Generator[Shared | None, Any, Result]
_AT_ONCE = 16  # more would not fit the processor's cache


def finished(work: Stages[Result]) -> Result:
    answer = None
    try:
        while True:
            stage = work.send(answer)
            answer = stage.job([stage.item])[0] if stage else None
    except StopIteration as end:
        result: Result = end.value
        return result


def abreast(works: Sequence[Stages[Result]]) -> list[Result | Exception]:
    """Each one's result, or what it raised."""
    ends: dict[int, Result | Exception] = {}
    answers: dict[int, Any] = dict.fromkeys(range(len(works)))
    while answers:
        waiting, answers = answers, {}
        alike: dict[tuple[Any, Hashable], list[tuple[int, Any]]] = {}
        for index, answer in waiting.items():
            try:
                if isinstance(answer, Exception):
                    raise answer
                if stage := works[index].send(answer):
                    alike.setdefault((stage.job, stage.kind), []).append((index, stage.item))
                answers[index] = None
            except StopIteration as end:
                ends[index] = end.value
            except Exception as error:
                ends[index] = error
        for (job, _), asked in alike.items():
            for first in range(0, len(asked), _AT_ONCE):
                indices, items = zip(*asked[first : first + _AT_ONCE], strict=True)
                answers.update(zip(indices, _answers(job, list(items)), strict=True))
    return [ends[index] for index in range(len(works))]


def _answers(job: Callable[[list[Any]], list[Any]], items: list[Any]) -> list[Any]:
    """An item that makes the job fail spoils no other."""
    try:
        return job(items)
    except Exception as error:
        return [error] if len(items) == 1 else [_answers(job, [item])[0] for item in items]
