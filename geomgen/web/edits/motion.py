"""Editing a motion on its diagram."""

from collections.abc import Callable

from geomgen.web.edits.draft import Declined, Draft, round_size
from geomgen.web.edits.segments import SHORTEST, Entry, Segments, index_of, list_of

_NEW_LAW = "cycloidal"


def with_joint(draft: Draft, key: str, angle: float | None, lift: float | None) -> Draft:
    """The end of a segment moves by `angle` and `lift`. Its next neighbour gives way."""
    segments = Segments(draft, list_of(key))
    entries, index = segments.entries, index_of(key)
    if angle:
        _shift(segments, index, angle)
    if lift:
        if (owner := lift_owner(segments, index)) is None:
            raise Declined("this lift follows from the others, since the motion must close")
        entries[owner].after = round(entries[owner].after + lift, 9)
    return _usable(segments.written())


def lift_owner(segments: Segments, index: int) -> int | None:
    """The segment whose `to` sets the lift at the end of this one, if that is free."""
    entries = segments.entries
    moving = [own for own, entry in enumerate(entries) if not entry.is_dwell]
    starts_at_top = segments.is_turn and entries[0].before != 0
    owner = max(
        (own for own in moving if own <= index), default=moving[-1] if starts_at_top else None
    )
    if owner is None or entries[owner].law in ("mirror", "table"):
        return None
    closing = moving[0] if starts_at_top else moving[-1]
    return None if segments.is_turn and owner == closing else owner


def _shift(segments: Segments, index: int, angle: float) -> None:
    entry, following = segments.entries[index], segments.entries[index + 1 : index + 2]
    if segments.is_turn and not following:
        raise Declined("a turn ends at 360°")
    share = 1.0
    if entry.law == "mirror":  # it grows with its original, so its end goes twice as far
        entry, share = segments.entries[segments.originals_of(entry)[0].origin or 0], 0.5
    yielding = [own for own in following if own.law != "mirror"]
    angle = max(angle, (SHORTEST - entry.angle) / share)
    for own in yielding:
        angle = min(angle, own.angle - SHORTEST)
        own.angle -= angle
    entry.angle += share * angle
    gained = angle * (share * entry.weight - sum(own.weight for own in yielding))
    if yielding and yielding[0].takes_the_rest:
        return
    segments.make_up(gained, [entry, *yielding])


def with_inserted(draft: Draft, key: str, moves: bool) -> Draft:
    """After that segment."""

    def insert(segments: Segments, entry: Entry) -> None:
        entries, at = segments.entries, _place(segments, entry, last=True) + 1
        lift, law = entries[at - 1].after, _NEW_LAW if moves else "dwell"
        ahead = [own for own in entries[at:] if not own.is_dwell]
        returns = moves and not ahead and segments.is_turn
        spare = max((own.angle for own in entries if own.is_dwell), default=0) / (2 + returns)
        angle = round_size(min(spare, 60 if moves else 20)) if spare >= 5 else 10
        stroke = round_size(segments.step * min(angle / 60, 1) ** 2, 1) * moves
        if moves and ahead:  # it makes a start on the next stroke
            stroke = round_size(ahead[0].stroke * angle / (angle + ahead[0].angle))
        lifts = [round(lift + stroke, 9), *[lift] * returns]
        new = [Entry(None, {"law": law}, angle, lift, after, law) for after in lifts]
        entries[at:at] = new
        segments.make_up(angle * len(new), new)

    return restructured(draft, key, insert, keeps_mirrors=not moves)


def without(draft: Draft, key: str) -> Draft:
    def delete(segments: Segments, entry: Entry) -> None:
        if len(segments.entries) == 1:
            raise Declined("it is the only segment; choose another law for it")
        gone = segments.entries.pop(_place(segments, entry))
        segments.make_up(-gone.angle * gone.weight, [])

    return restructured(draft, key, delete, draft.value(f"{key}.law") == "dwell")


def with_moved(draft: Draft, key: str, target: int) -> Draft:
    """Each segment keeps its angle and its stroke, so the motion still closes."""
    segments = Segments(draft, list_of(key))
    if not 0 <= target < len(segments.entries):
        raise Declined("it is at the end already")
    passed = segments.entries[min(target, index_of(key)) : max(target, index_of(key)) + 1]

    def move(segments: Segments, entry: Entry) -> None:
        entries, lift = segments.entries, segments.entries[0].before
        to = _place(segments, passed[-1 if target > index_of(key) else 0], target > index_of(key))
        entries.insert(to, entries.pop(_place(segments, entry)))
        for own in entries:
            own.before, own.after = lift, round(lift + own.stroke, 9)
            lift = own.after

    return restructured(draft, key, move, sum(not own.is_dwell for own in passed) < 2)


def restructured(
    draft: Draft, key: str, change: Callable[[Segments, Entry], None], keeps_mirrors: bool
) -> Draft:
    """Mirrors stay where they can, and are spelt out where they cannot."""
    for spelt_out in (False, True) if keeps_mirrors else (True,):
        segments = Segments(draft, list_of(key))
        entry = segments.entries[index_of(key)]
        if spelt_out:
            segments.spell_out()
        change(segments, entry)
        segments.close()
        if all(own.is_dwell for own in segments.entries):
            raise Declined("a cam needs its rise and its fall; insert another first")
        if not (changed := segments.written()).problems:
            break
    return _usable(changed)


def _place(segments: Segments, entry: Entry, last: bool = False) -> int:
    """In the list as it is now. A mirror that was spelt out may have become several."""
    entries = segments.entries
    at = next(index for index, own in enumerate(entries) if own.origin == entry.origin)
    while last and at + 1 < len(entries) and entries[at + 1].origin is None:
        at += 1
    return at


def _usable(draft: Draft) -> Draft:
    if draft.problems:
        raise Declined(draft.problems[0].message)
    return draft
