"""Learn: short lessons, a sandbox, exercises and the glossary."""

from modclust.ui.frame import set_up
from modclust.ui.learn.page import show_learn

show_learn(set_up())
