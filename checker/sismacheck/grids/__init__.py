"""The hazard grid in use: a file that the user names, or the copy installed in the user's data folder."""

from sismacheck.grids.store import LoadedGrid, install_grid, install_grid_bytes, installed_path, load_grid

__all__ = ["LoadedGrid", "install_grid", "install_grid_bytes", "installed_path", "load_grid"]
