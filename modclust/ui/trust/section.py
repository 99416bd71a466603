"""The six questions, one below the other."""

import streamlit as st

from modclust.run import Run
from modclust.ui.trust.agreement import ask_agreement
from modclust.ui.trust.chance import ask_chance
from modclust.ui.trust.count import ask_count
from modclust.ui.trust.proof import ask_proof
from modclust.ui.trust.scale import ask_scale
from modclust.ui.trust.stability import ask_stability


def trust_section(run: Run) -> None:
    st.subheader("Can I trust this?", anchor="trust")
    st.caption(
        "Maximising modularity finds clusters even in noise, can miss small ones, and returns one of many "
        "near-equal answers. Ask before you report."
    )
    for ask in (ask_proof, ask_chance, ask_stability, ask_scale, ask_count, ask_agreement):
        ask(run)
