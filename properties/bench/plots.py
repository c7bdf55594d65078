"""The two plots of docs/performance.md, drawn by gnuplot."""
import subprocess
from pathlib import Path

from processes import Point

STREAM = 10**9

STYLE = """
set terminal svg size 900,360 dynamic font "sans,13" background "white"
set logscale xy
set format x "10^{%L}"
set grid xtics ytics linecolor "#d0d0d0"
set border 3
set tics nomirror
unset mxtics
unset mytics
set linetype 1 linecolor "#0072B2" linewidth 2 pointtype 7 pointsize 0.4
set linetype 2 linecolor "#D55E00" linewidth 2 pointtype 5 pointsize 0.4
set linetype 3 linecolor "#606060" linewidth 1.5 dashtype 2
"""
BYTES = 'set ytics ("1 B" 1, "1 kB" 1e3, "10 kB" 1e4, "100 kB" 1e5, "1 MB" 1e6, "10 MB" 1e7, "100 MB" 1e8, "1 GB" 1e9)'


def draw(file: Path, blocks: dict[str, list[str]], script: str) -> None:
    data = "".join(f"${name} << END\n" + "\n".join(lines) + "\nEND\n" for name, lines in blocks.items())
    source = f"{STYLE}set output '{file.name}'\n{data}set multiplot layout 1,2\n{script}\nunset multiplot\n"
    subprocess.run(["gnuplot"], input=source.encode(), cwd=file.parent, check=True)


def memory_against_error(programs: Path, file: Path) -> None:
    """The lower bound is known up to a constant: it is drawn at one bit for each unit of its formula."""
    blocks: dict[str, list[str]] = {"A": [], "M": [], "K": []}
    for line in subprocess.check_output([programs / "bench_memory", str(STREAM)], text=True).splitlines():
        algorithm, point = line.split(maxsplit=1)
        blocks[algorithm.replace("M'", "K")].append(point)
    draw(file, blocks, f"""
{BYTES}
n = {STREAM}.0
set yrange [0.1:1e9]
set title "Additive error, n = 10^9"
set xlabel "E"
set ylabel "memory"
plot $A with linespoints lt 1 title "A", $A using 1:(n / $1 / 8) with lines lt 3 title "lower bound's shape: n / E"
set title "Multiplicative error, n = 10^9"
set xlabel "ε"
unset ylabel
plot [1e-4:1e4] $M with linespoints lt 1 title "M", $K with linespoints lt 2 title "M′", \\
    log(n) / log(1 + x) / 8 lt 3 title "log n / log(1 + ε)"
""")


def cost_against_length(points: list[Point], file: Path) -> None:
    lines = [f"{point.symbols} {point.palstream.resident} {point.manacher.resident} "
             f"{point.palstream.seconds} {point.manacher.seconds}" for point in points]
    draw(file, {"P": lines}, f"""
{BYTES}
set key left top
set xlabel "symbols"
set xrange [3e4:5e8]
set yrange [1e6:3e9]
set title "Peak resident memory"
plot $P using 1:3 with linespoints lt 2 title "Manacher", $P using 1:2 with linespoints lt 1 title "palstream"
set title "Time, whole process"
set ytics ("1 ms" 1e-3, "10 ms" 1e-2, "100 ms" 0.1, "1 s" 1, "10 s" 10)
set yrange [1e-3:10]
plot $P using 1:5 with linespoints lt 2 title "Manacher", $P using 1:4 with linespoints lt 1 title "palstream"
""")
