"""Why each step of a recorded run happened: the one source for the app, the exports and the library."""
