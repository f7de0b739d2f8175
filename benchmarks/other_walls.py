"""Times every check of an example of each type other than MSE: python -m benchmarks.other_walls"""

from functools import partial

from analysis import check_section, read_section
from benchmarks.timing import median_ms, print_machine
from examples import example_files


def main() -> None:
    print_machine()
    print("| Every check, with an earthquake | Median | Target |\n|---|---|---|")
    for name, path in example_files().items():
        section = read_section(path.read_bytes())
        if section.type not in ("mse", "slope"):
            seconds = median_ms(partial(check_section, section), 5) / 1000
            print(f"| `{name}` | {seconds:.1f} s | 3 s |")


if __name__ == "__main__":
    main()
