"""Puts the jar into the package. A source distribution already has it."""

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
JAR = HERE / "src/sigmax/sigmax.jar"


def fetch_jar() -> None:
    launcher = HERE.parent / "submit.sh"
    if launcher.exists() and (HERE.parent / "pom.xml").exists():
        # The launcher builds the jar if it is missing or older than the source.
        subprocess.run(["bash", os.fspath(launcher), "--version"], check=True)
        shutil.copyfile(HERE.parent / "target/sigmax.jar", JAR)
    elif not JAR.exists():
        raise SystemExit("The jar is built from Sigmax's whole repository, not from python/ alone.")


class BuildWithJar(build_py):
    def run(self) -> None:
        fetch_jar()
        super().run()


class SourceWithJar(sdist):
    def run(self) -> None:
        fetch_jar()
        super().run()


setup(cmdclass={"build_py": BuildWithJar, "sdist": SourceWithJar})
