"""The app: `modclust` serves it, and so does `streamlit run app.py`."""

from modclust.ui.frame import run_app

run_app()
