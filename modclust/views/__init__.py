"""Pictures of graphs and runs: layout, colours, charts, the player's data and the offline page. No Streamlit."""
