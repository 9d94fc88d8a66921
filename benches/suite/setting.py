"""Where the programs and inputs are, and what machine this is."""

import platform
import subprocess
import sys
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CORPUS = ROOT / "tests" / "corpus"


@dataclass(frozen=True)
class Setting:
    build: Path  # holds congrua, libcongrua, measure and sims
    gap: str
    cpu: str
    scratch: Path

    @property
    def program(self) -> str:
        return str(self.build / "congrua")

    @property
    def library(self) -> str:
        return str(self.build / f"libcongrua.{'dylib' if sys.platform == 'darwin' else 'so'}")

    def describe(self) -> str:
        script = (
            'Print(GAPInfo.Version, " with Semigroups ", InstalledPackageVersion("semigroups"));'
        )
        gap = output([self.gap, "-q", "-A", "--quitonbreak", "-c", script + 'Print("\\n");'])
        rivals = [f"{name} {version(name)}" for name in ("libsemigroups_pybind11", "low_index")]
        ours = output([self.program, "--version"])
        return f"{cpu_name()}; {ours} on the {self.cpu} path; {'; '.join(rivals)}; GAP {gap}."


def corpus(name: str) -> Path:
    return CORPUS / "inputs" / f"{name}.txt"


def output(command: list[str]) -> str:
    return subprocess.check_output(command, stdin=subprocess.DEVNULL, text=True).strip()


def cpu_name() -> str:
    if sys.platform == "darwin":
        return output(["sysctl", "-n", "machdep.cpu.brand_string"])
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.machine())


def default_cpu(program: str) -> str:
    """AVX2, for which the targets are set, or else the best path that the program accepts."""
    probe = [program, "count", "monoid <a | >", "--side", "right", "--max-index", "1", "--cpu"]
    for cpu in ("avx2", "neon", "ssse3"):
        if subprocess.run([*probe, cpu], capture_output=True, check=False).returncode == 0:
            return cpu
    return "portable"
