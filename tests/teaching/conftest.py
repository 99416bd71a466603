from functools import cache

import pytest

from modclust.teaching.lessons.lesson import read_lesson
from modclust.teaching.lessons.shelf import shelf


@pytest.fixture(scope="session")
def lesson():
    return cache(lambda name: read_lesson(shelf()[name].path))
