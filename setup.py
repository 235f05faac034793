"""Puts the addon's top-level files inside the wheel's package, where `freecad_ec.resources` looks for them."""

import shutil
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py


class BuildWithAddon(build_py):
    def run(self) -> None:
        super().run()
        if self.editable_mode:
            return
        addon = Path(self.build_lib, "freecad_ec", "addon")
        shutil.rmtree(addon, ignore_errors=True)
        for folder in ("icons", "examples"):
            shutil.copytree(folder, addon / folder)
        for name in ("Init.py", "InitGui.py", "package.xml", "LICENSE"):
            shutil.copy(name, addon)


setup(cmdclass={"build_py": BuildWithAddon})
