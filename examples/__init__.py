"""Example files. In a published one, `vendor_results` or `published` holds the printed figures."""

from pathlib import Path


def example_files() -> dict[str, Path]:
    return {path.stem: path for path in sorted(Path(__file__).parent.glob("*.json"))}


def wall_files() -> dict[str, Path]:
    """Whole walls, by their file names."""
    return {path.name: path for path in sorted((Path(__file__).parent / "walls").glob("*.*"))}


def published_files() -> dict[str, Path]:
    """Sections with the figures that their sources print."""
    return {
        path.stem: path for path in sorted((Path(__file__).parent / "published").glob("*.toml"))
    }
