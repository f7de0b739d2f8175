"""A short, seeded run of what scripts/fuzz.py does at length."""

import random

import pytest

from scripts.fuzz import READERS, mutated


@pytest.mark.parametrize(
    ("name", "count"),
    [("json", 400), ("csv", 40), ("xlsx", 30), ("figures", 300), ("checklist", 200)],
)
def test_a_reader_accepts_or_refuses_with_a_message(name, count):
    reader, chance = READERS[name], random.Random(name)
    samples = reader.samples()
    assert reader.attempt(samples[0])
    outcomes = {reader.attempt(mutated(chance.choice(samples), chance)) for _ in range(count)}
    assert outcomes == {True, False}
