"""The classes that documents name. Their module and names are permanent; what they do is written elsewhere."""

from __future__ import annotations

from freecad_ec.workbench import proxies


class Structure(proxies.StructureProxy):
    """A project of any type."""


class StructureView(proxies.StructureViewProxy):
    """Its place in the tree, its panel and its legend."""


class RoleView(proxies.RoleViewProxy):
    """The look of the parts of one role."""
